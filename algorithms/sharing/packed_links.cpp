#include "algorithms/sharing/packed_links.hpp"

#include <cmath>
#include <map>

namespace chromasim {
namespace {

/// An assignment with a link that costs this much is clearly worse than `known`.
double ruinous_cost(const CostProblem& problem, const FrozenColors& known) {
  const Score score = problem.score(known);
  double twice = 0;
  for (std::uint32_t v = 0; v < problem.size(); ++v) {
    problem.for_each_conflict(v, known, [&](double cost) { twice += cost; });
  }
  const double objective = twice / 2 + problem.change_price * static_cast<double>(score.changes);
  return score.violations == 0 && score.unserved == 0 && objective > 0 ? 16 * objective : HUGE_VAL;
}

}  // namespace

PackedLinks::PackedLinks(const CostProblem& own_problem, const FrozenColors& known)
    : problem(&own_problem) {
  const CostGraph& graph = problem->graph;
  choose_unit(std::min(ruinous_cost(*problem, known), problem->sharing->highest_cost()));
  const auto in_units = [&](double weight) {
    return static_cast<float>(std::min(weight / unit, 1e30));
  };
  const bool counts_near_colors = !problem->sharing->adjacent.empty();
  std::map<std::array<std::uint32_t, 3>, std::uint32_t> shapes;
  for (std::uint32_t v = 0; v < problem->size(); ++v) {
    for (const auto edge : problem->links_of(v)) {
      if (problem->is_fixed(edge)) {
        continue;
      }
      const SharedLink& link = graph[edge];
      const std::uint32_t other = target(edge, graph);
      const std::array key{graph[v].width, graph[other].width, link.separation};
      const bool reaches_near_colors =
          counts_near_colors && (link.adjacent_weight > 0 || problem->sharing->by_radio);
      if (key == std::array{1U, 1U, 0U} && !reaches_near_colors) {
        plain_.push_back(
            {other, static_cast<std::int32_t>(std::min(in_units(link.weight), ceiling))});
        continue;
      }
      const auto [shape, is_new] = shapes.try_emplace(key, same.size());
      if (is_new) {
        add_shape(key[0], key[1], link.separation);
      }
      windows_.push_back({.other = other,
                          .shape = shape->second,
                          .rule = link.separation > 0 ? 1U : 0U,
                          .weight = in_units(link.weight),
                          .adjacent_weight = in_units(link.adjacent_weight)});
    }
    plain_starts_.push_back(plain_.size());
    window_starts_.push_back(windows_.size());
  }
  number_rules();
}

/// A penalty of twice `most_cost` for each rule that a user could break must fit in 29 bits.
void PackedLinks::choose_unit(double highest_cost) {
  const CostGraph& graph = problem->graph;
  const Sharing& sharing = *problem->sharing;
  double heaviest = 0;
  std::size_t most_rules = 1;
  for (std::uint32_t v = 0; v < problem->size(); ++v) {
    double sum = 0;
    std::size_t own_rules = 1;
    for (const auto edge : problem->links_of(v)) {
      const SharedLink& link = graph[edge];
      const std::size_t pairs =
          sharing.by_radio ? graph[v].width * graph[target(edge, graph)].width : 1;
      const double most = std::max(link.weight, link.adjacent_weight) * static_cast<double>(pairs);
      sum += problem->is_fixed(edge) ? 0 : std::min(most, highest_cost);
      own_rules += link.separation > 0 ? 1 : 0;
      const std::size_t distance =
          std::max<std::size_t>(sharing.adjacent.size() + 1, link.separation);
      reach = std::max(reach, distance + graph[v].width - 2);
    }
    heaviest = std::max(heaviest, sum);
    most_rules = std::max(most_rules, own_rules);
  }
  reach = std::min(reach, problem->colors - 1);
  window = in_whole_vectors(2 * reach + 1);
  most_cost = static_cast<std::int32_t>((1U << 28U) / (most_rules + 2));
  heaviest = heaviest > 0 ? heaviest : 1;
  constexpr double changes_for_a_rule = 16;
  const double price = std::min(problem->change_price, 2 * heaviest);
  unit = std::max(heaviest, changes_for_a_rule * price) / most_cost;
  highest_price = 2 * heaviest / unit;
  ceiling = static_cast<float>(std::min(highest_cost, heaviest) / unit);
}

void PackedLinks::add_shape(std::size_t width, std::size_t other_width, std::uint32_t separation) {
  const Block own{reach + 1, width};
  for (std::size_t i = 0; i < window; ++i) {
    const Block other{i + 1, other_width};
    const bool is_within = i <= 2 * reach;
    const auto overlap = is_within ? problem->sharing->overlap(own, other) : Sharing::Overlap{};
    same.push_back(static_cast<float>(overlap.same));
    near.push_back(static_cast<float>(overlap.near));
    broken.push_back(is_within && Sharing::breaks({.separation = separation}, own, other) ? -1 : 0);
  }
}

/// Gives both directions of a link with a separation the same rule. Each user's links are sorted by
/// their other end, so the way back is found by bisection.
void PackedLinks::number_rules() {
  const auto links_of = [&](std::uint32_t v) {
    return std::span(windows_.data() + window_starts_[v], windows_.data() + window_starts_[v + 1]);
  };
  for (std::uint32_t v = 0; v < problem->size(); ++v) {
    std::ranges::sort(links_of(v), {}, &WindowLink::other);
    for (WindowLink& link : links_of(v)) {
      if (link.rule != 0 && link.other < v) {
        WindowLink& back =
            *std::ranges::lower_bound(links_of(link.other), v, {}, &WindowLink::other);
        link.rule = back.rule = static_cast<std::uint32_t>(rules.size());
        rules.push_back({{v, link.other}, {link.shape, back.shape}});
      }
    }
  }
}

}  // namespace chromasim
