#include "sim/tables/dimension_table.hpp"

#include <cmath>
#include <ostream>

#include <fmt/format.h>

#include "sim/tables/warnings.hpp"

namespace chromasim {
namespace {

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

}  // namespace

void print_needs(const Dimensions& found, const Target& target, Format format, std::ostream& out) {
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
  TableWriter table(format, out, columns);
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
    out << "\ncolors: the fewest that meet the target; fewer_: with one color less; low, high: "
           "95% interval;\ncertain: 1 if both intervals are clear of the target. More "
           "periods or replications narrow them.\n";
  }
}

std::vector<std::string> dimension_warnings(const Dimensions& found, const Target& target) {
  std::vector<std::string> warnings = summary_warnings(found.layout, found.evidence);
  const auto any_need = [&](auto holds) {
    return std::any_of(found.needs.begin(), found.needs.end(), holds);
  };
  if (any_need([](const Need& need) { return std::isnan(need.estimate.value); })) {
    warnings.push_back(
        fmt::format("where {} is empty, the runs do not define it, as for OPT in continuous time",
                    target.measure->name));
  }
  if (any_need([](const Need& need) { return !need.colors && !std::isnan(need.estimate.value); })) {
    warnings.push_back(fmt::format("where `colors` is empty, none from {} to {} meets the target",
                                   found.least_tried(), target.last));
  }
  return warnings;
}

}  // namespace chromasim
