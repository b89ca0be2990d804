#include "sim/output/dimension_table.hpp"

#include <cmath>
#include <ostream>

#include <fmt/format.h>

#include "chromasim/study.hpp"
#include "sim/input/error.hpp"
#include "sim/output/labels.hpp"
#include "sim/output/load_table.hpp"
#include "sim/output/warnings.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// Whether both intervals lie wholly on their own side of the target. Runs that are all the same
/// need none.
bool is_certain(const Dimensions& found, std::size_t position) {
  const Need& need = found.needs[position];
  const SummaryRow& row = found.evidence.rows[position];
  const std::size_t least_tried = found.layout.points[row.point].colors;
  const bool is_least =
      need.colors == 1 || (least_tried > found.range.first && need.colors == least_tried);
  return need.colors && found.target.is_clear(need.estimate, true, row.same_runs) &&
         (is_least || need.is_overloaded_with_one_fewer ||
          found.target.is_clear(need.with_one_fewer, false, row.same_runs));
}

/// As in "FF at point 0", for the answer at that position.
std::string subject_of(const Dimensions& found, std::size_t position) {
  const SummaryRow& row = found.evidence.rows[position];
  const std::size_t measure = position % found.measures.size();
  return fmt::format("{} at point {}{}", printable(found.layout.colorers[row.colorer]), row.point,
                     measure > 0 ? ", class " + in_quotes(found.layout.classes[measure - 1]) : "");
}

/// What the answer at that position does not say.
std::vector<std::string> caveats_of(const Dimensions& found, std::size_t position) {
  const Need& need = found.needs[position];
  const SummaryRow& row = found.evidence.rows[position];
  std::vector<std::string> caveats;
  if (!need.colors) {
    return caveats;
  }
  const std::size_t colors = *need.colors;
  if (colors > 1 && colors == found.range.first) {
    caveats.push_back(fmt::format(
        "the least that was tried, {} colors, was enough, so fewer may do; lower --from", colors));
  }
  if (need.misses_again) {
    caveats.push_back(
        fmt::format("{} meet the target, but more colors miss it again, up to {}, since wide calls "
                    "then take the room",
                    counted(colors, "color"), *need.misses_again));
  }
  if (position % found.measures.size() == 0) {
    for (const std::string& failure :
         uncounted_failures(found.layout, found.evidence, row, found.target)) {
      caveats.push_back(fmt::format("with {}, {}", counted(colors, "color"), failure));
    }
  }
  return caveats;
}

void print_needs(const Dimensions& found, Format format, std::ostream& out) {
  std::vector<std::string> columns = found.layout.label_columns();
  const std::size_t measures = found.measures.size();
  if (measures > 1) {
    columns.emplace_back("class");
  }
  columns.emplace_back("colors");
  for (const char* prefix : {"", "fewer_"}) {
    for (const char* suffix : {"", "_low", "_high"}) {
      columns.push_back(fmt::format("{}{}{}", prefix, found.target.measure->name, suffix));
    }
  }
  columns.emplace_back("certain");
  TableWriter table(format, out, headings_for(format, found.layout, columns));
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
    cells.push_back(whole_cell(is_certain(found, i)));
    table.row(cells);
  }
  table.finish();
  if (format == Format::table) {
    out << "\ncolors: the fewest that meet the target; fewer_: with one color less; low, high: "
           "95% interval;\ncertain: 1 if both intervals are clear of the target. More "
           "periods or replications narrow them.\n";
  }
}

std::vector<std::string> dimension_warnings(const Dimensions& found) {
  std::vector<std::string> shown{found.target.measure->name};
  if (found.measures.size() > 1) {
    std::ranges::transform(found.layout.classes, std::back_inserter(shown), class_blocking_name);
  }
  std::vector<std::string> warnings = summary_warnings(found.layout, found.evidence, shown);
  const auto any_need = [&](auto holds) {
    return std::any_of(found.needs.begin(), found.needs.end(), holds);
  };
  if (any_need([](const Need& need) { return std::isnan(need.estimate.value); })) {
    warnings.push_back(
        fmt::format("where {} is empty, the runs {}do not define it, as for OPT in continuous time",
                    found.target.measure->name,
                    found.layout.has(Series::overloaded) ? "are overloaded, or " : ""));
  }
  if (any_need([](const Need& need) { return !need.colors && !std::isnan(need.estimate.value); })) {
    warnings.push_back(fmt::format("where `colors` is empty, none from {} to {} meets the target",
                                   found.least_tried(), found.range.last));
  }
  if (found.has_levelled_off) {
    warnings.emplace_back(
        "the search ended early where more colors had stopped making a difference");
  }
  for (std::size_t position = 0; position < found.needs.size(); ++position) {
    for (const std::string& caveat : caveats_of(found, position)) {
      warnings.push_back(fmt::format("{}: {}", subject_of(found, position), caveat));
    }
  }
  return warnings;
}

}  // namespace

DimensionRemarks write_dimensions(const ScenarioSource& source, const DimensionRequest& request,
                                  const Trials& trials, Format format, std::ostream& out) {
  const Target target = Target::of(request.levels);
  if (request.seeks_load) {
    if (request.colors.first != ColorsToTry().first || request.colors.last != ColorsToTry().last) {
      throw InputError(Place("--load"),
                       "it keeps the scenario's colors, so it takes no range of them");
    }
    const std::optional<Capacities> found = find_greatest_loads(source, target, trials);
    if (!found) {
      throw Interrupted("interrupted");
    }
    print_loads(*found, format, out);
    return {.warnings = load_warnings(*found)};
  }
  const std::optional<Dimensions> found = find_dimensions(source, target, request.colors, trials);
  if (!found) {
    throw Interrupted("interrupted");
  }
  print_needs(*found, format, out);
  DimensionRemarks remarks{.warnings = dimension_warnings(*found)};
  if (const std::size_t least = found->least_tried(); least > request.colors.first) {
    remarks.notes.push_back(
        fmt::format("began with {} colors, the fewest that the spectrum rules allow", least));
  }
  return remarks;
}

}  // namespace chromasim
