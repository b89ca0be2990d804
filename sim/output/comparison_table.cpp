#include "sim/output/comparison_table.hpp"

#include "analysis/statistics/comparison.hpp"
#include "sim/output/labels.hpp"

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
  const bool has_sharing = layout.has(Series::interference);
  if (has_sharing) {
    columns.emplace_back("interference");
  }
  const bool has_throughput = layout.has(Series::throughput) || layout.has(Series::sent);
  if (has_throughput) {
    columns.emplace_back("throughput");
  }
  TableWriter table(format, out, headings_for(format, layout, columns), layout.partial);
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
    if (has_sharing) {
      cells.push_back(number_cell(row.interference, format, 4));
    }
    if (has_throughput) {
      cells.push_back(number_cell(row.throughput, format, 1));
    }
    table.row(cells);
  }
  table.finish();
  if (format == Format::table) {
    out << "\narpd: % short of the optimum; solved: % that reach it; both for the mean, best and "
           "worst replication.\nchanges, seconds: sums over the points. The optimum is taken to be "
        << (layout.has(Series::optimum_high) ? "its upper bound.\n"
                                             : "all users, the lost ones included.\n");
    if (has_sharing) {
      out << "interference: the sum over the points of its mean, or of its last value for a "
             "revealed graph.\n";
    }
    if (has_throughput) {
      out << "throughput: a user's Mbit/s, as a mean over the points. arpd counts only who is "
             "served.\n";
    }
  }
}

}  // namespace chromasim
