#include <iostream>

#include <fmt/format.h>

#include "sim/cli/loading.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

void check_command(const StudySource& options) {
  const Scenario scenario = load_scenario(options, false);
  const Layout& layout = scenario.layout();
  const Shape shape = layout.shape();
  bool may_grow = false;
  for (std::size_t point = 0; point < shape.points; ++point) {
    may_grow |= scenario.precision(point) != nullptr;
  }
  std::cout << layout.scenario;
  for (const auto& [path, reading] : scenario.readings()) {
    std::cout << fmt::format("# {}: {}\n", printable(path), reading.brief());
    std::cout << (reading.columns.empty() ? "" : fmt::format("#   {}\n", reading.columns));
    std::cout << (reading.unused.empty() ? "" : fmt::format("#   unused: {}\n", reading.unused));
  }
  std::cout << fmt::format("# {}: {} x {} x {}{}{}\n", counted(layout.planned_runs(), "run"),
                           counted(shape.points, "point"), counted(shape.colorers, "colorer"),
                           layout.planned_runs() < shape.runs() ? "up to " : "",
                           counted(shape.replications, "replication"),
                           may_grow ? ", and more until the precision is reached" : "");
}

}  // namespace chromasim
