#include "algorithms/colorers/admission.hpp"

#include <algorithm>

#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

constexpr double one_user = 0x1p32;

}  // namespace

Parameter guard_parameter() {
  return {.name = "guard",
          .type = Parameter::Type::integer,
          .help =
              "Keeps room for hand-offs: a new user needs more than this many free colors, or if "
              "it is wide, places for its block.",
          .fallback = std::int64_t{0},
          .max = 1e5};
}

std::vector<Parameter> Admission::parameters() {
  return {guard_parameter(),
          {.name = "guard_shifts",
           .type = Parameter::Type::flag,
           .help = "The guard also counts the colors that changes could free at the site. It is "
                   "true by default with `recolor: shift`.",
           .optional = true},
          {.name = "max_harm",
           .type = Parameter::Type::real,
           .help = "Refuse a user whose color would cost more than this many others theirs.",
           .optional = true}};
}

Admission::Admission(const Settings& settings, const ChangeBudget* budget)
    : guard_(settings.count("guard")), budget_(budget) {
  if (settings.has("max_harm")) {
    max_harm_ = settings.real("max_harm");
  }
  if (settings.has("guard_shifts") ? settings.flag("guard_shifts")
                                   : settings.text("recolor") == "shift") {
    if (!settings.has("max_changes")) {
      throw SettingError("guard_shifts", "it needs `recolor: shift`, `chain` or `deep`");
    }
    max_shifts_ = settings.count("max_changes");
  }
  if (!is_open() && settings.text("recolor").starts_with("sequential")) {
    throw SettingError(guard_ > 0 ? "guard" : "max_harm",
                       "sequential recoloring colors everyone anew, so it cannot refuse anyone");
  }
}

bool Admission::passes_guard(Coloring& coloring, Vertex v, std::size_t free) {
  if (free <= guard_ && max_shifts_ > 0 && coloring.graph().sites() != nullptr) {
    if (!shifts_) {
      shifts_ = ShiftSearch::make(coloring, max_shifts_);
    }
    const Coloring::Mark mark = coloring.mark();
    while (free <= guard_ && shifts_->free_a_color(coloring, v).color != no_color &&
           (budget_ == nullptr || budget_->affords(std::ssize(coloring.since(mark))))) {
      ++free;
    }
    coloring.roll_back(mark);  // a hand-off makes the changes when it needs them
  }
  return free > guard_;
}

bool Admission::admits(Decision& decision, const Cluster& cluster, Vertex v) {
  if (decision.moved.contains(v)) {
    return true;
  }
  const ColorSet& free = cluster.free_colors(v);
  if (guard_ > 0 && !passes_guard(decision.coloring, v, free.size())) {
    return false;
  }
  return !max_harm_ || free.empty() || least_harm(cluster, v) <= *max_harm_;
}

/// Adds, for each of a neighbor's `options`, the chance that losing it leaves the neighbor
/// unserved: that it would have won this color against its `rivals`, and wins none of its other
/// options.
void Admission::add_harm(const ColorSet& options, std::size_t rivals) {
  const double chance = 1 / static_cast<double>(rivals + 1);
  double harm = one_user * chance;
  for (std::size_t other = 1; other < options.size(); ++other) {
    harm *= (1 - chance) * (1 - chance);
  }
  options.for_each([&](Color color) { harms_[color] += static_cast<std::uint64_t>(harm); });
}

double Admission::least_harm(const Cluster& cluster, Vertex v) {
  const Graph& graph = cluster.graph();
  harms_.assign(cluster.coloring().colors() + 1, 0);
  if (const SiteGraph* sites = graph.sites()) {
    const auto is_to_come = [&](Site site) {
      const auto users = graph.occupants(site);
      return users.empty() || cluster.waiting().contains(users.back());
    };
    for (const Site near : sites->neighbors(graph.site(v))) {
      if (is_to_come(near)) {
        const auto around = sites->neighbors(near);
        cluster.coloring().free_colors(near, options_);
        add_harm(options_, std::count_if(around.begin(), around.end(), is_to_come));
      }
    }
  } else {
    for_neighbors_among(cluster.waiting(), v, graph, [&](Vertex neighbor) {
      std::size_t rivals = 0;
      for_neighbors_among(cluster.waiting(), neighbor, graph, [&](Vertex /*rival*/) { ++rivals; });
      add_harm(cluster.free_colors(neighbor), rivals);
    });
  }
  std::uint64_t least = harms_[cluster.free_colors(v).first()];
  cluster.free_colors(v).for_each([&](Color color) { least = std::min(least, harms_[color]); });
  return static_cast<double>(least) / one_user;
}

}  // namespace chromasim
