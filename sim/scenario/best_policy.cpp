#include "sim/scenario/best_policy.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/mdp/best_policy.hpp"
#include "sim/models/traffic/poisson.hpp"

namespace chromasim {
namespace {

/// Why the point is no `LossNetwork`, or null if it is one.
const char* why_no_loss_network(const NamedColorer& colorer, const Conditions& conditions) {
  const PoissonLaw* const law = conditions.traffic.poisson_calls.get();
  if (law == nullptr) {
    return "needs Markovian traffic: `model: poisson`, with exponential holding times";
  }
  const std::optional<Duration>& dwell = law->mobility.dwell;
  const std::initializer_list<std::pair<bool, const char*>> obstacles{
      {!law->amount.is_exponential(),
       "needs Markovian traffic, so `traffic.holding` must be exponential"},
      {dwell && !dwell->is_exponential(),
       "needs Markovian traffic, so `traffic.dwell` must be exponential"},
      {law->mobility.speed > 0,
       "needs Markovian traffic, so calls must move by `dwell`, and not by `speed`"},
      {!law->profile.is_flat(), "needs Markovian traffic, so the rate cannot follow a `profile`"},
      {conditions.traffic.blocked != Blocked::leave,
       "keeps no waiting calls in its states, so it needs `traffic.blocked: leave`"},
      {colorer.hold > 0, "decides when a call arrives, so it takes no `hold`"},
      {!conditions.graph.sites && !conditions.graph.is_complete,
       "needs a graph with sites, such as hex-grid, or one in which all users interfere"},
      {conditions.sharing != nullptr,
       "chooses which calls to lose, and under `sharing` none is lost"},
      {conditions.has_outages(), "keeps no outages in its states"},
      {conditions.widths_adapt(),
       "cannot choose widths; give `band.widths` one value, and the classes no `min_width`"},
      {conditions.features().cells,
       "needs each site's own rate of calls, and among cells those follow from the signal"}};
  const auto* const found =
      std::ranges::find(obstacles, true, &std::pair<bool, const char*>::first);
  return found != obstacles.end() ? found->second : nullptr;
}

/// Turns a point into a `LossNetwork`. It leaves out the types that are past the limit.
class LossNetworkBuilder {
 public:
  explicit LossNetworkBuilder(const Conditions& conditions)
      : conditions_(&conditions), law_(conditions.traffic.poisson_calls.get()) {
    network_.colors = conditions.colors;
    network_.end_rate = 1 / law_->amount.mean();
    const std::optional<Duration>& dwell = law_->mobility.dwell;
    network_.handoff_rate = dwell ? 1 / dwell->mean() : 0;
    if (const auto& sites = conditions.graph.sites) {
      for (Site site{0}; site < sites->size(); ++site) {
        add_arrivals_at(site);
      }
    } else {
      add_arrivals_at(no_site);
    }
    for (std::size_t type = 0; dwell && type < network_.types.size(); ++type) {
      add_handoffs_of(type);
    }
    add_rules();
  }

  [[nodiscard]] const LossNetwork& network() const { return network_; }
  [[nodiscard]] bool is_whole() const { return is_whole_; }

 private:
  /// The value of a call that has been admitted matters only if it can be dropped.
  std::optional<std::uint32_t> type_for(Site site, std::size_t width, double value) {
    std::vector<CallType>& types = network_.types;
    const auto position = static_cast<std::uint32_t>(
        std::ranges::find_if(types,
                             [&](const CallType& type) {
                               return type.site == site && type.width == width &&
                                      (network_.handoff_rate == 0 || type.value == value);
                             }) -
        types.begin());
    if (position == LossNetwork::most_types) {
      is_whole_ = false;
      return std::nullopt;
    }
    if (position == types.size()) {
      types.push_back({.site = site, .width = width, .value = value});
    }
    return position;
  }

  void add_arrivals_at(Site site) {
    const auto add = [&](const UserClass* user_class, double share) {
      const double rate = law_->rate * law_->weights.share(site) * share;
      const double value = conditions_->value_of(site, user_class);
      const std::size_t width =
          conditions_->spectrum ? conditions_->widths_of(site, user_class).asked : 1;
      if (const auto type = rate > 0 ? type_for(site, width, value) : std::nullopt) {
        network_.types[*type].arrivals.push_back({rate, value});
      }
    };
    double shares = 0;
    for (const UserClass& own : conditions_->classes) {
      shares += own.share;
    }
    for (const UserClass& own : conditions_->classes) {
      add(&own, own.share / shares);
    }
    if (conditions_->classes.empty()) {
      add(nullptr, 1);
    }
  }

  void add_handoffs_of(std::size_t type) {
    const CallType from = network_.types[type];  // a copy, since the list may grow
    for (const Site site : law_->mobility.borders->neighbors(from.site)) {
      if (const auto next = type_for(site, from.width, from.value)) {
        network_.types[type].after_handoff.push_back(*next);
      }
    }
  }

  void add_rules() {
    const Graph graph(conditions_->graph.sites);
    const auto constraint =
        detail::make_constraint(graph, network_.colors, conditions_->spectrum, false);
    for (CallType& type : network_.types) {
      for (Color color{1}; color <= network_.colors; ++color) {
        if (constraint->is_usable(type.site, {color, type.width})) {
          type.usable.insert(color);
        }
      }
      for (const CallType& other : network_.types) {
        type.separations.push_back(
            graph.sites() != nullptr ? constraint->separation(*graph.sites(), type.site, other.site)
                                     : constraint->spectrum().link_separation);
      }
    }
  }

  const Conditions* conditions_;
  const PoissonLaw* law_;
  LossNetwork network_;
  bool is_whole_ = true;
};

/// Text that differs for any two networks.
std::string cache_key(const LossNetwork& network, bool may_change) {
  std::string key = fmt::format("best policy {} {} {} {}", may_change, network.colors,
                                network.end_rate, network.handoff_rate);
  for (const CallType& type : network.types) {
    key += fmt::format("\n{} {} {} [{}] [{}] [{}]", type.site.value(), type.width, type.value,
                       fmt::join(type.usable.words(), " "), fmt::join(type.separations, " "),
                       fmt::join(type.after_handoff, " "));
    for (const auto [rate, value] : type.arrivals) {
      key += fmt::format(" {} {}", rate, value);
    }
  }
  return key;
}

/// Such as "1,221,759" or "at least 3.1e+42".
std::string count_text(const StateCount& count, bool is_whole) {
  std::string number = fmt::format("{:.1e}", count.states);
  if (count.kind == StateCount::Kind::estimate) {
    return (is_whole ? "about " : "at least about ") + number;
  }
  if (count.states < 1e15L) {
    number = std::to_string(std::llround(count.states));
    for (std::size_t end = number.size(); end > 3; end -= 3) {
      number.insert(end - 3, ",");
    }
  }
  return count.kind == StateCount::Kind::exact && is_whole ? number : "at least " + number;
}

}  // namespace

std::optional<std::string> attach_best_policy(NamedColorer& colorer, const Conditions& conditions,
                                              PointCache& cache) {
  if (const char* const obstacle = why_no_loss_network(colorer, conditions)) {
    return obstacle;
  }
  const LossNetworkBuilder built(conditions);
  const bool may_change = colorer.settings.flag("changes");
  std::shared_ptr<const BestPolicy> policy;
  try {
    policy = cache.get(
        cache_key(built.network(), may_change),
        [&] { return std::make_shared<const BestPolicy>(built.network(), may_change); },
        [](const auto& made) {
          constexpr std::size_t bytes_a_state = 100;
          return bytes_a_state * static_cast<std::size_t>(std::min<long double>(
                                     made->count().states, StateSpace::most_states));
        });
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  if (policy->count().states > StateSpace::most_states) {
    return fmt::format(
        "would have {} states here, and the limit is {}; take fewer sites, colors or classes{}",
        count_text(policy->count(), built.is_whole()), count_text({StateSpace::most_states}, true),
        may_change ? "" : ", or `changes: true`, which has far fewer states");
  }
  if (!built.is_whole()) {
    return fmt::format(
        "tells calls apart by their site and class, and can do so for at most {} kinds",
        LossNetwork::most_types);
  }
  colorer.make = [policy] { return policy->make_colorer(); };
  colorer.exact_loss = [policy] { return policy->loss(); };
  return std::nullopt;
}

}  // namespace chromasim
