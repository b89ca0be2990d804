#include <algorithm>
#include <optional>
#include <unordered_set>

#include <fmt/format.h>

#include "sim/input/channel_lists.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/json_file.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

/// A comment that names the vertices by a JSON list of texts. The Python package writes it.
constexpr std::string_view names_comment = "chromasim names ";
/// The same for their values, by a list of numbers.
constexpr std::string_view values_comment = "chromasim values ";

class DimacsReader {
 public:
  DimacsReader(std::string_view text, const Place& place, GraphParts wanted)
      : lines_(text, place), place_(place), wanted_(std::move(wanted)) {}

  RawGraph read() {
    while (lines_.next()) {
      rest_ = trimmed(lines_.line());
      if (const std::string_view kind = take_word(rest_); !kind.empty()) {
        read_line(kind);
      }
    }
    if (!declared_edges_) {
      throw InputError(place_, "there is no header such as 'p edge 10 15'");
    }
    check_edge_count(*declared_edges_);
    return std::move(graph_);
  }

 private:
  void read_line(std::string_view kind) {
    const int letter = std::tolower(static_cast<unsigned char>(kind.front()));
    if (kind == "c" && trimmed(rest_).starts_with(names_comment)) {
      read_names(trimmed(rest_).substr(names_comment.size()));
    }
    if (kind == "c" && trimmed(rest_).starts_with(values_comment)) {
      read_values(trimmed(rest_).substr(values_comment.size()));
    }
    if (letter == 'c' || letter == '#' || letter == '%') {
      return;
    }
    switch (kind.size() == 1 ? letter : 0) {
      case 'p':
        read_header(kind);
        break;
      case 'e':
      case 'a':
        read_edge(kind);
        break;
      case 'n':
        read_demand(kind);
        break;
      case 'f':
        graph_.note("ignored allowed colors ('f' lines)");
        break;
      case 'd':
      case 'v':
      case 'x':
        graph_.note("ignored geometry and parameters ('d', 'v' and 'x' lines)");
        break;
      default:
        throw InputError(
            lines_.place(kind),
            fmt::format("a DIMACS line begins with 'c', 'p' or 'e', not {}", in_quotes(kind)));
    }
  }

  void read_names(std::string_view list) {
    const auto names = parse_json(list, lines_.place(list));
    const auto is_text = [](const nlohmann::json& name) { return name.is_string(); };
    if (!names.is_array() || names.size() != graph_.vertices ||
        !std::all_of(names.begin(), names.end(), is_text)) {
      throw InputError(lines_.place(list),
                       "expected a JSON list with a name for each vertex of the header above");
    }
    graph_.names = names.get<std::vector<std::string>>();
    if (std::unordered_set<std::string_view>(graph_.names.begin(), graph_.names.end()).size() <
        names.size()) {
      throw InputError(lines_.place(list), "two vertices have the same name");
    }
  }

  void read_values(std::string_view list) {
    const auto values = parse_json(list, lines_.place(list));
    const auto is_value = [](const nlohmann::json& value) {
      return value.is_number() && value >= 0 && value <= role_named("value").most;
    };
    if (!values.is_array() || values.size() != graph_.vertices ||
        !std::all_of(values.begin(), values.end(), is_value)) {
      throw InputError(
          lines_.place(list),
          "expected a JSON list with a value from 0 to 1e12 for each vertex of the header above");
    }
    graph_.values = values.get<std::vector<double>>();
  }

  void read_header(std::string_view kind) {
    if (declared_edges_) {
      throw InputError(lines_.place(kind), "this is a second 'p' line; a file holds one graph");
    }
    std::string_view after_problem = rest_;
    if (!parse_count(take_word(after_problem))) {
      rest_ = after_problem;  // 'edge', 'edges', 'col' or 'band'
    }
    graph_.vertices = take("the number of vertices", 1, most_vertices);
    declared_edges_ = take("the number of edges", 0, most_vertices * most_vertices);
  }

  void read_edge(std::string_view kind) {
    if (!declared_edges_) {
      throw InputError(lines_.place(kind),
                       "an edge comes before the header, such as 'p edge 10 15'");
    }
    const Site from{take("a vertex", 1, graph_.vertices) - 1};
    const Site to{take("a vertex", 1, graph_.vertices) - 1};
    graph_.edges.emplace_back(from, to);
    if (const std::string_view extra = take_word(rest_); parse_real(extra)) {
      wanted_.separations ? graph_.add_weight(extra, lines_.place(extra))
                          : graph_.note("ignored edge weights");
    } else if (!extra.empty() && extra != "c" && !extra.starts_with('#')) {
      throw InputError(
          lines_.place(extra),
          fmt::format("expected a weight or the line's end, found {}", in_quotes(extra)));
    }
  }

  /// A vertex without such a line demands one user.
  void read_demand(std::string_view kind) {
    if (!wanted_.demands) {
      graph_.note("ignored vertex weights ('n' lines)");
      return;
    }
    if (!declared_edges_) {
      throw InputError(lines_.place(kind),
                       "a demand comes before the header, such as 'p band 10 15'");
    }
    const std::size_t vertex = take("a vertex", 1, graph_.vertices);
    if (!demanding_.insert(vertex).second) {
      throw InputError(lines_.place(kind), fmt::format("vertex {} has a demand already", vertex));
    }
    graph_.demands.resize(graph_.vertices, 1);
    graph_.demands[vertex - 1] = take("a demand", 0, most_colors);
  }

  std::size_t take(std::string_view what, std::size_t min, std::size_t max) {
    return take_number(rest_, lines_, what, min, max);
  }

  /// Files differ on whether they list, and whether they count, an edge once or twice.
  void check_edge_count(std::size_t declared) {
    const std::size_t listed = graph_.edges.size();
    if (listed == declared) {
      return;
    }
    const std::size_t distinct = SiteGraph(graph_.vertices, graph_.edges).edge_count();
    const bool counted_twice = distinct == listed && 2 * listed == declared;
    if (listed < declared && !counted_twice) {
      throw truncated_error(place_.at(lines_.number()), declared, listed);
    }
    if (distinct != declared) {
      graph_.note(fmt::format("the header counts {} edges, the file lists {}", declared, listed));
    }
  }

  Lines lines_;
  Place place_;
  GraphParts wanted_;
  std::unordered_set<std::size_t> demanding_;
  std::string_view rest_;
  RawGraph graph_{.format = "DIMACS"};
  std::optional<std::size_t> declared_edges_;
};

}  // namespace

/// By its first line that is no comment: a header, or an edge where the header is missing.
bool is_dimacs(std::string_view text) {
  bool has_comment = false;
  for (Lines lines(text, {}); lines.next();) {
    std::string_view rest = trimmed(lines.line());
    const std::string_view kind = take_word(rest);
    if (kind.find_first_of("cC#%") == 0 || kind.empty()) {
      has_comment |= kind == "c" && !parse_count(take_word(rest));
      continue;
    }
    const bool has_word = !take_word(rest).empty();
    const bool has_count = parse_real(take_word(rest)).has_value();
    return has_word && has_count && (kind == "p" || kind == "P" || (has_comment && kind == "e"));
  }
  return false;
}

RawGraph read_dimacs(std::string_view text, const Place& place, const GraphParts& wanted) {
  return DimacsReader(text, place, wanted).read();
}

}  // namespace chromasim
