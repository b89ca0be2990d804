#include "sim/tables/comparison_table.hpp"

#include "analysis/statistics/comparison.hpp"

namespace chromasim {

void print_comparison(ResultsReader& results, const std::vector<std::size_t>& by, Format format,
                      std::ostream& out) {
  const Layout& layout = results.layout();
  std::vector<std::string> columns;
  columns.reserve(by.size());
  for (const std::size_t key : by) {
    columns.push_back(layout.swept[key].key);
  }
  columns.insert(columns.end(), {"colorer", "points", "arpd", "arpd_best", "arpd_worst", "solved",
                                 "solved_best", "solved_worst", "changes", "seconds"});
  TableWriter table(format, out, columns, layout.partial);
  for (const ComparisonRow& row : compare_colorers(results, by)) {
    std::vector<Cell> cells = row.group;
    cells.insert(cells.end(), {layout.colorers[row.colorer], whole_cell(row.points)});
    for (const double arpd : {row.arpd.mean, row.arpd.best, row.arpd.worst}) {
      cells.push_back(number_cell(arpd, format, 2));
    }
    for (const double value : {row.solved.mean, row.solved.best, row.solved.worst, row.changes}) {
      cells.push_back(number_cell(value, format, 1));
    }
    cells.push_back(number_cell(row.seconds, format, 3));
    table.row(cells);
  }
  table.finish();
  if (format == Format::table) {
    out << "\narpd: % short of the optimum; solved: % that reach it; both for the mean, best and "
           "worst replication.\nchanges, seconds: sums over the points. The optimum is taken to be "
        << (layout.has(Series::optimum_high) ? "its upper bound.\n"
                                             : "all users, the lost ones included.\n");
  }
}

}  // namespace chromasim
