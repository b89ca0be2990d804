#include "sim/output/summary_table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/output/labels.hpp"
#include "sim/output/typesetting.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// Writes one measure as "value ± half-width", alike in every row so that the points line up.
class EstimateStyle {
 public:
  EstimateStyle(const Summary& summary, std::size_t measure) {
    std::vector<double> margins;
    double largest = 0;
    for (const SummaryRow& row : summary.rows) {
      const Estimate& estimate = row.estimates[measure];
      largest = std::max(largest, std::abs(estimate.value));
      any_interval_ |= !std::isnan(estimate.high);
      if (margin(estimate) > 1e-12) {
        margins.push_back(margin(estimate));
      }
    }
    if (margins.empty()) {
      decimals_ = largest > 0 && largest <= 1 ? 4 : 2;
    } else {
      // Two digits of the typical margin.
      std::sort(margins.begin(), margins.end());
      const double digits = 1 - std::floor(std::log10(margins[margins.size() / 2]));
      decimals_ = std::clamp(static_cast<int>(digits), 0, 8);
    }
    margin_width_ = number(margins.empty() ? 0 : margins.back()).size();
  }

  [[nodiscard]] std::string text(const Estimate& estimate) const {
    const std::string value = std::isnan(estimate.value) ? "-" : number(estimate.value);
    if (std::isnan(estimate.high)) {
      return value + std::string(any_interval_ ? margin_width_ + 3 : 0, ' ');
    }
    const bool allows_any_share = estimate.low == 0 && estimate.high == 1;  // no use as a bound
    if (estimate.low < estimate.high && !allows_any_share &&
        (estimate.value == estimate.low || estimate.value == estimate.high)) {
      return bound_text(estimate);
    }
    if (estimate.high - estimate.value > 2 * (estimate.value - estimate.low) ||
        estimate.value - estimate.low > 2 * (estimate.high - estimate.value)) {
      return skewed_text(estimate);
    }
    if (const double own = margin(estimate); own > 1e-12 && own < 0.5 * std::pow(10, -decimals_)) {
      // The column's rounding would make it look exact.
      const int decimals = -static_cast<int>(std::floor(std::log10(own)));
      return fmt::format("{:.{}f} ± {:.{}f}", estimate.value, decimals, own, decimals);
    }
    return fmt::format("{} ± {:>{}}", value, number(margin(estimate)), margin_width_);
  }

 private:
  /// For an event that never came.
  static std::string bound_text(const Estimate& estimate) {
    const int decimals = 1 - static_cast<int>(std::floor(std::log10(margin(estimate))));
    return estimate.value == estimate.low ? fmt::format("< {:.{}f}", estimate.high, decimals)
                                          : fmt::format("> {:.{}f}", estimate.low, decimals);
  }
  /// For an event that came only a few times.
  static std::string skewed_text(const Estimate& estimate) {
    const int decimals =
        std::max(1 - static_cast<int>(std::floor(std::log10(margin(estimate)))), 0);
    return fmt::format("{0:.{3}f} ({1:.{3}f} - {2:.{3}f})", estimate.value, estimate.low,
                       estimate.high, decimals);
  }

  static double margin(const Estimate& estimate) {
    return std::max(estimate.high - estimate.value, estimate.value - estimate.low);
  }
  [[nodiscard]] std::string number(double value) const {
    return fmt::format("{:.{}f}", value, decimals_);
  }

  int decimals_ = 2;
  std::size_t margin_width_ = 0;
  bool any_interval_ = false;
};

/// A column without an interval.
struct Fact {
  const char* name;
  const char* label;
  const char* meaning;
  double (*of)(const Layout&, const SummaryRow&);
  int decimals = 4;
};

/// Those that some row has a value for.
std::vector<Fact> facts_in(const Layout& layout, const Summary& summary) {
  std::vector<Fact> facts{
      {layout.has(Series::value_lost) ? "exact_loss" : "exact_blocking", "exact long-run loss",
       "what MDP loses in the long run, computed and not simulated",
       [](const Layout&, const SummaryRow& row) { return row.exact_loss; }, 6},
      {"ratio_worst", "worst competitive ratio", "the lowest ratio in any period",
       [](const Layout&, const SummaryRow& row) { return row.worst_ratio; }},
      {"ratio_bound", "bound on the competitive ratio",
       "the ratio that no online colorer can pass, by proof",
       [](const Layout& study, const SummaryRow& row) {
         return study.offline[row.colorer] ? unknown : study.points[row.point].ratio_bound;
       }},
      {"proved", "share of exact optima", "the share of the periods whose optimum is exact",
       [](const Layout&, const SummaryRow& row) { return row.proved; }},
      {"overloaded", "overloaded", "1 if the backlog grows without end",
       [](const Layout& study, const SummaryRow& row) {
         return study.has(Series::overloaded) ? static_cast<double>(row.is_overloaded) : unknown;
       }},
      {"fairness", "fairness (Jain's index)",
       "how evenly the sites are served, from 0 to 1 (Jain's index)",
       [](const Layout&, const SummaryRow& row) { return row.fairness; }}};
  std::erase_if(facts, [&](const Fact& fact) {
    const auto lacks_it = [&](const SummaryRow& row) { return std::isnan(fact.of(layout, row)); };
    return summary.versus || std::all_of(summary.rows.begin(), summary.rows.end(), lacks_it);
  });
  return facts;
}

/// Where calls that are blocked leave, coverage is 1 by definition.
bool says_something(const Layout& layout, const Summary& summary, std::size_t measure) {
  const auto is_given = [&](const SummaryRow& row) {
    const PointPlan& plan = layout.points[row.point];
    return (plan.continuous || plan.leave) &&
           (layout.offline[row.colorer] ||
            row.estimates[measure].value == (summary.versus ? 0 : 1));
  };
  const Measure& about = summary.measures[measure];
  if (layout.has(Series::sent)) {
    const auto occurs = [&](const SummaryRow& row) {
      return std::abs(row.estimates[measure].value) > 0;
    };
    return about.prominent_with_flows || ((about.is_loss || about.name == "changes") &&
                                          std::ranges::any_of(summary.rows, occurs));
  }
  const auto is_missing = [&](const SummaryRow& row) {
    return std::isnan(row.estimates[measure].value);
  };
  // In a steady state, the last period is only a noisier sample of the mean.
  if (about.is_of_last_period && (std::ranges::all_of(summary.rows, is_missing) ||
                                  std::ranges::all_of(layout.points, &PointPlan::steady))) {
    return false;
  }
  // A fixed population that keeps its blocked users has `coverage` to tell how many they are.
  const auto keeps_blocked = [](const PointPlan& plan) {
    return plan.steady && !plan.continuous && !plan.leave;
  };
  if (about.name == "blocking" && std::ranges::all_of(layout.points, keeps_blocked)) {
    return false;
  }
  const bool is_coverage = summary.measures[measure].name == "coverage";
  if (std::ranges::all_of(layout.points, &PointPlan::always_on)) {
    return summary.measures[measure].prominent_if_always_on;
  }
  return summary.measures[measure].prominent &&
         !(is_coverage && std::all_of(summary.rows.begin(), summary.rows.end(), is_given));
}

/// The columns of a readable table, after those that say what a row is about.
class ShownColumns {
 public:
  ShownColumns(const Layout& layout, const Summary& summary, const std::vector<std::string>& shown)
      : layout_(&layout), summary_(&summary), facts_(facts_in(layout, summary)) {
    for (std::size_t i = 0; i < summary.measures.size(); ++i) {
      if (std::ranges::count(shown, summary.measures[i].name) > 0) {
        styles_.emplace_back(i, EstimateStyle(summary, i));
      }
    }
    std::erase_if(facts_,
                  [&](const Fact& fact) { return std::ranges::count(shown, fact.name) == 0; });
  }

  /// Calls `visit(name, label, meaning)` for each.
  void for_each(const auto& visit) const {
    for (const auto& [position, style] : styles_) {
      const Measure& measure = summary_->measures[position];
      visit(measure.name, Label{measure.label, measure.unit}.text(), measure.meaning);
    }
    for (const Fact& fact : facts_) {
      visit(fact.name, fact.label, fact.meaning);
    }
  }

  void append_cells(const SummaryRow& row, std::vector<Cell>& cells) const {
    for (const auto& [measure, style] : styles_) {
      cells.emplace_back(row.is_overloaded ? "overloaded" : style.text(row.estimates[measure]));
    }
    for (const Fact& fact : facts_) {
      cells.push_back(number_cell(fact.of(*layout_, row), Format::table, fact.decimals));
    }
  }

 private:
  const Layout* layout_;
  const Summary* summary_;
  std::vector<Fact> facts_;
  std::vector<std::pair<std::size_t, EstimateStyle>> styles_;
};

std::vector<Cell> key_cells(const Layout& layout, const std::vector<std::size_t>& keys,
                            std::size_t point) {
  std::vector<Cell> cells;
  cells.reserve(keys.size());
  for (const std::size_t key : keys) {
    cells.push_back(layout.swept[key].values[point]);
  }
  return cells;
}

std::string colorer_text(const Layout& layout, std::size_t colorer) {
  return layout.colorers[colorer] + (layout.offline[colorer] ? " (offline)" : "");
}

void print_for_terminal(const Layout& layout, const Summary& summary, const ShownColumns& shown,
                        std::ostream& out) {
  const std::vector<std::size_t> keys = telling_keys(layout);
  std::vector<std::string> columns{"point"};
  for (const std::size_t key : keys) {
    columns.push_back(layout.swept[key].key);
  }
  columns.insert(columns.end(), {"colorer", "runs"});
  std::vector<std::pair<std::string, std::string>> legend;
  shown.for_each([&](const std::string& name, const std::string& /*label*/, std::string meaning) {
    columns.push_back(name);
    legend.emplace_back(printable(name), std::move(meaning));
  });
  TableWriter table(Format::table, out, columns, layout.partial);
  for (const SummaryRow& row : summary.rows) {
    std::vector<Cell> cells = key_cells(layout, keys, row.point);
    cells.insert(cells.begin(), whole_cell(row.point));
    cells.insert(cells.end(), {colorer_text(layout, row.colorer), whole_cell(row.replications)});
    shown.append_cells(row, cells);
    table.row(cells);
  }
  table.finish();
  legend.emplace_back("±",
                      "the 95% interval; a lopsided one is written (low - high), < high or > low");
  out << '\n';
  print_definitions(legend, out);
  if (summary.versus) {
    out << fmt::format("  All are paired differences from {}.\n",
                       printable(layout.colorers[*summary.versus]));
  }
}

/// With headings in words, and without the points' numbers.
void print_for_paper(const Layout& layout, const Summary& summary, const ShownColumns& shown,
                     const TableOptions& options, std::ostream& out) {
  const Format format = options.format;
  const std::vector<std::size_t> keys = telling_keys(layout);
  const std::vector<Label> key_labels = swept_labels(layout);
  const std::string less = summary.versus ? ", less " + layout.colorers[*summary.versus] : "";
  std::vector<std::string> measures;
  shown.for_each([&](const auto& /*name*/, const std::string& label, const auto& /*meaning*/) {
    measures.push_back(label + less);
  });
  std::vector<std::string> columns;
  std::ranges::transform(keys, std::back_inserter(columns),
                         [&](std::size_t key) { return key_labels[key].text(); });
  if (options.wide) {
    for (std::size_t colorer = 0; colorer < layout.colorers.size(); ++colorer) {
      for (const std::string& measure : measures) {
        columns.push_back(colorer_text(layout, colorer) +
                          (measures.size() > 1 ? ": " + measure : ""));
      }
    }
  } else {
    columns.emplace_back("colorer");
    columns.insert(columns.end(), measures.begin(), measures.end());
  }
  TableWriter table(format, out, columns, layout.partial);
  std::vector<Cell> cells;
  for (const SummaryRow& row : summary.rows) {
    if (!options.wide || row.colorer == 0) {
      cells = key_cells(layout, keys, row.point);
    }
    if (!options.wide) {
      cells.emplace_back(colorer_text(layout, row.colorer));
    }
    shown.append_cells(row, cells);
    if (!options.wide || row.colorer + 1 == layout.colorers.size()) {
      table.row(cells);
    }
  }
  table.finish();
  out << (format == Format::latex ? "% " : "\n")
      << (summary.versus ? "Paired differences" : "Means") << " with their 95% intervals"
      << (options.wide && measures.size() == 1 ? ", of " + printable(options.shown.front()) : "")
      << ".\n";
}

}  // namespace

void print_summary(const Layout& layout, const Summary& summary, const TableOptions& options,
                   std::ostream& out) {
  const Format format = options.format;
  if (format == Format::table) {
    print_for_terminal(layout, summary, {layout, summary, options.shown}, out);
    return;
  }
  if (is_readable(format)) {
    print_for_paper(layout, summary, {layout, summary, options.shown}, options, out);
    return;
  }
  TableWriter table(format, out, full_columns(layout, summary), layout.partial);
  for_each_full_row(layout, summary, [&](const std::vector<Cell>& cells) { table.row(cells); });
  table.finish();
}

std::vector<std::string> full_columns(const Layout& layout, const Summary& summary) {
  std::vector<std::string> columns = layout.label_columns();
  columns.emplace_back("replications");
  for (const Measure& measure : summary.measures) {
    for (const char* suffix : {"", "_low", "_high"}) {
      columns.push_back(measure.name + suffix);
    }
  }
  for (const Fact& fact : facts_in(layout, summary)) {
    columns.emplace_back(fact.name);
  }
  return columns;
}

void for_each_full_row(const Layout& layout, const Summary& summary,
                       const std::function<void(const std::vector<Cell>&)>& visit) {
  const std::vector<Fact> facts = facts_in(layout, summary);
  for (const SummaryRow& row : summary.rows) {
    std::vector<Cell> cells = layout.labels(row.point, row.colorer);
    cells.push_back(whole_cell(row.replications));
    for (const Estimate& estimate : row.estimates) {
      cells.insert(cells.end(), {estimate.value, estimate.low, estimate.high});
    }
    for (const Fact& fact : facts) {
      cells.emplace_back(fact.of(layout, row));
    }
    visit(cells);
  }
}

std::vector<std::string> usual_columns(const Layout& layout, const Summary& summary) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < summary.measures.size(); ++i) {
    if (says_something(layout, summary, i)) {
      names.push_back(summary.measures[i].name);
    }
  }
  for (const Fact& fact : facts_in(layout, summary)) {
    if (fact.name != std::string_view("overloaded")) {
      names.emplace_back(fact.name);
    }
  }
  return names;
}

std::vector<std::string> summary_columns(const Layout& layout, const Summary& summary) {
  std::vector<std::string> names;
  const auto add = [&](const auto& column) { names.emplace_back(column.name); };
  const std::vector<Fact> facts = facts_in(layout, summary);
  std::for_each(summary.measures.begin(), summary.measures.end(), add);
  std::for_each(facts.begin(), facts.end(), add);
  return names;
}

}  // namespace chromasim
