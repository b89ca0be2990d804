#include "sim/output/warnings.hpp"

#include <cmath>
#include <functional>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/results/migration.hpp"
#include "analysis/statistics/intervals.hpp"
#include "sim/input/numbers.hpp"
#include "sim/output/stored_keys.hpp"
#include "sim/support/printable.hpp"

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

template <class Test>
std::set<std::size_t> points_where(const Summary& summary, const Test& test) {
  std::set<std::size_t> points;
  for (const SummaryRow& row : summary.rows) {
    if (std::invoke(test, row)) {
      points.insert(row.point);
    }
  }
  return points;
}

/// Why intervals are missing.
void explain_withheld(const Layout& layout, const Summary& summary,
                      std::vector<std::string>& warnings) {
  double fewest = enough_outages;
  std::set<std::string> repeating;
  for (const SummaryRow& row : summary.rows) {
    if (row.few_outages) {
      fewest = std::min(fewest,
                        static_cast<double>(row.replications) * layout.points[row.point].strikes);
    }
    if (row.same_runs) {
      repeating.insert(printable(layout.colorers[row.colorer]));
    }
  }
  if (const auto points = points_where(summary, &SummaryRow::few_outages); !points.empty()) {
    warnings.push_back(fmt::format(
        "as few as {:.2g} outages are expected to begin at {}, and one can touch many calls, so "
        "intervals there are wide or withheld; "
        "about {:.0f} times the periods or replications would give them all",
        fewest, point_list(points), std::ceil(enough_outages / fewest)));
  }
  if (const auto points = points_where(summary, &SummaryRow::long_outages); !points.empty()) {
    warnings.push_back(fmt::format(
        "outages at {} are too long for one run to give intervals; use several replications",
        point_list(points)));
  }
  if (!repeating.empty()) {
    warnings.push_back(fmt::format(
        "the runs of {} at {} are the same, so they have no interval; the traffic is not random, "
        "so one replication is enough unless the colorer draws at random",
        fmt::join(repeating, ", "), point_list(points_where(summary, &SummaryRow::same_runs))));
  }
  if (is_before_release_3(layout) && layout.has(Series::evicted)) {
    warnings.emplace_back(
        "an earlier version made these results, so their intervals do not allow for rare or long "
        "outages");
  }
}

void warn_of_backlogs(const Summary& summary, std::vector<std::string>& warnings) {
  const auto add = [&](bool SummaryRow::* flag, fmt::format_string<std::string> text) {
    if (const auto points = points_where(summary, flag); !points.empty()) {
      warnings.push_back(fmt::format(text, point_list(points)));
    }
  };
  add(&SummaryRow::is_overloaded,
      "the load at {} is past capacity, or too near it for runs of this length: the backlog keeps "
      "growing, so the rows that are marked overloaded have no means");
  add(&SummaryRow::has_stopped,
      "runs at {} stopped when their backlog passed its limit, so their later periods are unknown; "
      "`traffic.max_backlog` sets another limit");
  add(&SummaryRow::is_unfinished,
      "at {} users were still waiting or sending at the end, and their times do not count; the "
      "load may be past capacity, or the run too short for them to finish");
}

/// Each of these warnings begins with the name of its measure, by which figures choose among them.
void warn_of_measure(const Summary& summary, std::size_t measure, double negligible,
                     std::vector<std::string>& warnings) {
  const std::string name = printable(summary.measures[measure].name);
  const auto rare = points_where(summary, [&](const SummaryRow& row) {
    const Estimate& estimate = row.estimates[measure];
    const bool is_negligible =
        negligible > 0 && std::max(estimate.high, -estimate.low) <= negligible;
    return std::ranges::count(row.few_events, measure) > 0 && !is_negligible;
  });
  if (!rare.empty()) {
    warnings.push_back(fmt::format(
        "{}: too few calls were affected at {} to measure this share well, so its interval there "
        "is rough. Raise `periods` or `replications`, or set `negligible` to the largest share "
        "that "
        "does not matter to you",
        name, point_list(rare)));
  }
  const auto short_runs = points_where(summary, &SummaryRow::few_flows);
  if (!short_runs.empty() && (name == "throughput_p5" || name == "flow_time")) {
    warnings.push_back(
        fmt::format("{}: fewer than 100 flows finish in a run at {}, which makes this measure "
                    "biased; raise `periods`",
                    name, point_list(short_runs)));
  }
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

std::vector<std::string> summary_warnings(const Layout& layout, const Summary& summary,
                                          const std::vector<std::string>& shown) {
  const StoredKeys keys(layout);
  const auto imprecise = points_where(
      summary, [&](const SummaryRow& row) { return layout.points[row.point].imprecise; });
  const auto unproved = points_where(summary, [](const SummaryRow& row) { return row.proved < 1; });
  const auto drifting = points_where(summary, &SummaryRow::drifts);
  std::set<std::string> drifters;
  for (const SummaryRow& row : summary.rows) {
    if (row.drifts || summary.drifts[row.colorer]) {
      drifters.insert(printable(layout.colorers[row.colorer]));
    }
  }

  std::vector<std::string> warnings = layout.warning_lines();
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
    warnings.push_back(
        fmt::format("{} hit replications.max before the precision asked for; raise that limit for "
                    "narrower intervals",
                    point_list(imprecise)));
  }
  if (!unproved.empty()) {
    warnings.push_back(fmt::format(
        "the optimum is not proved in every period of {}; there {}. A higher work_limit may close "
        "the gap",
        point_list(unproved),
        layout.has(Series::interference)
            ? "the least interference lies between OPT's interference_bound and its interference"
            : "OPT's counts and all ratios are lower bounds"));
  }
  warn_of_backlogs(summary, warnings);
  explain_withheld(layout, summary, warnings);
  for (std::size_t i = 0; i < summary.measures.size(); ++i) {
    if (std::ranges::count(shown, summary.measures[i].name) > 0) {
      warn_of_measure(summary, i, parse_real(keys.text("negligible")).value_or(0), warnings);
    }
  }
  if (!drifters.empty() && keys.text("long_run") != "false") {
    warnings.push_back(fmt::format(
        "the recorded periods of {} still drift{}: the network has not settled since its start, so "
        "these are not long-run means. Set `warmup: auto`, or a longer one than that finds; or set "
        "`long_run: false` if you mean to measure the start{}",
        fmt::join(drifters, ", "), drifting.empty() ? "" : " (" + point_list(drifting) + ")",
        layout.has(Series::overloaded)
            ? ". The load may also be just past capacity, which longer runs would show"
            : ""));
  }
  return warnings;
}

std::vector<std::string> uncounted_failures(const Layout& layout, const Summary& summary,
                                            const SummaryRow& row, const Target& target) {
  const double tolerated =
      target.measure->is_share ? std::min({target.level, 1 - target.level, 0.01}) : 0.01;
  const bool of_interference = target.measure->name == "interference";
  const bool of_loss = target.measure->name == "loss";  // which counts all who are failed
  const bool ignores_blocked = of_interference || (target.measure->name != "blocking" && !of_loss &&
                                                   layout.points[row.point].leave);
  std::vector<std::string> failures;
  for (std::size_t i = 0; i < summary.measures.size(); ++i) {
    const Measure& measure = summary.measures[i];
    const double share = row.estimates[i].value;
    if (measure.name == "blocking" && ignores_blocked && share > 0) {
      const std::string percent =
          share < 0.1 ? fmt::format("{:.2g}", 100 * share) : fmt::format("{:.0f}", 100 * share);
      failures.push_back(
          fmt::format("{} {}% of the arrivals, which the target does not count",
                      of_interference ? "the hard rules block" : "the network blocks", percent));
    }
    const bool is_counted = measure.name == target.measure->name ||
                            (of_loss && (measure.name == "dropping" || measure.name == "cut_off"));
    if (measure.caveat != nullptr && !is_counted && share > tolerated) {
      failures.push_back(fmt::format("{:.{}f}% {}, which the target does not count", 100 * share,
                                     share < 0.1 ? 2 : 0, measure.caveat));
    }
  }
  return failures;
}

}  // namespace chromasim
