#include "sim/cli/plan_tables.hpp"

#include <array>
#include <cmath>
#include <iostream>
#include <map>

#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_plan_lines = 30;

Cell megabits_cell(double throughput) {
  return std::isnan(throughput) ? "-" : fmt::format("{:.1f}", throughput);
}

void print_scores(const NetworkPlan& plan, bool has_current, bool only_judges, Format format) {
  std::vector<std::string> columns{"plan", "interference", "violations", "unserved", "changes"};
  if (plan.score.throughput) {
    columns.insert(columns.begin() + 1, {"geomean", "p5", "mean"});
  }
  if (plan.score.throughput && format != Format::table) {
    std::ranges::copy(
        std::array{"geometric mean (Mbit/s)", "fifth percentile (Mbit/s)", "mean (Mbit/s)"},
        columns.begin() + 1);
  }
  TableWriter table(format, std::cout, columns);
  const auto add = [&](const char* name, const PlanScore& score) {
    std::vector<Cell> cells{name, fmt::format("{:.6g}", score.interference),
                            whole_cell(score.violations), whole_cell(score.unserved),
                            whole_cell(score.changes)};
    if (const auto& own = score.throughput) {
      cells.insert(cells.begin() + 1,
                   {megabits_cell(own->geometric_mean), megabits_cell(own->fifth_percentile),
                    megabits_cell(own->mean)});
    }
    table.row(cells);
  };
  if (has_current) {
    add("current", plan.before);
  }
  if (!only_judges) {
    add("new", plan.score);
  }
  table.finish();
  if (plan.score.throughput && format == Format::table) {
    std::cout << "\ngeomean, p5, mean: the geometric mean, fifth percentile and mean of the access "
                 "points' Mbit/s.\n";
  }
}

void print_some(const std::string& title, const std::vector<std::string>& lines,
                const char* where_all_are) {
  std::cout << (lines.empty() ? "" : '\n' + title + '\n');
  for (std::size_t i = 0; i < std::min(lines.size(), most_plan_lines); ++i) {
    std::cout << "  " << lines[i] << '\n';
  }
  if (lines.size() > most_plan_lines) {
    std::cout << fmt::format("  ... and {} more; {}\n", lines.size() - most_plan_lines,
                             where_all_are);
  }
}

/// The users whose channel, width or power is new or another.
std::vector<std::string> changes_in(const NetworkPlan& plan) {
  const auto spell = [&](std::optional<std::size_t> channel, std::size_t width, double power) {
    std::string text = channel ? std::to_string(*channel) : "none";
    if (channel && (plan.has_band || (plan.score.throughput && width > 1))) {
      text += fmt::format(" at {} {}", width, plan.has_band ? "MHz" : "colors");
    }
    return channel && plan.has_powers ? fmt::format("{}, {:.4g} dBm", text, power) : text;
  };
  const bool has_carriers =
      std::ranges::any_of(plan.users, [](const PlannedUser& user) { return user.carrier > 1; });
  std::vector<std::string> lines;
  for (const PlannedUser& user : plan.users) {
    if (user.is_changed()) {
      lines.push_back(fmt::format("{}{}: {} -> {}", printable(user.site),
                                  has_carriers ? fmt::format(", carrier {}", user.carrier) : "",
                                  spell(user.was, user.width_before, user.power_before),
                                  spell(user.channel, user.width, user.power)));
    }
  }
  return lines;
}

/// The best few blocks of each band and width.
void print_ranking(const NetworkPlan& plan, Format format) {
  constexpr std::size_t most_of_a_width = 4;
  TableWriter table(
      format, std::cout,
      {"band", "channel", "MHz", "Mbit/s", "airtime", "radar", "neighbors", "strongest"});
  std::map<std::pair<std::string, std::size_t>, std::size_t> shown;
  for (const RankedChannel& own : plan.ranking) {
    if (++shown[{own.band, own.width}] <= most_of_a_width) {
      table.row({own.band, whole_cell(own.channel), whole_cell(own.width),
                 megabits_cell(own.throughput), fmt::format("{:.2f}", own.airtime),
                 own.has_radar ? "yes" : "no", whole_cell(own.neighbors),
                 own.neighbors > 0
                     ? fmt::format("{:.0f} dBm, {}", own.strongest_signal, own.strongest_name)
                     : ""});
    }
  }
  table.finish();
  if (format == Format::table) {
    std::cout << "\nThe best of each band comes first. --format json has all channels.\n";
  }
}

}  // namespace

void print_plan(const NetworkPlan& plan, const PlanArguments& options) {
  if (!is_readable(options.format)) {
    std::cout << (options.format == Format::json ? plan.json() : plan.csv());
    return;
  }
  if (!plan.ranking.empty()) {
    print_ranking(plan, options.format);
    return;
  }
  const bool has_current =
      !options.plan.current.empty() ||
      std::ranges::any_of(plan.users, [](const PlannedUser& user) { return user.was.has_value(); });
  const bool only_judges = options.plan.max_changes == 0;
  print_scores(plan, has_current, only_judges, options.format);
  if (options.format != Format::table) {
    return;
  }
  std::cout << (plan.score.throughput ? "" : "\n")
            << "violations: broken rules; unserved: users without a channel; changes: users who "
               "must retune.\nA user who has no channel today counts as no change.\n";
  if (has_current && !only_judges && plan.score.throughput) {
    std::cout << fmt::format(
        "A change was made only if it was worth {:.3g}% of one access point's throughput.\n",
        100 * std::expm1(plan.change_price));
  } else if (has_current && !only_judges) {
    std::cout << fmt::format("A change had to save more than {:.3g} of interference.\n",
                             plan.change_price);
  }
  print_some("Channels:", changes_in(plan), "-o writes them all");
  print_some("Broken rules:", plan.score.broken_rules, "--format json lists them");
}

}  // namespace chromasim
