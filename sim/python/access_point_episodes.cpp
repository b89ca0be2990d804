// What the PettingZoo environment steps where users are always on.
#include <fmt/format.h>

#include "algorithms/constraints/constraint.hpp"
#include "sim/python/bindings.hpp"
#include "sim/python/played_point.hpp"

namespace chromasim::python {
namespace {

class NoChoice final : public Colorer {
 public:
  void decide(Decision& /*decision*/) override {}
};

/// One run in which the caller may give every access point another channel before each period.
/// Between those moments, one that loses its channel takes the cheapest.
class AccessPointRun {
 public:
  /// Those who have no channel at the start get a random one.
  AccessPointRun(Conditions conditions, std::size_t replication)
      : conditions_(std::move(conditions)), simulation_(conditions_, replication, no_choice_) {
    while (simulation_.advance() != Simulation::Step::decision) {
    }
    Decision& decision = simulation_.decision();
    for (const Vertex v : decision.offered) {
      std::vector<Color> allowed;
      for (Color color{1}; color <= conditions_.colors; ++color) {
        if (decision.coloring.is_allowed(v, color)) {
          allowed.push_back(color);
        }
      }
      decision.coloring.assign(
          v, allowed.empty() ? no_color : allowed[decision.random.below(allowed.size())]);
    }
    simulation_.colorer().decide(decision);  // which narrows those who have no block of their width
  }

  [[nodiscard]] const Coloring& coloring() { return simulation_.network().coloring(); }
  [[nodiscard]] std::size_t periods_done() const { return periods_done_; }
  [[nodiscard]] bool is_over() const { return periods_done_ == conditions_.periods; }
  [[nodiscard]] const PeriodValues& sums() const { return sums_; }

  /// Opens the decision before the next period.
  Coloring& begin_period() {
    return (periods_done_ == 0 ? simulation_.decision() : simulation_.decide_between_periods())
        .coloring;
  }

  void finish_period() {
    while (simulation_.advance() == Simulation::Step::decision) {
      simulation_.colorer().decide(simulation_.decision());
    }
    add_period(simulation_, sums_);
    ++periods_done_;
  }

  /// By site: the mean throughput in Mbit/s, summed over the periods so far.
  [[nodiscard]] std::vector<double> throughput_sums() const {
    const std::vector<double> totals = simulation_.tally().totals()[Axis::site];
    const auto means = std::span(totals).last(conditions_.graph.sites->size());
    std::vector<double> sums(means.size());
    std::ranges::transform(means, sums.begin(),
                           [&](double mean) { return mean * static_cast<double>(periods_done_); });
    return sums;
  }

 private:
  Conditions conditions_;
  NamedColorer no_choice_{
      .name = "agents", .settings = {}, .make = [] { return std::make_unique<NoChoice>(); }};
  Simulation simulation_;
  std::size_t periods_done_ = 0;
  PeriodValues sums_;
};

/// An agent for each access point that is neither pinned nor a neighbor's.
class AccessPointEpisodes {
 public:
  static constexpr std::size_t features_of_color = 3;

  /// `reward` and `change_price` are checked only if the users are always on.
  AccessPointEpisodes(nb::handle source, std::size_t point, const std::string& reward,
                      double change_price)
      : played_(std::make_shared<const PlayedPoint>(study_source(source), point)),
        change_price_(change_price) {
    if (!is_always_on()) {
      return;
    }
    if (!conditions().graph.sites || !conditions().sharing) {
      throw InputError("agents at access points need a graph with sites, and `sharing: true`");
    }
    const std::optional<Series> rewarded = played_->reward_series(reward);
    if (!rewarded) {
      throw InputError(
          "reward: always-on users are never lost; expected interference or throughput");
    }
    rewards_throughput_ = rewarded == Series::throughput;
    find_agents();
  }

  /// A copy has the same scenario, and no episode.
  AccessPointEpisodes(const AccessPointEpisodes& other)
      : played_(other.played_),
        change_price_(other.change_price_),
        rewards_throughput_(other.rewards_throughput_),
        sites_(other.sites_),
        channels_(other.channels_) {}
  AccessPointEpisodes& operator=(const AccessPointEpisodes&) = delete;

  [[nodiscard]] const Conditions& conditions() const { return played_->point().conditions; }
  [[nodiscard]] bool is_always_on() const { return conditions().traffic.always_on; }
  [[nodiscard]] const std::vector<std::string>& warnings() const {
    return played_->scenario().warnings();
  }
  [[nodiscard]] const std::vector<std::size_t>& channels() const { return channels_; }
  [[nodiscard]] std::vector<std::string> agents() const {
    std::vector<std::string> names(sites_.size());
    std::ranges::transform(sites_, names.begin(),
                           [&](Site site) { return conditions().graph.sites->name(site); });
    return names;
  }

  void reset(std::uint64_t seed, std::size_t replication) {
    run_.reset();
    run_ = std::make_unique<AccessPointRun>(played_->conditions_of({replication, seed}, true),
                                            replication);
    earlier_throughputs_.assign(conditions().graph.sites->size(), 0);
  }

  /// Runs one period. The agents' choices take effect in the order of their sites, which matters
  /// only under a hard rule. Returns the rewards.
  std::vector<double> step(const std::vector<std::int64_t>& actions) {
    if (run().is_over() || actions.size() != sites_.size()) {
      throw InputError("expected an action for each agent, in an episode that is not over");
    }
    for (const std::int64_t action : actions) {
      if (action < 0 || std::cmp_greater(action, conditions().colors)) {
        throw InputError(
            fmt::format("expected an action from 0 to {}, found {}", conditions().colors, action));
      }
    }
    std::vector<double> rewards(sites_.size());
    Coloring& coloring = run_->begin_period();
    for (std::size_t agent = 0; agent < sites_.size(); ++agent) {
      const Vertex v = user_of(agent);
      const Color color(actions[agent]);
      if (color != no_color && color != coloring.of(v) && coloring.is_allowed(v, color)) {
        coloring.assign(v, color);
        rewards[agent] -= change_price_;
      }
    }
    run_->finish_period();
    const std::vector<double> throughputs =
        rewards_throughput_ ? run_->throughput_sums() : std::vector<double>();
    for (std::size_t agent = 0; agent < sites_.size(); ++agent) {
      const Vertex v = user_of(agent);
      if (rewards_throughput_) {
        const double sum = throughputs[sites_[agent]];
        rewards[agent] += sum - std::exchange(earlier_throughputs_[sites_[agent]], sum);
      } else if (coloring.of(v) != no_color) {
        rewards[agent] -= coloring.cost(v, coloring.of(v));
      }
    }
    return rewards;
  }

  /// docs/learning.md says what the arrays hold.
  void observe(const Array<float>& features, const Array<std::int8_t>& masks) {
    const std::size_t k = conditions().colors;
    if (features.size() != sites_.size() * k * features_of_color ||
        masks.size() != sites_.size() * (k + 1)) {
      throw nb::value_error("the buffers do not fit the scenario");
    }
    const Coloring& coloring = run().coloring();
    float* feature = features.data();
    std::int8_t* mask = masks.data();
    for (std::size_t agent = 0; agent < sites_.size(); ++agent) {
      const Vertex v = user_of(agent);
      coloring.constraint().count_blockers(coloring, v, blockers_);
      *mask++ = 1;
      for (Color color{1}; color <= k; ++color) {
        const bool is_allowed = coloring.is_allowed(v, color);
        *mask++ = std::int8_t{is_allowed};
        *feature++ = static_cast<float>(coloring.of(v) == color);
        *feature++ = is_allowed ? squashed(coloring.cost(v, color)) : 1;
        *feature++ = blockers_[color] < Constraint::unusable ? squashed(blockers_[color]) : 1;
      }
    }
  }

  bool is_over() { return run().is_over(); }
  std::map<std::string, double> counts() { return played_->named(run().sums()); }

 private:
  AccessPointRun& run() {
    if (!run_) {
      throw std::runtime_error("call reset() first");
    }
    return *run_;
  }

  Vertex user_of(std::size_t agent) {
    return run_->coloring().graph().occupants(sites_[agent]).front();
  }

  void find_agents() {
    AccessPointRun start(played_->conditions_of({}, true), 0);
    const Graph& graph = start.coloring().graph();
    for (Site site{0}; site < graph.sites()->size(); ++site) {
      if (graph.occupants(site).size() > 1) {
        throw InputError(
            fmt::format("site {} has several users, and an agent chooses one channel; set "
                        "`traffic.demand: false`",
                        in_quotes(graph.sites()->name(site))));
      }
      const SiteSetup* const setup = conditions().setup_at(site);
      if (!graph.occupants(site).empty() &&
          (setup == nullptr || !(setup->is_pinned || setup->is_neighbor))) {
        sites_.push_back(site);
      }
    }
    if (sites_.empty()) {
      throw InputError("every access point is pinned, so no agent has a choice");
    }
    for (Color color{0}; color <= conditions().colors; ++color) {
      channels_.push_back(start.coloring().channel(color));
    }
  }

  std::shared_ptr<const PlayedPoint> played_;
  double change_price_;
  bool rewards_throughput_ = false;
  std::vector<Site> sites_;            // by agent
  std::vector<std::size_t> channels_;  // by action
  std::unique_ptr<AccessPointRun> run_;
  std::vector<double> earlier_throughputs_;  // by site
  std::vector<int> blockers_;
};

}  // namespace

void bind_access_points(nb::module_& module) {
  using Own = AccessPointEpisodes;
  nb::class_<Own>(module, "AccessPointEpisodes")
      .def(nb::init<nb::handle, std::size_t, const std::string&, double>())
      .def("copy", [](const Own& own) { return own; })
      .def_prop_ro("is_always_on", &Own::is_always_on)
      .def_prop_ro("agents", &Own::agents)
      .def_prop_ro("channels", &Own::channels)
      .def_prop_ro("warnings", &Own::warnings)
      .def("reset", &Own::reset)
      .def("step", &Own::step)
      .def("observe", &Own::observe)
      .def("is_over", &Own::is_over)
      .def("counts", &Own::counts);
}

}  // namespace chromasim::python
