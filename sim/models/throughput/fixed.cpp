#include "sim/models/throughput/throughput_types.hpp"

namespace chromasim {
namespace {

class FixedRates final : public RateModel {
 public:
  explicit FixedRates(double mbps) : mbps_(mbps) {}

  void find_peaks(const Coloring& coloring, std::span<const Vertex> users,
                  std::span<double> peaks) const override {
    std::ranges::transform(users, peaks.begin(), [&](Vertex v) {
      return mbps_ * static_cast<double>(coloring.graph().width(v));
    });
  }

 private:
  double mbps_;
};

RateFactory prepare_fixed_rates(const Settings& settings, const Conditions& /*conditions*/) {
  return [mbps = settings.real("mbps")](const Conditions& /*conditions*/) {
    return std::make_unique<FixedRates>(mbps);
  };
}

}  // namespace

ThroughputType fixed_throughput() {
  return {.name = "fixed",
          .help = "Each color of a site carries the same rate, whatever the interference.",
          .parameters = {{.name = "mbps",
                          .type = Parameter::Type::real,
                          .help = "The rate of one color, in Mbit/s.",
                          .min = 1e-6,
                          .max = 1e6}},
          .prepare = prepare_fixed_rates};
}

}  // namespace chromasim
