#include "sim/output/statistics.hpp"

#include "analysis/statistics/comparison.hpp"
#include "chromasim/study.hpp"
#include "sim/input/error.hpp"
#include "sim/output/comparison_table.hpp"
#include "sim/output/summary_table.hpp"
#include "sim/output/warnings.hpp"
#include "sim/study/stored_results.hpp"

namespace chromasim {

std::vector<std::string> write_summary(ResultsReader& results, const std::string& versus,
                                       TableOptions options, std::ostream& out) {
  if (options.wide && options.format != Format::latex && options.format != Format::markdown) {
    throw InputError(Place("--wide"), "it is for --format latex or markdown");
  }
  const Layout& layout = results.layout();
  std::optional<std::size_t> baseline;
  if (!versus.empty()) {
    baseline = position_of(versus, layout.colorers, Place("--versus"));
  }
  const Summary summary = summarize(results, baseline);
  const std::vector<std::string> columns = summary_columns(layout, summary);
  for (std::string& name : options.shown) {
    name = columns[position_of(name, columns, Place("--show"))];
  }
  return write_summary(layout, summary, std::move(options), out);
}

std::vector<std::string> write_summary(const Layout& layout, const Summary& summary,
                                       TableOptions options, std::ostream& out) {
  if (!is_readable(options.format)) {
    options.shown = summary_columns(layout, summary);
  } else if (options.shown.empty()) {
    options.shown = usual_columns(layout, summary);
  }
  print_summary(layout, summary, options, out);
  return summary_warnings(layout, summary, options.shown);
}

std::vector<std::string> write_comparison(ResultsReader& results,
                                          const std::vector<std::string>& by, Format format,
                                          std::ostream& out) {
  const Layout& layout = results.layout();
  std::vector<std::string> keys;
  keys.reserve(layout.swept.size() + 1);
  for (const SweptKey& swept : layout.swept) {
    keys.push_back(swept.key);
  }
  keys.emplace_back("none");
  std::vector<std::size_t> positions;
  for (const std::string& key : by) {
    if (const std::size_t found = position_of(key, keys, Place("--by")); found + 1 < keys.size()) {
      positions.push_back(found);
    }
  }
  print_comparison(results, by.empty() ? default_grouping(layout) : positions, format, out);
  std::vector<std::string> warnings = layout.warning_lines();
  if (layout.partial) {
    warnings.emplace_back("these results are partial");
  }
  return warnings;
}

StudySummary summarize_study(const std::filesystem::path& results) {
  ResultsReader reader(StoredResults(results).path());
  const Summary summary = summarize(reader);

  const auto to_value = []<class Held>(const Held& held) -> Value {
    if constexpr (std::is_same_v<Held, std::monostate>) {
      return unknown;
    } else {
      return held;
    }
  };
  StudySummary found{.rows = {},
                     .warnings = summary_warnings(reader.layout(), summary,
                                                  summary_columns(reader.layout(), summary))};
  const std::vector<std::string> columns = full_columns(reader.layout(), summary);
  for_each_full_row(reader.layout(), summary, [&](const std::vector<Cell>& cells) {
    auto& row = found.rows.emplace_back();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      row.emplace(columns[i], std::visit(to_value, cells[i]));
    }
  });
  return found;
}

}  // namespace chromasim
