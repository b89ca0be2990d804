#include "sim/study/dimension.hpp"

#include <iostream>

#include <fmt/format.h>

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
  const Target target = Target::of(options.blocking, options.coverage, options.interference,
                                   options.first, options.last);
  const ScenarioSource source = ScenarioSource::of(options.scenario);
  std::optional<Dimensions> found;
  {
    Interrupts interrupts;
    ProgressBar bar(true);
    const auto watch = [&](std::size_t colors, double share) {
      bar.begin(counted(colors, "color"));
      bar.show(share);
      return !interrupts.received();
    };
    found = find_dimensions(
        source, target, options.threads > 0 ? options.threads : available_cores(), watch,
        {.on_stuck = [&](const std::string& message) { exit_interrupted(bar, message); }});
  }
  if (!found) {
    throw Interrupted("interrupted");
  }
  print_needs(*found, target, options.format, std::cout);
  if (const std::size_t least = found->least_tried(); least > target.first) {
    print_each(
        "note",
        {fmt::format("began with {} colors, the fewest that the spectrum rules allow", least)});
  }
  print_each("warning", dimension_warnings(*found, target));
}

}  // namespace chromasim
