#include "sim/scenario/planner.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {

namespace {

/// Whether anything but the colorer can differ from one replication to the next.
bool has_random_traffic(const Conditions& conditions) {
  const Radio* const radio = conditions.radio.get();
  const bool has_random_powers =
      radio != nullptr && (!radio->measured || radio->shadowing > 0 || radio->fades);
  return conditions.traffic.is_random || conditions.graph.has_random_links || has_random_powers ||
         conditions.make_outages;
}

void describe_outages(const OutageLaw& law, const Conditions& conditions, PointPlan& plan) {
  const auto periods = static_cast<double>(conditions.periods);
  const double mean = law.duration.mean();
  const double usable_share = 1 / (1 + law.rate * mean);
  const double strikes_a_period = static_cast<double>(law.targets()) * law.rate * usable_share;
  plan.strikes = strikes_a_period * periods;
  plan.outages = strikes_a_period * (periods + mean);
  plan.outage_length = std::min(law.duration.length_biased_mean(), periods);

  const Spectrum& spectrum = *conditions.spectrum;
  const auto fewest_open =
      static_cast<double>(std::ranges::min(spectrum.open, {}, &ColorSet::size).size());
  const double struck = std::min(static_cast<double>(law.colors.size()), fewest_open);
  const double usable = std::max(fewest_open - struck * (1 - usable_share), 1.0);
  // A color takes with it the block that it lies in, and the gap that a separation leaves unused.
  const std::size_t gap = spectrum.separations
                              ? spectrum.separations->around(Site{0}).front().separation - 1
                              : spectrum.link_separation - 1;
  plan.outage_share = std::min(static_cast<double>(spectrum.widths.front() + gap) / usable, 1.0);
  plan.outage_reach =
      law.sites > 0 ? conditions.traffic.busiest_share.value_or(1 / static_cast<double>(law.sites))
                    : 1;
}

}  // namespace

void Planner::add(const Point& point) {
  const Conditions& conditions = point.conditions;
  const TrafficModel& traffic = conditions.traffic;
  if (layout_->points.empty()) {
    layout_->seed = std::to_string(conditions.seed);
    layout_->colorers = names_of(point.colorers);
    layout_->offline.resize(point.colorers.size());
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
                             .cells = conditions.features().cells,
                             .ratio_bound = traffic.ratio_bound,
                             .revealed = traffic.revealed,
                             .always_on = traffic.always_on,
                             .fixed_traffic = !has_random_traffic(conditions)});
  if (point.outages) {
    describe_outages(*point.outages, conditions, layout_->points.back());
  }
  for (const UserClass& own : conditions.classes) {
    if (std::ranges::count(layout_->classes, own.name) == 0) {
      layout_->classes.push_back(own.name);
    }
  }
  Features features = conditions.features();
  for (std::size_t i = 0; i < point.colorers.size(); ++i) {
    layout_->offline[i] = layout_->offline[i] || point.colorers[i].offline;
    features.optimum |= layout_->offline[i] || !std::isnan(traffic.ratio_bound);
    features.values_and_optimum |= features.values && layout_->offline[i];
    features.exact_loss |= point.colorers[i].is_best_policy;
    record_own_series(point.colorers[i]);
  }
  features.sharing_and_optimum = features.sharing && features.optimum;
  record_series(features);
}

/// Points whose sites have the same names and positions share a set, whatever their links.
std::size_t Planner::site_set(const GraphModel& graph) {
  const SiteSet unplaced;
  const SiteSet& map = graph.map ? *graph.map : unplaced;
  const auto is_same_way = [](double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b));
  };
  const auto is_same = [&](const SiteSet& set) {
    return set.x == map.x && set.y == map.y && set.on_earth == map.on_earth &&
           set.floors == map.floors &&
           std::ranges::equal(set.azimuths, map.azimuths, is_same_way) &&
           set.names == graph.sites->names();
  };
  std::vector<SiteSet>& sets = layout_->site_sets;
  const auto [first, last] = sets_by_size_.equal_range(graph.sites->size());
  const auto found =
      std::find_if(first, last, [&](const auto& entry) { return is_same(sets[entry.second]); });
  if (found != last) {
    return found->second;
  }
  sets_by_size_.emplace(graph.sites->size(), sets.size());
  sets.emplace_back(map).names = graph.sites->names();
  return sets.size() - 1;
}

void Planner::record_own_series(const NamedColorer& colorer) {
  std::vector<std::string>& names = layout_->own_series;
  for (const auto& entry : colorer.own_series) {
    if (std::ranges::count(names, entry.first) > 0) {
      continue;
    }
    if (names.size() == most_own_series) {
      throw InputError("colorers: together they have more than " + std::to_string(most_own_series) +
                       " series of their own, which is the limit");
    }
    const Series series = own_series_at(names.size());
    layout_->series.insert(std::ranges::upper_bound(layout_->series, series), series);
    names.push_back(entry.first);
  }
}

void Planner::record_series(const Features& features) {
  std::vector<Series>& recorded = layout_->series;
  for (const SeriesInfo& about : all_series) {
    if (about.axis == Axis::period && about.is_recorded_with(features) &&
        !layout_->has(about.series)) {
      recorded.insert(std::ranges::upper_bound(recorded, about.series), about.series);
    }
  }
}

}  // namespace chromasim
