#include <iostream>

#include "analysis/statistics/comparison.hpp"
#include "sim/cli/loading.hpp"
#include "sim/input/error.hpp"
#include "sim/tables/comparison_table.hpp"
#include "sim/tables/period_table.hpp"
#include "sim/tables/summary_table.hpp"
#include "sim/tables/warnings.hpp"

namespace chromasim {
namespace {

void warn_if_partial(const Layout& layout) {
  if (layout.partial) {
    std::cerr << "warning: these results are partial\n";
  }
}

}  // namespace

void summary_command(const SummaryOptions& options) {
  ResultsReader results = open_results(options.results);
  const Layout& layout = results.layout();
  std::optional<std::size_t> versus;
  if (!options.versus.empty()) {
    versus = position_of(options.versus, layout.colorers, Place("--versus"));
  }
  const Summary summary = summarize(results, versus);
  const std::vector<std::string> columns = summary_columns(layout, summary);
  std::vector<std::string> shown;
  shown.reserve(options.measures.size());
  for (const std::string& name : options.measures) {
    shown.push_back(columns[position_of(name, columns, Place("--show"))]);
  }
  print_summary(layout, summary, options.format, std::cout, shown);
  print_each("warning", summary_warnings(layout, summary));
}

void compare_command(const CompareOptions& options) {
  ResultsReader results = open_results(options.results);
  std::vector<std::string> keys;
  for (const SweptKey& swept : results.layout().swept) {
    keys.push_back(swept.key);
  }
  keys.emplace_back("none");
  std::vector<std::size_t> by;
  for (const std::string& key : options.by) {
    if (const std::size_t found = position_of(key, keys, Place("--by")); found + 1 < keys.size()) {
      by.push_back(found);
    }
  }
  print_comparison(results, options.by.empty() ? default_grouping(results.layout()) : by,
                   options.format, std::cout);
  warn_if_partial(results.layout());
}

void replay_command(const ReplayArguments& options) {
  print_each("warning", replay_run(options.results, options.replay, std::cout));
}

void export_command(const std::string& results) {
  ResultsReader reader = open_results(results);
  export_periods(reader, std::cout);
  warn_if_partial(reader.layout());
}

}  // namespace chromasim
