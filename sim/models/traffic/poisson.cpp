#include "sim/models/traffic/calls.hpp"
#include "sim/models/traffic/load.hpp"
#include "sim/models/traffic/slow_start.hpp"
#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

struct PoissonLaw {
  double rate;
  Duration holding;
  SiteWeights weights;
  Profile profile;
  Mobility mobility;
};

/// A varying rate is a change of clock: arrivals are Poisson in the load offered so far.
class Poisson final : public Traffic {
 public:
  explicit Poisson(std::shared_ptr<const PoissonLaw> law)
      : law_(std::move(law)), calls_(law_->mobility) {}

  void start(Simulation& simulation) override {
    if (law_->rate > 0) {
      schedule_arrival(simulation);
    }
  }

  [[gnu::flatten]] void handle(Simulation& simulation, const Event& event) override {
    if (event.kind != EventKind::arrival) {
      calls_.handle(simulation, event);
      return;
    }
    const Site site = law_->weights.draw(simulation.random());
    const double end = event.time + law_->holding.draw(simulation.random());
    schedule_arrival(simulation);
    calls_.begin(simulation, site, end);
  }

 private:
  void schedule_arrival(Simulation& simulation) {
    load_ += draw_exponential(simulation.random()) / law_->rate;
    simulation.schedule(
        {std::max(simulation.now(), law_->profile.time_at(load_)), EventKind::arrival});
  }

  std::shared_ptr<const PoissonLaw> law_;
  Calls calls_;
  double load_ = 0;
};

/// Calls of the other laws fill the network at a pace that the test for drift sees.
std::optional<std::string> review_poisson(const PoissonLaw& law, const Conditions& conditions) {
  auto warning = law.profile.phase_warning(conditions.periods);
  if (!warning && law.holding.has_long_tail()) {
    warning = slow_start_warning(law.holding, conditions, "traffic.holding", "calls");
  }
  return warning;
}

TrafficModel prepare_poisson(const Settings& settings, const TrafficContext& context) {
  const bool by_rate = settings.has("rate");
  if (by_rate == settings.has("erlangs")) {
    throw SettingError("rate", by_rate ? "give rate or erlangs, not both; `null` clears either"
                                       : "it is missing; give it, or erlangs");
  }
  const GraphModel& graph = context.study.graph;
  PoissonLaw law{0, Duration(settings, "holding"), SiteWeights(settings, graph), Profile(settings),
                 Mobility(settings, graph)};
  law.rate = by_rate ? settings.real("rate")
                     : settings.real("erlangs") * law.weights.total() / law.holding.mean();
  if (law.rate > 1e9) {
    throw SettingError("erlangs", "that is over 1e9 arrivals a period; use shorter periods");
  }
  const auto shared = std::make_shared<const PoissonLaw>(std::move(law));
  TrafficModel model{
      .make = [shared] { return std::make_unique<Poisson>(shared); },
      .blocked = blocked_policy(settings),
      .continuous = true,
      .steady = shared->profile.is_flat(),
      .busiest_share = shared->weights.busiest_share(),
      .review =
          [shared](const Conditions& conditions) { return review_poisson(*shared, conditions); }};
  shared->mobility.describe(model);
  return model;
}

}  // namespace

TrafficType poisson_traffic() {
  using Type = Parameter::Type;
  return {.name = "poisson",
          .help = "Calls arrive at random in continuous time, from an empty network.",
          .parameters = joined({{{.name = "rate",
                                  .type = Type::real,
                                  .help = "Arrivals a period, in the whole network.",
                                  .optional = true,
                                  .max = 1e9},
                                 {.name = "erlangs",
                                  .type = Type::real,
                                  .help = "In place of rate: the load of a site of weight 1.",
                                  .optional = true,
                                  .max = most_users}},
                                Duration::parameters("holding", "a call's length", 1.0),
                                SiteWeights::parameters(),
                                Profile::parameters(),
                                Mobility::parameters(),
                                {blocked_parameter(Blocked::leave)}}),
          .prepare = prepare_poisson};
}

}  // namespace chromasim
