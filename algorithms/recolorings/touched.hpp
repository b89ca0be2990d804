#pragma once

#include <algorithm>

#include "chromasim/colorer.hpp"

namespace chromasim {

/// Sets `steps` to the first step since `mark` of each user who had a color before the decision, by
/// id.
inline void list_touched(const Decision& decision, Coloring::Mark mark,
                         std::vector<Coloring::Step>& steps) {
  steps.clear();
  for (const Coloring::Step& step : decision.coloring.since(mark)) {
    if (decision.coloring.before(step.vertex) != no_color) {
      steps.push_back(step);
    }
  }
  const Graph& graph = decision.graph;
  std::stable_sort(steps.begin(), steps.end(),
                   [&](auto a, auto b) { return graph.id(a.vertex) < graph.id(b.vertex); });
  const auto same_user = [](auto a, auto b) { return a.vertex == b.vertex; };
  steps.erase(std::unique(steps.begin(), steps.end(), same_user), steps.end());
}

/// By how many the assignments since `mark` have raised the decision's changes. `steps` is scratch.
inline std::int64_t changes_since(const Decision& decision, Coloring::Mark mark,
                                  std::vector<Coloring::Step>& steps) {
  const Coloring& coloring = decision.coloring;
  list_touched(decision, mark, steps);
  std::int64_t added = 0;
  for (const auto [v, from] : steps) {
    added += int{from == coloring.before(v)} - int{coloring.of(v) == coloring.before(v)};
  }
  return added;
}

}  // namespace chromasim
