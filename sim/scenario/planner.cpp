#include "sim/scenario/planner.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {

void Planner::add(const Point& point) {
  using enum Series;
  const Conditions& conditions = point.conditions;
  const TrafficModel& traffic = conditions.traffic;
  if (layout_->points.empty()) {
    layout_->seed = std::to_string(conditions.seed);
    layout_->colorers = names_of(point.colorers);
    layout_->offline.resize(point.colorers.size());
    record({present, colored, changes, arrivals, departures, blocked});
  }
  const bool has_sites = conditions.graph.sites != nullptr;
  layout_->points.push_back({.warmup = conditions.warmup,
                             .periods = conditions.periods,
                             .replications = point.replications,

                             .sites = has_sites ? conditions.graph.sites->size() : 0,
                             .site_set = has_sites ? site_set(conditions.graph) : 0,
                             .colors = conditions.colors,
                             .continuous = traffic.continuous,
                             .steady = traffic.steady,
                             .leave = traffic.blocked == Blocked::leave,
                             .ratio_bound = traffic.ratio_bound});
  if (traffic.mobile) {
    record({handoffs, dropped});
  }
  if (conditions.counts_stayed) {
    record({stayed});
  }
  if (conditions.late_penalty) {
    record({served, waiting, profit});
  }
  for (std::size_t i = 0; i < point.colorers.size(); ++i) {
    layout_->offline[i] = layout_->offline[i] || point.colorers[i].offline;
    if (layout_->offline[i] || !std::isnan(traffic.ratio_bound)) {
      record({optimum_low, optimum_high});
    }
  }
}

std::size_t Planner::site_set(const GraphModel& graph) {
  const auto [entry, is_new] = site_sets_.emplace(graph.sites, site_sets_.size());
  if (is_new) {
    layout_->site_sets.push_back(graph.map ? *graph.map : SiteSet{});
    layout_->site_sets.back().names = graph.sites->names();
  }
  return entry->second;
}

void Planner::record(std::initializer_list<Series> series) {
  if (!layout_->has(*series.begin())) {
    layout_->series.insert(layout_->series.end(), series);
    std::sort(layout_->series.begin(), layout_->series.end());
  }
}

}  // namespace chromasim
