#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "algorithms/mdp/state_space.hpp"
#include "chromasim/random.hpp"

namespace chromasim {
namespace {

using Calls = std::vector<PlacedCall>;

/// Bit t stands for type t.
using TypeSet = std::uint64_t;

bool goes_before(PlacedCall a, PlacedCall b) {
  return std::pair(a.color, a.type) < std::pair(b.color, b.type);
}

/// Lists the sets of calls without a conflict that can be made of some candidates.
class ProperSets {
 public:
  /// The candidates must stand in the order of `goes_before`.
  ProperSets(const LossNetwork& network, Calls candidates)
      : network_(&network), candidates_(std::move(candidates)) {}

  /// Calls `visit(set, the candidates that could join it)`, first for the empty set.
  void for_each(const std::function<void(const Calls&, const Calls&)>& visit) const {
    Calls set;
    extend(set, candidates_, visit);
  }

  [[nodiscard]] StateCount count() const {
    constexpr std::size_t most_counted = 5 * StateSpace::most_states;
    // Each subset of a proper set is proper, so one large set may settle it.
    long double subsets = 1;
    for (Calls free = candidates_; !free.empty() && subsets < 1e100L; subsets *= 2) {
      free = compatible(free, free.front());
    }
    if (subsets > most_counted) {
      return {subsets, StateCount::Kind::lower_bound};
    }
    std::size_t sets = 1;
    count_larger(candidates_, most_counted, sets);
    return {static_cast<long double>(std::min(sets, most_counted)),
            sets < most_counted ? StateCount::Kind::exact : StateCount::Kind::lower_bound};
  }

 private:
  [[nodiscard]] Calls compatible(std::span<const PlacedCall> calls, PlacedCall added) const {
    Calls kept;
    std::ranges::copy_if(calls, std::back_inserter(kept), [&](PlacedCall call) {
      return !network_->conflict(call.type, call.color, added.type, added.color);
    });
    return kept;
  }

  void extend(Calls& set, const Calls& free, const auto& visit) const {
    visit(set, free);
    for (const PlacedCall call : free) {
      if (set.empty() || goes_before(set.back(), call)) {
        set.push_back(call);
        extend(set, compatible(free, call), visit);
        set.pop_back();
      }
    }
  }

  void count_larger(std::span<const PlacedCall> later, std::size_t most, std::size_t& sets) const {
    sets += later.size();
    for (std::size_t i = 0; i + 1 < later.size() && sets < most; ++i) {
      count_larger(compatible(later.subspan(i + 1), later[i]), most, sets);
    }
  }

  const LossNetwork* network_;
  Calls candidates_;
};

/// The calls that could hold `color` in an empty network.
Calls calls_on(const LossNetwork& network, std::uint32_t color) {
  Calls calls;
  for (std::uint32_t type = 0; type < network.types.size(); ++type) {
    if (network.types[type].usable.contains(Color{color})) {
      calls.push_back({type, color});
    }
  }
  return calls;
}

TypeSet types_of(const Calls& calls) {
  TypeSet types = 0;
  for (const PlacedCall call : calls) {
    types |= TypeSet{1} << call.type;
  }
  return types;
}

/// Where unequal colors can conflict, no two are alike, and a state is a whole coloring.
class SpacedColorings final : public StateSpace {
 public:
  explicit SpacedColorings(const LossNetwork& network) : sets_(network, all_calls(network)) {}

  [[nodiscard]] StateCount count() const override { return sets_.count(); }

  void for_each(const Visitor& visit) const override {
    std::vector<Admittance> ways;
    sets_.for_each([&](const Calls& set, const Calls& free) {
      const StateKey key = key_of(set);
      ways.clear();
      for (const PlacedCall call : free) {
        ways.push_back({call.type, key + split_seed(call.type, call.color), 1});
      }
      visit(key, ways);
    });
  }

  [[nodiscard]] StateKey key_of(std::span<const PlacedCall> calls) const override {
    StateKey key = 0;
    for (const PlacedCall call : calls) {
      key += split_seed(call.type, call.color);
    }
    return key;
  }

 private:
  static Calls all_calls(const LossNetwork& network) {
    Calls all;
    for (std::uint32_t color = 1; color <= network.colors; ++color) {
      std::ranges::copy(calls_on(network, color), std::back_inserter(all));
    }
    return all;
  }

  ProperSets sets_;
};

/// Where only equal colors conflict, those that the same types may use form a *group*. The types
/// that hold a color are its *pattern*, and a state says how many colors of each group have each.
class SymmetricColorings final : public StateSpace {
 public:
  explicit SymmetricColorings(const LossNetwork& network) : group_of_(network.colors + 1) {
    std::map<TypeSet, std::size_t> known;
    for (std::uint32_t color = 1; color <= network.colors; ++color) {
      const Calls calls = calls_on(network, color);
      const auto [entry, is_new] = known.emplace(types_of(calls), groups_.size());
      if (is_new) {
        groups_.push_back({ProperSets(network, calls), 0});
      }
      group_of_[color] = entry->second;
      ++groups_[entry->second].colors;
    }
  }

  /// n colors take p patterns in (p + n − 1 choose n) ways.
  [[nodiscard]] StateCount count() const override {
    constexpr long double beyond_telling = 1e1000L;
    StateCount all{1};
    for (const Group& group : groups_) {
      const StateCount patterns = group.patterns.count();
      for (std::size_t n = 1; n <= group.colors && all.states < beyond_telling; ++n) {
        const auto taken = static_cast<long double>(n);
        all.states = all.states * (patterns.states + taken - 1) / taken;
      }
      if (patterns.kind != StateCount::Kind::exact || all.states >= beyond_telling) {
        return {all.states, StateCount::Kind::lower_bound};
      }
    }
    return {std::round(all.states)};
  }

  void for_each(const Visitor& visit) const override {
    Walk walk{.visit = visit};
    for (const Group& group : groups_) {
      std::vector<Pattern>& patterns = walk.patterns.emplace_back();
      group.patterns.for_each([&](const Calls& set, const Calls& free) {
        patterns.push_back({types_of(set), types_of(free)});
      });
    }
    deal(walk, 0, groups_.front().colors, 1);
  }

  [[nodiscard]] StateKey key_of(std::span<const PlacedCall> calls) const override {
    std::vector<TypeSet> holders(group_of_.size());
    for (const PlacedCall call : calls) {
      holders[call.color] |= TypeSet{1} << call.type;
    }
    StateKey key = 0;
    for (std::size_t color = 1; color < holders.size(); ++color) {
      key += term(group_of_[color], holders[color]);
    }
    return key;
  }

 private:
  struct Group {
    ProperSets patterns;
    std::size_t colors;
  };
  struct Pattern {
    TypeSet holders;
    TypeSet may_join;
  };
  /// So many colors of a group have one pattern.
  struct Share {
    std::size_t group;
    Pattern pattern;
    std::size_t colors;
  };
  struct Walk {
    const Visitor& visit;
    /// By group. The first pattern of each is the empty one.
    std::vector<std::vector<Pattern>> patterns = {};
    std::vector<Share> state = {};
    std::vector<Admittance> ways = {};
  };

  static StateKey term(std::size_t group, TypeSet holders) {
    return holders != 0 ? split_seed(holders, group) : 0;
  }

  /// Deals the patterns from `first` on, or the empty one, to the colors that `group` has `left`,
  /// and then goes on with the later groups.
  void deal(Walk& walk, std::size_t group, std::size_t left, std::size_t first) const {
    const std::vector<Pattern>& patterns = walk.patterns[group];
    walk.state.push_back({group, patterns.front(), left});
    if (group + 1 < groups_.size()) {
      deal(walk, group + 1, groups_[group + 1].colors, 1);
    } else {
      visit_state(walk);
    }
    for (std::size_t i = first; i < patterns.size() && left > 0; ++i) {
      for (std::size_t colors = 1; colors <= left; ++colors) {
        walk.state.back() = {group, patterns[i], colors};
        deal(walk, group, left - colors, i + 1);
      }
    }
    walk.state.pop_back();
  }

  static void visit_state(Walk& walk) {
    StateKey key = 0;
    for (const Share& share : walk.state) {
      key += share.colors * term(share.group, share.pattern.holders);
    }
    walk.ways.clear();
    for (const auto& [group, pattern, colors] : walk.state) {
      for (TypeSet rest = colors > 0 ? pattern.may_join : 0; rest != 0; rest &= rest - 1) {
        const auto type = static_cast<std::uint32_t>(std::countr_zero(rest));
        const TypeSet joined = pattern.holders | (TypeSet{1} << type);
        walk.ways.push_back({type, key - term(group, pattern.holders) + term(group, joined),
                             colors_with(walk.state, group, joined) + 1});
      }
    }
    walk.visit(key, walk.ways);
  }

  static std::uint32_t colors_with(const std::vector<Share>& state, std::size_t group,
                                   TypeSet holders) {
    const auto found = std::ranges::find_if(state, [&](const Share& share) {
      return share.group == group && share.pattern.holders == holders;
    });
    return found != state.end() ? static_cast<std::uint32_t>(found->colors) : 0;
  }

  std::vector<Group> groups_;
  std::vector<std::size_t> group_of_;  // by color
};

}  // namespace

std::unique_ptr<StateSpace> make_coloring_space(const LossNetwork& network) {
  const auto is_spaced = [](const CallType& type) {
    return type.width > 1 || std::ranges::max(type.separations) > 1;
  };
  if (std::ranges::any_of(network.types, is_spaced)) {
    return std::make_unique<SpacedColorings>(network);
  }
  return std::make_unique<SymmetricColorings>(network);
}

}  // namespace chromasim
