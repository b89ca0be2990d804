#include "algorithms/recolorings/search.hpp"

#include "algorithms/builtin.hpp"
#include "algorithms/sharing/annealing.hpp"

namespace chromasim {

InterferenceSearch::InterferenceSearch(const Settings& settings)
    : change_price_(settings.has("change_price") ? std::optional(settings.real("change_price"))
                                                 : std::nullopt),
      sweeps_(settings.count("sweeps")),
      most_users_(settings.count("region")) {}

/// The offered users, and then ring after ring of their neighbors, the most strongly linked first.
void InterferenceSearch::find_region(const Decision& decision) {
  const Coloring& coloring = decision.coloring;
  region_.clear();
  in_region_.clear();
  const auto add = [&](Vertex v) {
    if (coloring.of(v) != no_color && !in_region_.contains(v)) {
      in_region_.insert(v);
      region_.push_back(v);
    }
  };
  std::ranges::for_each(decision.offered, add);
  const std::size_t most = std::min(region_.size() + most_users_, coloring.colored());
  std::vector<std::tuple<double, UserId, Vertex>> ring;
  for (std::size_t next = 0; next < region_.size() && region_.size() < most; ++next) {
    ring.clear();
    coloring.costs()->for_each_link(
        coloring, region_[next], [&](Vertex other, const SharedLink& link) {
          if (!in_region_.contains(other)) {
            ring.emplace_back(-link.weight, decision.graph.id(other), other);
          }
        });
    std::ranges::sort(ring);
    for (std::size_t i = 0; i < ring.size() && region_.size() < most; ++i) {
      add(std::get<Vertex>(ring[i]));
    }
  }
}

void InterferenceSearch::finish(Decision& decision, GreedyPass& /*pass*/) {
  Coloring& coloring = decision.coloring;
  if (!coloring.has_sharing() || coloring.total_cost() == 0) {
    return;
  }
  find_region(decision);
  CostProblem problem(coloring, region_);
  FrozenColors start(problem.size());
  for (std::uint32_t v = 0; v < problem.size(); ++v) {
    start[v] = v < region_.size() ? static_cast<std::uint32_t>(coloring.of(region_[v]))
                                  : problem.graph[v].current;
  }
  problem.max_changes = budget_ != nullptr ? std::optional(budget_->left()) : std::nullopt;
  const PackedLinks links(problem, start);
  const double conflict = typical_conflict(links, start);
  problem.change_price = change_price_.value_or(conflict / 2);
  const auto progress = [&](std::size_t sweeps) {
    return static_cast<double>(sweeps) / static_cast<double>(sweeps_);
  };
  FrozenColors found =
      anneal(links, start,
             {.progress = progress, .typical_conflict = conflict, .seed = decision.random.bits()});
  undo_idle_changes(problem, found);
  for (std::size_t v = 0; v < region_.size(); ++v) {
    if (found[v] != start[v]) {
      coloring.assign(region_[v], Color{found[v]});
    }
  }
}

PartType<Recoloring> search_recoloring() {
  using Type = Parameter::Type;
  return {
      .name = "search",
      .help =
          "Under `sharing`: moves users to lower the interference plus the price of the changes.",
      .parameters =
          {{.name = "change_price",
            .type = Type::real,
            .help = "The interference that a change must save; by default half a typical conflict.",
            .optional = true},
           {.name = "sweeps",
            .type = Type::integer,
            .help = "How often each decision draws each user's color anew.",
            .fallback = std::int64_t{100},
            .min = 1,
            .max = 1e9},
           {.name = "region",
            .type = Type::integer,
            .help = "The most users besides the offered ones whom a decision may move.",
            .fallback = std::int64_t{100},
            .max = 1e9}},
      .make = [](const Settings& settings) {
        return std::make_unique<InterferenceSearch>(settings);
      }};
}

}  // namespace chromasim
