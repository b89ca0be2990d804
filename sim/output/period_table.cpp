#include "sim/output/period_table.hpp"

#include <cmath>

#include <fmt/format.h>

#include "sim/output/table.hpp"

namespace chromasim {
namespace {

void export_run(ResultsReader& results, RunId run, std::ostream& out) {
  const Layout& layout = results.layout();
  std::string labels;
  for (const Cell& cell : layout.labels(run.point, run.colorer)) {
    labels += csv_field(cell) + ',';
  }
  labels += fmt::to_string(run.replication);

  std::string text;
  const auto append = [&text](double value, bool real) {
    text += ',';
    if (real || std::isnan(value)) {
      text += cell_text(value);
    } else {
      const fmt::format_int digits(static_cast<std::int64_t>(value));
      text.append(digits.data(), digits.size());
    }
  };
  std::vector<std::span<const double>> columns;
  for (std::size_t period = 0; period < layout.points[run.point].periods && out;) {
    columns.clear();
    for (const Series series : layout.series) {
      columns.push_back(results.values(series, run, period));
    }
    text.clear();
    for (std::size_t i = 0; i < columns.front().size(); ++i) {
      text += labels;
      append(static_cast<double>(++period), false);
      for (std::size_t column = 0; column < columns.size(); ++column) {
        append(columns[column][i], info(layout.series[column]).real);
      }
      text += layout.partial ? ",1\n" : "\n";
    }
    out << text;
  }
}

}  // namespace

void export_periods(ResultsReader& results, std::ostream& out) {
  const Layout& layout = results.layout();
  std::vector<std::string> columns = layout.label_columns();
  columns.insert(columns.end(), {"replication", "period"});
  for (const Series series : layout.series) {
    columns.emplace_back(layout.name_of(series));
  }
  TableWriter(Format::csv, out, columns, layout.partial).finish();

  const Shape shape = layout.shape();
  for (std::size_t number = 0; number < shape.runs(); ++number) {
    if (const RunId run = shape.run(number); results.seconds(run)) {
      export_run(results, run, out);
    }
  }
}

}  // namespace chromasim
