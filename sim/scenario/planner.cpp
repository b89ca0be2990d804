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
                             .radio = conditions.radio != nullptr,
                             .admits = conditions.radio && conditions.radio->admits,
                             .ratio_bound = traffic.ratio_bound});
  if (traffic.mobile) {
    record({handoffs, dropped});
  }
  if (conditions.radio) {
    record({impaired, traffic.mobile ? disturbed : impaired});
  }
  if (conditions.has_outages()) {
    record({evicted, cut_off, served});
  }
  for (const UserClass& own : conditions.classes) {
    if (std::ranges::count(layout_->classes, own.name) == 0) {
      layout_->classes.push_back(own.name);
    }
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
  for (const Series one : series) {
    if (!layout_->has(one)) {
      layout_->series.insert(std::ranges::upper_bound(layout_->series, one), one);
    }
  }
}

}  // namespace chromasim
