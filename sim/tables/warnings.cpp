#include "sim/tables/warnings.hpp"

#include <set>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/results/migration.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

/// As in "points 0-4, 9".
std::string point_list(const std::set<std::size_t>& points) {
  std::vector<std::string> ranges;
  for (auto next = points.begin(); next != points.end();) {
    const std::size_t first = *next;
    std::size_t last = first;
    for (++next; next != points.end() && *next == last + 1; ++next) {
      ++last;
    }
    ranges.push_back(last > first ? fmt::format("{}-{}", first, last) : std::to_string(first));
  }
  return fmt::format("point{} {}", points.size() > 1 ? "s" : "", fmt::join(ranges, ", "));
}

/// The resolved scenario has a line for each colorer, which ends with its `hold`.
bool ignored_hold(const Layout& layout) {
  std::istringstream lines(is_of_release_1(layout) ? layout.scenario : "");
  for (std::string line; std::getline(lines, line);) {
    if (line.find("recolor: sequential") != std::string::npos && !line.ends_with("hold: 0}")) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::vector<std::string> summary_warnings(const Layout& layout, const Summary& summary) {
  std::set<std::size_t> imprecise;
  std::set<std::size_t> unproved;
  std::set<std::size_t> drifting;
  std::set<std::size_t> rare;
  std::set<std::string> drifters;
  for (const SummaryRow& row : summary.rows) {
    if (layout.points[row.point].imprecise) {
      imprecise.insert(row.point);
    }
    if (row.proved < 1) {
      unproved.insert(row.point);
    }
    if (row.few_events) {
      rare.insert(row.point);
    }
    if (row.drifts) {
      drifting.insert(row.point);
    }
    if (row.drifts || summary.drifts[row.colorer]) {
      drifters.insert(printable(layout.colorers[row.colorer]));
    }
  }

  std::vector<std::string> warnings;
  if (layout.partial) {
    warnings.push_back(fmt::format("these results are partial: only the {} finished runs count",
                                   summary.finished_runs));
  }
  if (ignored_hold(layout)) {
    warnings.emplace_back(
        "version 1.0.0 made these results, and its sequential recoloring ignored `hold`; run those "
        "colorers again");
  }
  if (!imprecise.empty()) {
    warnings.push_back(fmt::format("{} hit replications.max before the precision asked for",
                                   point_list(imprecise)));
  }
  if (!unproved.empty()) {
    warnings.push_back(fmt::format(
        "the optimum is not proved in every period of {}; there OPT's counts and all ratios are "
        "lower bounds. A higher work_limit may close the gap",
        point_list(unproved)));
  }
  if (!rare.empty()) {
    warnings.push_back(fmt::format(
        "too few calls were blocked or lost at {} to trust those shares; their intervals assume "
        "bursts of a usual size. More periods or replications would tell",
        point_list(rare)));
  }
  if (!drifters.empty()) {
    warnings.push_back(fmt::format(
        "the recorded periods of {} still drift{}, so these are not long-run means; for those, set "
        "`warmup: auto`, or a longer one than that finds",
        fmt::join(drifters, ", "), drifting.empty() ? "" : " (" + point_list(drifting) + ")"));
  }
  return warnings;
}

}  // namespace chromasim
