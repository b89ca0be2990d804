#include <algorithm>
#include <stdexcept>
#include <unordered_set>

#include "algorithms/mdp/state_space.hpp"
#include "algorithms/search/largest_subgraph.hpp"
#include "chromasim/random.hpp"

namespace chromasim {
namespace {

/// A proper coloring of some calls, to which calls are added and from which the latest is removed.
class CallStack {
 public:
  explicit CallStack(const LossNetwork& network)
      : network_(&network), blockers_(network.types.size() * (network.colors + 1)) {}

  /// Adds a call if some color is free for it.
  bool add_on_free_color(std::uint32_t type) {
    const std::size_t k = network_->colors;
    // The calls of one type come in a row, so the search goes on where it has stopped.
    const std::size_t start =
        !calls_.empty() && calls_.back().type == type ? calls_.back().color : 0;
    for (std::size_t step = 0; step < k; ++step) {
      const Color color{(start + step) % k + 1};
      if (blockers_[type * (k + 1) + color] == 0 && network_->types[type].usable.contains(color)) {
        push({type, static_cast<std::uint32_t>(color)});
        return true;
      }
    }
    return false;
  }

  /// Adds a call if any coloring serves it with all the others.
  bool add_with_changes(std::uint32_t type) {
    constexpr std::size_t quick_work = 2'000;
    constexpr std::size_t most_work = 1'000'000;
    std::vector<PlacedCall> all = calls_;
    all.push_back({type, 0});
    if (is_overfull_clique(all)) {
      return false;
    }
    const FrozenGraph graph = graph_of(all);
    FrozenColors colors(all.size());
    std::ranges::transform(all, colors.begin(), &PlacedCall::color);
    for (const std::size_t work : {quick_work, most_work}) {
      const OptimumBounds bounds = color_most(graph, network_->colors, colors, work);
      if (bounds.high < all.size()) {
        return false;
      }
      if (bounds.low == all.size()) {
        keep_first(0);
        for (std::size_t i = 0; i < all.size(); ++i) {
          push({all[i].type, colors[i]});
        }
        return true;
      }
    }
    throw std::runtime_error("cannot settle which numbers of calls can be served together");
  }

  [[nodiscard]] std::size_t size() const { return calls_.size(); }
  void keep_first(std::size_t calls) {
    for (; calls_.size() > calls; calls_.pop_back()) {
      count_blocker(calls_.back(), -1);
    }
  }

 private:
  void push(PlacedCall call) {
    calls_.push_back(call);
    count_blocker(call, 1);
  }

  void count_blocker(PlacedCall call, int sign) {
    const std::size_t k = network_->colors;
    const CallType& own = network_->types[call.type];
    for (std::size_t other = 0; other < own.separations.size(); ++other) {
      if (own.separations[other] == 0) {
        continue;
      }
      const ColorRange blocked = too_near({call.color, own.width}, own.separations[other],
                                          network_->types[other].width, k);
      for (std::size_t color = blocked.first; color <= blocked.last; ++color) {
        blockers_[other * (k + 1) + color] += sign;
      }
    }
  }

  /// Whether all calls interfere with each other, and need more colors than there are. That is the
  /// usual cause, and takes no graph to see.
  [[nodiscard]] bool is_overfull_clique(const std::vector<PlacedCall>& calls) const {
    std::vector<std::uint32_t> types;
    std::size_t needed = 0;
    for (const PlacedCall call : calls) {
      needed += network_->types[call.type].width;
      if (types.empty() || types.back() != call.type) {
        types.push_back(call.type);
      }
    }
    const auto interferes_with_all = [&](std::uint32_t type) {
      return std::ranges::all_of(
          types, [&](auto other) { return network_->types[type].separations[other] > 0; });
    };
    return needed > network_->colors && std::ranges::all_of(types, interferes_with_all);
  }

  [[nodiscard]] FrozenGraph graph_of(const std::vector<PlacedCall>& calls) const {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
    std::vector<FrozenLink> links;
    for (std::uint32_t v = 0; v < calls.size(); ++v) {
      for (std::uint32_t other = 0; other < calls.size(); ++other) {
        const std::size_t separation =
            network_->types[calls[v].type].separations[calls[other].type];
        if (other != v && separation > 0) {
          ends.emplace_back(v, other);
          links.push_back({static_cast<std::uint32_t>(separation)});
        }
      }
    }
    FrozenGraph graph(boost::edges_are_sorted, ends.begin(), ends.end(), links.begin(),
                      static_cast<std::uint32_t>(calls.size()));
    for (std::uint32_t v = 0; v < calls.size(); ++v) {
      const CallType& type = network_->types[calls[v].type];
      graph[v] = {.width = static_cast<std::uint32_t>(type.width), .usable = type.usable};
    }
    return graph;
  }

  const LossNetwork* network_;
  std::vector<PlacedCall> calls_;
  std::vector<int> blockers_;  // by type and color: the calls in the way
};

/// The numbers of calls, by type, that some coloring serves.
class Occupancies final : public StateSpace {
 public:
  explicit Occupancies(const LossNetwork& network) : network_(&network) {
    // The estimate is of fewer states than there are, so only its noise calls for a margin.
    if (const long double states = estimate_count(); states > 1.5L * most_states) {
      count_ = {states, StateCount::Kind::estimate};
      return;
    }
    CallStack calls(network);
    std::vector<std::uint32_t> numbers(network.types.size());
    keys_.insert(0);
    list_from(0, 0, numbers, calls);
    count_ = {static_cast<long double>(keys_.size()),
              keys_.size() > most_states ? StateCount::Kind::lower_bound : StateCount::Kind::exact};
  }

  [[nodiscard]] StateCount count() const override { return count_; }

  void for_each(const Visitor& visit) const override {
    std::vector<std::uint32_t> numbers(network_->types.size());
    visit_from(0, 0, numbers, visit);
  }

  [[nodiscard]] StateKey key_of(std::span<const PlacedCall> calls) const override {
    StateKey key = 0;
    for (const PlacedCall call : calls) {
      key += term(call.type);
    }
    return key;
  }

 private:
  static StateKey term(std::size_t type) { return split_seed(0, type); }

  /// Knuth's estimate of the size of a search tree: the mean product of the numbers of choices
  /// along random paths. It counts only the states that are reached without changes.
  [[nodiscard]] long double estimate_count() const {
    constexpr std::size_t paths = 1000;
    Random random(1);
    CallStack calls(*network_);
    long double sum = 0;
    std::size_t taken = 0;
    for (; taken < paths && sum < 1e6L * most_states; ++taken) {
      long double product = 1;
      for (std::uint32_t type = 0; type < network_->types.size(); ++type) {
        const std::size_t before = calls.size();
        while (calls.add_on_free_color(type)) {
        }
        const std::size_t choices = calls.size() - before + 1;
        product *= static_cast<long double>(choices);
        calls.keep_first(before + random.below(choices));
      }
      calls.keep_first(0);
      sum += product;
    }
    return sum / static_cast<long double>(taken);
  }

  /// Lists the states that have these `numbers` and more calls of the types from `type` on. The
  /// order is such that all states with one call less are listed before.
  void list_from(std::uint32_t type, StateKey key, std::vector<std::uint32_t>& numbers,
                 CallStack& calls) {
    if (type == numbers.size()) {
      return;
    }
    list_from(type + 1, key, numbers, calls);
    const std::size_t before = calls.size();
    for (key += term(type); keys_.size() <= most_states; key += term(type)) {
      if (!calls.add_on_free_color(type) &&
          !(has_all_with_one_less(key, numbers) && calls.add_with_changes(type))) {
        break;
      }
      ++numbers[type];
      keys_.insert(key);
      list_from(type + 1, key, numbers, calls);
    }
    numbers[type] = 0;
    calls.keep_first(before);
  }

  [[nodiscard]] bool has_all_with_one_less(StateKey key,
                                           const std::vector<std::uint32_t>& numbers) const {
    for (std::size_t type = 0; type < numbers.size(); ++type) {
      if (numbers[type] > 0 && !keys_.contains(key - term(type))) {
        return false;
      }
    }
    return true;
  }

  void visit_from(std::uint32_t first, StateKey key, std::vector<std::uint32_t>& numbers,
                  const Visitor& visit) const {
    if (first < numbers.size()) {
      for (; keys_.contains(key); key += term(first), ++numbers[first]) {
        visit_from(first + 1, key, numbers, visit);
      }
      numbers[first] = 0;
      return;
    }
    std::vector<Admittance> ways;
    for (std::uint32_t type = 0; type < numbers.size(); ++type) {
      if (keys_.contains(key + term(type))) {
        ways.push_back({type, key + term(type), numbers[type] + 1});
      }
    }
    visit(key, ways);
  }

  const LossNetwork* network_;
  std::unordered_set<StateKey> keys_;
  StateCount count_;
};

}  // namespace

std::unique_ptr<StateSpace> make_occupancy_space(const LossNetwork& network) {
  return std::make_unique<Occupancies>(network);
}

}  // namespace chromasim
