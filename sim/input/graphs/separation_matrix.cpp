#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "sim/input/csv.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/site_index.hpp"

namespace chromasim {
namespace {

/// The rows of a table that are no comments. The fields live as long as it does.
struct FieldTable {
  FieldTable(std::string_view text, const Place& place) : records(text, separator_of(text), place) {
    while (records.next()) {
      const std::string_view first = records.field(0).text;
      if (!first.starts_with('#') && !first.starts_with('%')) {
        rows.push_back(records.fields());
      }
    }
  }

  /// By the last line, since a comment or a title may stand first.
  static char separator_of(std::string_view text) {
    const std::string_view last = trimmed(text).substr(trimmed(text).rfind('\n') + 1);
    const std::size_t found = last.find_first_of(",;\t");
    return found != std::string_view::npos ? last[found] : ' ';
  }

  Records records;
  std::vector<std::vector<Field>> rows;
};

using FieldRows = std::vector<std::vector<Field>>;

/// Whether the first row names the same sites as the first column, with or without a corner.
bool is_labelled(const FieldRows& rows) {
  const std::size_t sites = rows.size() - 1;
  if (sites == 0 || (rows[0].size() != sites && rows[0].size() != sites + 1) ||
      (rows[0].size() > sites && parse_real(rows[0][0].text))) {
    return false;
  }
  const std::span names = std::span(rows[0]).last(sites);
  return std::equal(names.begin(), names.end(), rows.begin() + 1, [](Field name, const auto& row) {
    return plain_name(name.text) == plain_name(row[0].text);
  });
}

bool is_symmetric(const FieldRows& rows) {
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (parse_real(rows[a][b].text) != parse_real(rows[b][a].text)) {
        return false;
      }
    }
  }
  return true;
}

/// Three or four edges with weights form a square too, so such a table must be symmetric.
bool is_bare_matrix(const FieldRows& rows, const Place& place) {
  const auto fits = [&](const auto& row) {
    return row.size() == rows.size() && parse_real(row[0].text);
  };
  if (!std::all_of(rows.begin(), rows.end(), fits)) {
    return false;
  }
  if (rows.size() != 3 && rows.size() != 4) {
    return true;
  }
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  std::set<std::string_view> ends;
  for (const auto& row : rows) {
    if (row[0].text != row[1].text) {
      pairs.insert(std::minmax(row[0].text, row[1].text));
    }
    ends.insert({row[0].text, row[1].text});
  }
  const bool is_triangle = rows.size() == 3 && pairs.size() == 3 && ends.size() == 3;
  if (is_symmetric(rows) == is_triangle && (is_triangle || rows.size() == 4 || pairs.size() < 3)) {
    throw InputError(place,
                     "this may be a matrix or a list of edges; name the matrix's rows and columns, "
                     "or put the header 'source,target,separation' above the edges");
  }
  return is_symmetric(rows);
}

}  // namespace

std::optional<RawGraph> read_separation_matrix(std::string_view text, const Place& place) {
  const FieldTable table(text, place);
  if (table.rows.empty()) {
    return std::nullopt;
  }
  const bool labelled = is_labelled(table.rows);
  if (!labelled && !is_bare_matrix(table.rows, place)) {
    return std::nullopt;
  }
  const std::size_t skipped = labelled ? 1 : 0;
  RawGraph graph{.format = "separation matrix", .vertices = table.rows.size() - skipped};
  for (Site a{0}; a < graph.vertices; ++a) {
    const std::vector<Field>& row = table.rows[a + skipped];
    if (row.size() > graph.vertices + skipped) {
      throw InputError(table.records.place(row.back()),
                       fmt::format("expected {} separations in this row, found {}", graph.vertices,
                                   row.size() - skipped));
    }
    if (labelled) {
      graph.names.push_back(plain_name(row[0].text));
      if (std::ranges::count(graph.names, graph.names.back()) > 1 || row[0].text.empty()) {
        throw InputError(table.records.place(row[0]), "each site needs a name of its own");
      }
    }
    for (Site b{0}; b + skipped < row.size(); ++b) {
      const Field& field = row[b + skipped];
      const auto& mirror = table.rows[b + skipped];
      const bool repeats =
          b < a && a + skipped < mirror.size() && mirror[a + skipped].text == field.text;
      if (!field.text.empty() && !repeats) {
        graph.edges.emplace_back(a, b);
        graph.add_separation(field.text, table.records.place(field));
      }
    }
  }
  return graph;
}

}  // namespace chromasim
