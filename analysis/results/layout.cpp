#include "analysis/results/layout.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace chromasim {

void Layout::add_warning(const std::string& warning) {
  constexpr std::size_t most_lines = 20;  // a sweep may have one for each point
  const std::vector<std::string> lines = warning_lines();
  if (lines.size() < most_lines && std::ranges::count(lines, warning) == 0) {
    warnings += warning + '\n';
  }
}

std::vector<std::string> Layout::warning_lines() const {
  std::vector<std::string> lines;
  std::istringstream text(warnings);
  for (std::string line; std::getline(text, line);) {
    lines.push_back(line);
  }
  return lines;
}

bool Layout::has(Series wanted) const {
  return std::find(series.begin(), series.end(), wanted) != series.end();
}

std::string Layout::name_of(Series wanted) const {
  const auto position =
      static_cast<std::size_t>(wanted) - static_cast<std::size_t>(Series::first_own);
  return is_own(wanted) ? "own_" + own_series.at(position) : info(wanted).name;
}

std::vector<Series> Layout::series_along(Axis axis) const {
  if (axis == Axis::period) {
    return series;
  }
  // The series along the periods show which features the study has.
  const auto has_feature = [&](bool Features::* feature) {
    return std::ranges::any_of(series,
                               [&](Series own) { return info(own).recorded_if == feature; });
  };
  std::vector<Series> along;
  for (const SeriesInfo& about : all_series) {
    const bool is_recorded = about.recorded_if == nullptr || has_feature(about.recorded_if);
    if (about.axis == axis && is_recorded && shape(axis).length > 0) {
      along.push_back(about.series);
    }
  }
  return along;
}

Shape Layout::shape(Axis axis) const {
  Shape shape{.points = points.size(), .colorers = colorers.size(), .length = 0};
  for (std::size_t point = 0; point < points.size(); ++point) {
    shape.replications = std::max(shape.replications, points[point].replications);
    shape.length = std::max(shape.length, length(axis, point));
  }
  return shape;
}

std::size_t Layout::length(Axis axis, std::size_t point) const {
  switch (axis) {
    case Axis::site:
      return points[point].sites;
    case Axis::user_class:
      return classes.size();
    case Axis::class_batch:
      return points[point].is_batched() ? classes.size() * finest_batches : 0;
    case Axis::sinr:
      if (!points[point].radio) {
        return 0;
      }
      return has(Series::sinr_sum) ? sinr_bins : sinr_bins_without_cells;
    case Axis::coupling_loss:
      return points[point].cells ? coupling_loss_bins : 0;
    case Axis::period:
      return points[point].periods;
    case Axis::run:
      break;
  }
  return 1;
}

std::optional<RunId> Layout::optimum_for(RunId run) const {
  if (!has(Series::optimum_high)) {
    return std::nullopt;
  }
  // An adversary builds another graph for each colorer, so each run has its own optimum.
  if (offline[run.colorer] || !std::isnan(points[run.point].ratio_bound)) {
    return run;
  }
  run.colorer = std::find(offline.begin(), offline.end(), true) - offline.begin();
  return run.colorer < offline.size() ? std::optional(run) : std::nullopt;
}

std::size_t Layout::planned_runs() const {
  std::size_t runs = 0;
  for (const PointPlan& plan : points) {
    runs += plan.replications * colorers.size();
  }
  return runs;
}

std::vector<std::string> Layout::label_columns() const {
  std::vector<std::string> columns{"point"};
  for (const SweptKey& key : swept) {
    columns.push_back(key.key);
  }
  columns.emplace_back("colorer");
  return columns;
}

std::vector<Cell> Layout::labels(std::size_t point, std::size_t colorer) const {
  std::vector<Cell> cells{whole_cell(point)};
  for (const SweptKey& key : swept) {
    cells.push_back(key.values[point]);
  }
  cells.emplace_back(colorers[colorer]);
  return cells;
}

}  // namespace chromasim
