#include "sim/output/dimension_table.hpp"

#include <cmath>
#include <ostream>

#include <fmt/format.h>

#include "sim/input/error.hpp"
#include "sim/output/warnings.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// Whether both intervals lie wholly on their own side of the target. Runs that are all the same
/// need none.
bool is_certain(const Need& need, const Target& target, std::size_t least_tried, bool same_runs) {
  const auto lies = [&](const Estimate& estimate, bool within) {
    if (same_runs && std::isnan(estimate.low)) {
      return !std::isnan(estimate.value);
    }
    return !std::isnan(estimate.low) && target.is_met_by(estimate.low) == within &&
           target.is_met_by(estimate.high) == within;
  };
  const bool is_least =
      need.colors == 1 || (least_tried > target.first && need.colors == least_tried);
  return need.colors && lies(need.estimate, true) && (is_least || lies(need.with_one_fewer, false));
}

/// As in "FF at point 0", for the answer at that position.
std::string subject_of(const Dimensions& found, std::size_t position) {
  const SummaryRow& row = found.evidence.rows[position];
  const std::size_t measure = position % found.measures.size();
  return fmt::format("{} at point {}{}", printable(found.layout.colorers[row.colorer]), row.point,
                     measure > 0 ? ", class " + in_quotes(found.layout.classes[measure - 1]) : "");
}

/// What the answer at that position does not say.
std::vector<std::string> caveats_of(const Dimensions& found, const Target& target,
                                    std::size_t position) {
  const Need& need = found.needs[position];
  const SummaryRow& row = found.evidence.rows[position];
  std::vector<std::string> caveats;
  if (!need.colors) {
    return caveats;
  }
  const std::size_t colors = *need.colors;
  if (colors > 1 && colors == target.first) {
    caveats.push_back(fmt::format(
        "the least that was tried, {} colors, was enough, so fewer may do; lower --from", colors));
  }
  if (need.misses_again) {
    caveats.push_back(
        fmt::format("{} meet the target, but more colors miss it again, up to {}, since wide calls "
                    "then take the room",
                    counted(colors, "color"), *need.misses_again));
  }

  const double tolerated =
      target.measure->is_share ? std::min({target.level, 1 - target.level, 0.01}) : 0.01;
  const std::vector<Measure>& measures = found.evidence.measures;
  const std::size_t blocking =
      std::ranges::find(measures, "blocking", &Measure::name) - measures.begin();
  if (const double share = row.estimates.at(blocking).value;
      !target.measure->is_share && share > 0) {
    caveats.push_back(fmt::format(
        "with {}, the hard rules block {:.2g}% of the arrivals, which the target does not count",
        counted(colors, "color"), 100 * share));
  }
  for (std::size_t i = 0; i < measures.size() && position % found.measures.size() == 0; ++i) {
    if (const double share = row.estimates[i].value;
        measures[i].caveat != nullptr && share > tolerated) {
      caveats.push_back(fmt::format(
          "with {}, {}% {}, which the target does not count", counted(colors, "color"),
          fmt::format("{:.{}f}", 100 * share, share < 0.1 ? 2 : 0), measures[i].caveat));
    }
  }
  return caveats;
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
        need, target, found.layout.points[i / measures / found.layout.colorers.size()].colors,
        found.evidence.rows[i].same_runs)));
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
  for (std::size_t position = 0; position < found.needs.size(); ++position) {
    for (const std::string& caveat : caveats_of(found, target, position)) {
      warnings.push_back(fmt::format("{}: {}", subject_of(found, position), caveat));
    }
  }
  return warnings;
}

}  // namespace chromasim
