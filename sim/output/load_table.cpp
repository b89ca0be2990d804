#include "sim/output/load_table.hpp"

#include <cmath>
#include <ostream>

#include <fmt/format.h>

#include "sim/output/labels.hpp"
#include "sim/output/warnings.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

void print_loads(const Capacities& found, Format format, std::ostream& out) {
  std::vector<std::string> columns = found.layout.label_columns();
  for (const std::string& name : {std::string("load"), found.target.measure->name}) {
    columns.insert(columns.end(), {name, name + "_low", name + "_high"});
  }
  TableWriter table(format, out, headings_for(format, found.layout, columns));
  const std::size_t colorers = found.layout.colorers.size();
  for (std::size_t row = 0; row < found.answers.size(); ++row) {
    const Capacity& answer = found.answers[row];
    std::vector<Cell> cells = found.layout.labels(row / colorers, row % colorers);
    for (const double load : {answer.load, answer.low, answer.high}) {
      cells.push_back(std::isnan(load) ? number_cell(load, format, 0) : Cell(load));
    }
    for (const double value : {answer.estimate.value, answer.estimate.low, answer.estimate.high}) {
      cells.push_back(number_cell(value, format, 5));
    }
    table.row(cells);
  }
  table.finish();
  if (format == Format::table) {
    out << fmt::format(
        "\nload: the greatest {} that meets the target, to 1%; load_low, load_high: the nearest "
        "that were\ntried and clearly meet it or miss it; other low, high: 95% interval. More "
        "periods or replications narrow them.\n",
        found.key);
  }
}

std::vector<std::string> load_warnings(const Capacities& found) {
  std::vector<std::string> warnings =
      summary_warnings(found.layout, found.evidence, {found.target.measure->name});
  const std::size_t colorers = found.layout.colorers.size();
  for (std::size_t row = 0; row < found.answers.size(); ++row) {
    const Capacity& answer = found.answers[row];
    const auto warn = [&](const std::string& text) {
      warnings.push_back(fmt::format("{} at point {}: {}",
                                     printable(found.layout.colorers[row % colorers]),
                                     row / colorers, text));
    };
    if (std::isnan(answer.load)) {
      warn(std::isnan(answer.missed)
               ? fmt::format("no load up to {} defines the measure", answer.too_light)
               : fmt::format("no load down to {} meets the target", answer.missed));
      continue;
    }
    if (std::isnan(answer.low)) {
      warn("no load that was tried clearly meets the target, so this one may do so by chance");
    }
    if (std::isnan(answer.missed)) {
      warn(fmt::format("every load up to {} meets the target, and no greater was tried",
                       answer.load));
    }
    for (const std::string& failure :
         uncounted_failures(found.layout, found.evidence, found.evidence.rows[row], found.target)) {
      warn(fmt::format("at that load, {}", failure));
    }
  }
  return warnings;
}

}  // namespace chromasim
