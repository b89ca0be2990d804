#include "algorithms/wifi/airtime.hpp"
#include "sim/models/throughput/throughput_types.hpp"

namespace chromasim {
namespace {

/// It finds airtimes anew only in the components of the contention graph that have changed.
class CsmaRates final : public RateModel {
 public:
  /// The neighbors' access points have no flows, and are on the air all the same. They take the
  /// first numbers of the contention graph.
  explicit CsmaRates(const Conditions& conditions) : contention_(*conditions.csma()) {
    for (Site site{0}; conditions.always_on && site < conditions.graph.sites->size(); ++site) {
      if (conditions.is_neighbor(site)) {
        contention_.switch_on(neighbors_++, site, {conditions.setup_at(site)->start});
      }
    }
  }

  void find_peaks(const Coloring& coloring, std::span<const Vertex> users,
                  std::span<double> peaks) const override {
    const Graph& graph = coloring.graph();
    std::ranges::transform(users, peaks.begin(), [&](Vertex v) {
      return contention_.csma().rate(graph.site(v), {{coloring.of(v), graph.width(v)}});
    });
  }

  void switch_on(SenderId sender, Site site, Block block) override {
    contention_.switch_on(neighbors_ + sender, site, {block});
    unsettled_.push_back(neighbors_ + sender);
  }

  void switch_off(SenderId sender) override {
    std::ranges::copy(contention_.contenders(neighbors_ + sender), std::back_inserter(unsettled_));
    contention_.switch_off(neighbors_ + sender);
  }

  void update(const Coloring& /*coloring*/, std::vector<Vertex>& /*users*/,
              std::vector<Airtime>& airtimes) override {
    if (unsettled_.empty()) {
      return;
    }
    solver_.update(contention_, unsettled_, [&](Contention::Sender number, double airtime) {
      if (number >= neighbors_) {
        airtimes.push_back({number - neighbors_, airtime});
      }
    });
    unsettled_.clear();
  }

 private:
  Contention contention_;
  chromasim::Airtime solver_;
  Contention::Sender neighbors_ = 0;
  std::vector<Contention::Sender> unsettled_;
};

RateFactory prepare_csma(const Settings& /*settings*/, const Conditions& /*conditions*/) {
  return [](const Conditions& conditions) { return std::make_unique<CsmaRates>(conditions); };
}

}  // namespace

ThroughputType csma_throughput() {
  using Type = Parameter::Type;
  return {
      .name = "csma",
      .help = "Wi-Fi: the rate from the signal and the width, the airtime from carrier sense.",
      .parameters = {{.name = "carrier_sense",
                      .type = Type::real,
                      .help = "An access point waits while it hears this much on 20 MHz, in dBm.",
                      .fallback = Csma::usual_carrier_sense,
                      .min = -120,
                      .max = 0},
                     {.name = "sensing",
                      .type = Type::choice,
                      .help = "Whether the powers of all who send add up, or each counts alone.",
                      .fallback = "sum",
                      .words = {"sum", "pairs"}},
                     {.name = "theta",
                      .type = Type::real,
                      .help = "The mean transmission over the mean back-off.",
                      .fallback = Csma().theta,
                      .min = 0.01,
                      .max = 1e4},
                     {.name = "streams",
                      .type = Type::integer,
                      .help = "Spatial streams, which multiply every rate.",
                      .fallback = std::int64_t{1},
                      .min = 1,
                      .max = 8}},
      .prepare = prepare_csma,
      .assumptions =
          "these are ideal figures, for senders that are always busy and without protocol "
          "overhead; against packet-level runs, an access point's is off by about a fifth of "
          "the mean, and more with mixed widths",
      .is_wifi = true};
}

}  // namespace chromasim
