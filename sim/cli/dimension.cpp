#include "sim/study/dimension.hpp"

#include <cmath>
#include <iostream>

#include <fmt/format.h>

#include "sim/cli/loading.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/mpi/launcher.hpp"
#include "sim/system/cores.hpp"
#include "sim/system/interrupts.hpp"
#include "sim/tables/warnings.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

Target chosen_target(const DimensionOptions& options) {
  if (options.blocking.has_value() == options.coverage.has_value()) {
    throw InputError("give one target: --blocking B or --coverage C");
  }
  const std::string name = options.blocking ? "blocking" : "coverage";
  const double level = options.blocking.value_or(options.coverage.value_or(0));
  if (level > 1) {
    throw InputError(Place("--" + name),
                     fmt::format("expected a share from 0 to 1, found {}; 2% is 0.02", level));
  }
  if (options.first > options.last) {
    throw InputError(Place("--from"),
                     fmt::format("expected at most --to, which is {}", options.last));
  }
  return {find_measure(name), level, options.first, options.last};
}

/// Whether both intervals lie wholly on their own side of the target.
bool is_certain(const Need& need, const Target& target, std::size_t least_tried) {
  const auto lies = [&](const Estimate& estimate, bool within) {
    return !std::isnan(estimate.low) && target.is_met_by(estimate.low) == within &&
           target.is_met_by(estimate.high) == within;
  };
  const bool is_least =
      need.colors == 1 || (least_tried > target.first && need.colors == least_tried);
  return need.colors && lies(need.estimate, true) && (is_least || lies(need.with_one_fewer, false));
}

void print_needs(const Dimensions& found, const Target& target, Format format) {
  std::vector<std::string> columns = found.layout.label_columns();
  const std::size_t measures = found.measures.size();
  if (measures > 1) {
    columns.emplace_back("class");
  }
  columns.emplace_back("colors");
  for (const char* prefix : {"", "fewer_"}) {
    for (const char* suffix : {"", "_low", "_high"}) {
      columns.push_back(fmt::format("{}{}{}", prefix, target.measure->name, suffix));
    }
  }
  columns.emplace_back("certain");
  TableWriter table(format, std::cout, columns);
  const std::size_t colorers = found.layout.colorers.size();
  for (std::size_t i = 0; i < found.needs.size(); ++i) {
    const Need& need = found.needs[i];
    std::vector<Cell> cells = found.layout.labels(i / measures / colorers, i / measures % colorers);
    if (measures > 1) {
      cells.emplace_back(i % measures > 0 ? found.layout.classes[i % measures - 1] : "(all)");
    }
    cells.push_back(need.colors ? whole_cell(*need.colors) : number_cell(unknown, format, 0));
    for (const Estimate& estimate : {need.estimate, need.with_one_fewer}) {
      for (const double value : {estimate.value, estimate.low, estimate.high}) {
        cells.push_back(number_cell(value, format, 5));
      }
    }
    cells.push_back(whole_cell(is_certain(
        need, target, found.layout.points[i / measures / found.layout.colorers.size()].colors)));
    table.row(cells);
  }
  table.finish();
  if (format == Format::table) {
    std::cout
        << "\ncolors: the fewest that meet the target; fewer_: with one color less; low, high: "
           "95% interval;\ncertain: 1 if both intervals are clear of the target. More "
           "periods or replications narrow them.\n";
  }
}

}  // namespace

void dimension_command(const DimensionOptions& options) {
  if (const auto launcher = Launcher::detect()) {
    throw launcher->refusal("Start `dimension` once, without the launcher; it uses threads.");
  }
  const Target target = chosen_target(options);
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
  print_needs(*found, target, options.format);
  std::vector<std::string> warnings = summary_warnings(found->layout, found->evidence);
  const auto any_need = [&](auto holds) {
    return std::any_of(found->needs.begin(), found->needs.end(), holds);
  };
  if (any_need([](const Need& need) { return std::isnan(need.estimate.value); })) {
    warnings.push_back(
        fmt::format("where {} is empty, the runs do not define it, as for OPT in continuous time",
                    target.measure->name));
  }
  const std::size_t least = std::ranges::min(found->layout.points, {}, &PointPlan::colors).colors;
  if (any_need([](const Need& need) { return !need.colors && !std::isnan(need.estimate.value); })) {
    warnings.push_back(fmt::format("where `colors` is empty, none from {} to {} meets the target",
                                   least, target.last));
  }
  if (least > target.first) {
    print_each(
        "note",
        {fmt::format("began with {} colors, the fewest that the spectrum rules allow", least)});
  }
  print_each("warning", warnings);
}

}  // namespace chromasim
