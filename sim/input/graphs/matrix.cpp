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
    while ((rows.empty() || rows.size() <= rows[0].size() + 1) &&
           records.next()) {  // no more fit a square
      const std::string_view first = records.field(0).text;
      if (!first.starts_with('#') && !first.starts_with('%')) {
        rows.push_back(records.fields());
      }
      if (rows.size() == 2 && rows[0].size() == 1 && !count &&
          parse_count(rows[0][0].text) == rows[1].size()) {
        count = rows[1].size();
        rows.erase(rows.begin());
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
  /// From a first line that counts the columns, and is no row.
  std::optional<std::size_t> count;
};

using FieldRows = std::vector<std::vector<Field>>;

/// Whether the first row names the same sites as the first column, with or without a corner.
bool is_labelled(const FieldRows& rows) {
  const std::size_t sites = rows.size() - 1;
  const bool may_be_two_edges = sites == 1 && rows[0].size() == 2 && !rows[0][0].text.empty();
  if (sites == 0 || may_be_two_edges || (rows[0].size() != sites && rows[0].size() != sites + 1) ||
      (rows[0].size() > sites && parse_real(rows[0][0].text))) {
    return false;
  }
  const std::span names = std::span(rows[0]).last(sites);
  return std::equal(names.begin(), names.end(), rows.begin() + 1, [](Field name, const auto& row) {
    return plain_name(name.text) == plain_name(row[0].text);
  });
}

bool is_symmetric(std::span<const std::vector<Field>> rows) {
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (parse_real(rows[a][b].text) != parse_real(rows[b][a].text)) {
        return false;
      }
    }
  }
  return true;
}

bool is_square(std::span<const std::vector<Field>> rows) {
  const auto fits = [&](const auto& row) {
    return row.size() == rows.size() && parse_real(row[0].text);
  };
  return std::ranges::all_of(rows, fits);
}

/// Three or four edges with weights form a square too.
enum class SquareOf : std::uint8_t { no_matrix, either, matrix };

SquareOf judge_adjacencies(std::span<const std::vector<Field>> rows) {
  if (rows.size() < 3 || !is_square(rows)) {
    return SquareOf::no_matrix;
  }
  bool is_binary = true;
  bool has_loops = false;
  for (std::size_t a = 0; a < rows.size(); ++a) {
    has_loops |= parse_real(rows[a][a].text) != 0;
    is_binary &= std::ranges::all_of(
        rows[a], [](const Field& field) { return parse_count(field.text).value_or(2) < 2; });
  }
  if (rows.size() > 4 || is_binary || (!has_loops && is_symmetric(rows))) {
    return SquareOf::matrix;
  }
  return is_symmetric(rows) || !has_loops ? SquareOf::either : SquareOf::no_matrix;
}

SquareOf judge_separations(const FieldRows& rows) {
  if (!is_square(rows) || (rows.size() != 3 && rows.size() != 4)) {
    return is_square(rows) ? SquareOf::matrix : SquareOf::no_matrix;
  }
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  std::set<std::string_view> ends;
  for (const auto& row : rows) {
    if (row[0].text != row[1].text) {
      pairs.insert(std::minmax(row[0].text, row[1].text));
    }
    ends.insert({row[0].text, row[1].text});
  }
  const bool has_three_edges = rows.size() == 3 && pairs.size() == 3;
  if (is_symmetric(rows)) {
    return has_three_edges && ends.size() == 3 ? SquareOf::either : SquareOf::matrix;
  }
  return has_three_edges ? SquareOf::no_matrix : SquareOf::either;
}

/// How many rows and columns hold names.
struct Margins {
  std::size_t rows = 0;
  std::size_t columns = 0;
  bool may_be_chance = false;
};

std::optional<Margins> find_margins(const FieldRows& rows, const Place& place, bool separated,
                                    bool is_sure) {
  const auto body = std::span(rows).subspan(1);
  const auto is_full = [&](const auto& row) { return row.size() == rows.size(); };
  const bool has_corner = rows[0].size() == rows.size();
  if (is_labelled(rows) && (separated || is_sure || has_corner ||
                            (rows.size() > 3 && std::ranges::all_of(body, is_full)))) {
    return Margins{1, 1};
  }
  const SquareOf bare = separated ? judge_separations(rows) : judge_adjacencies(rows);
  if (is_sure ? is_square(rows) : bare != SquareOf::no_matrix) {
    return Margins{0, 0, bare == SquareOf::either};
  }
  const bool could_be_edges = body.size() < 5 && !is_sure;
  if (rows[0].size() == body.size() &&
      (is_sure ? is_square(body) : judge_adjacencies(body) == SquareOf::matrix) &&
      (!could_be_edges || is_symmetric(body))) {
    return Margins{1, 0};
  }
  if (is_sure) {
    throw InputError(place,
                     "expected a square table of numbers, with the same names above it and to its "
                     "left, names above it alone, or none");
  }
  return std::nullopt;
}

void add_matrix_row(const FieldTable& table, Margins margins, Site a, bool separated,
                    RawGraph& graph) {
  const std::vector<Field>& row = table.rows[a + margins.rows];
  if (row.size() > graph.vertices + margins.columns) {
    throw InputError(table.records.place(row.back()),
                     fmt::format("expected {} values in this row, found {}", graph.vertices,
                                 row.size() - margins.columns));
  }
  for (Site b{0}; b + margins.columns < row.size(); ++b) {
    const Field& field = row[b + margins.columns];
    const auto& mirror = table.rows[b + margins.rows];
    const bool repeats = b < a && a + margins.columns < mirror.size() &&
                         mirror[a + margins.columns].text == field.text;
    if (field.text.empty() || repeats) {
      continue;
    }
    std::string number(field.text);
    std::ranges::replace(number, ',', '.');
    const auto value = parse_real(number);
    if (separated) {
      graph.edges.emplace_back(a, b);
      graph.add_weight(field.text, table.records.place(field));
    } else if (!value && a != b) {
      throw InputError(table.records.place(field),
                       "expected a number, which is 0 for no edge, found " + in_quotes(field.text));
    } else if (value.value_or(0) != 0) {
      graph.edges.emplace_back(a, b);
      if (value != 1) {
        graph.note("took every value but 0 as an edge");
      }
    }
  }
}

}  // namespace

std::optional<RawGraph> read_matrix(std::string_view text, const Place& place, bool separated,
                                    bool is_sure) {
  std::optional<FieldTable> table;
  try {
    table.emplace(text, place);
  } catch (const InputError&) {
    if (is_sure) {
      throw;
    }
    return std::nullopt;  // quotes make no sense with this separator
  }
  const FieldRows& rows = table->rows;
  const auto margins = rows.empty() ? std::nullopt : find_margins(rows, place, separated, is_sure);
  if (!margins) {
    return std::nullopt;
  }
  RawGraph graph{.format = separated ? "separation matrix" : "adjacency matrix",
                 .may_be_chance = margins->may_be_chance};
  const std::size_t size = rows.size() - margins->rows;
  NamedVertices vertex(graph);
  for (const Field& name : std::span(rows[0]).last(margins->rows * size)) {
    if (name.text.empty() || vertex.has(plain_name(name.text))) {
      throw InputError(table->records.place(name), "each site needs a name of its own");
    }
    vertex(plain_name(name.text));
  }
  graph.vertices = size;
  for (Site a{0}; a < size; ++a) {
    add_matrix_row(*table, *margins, a, separated, graph);
  }
  return graph;
}

}  // namespace chromasim
