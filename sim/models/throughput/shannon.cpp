#include <bit>
#include <numbers>

#include "algorithms/core/dispatch.hpp"
#include "algorithms/radio/interference.hpp"
#include "sim/models/throughput/throughput_types.hpp"

namespace chromasim {
namespace {

/// A color carries `bandwidth` × min(`efficiency` × log2(1 + SINR), `ceiling`).
struct ShannonLaw {
  /// In MHz.
  double bandwidth;
  double efficiency;
  /// In bit/s/Hz.
  double ceiling;
};

/// log2(x) for x ≥ 1, to about 15 digits. Unlike the library's, it becomes vector code in a loop,
/// and gives the same bits on every system. With x = 2^n m, it sums ln m = 2 artanh((m − 1) ÷ (m +
/// 1)).
double binary_log(double x) {
  constexpr unsigned mantissa_bits = 52;
  const auto bits = std::bit_cast<std::uint64_t>(x);
  const std::uint64_t n =
      (bits - std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2)) >> mantissa_bits;
  const auto m = std::bit_cast<double>(bits - (n << mantissa_bits));
  const double s = (m - 1) / (m + 1);
  double series = 0;
#pragma GCC unroll 9
  for (int power = 17; power > 0; power -= 2) {
    series = series * (s * s) + 2.0 / power;
  }
  return static_cast<std::int32_t>(n) + std::numbers::log2e * s * series;
}

/// Replaces each SINR by the rate of one color.
CHROMASIM_WIDE void turn_into_rates(ShannonLaw law, std::span<double> values) {
  for (double& value : values) {
    const double bits = law.efficiency * binary_log(1 + value);
    value = law.bandwidth * (bits < law.ceiling ? bits : law.ceiling);
  }
}

class ShannonRates final : public RateModel {
 public:
  ShannonRates(ShannonLaw law, const Conditions& conditions)
      : law_(law),
        has_wide_users_(conditions.spectrum && conditions.spectrum->widths.front() > 1) {}

  void find_peaks(const Coloring& coloring, std::span<const Vertex> users,
                  std::span<double> peaks) const override {
    const detail::Interference& radio = *coloring.radio();
    std::ranges::transform(users, peaks.begin(), [&](Vertex v) { return radio.present_sinr(v); });
    turn_into_rates(law_, peaks);
    for (std::size_t i = 0; i < users.size() && has_wide_users_; ++i) {
      peaks[i] *= static_cast<double>(coloring.graph().width(users[i]));
    }
  }

  void update(const Coloring& coloring, std::vector<Vertex>& users,
              std::vector<Airtime>& /*airtimes*/) override {
    coloring.radio()->take_changes(users);
  }

 private:
  ShannonLaw law_;
  bool has_wide_users_;
};

constexpr double highest_ceiling = 100;

RateFactory prepare_shannon(const Settings& settings, const Conditions& conditions) {
  if (!conditions.radio) {
    throw SettingError("model", "shannon needs the section `radio`, which gives the SINR");
  }
  const bool has_ceiling = settings.has("ceiling");
  const bool always_hears_others =
      conditions.radio->is_fully_loaded && conditions.graph.sites->size() > 1;
  if (conditions.radio->noise == 0 && !has_ceiling && !always_hears_others) {
    throw SettingError(
        "model",
        "a user who hears no other would get an endless rate; give `radio.noise`, or "
        "`throughput.ceiling`");
  }
  const ShannonLaw law{settings.real("bandwidth"), settings.real("efficiency"),
                       has_ceiling ? settings.real("ceiling") : highest_ceiling};
  return [law](const Conditions& point) { return std::make_unique<ShannonRates>(law, point); };
}

}  // namespace

ThroughputType shannon_throughput() {
  using Type = Parameter::Type;
  return {.name = "shannon",
          .help = "Each color carries its bandwidth times log2(1 + SINR).",
          .parameters = {{.name = "bandwidth",
                          .type = Type::real,
                          .help = "The bandwidth of one color, in MHz.",
                          .min = 1e-6,
                          .max = 1e4},
                         {.name = "efficiency",
                          .type = Type::real,
                          .help = "The share of that rate that a link reaches, such as 0.6.",
                          .fallback = 1.0,
                          .max = 1,
                          .above_min = true},
                         {.name = "ceiling",
                          .type = Type::real,
                          .help = "The most that a link carries, in bit/s/Hz, such as 4.4.",
                          .optional = true,
                          .max = highest_ceiling,
                          .above_min = true}},
          .prepare = prepare_shannon,
          .assumptions =
              "these are ideal figures, for one stream at the SINR of the moment, with "
              "equal turns and no delay of any protocol",
          .uses_sinr = true};
}

}  // namespace chromasim
