#include "sim/study/dimension.hpp"

#include <iostream>

#include <fmt/format.h>

#include "sim/cli/loading.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/mpi/launcher.hpp"
#include "sim/system/cores.hpp"
#include "sim/system/interrupts.hpp"
#include "sim/tables/dimension_table.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {

void dimension_command(const DimensionOptions& options) {
  if (const auto launcher = Launcher::detect()) {
    throw launcher->refusal("Start `dimension` once, without the launcher; it uses threads.");
  }
  const Target target = Target::of(options.blocking, options.coverage, options.first, options.last);
  const ScenarioSource source = ScenarioSource::of(options.scenario);
  std::optional<Dimensions> found;
  {
    Interrupts interrupts;
    std::optional<ProgressBar> bar;
    std::size_t shown = 0;
    const auto watch = [&](std::size_t colors, double share) {
      if (std::exchange(shown, colors) != colors || !bar) {
        bar.emplace(true, counted(colors, "color") + ' ');
      }
      bar->show(share);
      return !interrupts.received();
    };
    found = find_dimensions(source, target,
                            options.threads > 0 ? options.threads : available_cores(), watch);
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
