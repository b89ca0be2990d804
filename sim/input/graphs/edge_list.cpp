#include <algorithm>
#include <cmath>
#include <unordered_set>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/graphs/edge_headings.hpp"
#include "sim/input/graphs/edge_preamble.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

class EdgeListReader {
 public:
  EdgeListReader(std::string_view text, Place place, const GraphParts& wanted)
      : text_(text),
        place_(std::move(place)),
        wanted_(&wanted),
        separated_(wanted.separations),
        preamble_(text) {}

  RawGraph read() {
    const auto test = [](const Headings& headings) { return end_columns(headings).has_value(); };
    if (wanted_->columns.named.contains("source") || wanted_->columns.named.contains("target")) {
      Table table(text_, place_, wanted_->columns,
                  {{"source target"}, "a source and a target", "{source: A, target: B}"});
      read_under_header(table, table.usual("source"), table.usual("target"));
    } else if (auto csv = wanted_->has_header.value_or(true) ? Csv::find(text_, place_, test)
                                                             : std::nullopt;
               csv && !is_edge_comment(csv->headings()[0].written)) {
      const auto [from, to] = end_columns(csv->headings()).value_or(std::pair(0, 1));
      Table table(std::move(*csv), wanted_->columns);
      read_under_header(table, &table.columns()[from], &table.columns()[to]);
    } else {
      read_bare();
    }
    if (graph_.edges.size() < preamble_.edges) {
      throw truncated_error(place_, preamble_.edges, graph_.edges.size());
    }
    if (const auto doubt = doubt_about_case(graph_.names)) {
      graph_.warnings.push_back(*doubt);
    }
    add_declared_vertices();
    graph_.sort_numbered_vertices();
    return std::move(graph_);
  }

 private:
  /// The rows are not loaded, since they may be many millions.
  void read_under_header(Table& table, const Column* source, const Column* target) {
    Csv& csv = table.csv();
    if (source == nullptr || target == nullptr) {
      throw csv.header_error("name both ends, by `columns.source` and `columns.target`");
    }
    const std::size_t from = table.take(source)->index;
    const std::size_t to = table.take(target)->index;
    const bool has_lists = wanted_->format.empty() && has_neighbor_lists(csv, from, to);
    has_header_ = true;
    const Column* const weight = separated_ ? weight_column(table) : nullptr;
    if (weight != nullptr && wanted_->as_weights && weight != table.usual("weight")) {
      table.warn(fmt::format(
          "took {} as what sharing a color costs; `columns.weight` says that this is right",
          in_quotes(weight->heading.written)));
    }
    graph_.heading = weight != nullptr ? weight->heading.written : "";
    for (const Column* column : {source, target, weight}) {
      if (column != nullptr) {
        csv.require_unique(column->index);
        table.use(*column);
      }
    }
    while (csv.next()) {
      if (has_lists) {
        const Site head = vertex(csv.row(), from, "");
        for (const std::string& name : names_in_list(csv.row().field(to).text)) {
          graph_.edges.emplace_back(head, named_(name));
        }
        continue;
      }
      if (is_among(csv.row().field(to).text, "NULL \\N")) {
        vertex(csv.row(), from, "");
        graph_.note("took a target of NULL as no neighbor");
        continue;
      }
      add_edge(csv.row(), from, to);
      if (weight != nullptr) {
        add_weight(csv.row(), weight->index);
      }
    }
    Reading account = table.account("edges");
    graph_.warnings = std::move(account.warnings);
    if (!account.unused.empty()) {
      graph_.note(fmt::format("ignored {}other columns: {}", separated_ ? "" : "edge weights and ",
                              account.unused));
    }
    if (has_lists) {
      graph_.note(
          "took the targets as lists of neighbors; if they are names, set `format: edge-list`");
    }
    refuse_edge_as_header(csv.headings()[from], csv.headings()[to]);
  }

  /// Whether some targets are no source, but several of them in a row.
  static bool has_neighbor_lists(Csv ahead, std::size_t from, std::size_t to) {
    const bool is_plural = ahead.headings()[to].name.ends_with("rs");
    std::unordered_set<std::string> sources;
    std::vector<std::string> lists;
    while (ahead.next()) {
      const std::string_view target = ahead.row().field(to).text;
      if (!sources.insert(plain_name(ahead.row().field(from).text)).second && !is_plural) {
        return false;
      }
      if (names_in_list(target).size() > 1) {
        lists.emplace_back(target);
      }
    }
    const auto is_source = [&](const std::string& name) { return sources.contains(name); };
    return std::ranges::any_of(lists, [&](const std::string& list) {
      return !is_source(list) && (is_plural || std::ranges::any_of(names_in_list(list), is_source));
    });
  }

  /// `node1 node2` may be an edge. A vertex may well be named `source`, though.
  void refuse_edge_as_header(const Heading& one, const Heading& other) const {
    if (!wanted_->has_header && wanted_->columns.named.empty() && one.words.size() > 1 &&
        (named_.has(one.written) || named_.has(other.written))) {
      throw InputError(place_.at(1),
                       "the first line may be a header or an edge; set `header` to true or false");
    }
  }

  /// By its heading, or as the only other column.
  [[nodiscard]] const Column* weight_column(const Table& table) const {
    const char* const role = wanted_->as_weights ? "weight" : "separation";
    const Column* const usual = table.usual(role);
    return usual != nullptr
               ? usual
               : table.only(role, table.free_columns([](const Column&) { return true; }));
  }

  void add_weight(const Records& row, std::size_t column) {
    graph_.add_weight(row.field(column).text, row.place(row.field(column)));
  }

  /// The fields of a line before any attributes or comment.
  static std::size_t edge_width(const Records& line) {
    const auto is_extra = [](const Field& field) {
      return field.text.starts_with('{') || is_edge_comment(field.text);
    };
    return std::ranges::find_if(line.fields(), is_extra) - line.fields().begin();
  }

  /// Every line has two vertices, and as many other fields as the first.
  void read_bare() {
    Records records(text_, preamble_.separator, place_);
    std::size_t width = 0;
    while (records.next()) {
      const std::vector<Field>& fields = records.fields();
      const std::size_t own = edge_width(records);
      if (own == 0) {
        continue;
      }
      const bool is_first = std::exchange(width, width == 0 ? own : width) == 0;
      if (own == width + 1 && graph_.edges.empty()) {
        throw InputError(records.place(fields.front()),
                         "this row has one field more than the header; name every column, or "
                         "leave the row names out (in R, row.names = FALSE)");
      }
      if (own != width || own < 2 || (own > 4 && !is_header(records))) {
        throw unknown_layout(records, width < 2 || width > 4 ? 2 : width);
      }
      if (!is_first || !is_header(records)) {
        add_edge(records, 0, 1);
      }
      if (own > 2) {
        check_weight(records, is_first);
      }
    }
    if (!skipped_header_.empty()) {
      refuse_edge_as_header(skipped_header_[0], skipped_header_[1]);
    }
    drop_twin_headings();
  }

  /// For the first line that lacks the `expected` number of fields. It lists the next such lines
  /// too.
  [[nodiscard]] InputError unknown_layout(Records line, std::size_t expected) const {
    if (is_site_file(text_)) {
      return site_file_error();
    }
    constexpr int most_shown = 5;
    const Place first = line.place(line.field(0));
    std::string message = fmt::format(
        "the file fits no layout that is read. As a list of edges, each line would have {} fields, "
        "but",
        expected);
    line.tolerate_stray_quotes();
    int shown = 0;
    do {
      if (const std::size_t width = edge_width(line); width != 0 && width != expected) {
        message += fmt::format("\n  line {} has {}, from {}", line.field(0).line, width,
                               in_quotes(line.field(0).text));
        ++shown;
      }
    } while (shown < most_shown && line.next());
    return {first, fmt::format("{}\n  {}", message, advice())};
  }

  [[nodiscard]] std::string advice() const {
    return std::string(
               !separated_ && may_be_adjacency_lists(text_)
                   ? "If each line is a vertex and its neighbors, set `format: adjacency-list`. "
                   : "") +
           "`columns.source` and `columns.target` name the ends in a table with an edge in each "
           "row, and `model: trace` reads calls.";
  }

  [[nodiscard]] InputError site_file_error() const {
    return {place_, "this is a file of sites; it needs --radius, or `model: sites` with a radius"};
  }

  void check_weight(const Records& records, bool is_first) {
    const Field weight = records.field(2);
    if (!parse_real(weight.text) && !is_number_with_comma(weight.text) &&
        !(is_first && graph_.edges.empty())) {
      throw InputError(records.place(weight), fmt::format("expected a weight, found {}\n  {}",
                                                          in_quotes(weight.text), advice()));
    }
    if (!separated_) {
      graph_.note("ignored edge weights");
    } else if (!graph_.edges.empty()) {
      add_weight(records, 2);
    }
  }

  /// The first line is a header if it has usual names, or words where the second line has numbers.
  bool is_header(const Records& first) {
    if (!graph_.edges.empty() || wanted_->has_header) {
      return graph_.edges.empty() && wanted_->has_header.value_or(false);
    }
    Headings headings;
    std::transform(first.fields().begin(), first.fields().end(), std::back_inserter(headings),
                   [](const Field& field) { return Heading(field.text); });
    Records second = first;
    const auto is_number = [](const Field& field) { return parse_real(field.text).has_value(); };
    if (std::any_of(first.fields().begin(), first.fields().end(), is_number)) {
      return false;
    }
    const bool over_numbers =
        second.next() && std::any_of(second.fields().begin(), second.fields().end(), is_number);
    if (over_numbers && is_site_file(text_)) {
      throw site_file_error();
    }
    if (end_columns(headings) == std::pair<std::size_t, std::size_t>(0, 1)) {
      skipped_header_ = headings;
      return true;
    }
    const bool weighted =
        find_column(headings, "weight w value cost distance length count time separation") == 2;
    if (end_columns(headings) ||
        (over_numbers && ((headings.size() > 2 && !weighted) || headings[0].name.empty()))) {
      throw InputError(first.place(first.field(0)),
                       fmt::format("name the columns of the two ends by `columns.source` and "
                                   "`columns.target`; the headings are {}{}",
                                   list_headings(headings),
                                   headings[0].name.empty()
                                       ? ". A matrix needs the same names above it as to its left"
                                       : ""));
    }
    if (over_numbers) {
      graph_.note(fmt::format("took line {} as a header", first.field(0).line));
    }
    starts_with_words_ = !over_numbers;
    return over_numbers;
  }

  /// A first edge is a header after all if its names read so, and no other edge has them.
  void drop_twin_headings() {
    if (!starts_with_words_ || separated_ || preamble_.vertices > 0 || graph_.edges.size() < 2 ||
        graph_.names.size() < 3) {
      return;
    }
    const auto has_first_names = [](const SiteGraph::Edge& edge) {
      return edge.first < 2 || edge.second < 2;
    };
    if (std::any_of(graph_.edges.begin() + 1, graph_.edges.end(), has_first_names)) {
      return;
    }
    const Heading one(graph_.names[0]);
    const auto has_same_stem = [&](const std::string& name) {
      return one.words.size() > 1 && Heading(name).has_word(one.words[0]);
    };
    if (!are_twin_headings(one, Heading(graph_.names[1])) || has_same_stem(graph_.names[2])) {
      graph_.note(
          "took the first line as an edge, though no other has its names; if it is a header, set "
          "`header: true`");
      return;
    }
    graph_.note("took the first line as a header; if it is an edge, set `header: false`");
    graph_.edges.erase(graph_.edges.begin());
    graph_.names.erase(graph_.names.begin(), graph_.names.begin() + 2);
    graph_.vertices -= 2;
    for (auto& [from, to] : graph_.edges) {
      from = Site{from - 2};
      to = Site{to - 2};
    }
  }

  void add_edge(const Records& row, std::size_t from, std::size_t to) {
    const Site source = vertex(row, from, preamble_.bipartite ? "left " : "");
    graph_.edges.emplace_back(source, vertex(row, to, preamble_.bipartite ? "right " : ""));
  }

  Site vertex(const Records& row, std::size_t column, const char* side) {
    const Field field = row.field(column);
    const auto number = parse_real(field.text);
    if (field.text.empty() || (number && *number != std::floor(*number) && !has_header_)) {
      throw InputError(
          row.place(field),
          fmt::format("expected a vertex's name or whole number, found {}",
                      field.text.empty() ? "nothing" : in_quotes(field.text) + "\n  " + advice()));
    }
    return named_(side + plain_name(field.text));
  }

  /// Those that a preamble counts and no edge names are isolated.
  void add_declared_vertices() {
    if (preamble_.vertices > 1'000'000 && preamble_.vertices > 2 * graph_.names.size()) {
      throw InputError(place_, fmt::format("the header claims {} vertices, and the edges name {}",
                                           preamble_.vertices, graph_.names.size()));
    }
    for (std::size_t id = 1; graph_.names.size() < preamble_.vertices; ++id) {
      named_(std::to_string(id));
    }
  }

  std::string_view text_;
  Place place_;
  const GraphParts* wanted_;
  bool separated_;
  EdgePreamble preamble_;
  /// Without one, a name such as 1.5 is more likely a weight in the wrong column.
  bool has_header_ = false;
  RawGraph graph_{.format = "edge list"};
  NamedVertices named_{graph_};
  Headings skipped_header_;
  bool starts_with_words_ = false;
};

}  // namespace

RawGraph read_edge_list(std::string_view text, const Place& place, const GraphParts& wanted) {
  return EdgeListReader(text, place, wanted).read();
}

}  // namespace chromasim
