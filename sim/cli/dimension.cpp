#include <iostream>
#include <sstream>

#include "sim/cli/loading.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/output/dimension_table.hpp"
#include "sim/study/mpi/launcher.hpp"
#include "sim/support/cores.hpp"
#include "sim/support/interrupts.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

void dimension_command(const DimensionOptions& options) {
  if (const auto launcher = Launcher::detect()) {
    throw launcher->refusal("Start `dimension` once, without the launcher; it uses threads.");
  }
  DimensionRequest request{.seeks_load = options.load, .colors = {options.first, options.last}};
  for (const auto& [measure, level] : options.levels) {
    if (level) {
      request.levels[measure] = *level;
    }
  }
  std::ostringstream table;  // it waits until the bar is gone
  DimensionRemarks remarks;
  {
    Interrupts interrupts;
    ProgressBar bar(true);
    const auto watch = [&](const std::string& what, double share) {
      bar.begin(what);
      bar.show(share);
      return !interrupts.received();
    };
    const Trials trials(
        options.threads > 0 ? options.threads : available_cores(), watch,
        {.on_stuck = [&](const std::string& message) { exit_interrupted(bar, message); }});
    remarks = write_dimensions(ScenarioSource::of(options.scenario), request, trials,
                               options.format, table);
  }
  std::cout << table.str();
  print_each("note", remarks.notes);
  print_each("warning", remarks.warnings);
}

}  // namespace chromasim
