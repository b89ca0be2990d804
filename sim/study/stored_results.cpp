#include "sim/study/stored_results.hpp"

#include "analysis/results/checkpoint.hpp"
#include "chromasim/study.hpp"
#include "sim/tables/summary_table.hpp"
#include "sim/tables/warnings.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {

StoredResults::StoredResults(const std::filesystem::path& path) : path_(path) {
  const std::filesystem::path beside = Checkpoint::beside(path);
  const bool under_way = Journal::recognise(beside);
  std::error_code ignored;
  const std::filesystem::path source = under_way && !exists(path, ignored) ? beside : path;
  if (Journal::recognise(source)) {
    interrupts_.emplace();
    path_ = scratch_.emplace() / "partial.h5";
    Checkpoint(source, Journal::Access::read).write_partial_results(path_);
  } else if (under_way) {
    notes_ = {"these are the earlier results; an unfinished study is in " +
              printable(beside.string())};
  }
}

StudySummary summarize_study(const std::filesystem::path& results) {
  ResultsReader reader(StoredResults(results).path());
  const Summary summary = summarize(reader);

  const auto to_value = []<class Held>(const Held& held) -> Value {
    if constexpr (std::is_same_v<Held, std::monostate>) {
      return unknown;
    } else {
      return held;
    }
  };
  StudySummary found{.rows = {}, .warnings = summary_warnings(reader.layout(), summary)};
  const std::vector<std::string> columns = full_columns(reader.layout(), summary);
  for_each_full_row(reader.layout(), summary, [&](const std::vector<Cell>& cells) {
    auto& row = found.rows.emplace_back();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      row.emplace(columns[i], std::visit(to_value, cells[i]));
    }
  });
  return found;
}

}  // namespace chromasim
