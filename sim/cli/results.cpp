#include <algorithm>
#include <iostream>
#include <sstream>

#include "sim/cli/loading.hpp"
#include "sim/output/period_table.hpp"
#include "sim/output/statistics.hpp"

namespace chromasim {
namespace {

/// Otherwise the rows may reach the terminal, where a progress bar would garble them.
bool prints_to_file() {
  std::error_code ignored;
  return std::filesystem::is_regular_file("/dev/stdout", ignored);
}

}  // namespace

void summary_command(const SummaryOptions& options) {
  ResultsReader results = open_results(options.results);
  std::ostringstream table;
  const std::vector<std::string> warnings = with_progress("summarizing", [&] {
    return write_summary(results, options.versus, {options.format, options.measures, options.wide},
                         table);
  });
  std::cout << table.view() << std::flush;
  print_each("warning", warnings);
}

void compare_command(const CompareOptions& options) {
  ResultsReader results = open_results(options.results);
  std::ostringstream table;
  const std::vector<std::string> warnings = with_progress(
      "comparing", [&] { return write_comparison(results, options.by, options.format, table); });
  std::cout << table.view();
  print_each("warning", warnings);
}

void replay_command(const ReplayArguments& options) {
  ProgressBar bar(prints_to_file(), "replaying");
  ReplayOptions replay = options.replay;
  replay.progress = [&](double share) {
    bar.show(share);
    return true;
  };
  const std::vector<std::string> warnings = replay_run(options.results, replay, std::cout);
  bar.finish();
  print_each("warning", warnings);
}

void export_command(const std::string& results) {
  ResultsReader reader = open_results(results);
  ProgressBar bar(prints_to_file(), "exporting");
  export_periods(reader, std::cout);
  bar.finish();
  if (reader.layout().partial) {
    print_each("warning", {"these results are partial"});
  }
}

}  // namespace chromasim
