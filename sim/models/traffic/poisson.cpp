#include "sim/models/traffic/poisson.hpp"

#include "sim/models/traffic/queue_keys.hpp"
#include "sim/models/traffic/slow_start.hpp"

namespace chromasim {
namespace {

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
    const double amount = law_->amount.draw(simulation.random());
    schedule_arrival(simulation);
    if (const TrafficModel& model = simulation.conditions().traffic; model.has_demands()) {
      calls_.begin(simulation, site,
                   model.has_sizes ? Demand{.size = amount} : Demand{.length = amount});
    } else {
      calls_.begin(simulation, site, event.time + amount);
    }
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
  if (!warning && !conditions.traffic.has_sizes && law.amount.has_long_tail()) {
    warning = slow_start_warning(law.amount, conditions, "traffic.holding", "calls");
  }
  return warning;
}

TrafficModel poisson_model(PoissonLaw law, bool has_sizes, const Settings& settings,
                           InputFiles& files) {
  const auto shared = std::make_shared<const PoissonLaw>(std::move(law));
  TrafficModel model{
      .make = [shared] { return std::make_unique<Poisson>(shared); },
      .has_sizes = has_sizes,
      .cycle = shared->profile.cycle(),
      .burstiness = shared->amount.length_biased_mean() / (2 * shared->amount.mean()),
      .continuous = true,
      .steady = shared->profile.is_flat(),
      .busiest_share = shared->weights.busiest_share(),
      .poisson_calls = has_sizes ? nullptr : shared,
      .review =
          [shared](const Conditions& conditions) { return review_poisson(*shared, conditions); }};
  shared->mobility.describe(model);
  read_queue(settings, files, model);
  return model;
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
                     : settings.real("erlangs") * law.weights.total() / law.amount.mean();
  if (law.rate > 1e9) {
    throw SettingError("erlangs", "that is over 1e9 arrivals a period; use shorter periods");
  }
  return poisson_model(std::move(law), false, settings, context.files);
}

/// The neighbors' access points get no flows.
GraphModel without_neighbors(const Conditions& study) {
  GraphModel graph = study.graph;
  if (study.setups && std::ranges::any_of(*study.setups, &SiteSetup::is_neighbor)) {
    std::vector<double> weights =
        graph.weights ? *graph.weights : std::vector<double>(graph.sites->size(), 1);
    for (Site site{0}; site < weights.size(); ++site) {
      weights[site] = study.is_neighbor(site) ? 0 : weights[site];
    }
    graph.weights = std::make_shared<const std::vector<double>>(std::move(weights));
  }
  return graph;
}

TrafficModel prepare_flows(const Settings& settings, const TrafficContext& context) {
  const std::optional<Duration> size = Duration::if_given(settings, "size");
  if (!size) {
    throw SettingError("size", "it is missing; give the mean in Mbit, as in {mean: 10}");
  }
  const GraphModel graph = without_neighbors(context.study);
  return poisson_model({settings.real("rate"), *size, SiteWeights(settings, graph),
                        Profile(settings), Mobility(settings, graph)},
                       true, settings, context.files);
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
                                queue_parameters(Blocked::leave)}),
          .prepare = prepare_poisson};
}

TrafficType flows_traffic() {
  using Type = Parameter::Type;
  return {
      .name = "flows",
      .help = "Downloads arrive at random, and end when their bits are through. A period is 1 s.",
      .parameters = joined({{{.name = "rate",
                              .type = Type::real,
                              .help = "Arrivals a second, in the whole network.",
                              .max = 1e9}},
                            Duration::parameters("size", "a flow's size", std::nullopt, "Mbit"),
                            SiteWeights::parameters(),
                            Profile::parameters(),
                            Mobility::parameters(),
                            queue_parameters(Blocked::leave),
                            {{.name = "from_scratch",
                              .type = Type::flag,
                              .help = "Under Wi-Fi: ignore the file's channels, but the pinned.",
                              .optional = true}}}),
      .prepare = prepare_flows};
}

}  // namespace chromasim
