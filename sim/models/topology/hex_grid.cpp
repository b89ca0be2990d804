#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "sim/input/graphs/graph_file.hpp"
#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// A rhombus of cells in axial coordinates, numbered row by row.
struct Rhombus {
  /// Links the cells that are at most `steps` borders apart.
  [[nodiscard]] std::shared_ptr<const SiteGraph> within(std::int64_t steps) const {
    const auto offsets = offsets_within(std::min(steps, rows + columns));
    std::vector<SiteGraph::Edge> edges;
    for (std::int64_t cell = 0; cell < rows * columns; ++cell) {
      for (const auto& [down, right] : offsets) {
        const std::int64_t row = shift(cell / columns, down, rows);
        const std::int64_t column = shift(cell % columns, right, columns);
        if (row >= 0 && row < rows && column >= 0 && column < columns) {
          edges.emplace_back(Site(cell), Site(row * columns + column));
        }
      }
    }
    return std::make_shared<SiteGraph>(rows * columns, edges);
  }

  /// Neighboring centres are 1 apart.
  [[nodiscard]] std::shared_ptr<const SiteSet> centres() const {
    auto map = std::make_shared<SiteSet>();
    for (std::int64_t row = 0; row < rows; ++row) {
      for (std::int64_t column = 0; column < columns; ++column) {
        map->x.push_back(static_cast<double>(2 * column + row) / 2);
        map->y.push_back(static_cast<double>(row) * std::numbers::sqrt3 / 2);
      }
    }
    return map;
  }

  [[nodiscard]] Plane plane() const {
    const Point2 next_row{0.5, std::numbers::sqrt3 / 2};
    return {static_cast<double>(columns), static_cast<double>(rows) * next_row, wrap};
  }

  /// One of each opposite pair.
  [[nodiscard]] std::vector<std::pair<std::int64_t, std::int64_t>> offsets_within(
      std::int64_t steps) const {
    std::vector<std::pair<std::int64_t, std::int64_t>> offsets;
    const std::int64_t across = std::min(steps, columns - 1);
    for (std::int64_t down = 0; down <= std::min(steps, rows - 1); ++down) {
      for (std::int64_t right = down == 0 ? 1 : -across; right <= std::min(across, steps - down);
           ++right) {
        offsets.emplace_back(down, right);
      }
      check_edge_limit("reuse_distance", static_cast<double>(offsets.size() * rows * columns));
    }
    return offsets;
  }

  [[nodiscard]] std::int64_t shift(std::int64_t from, std::int64_t by, std::int64_t size) const {
    return wrap ? (from + by + size) % size : from + by;
  }

  std::int64_t rows;
  std::int64_t columns;
  bool wrap;
};

GraphModel prepare_hex_grid(const Settings& settings, InputFiles& files) {
  const auto whole = [&](const char* key) {
    return static_cast<std::int64_t>(settings.count(key));
  };
  const Rhombus grid{whole("rows"), whole("columns"), settings.flag("wrap")};
  if (std::cmp_greater(grid.rows * grid.columns, most_vertices)) {
    throw SettingError("rows", fmt::format("a grid may have at most {} cells", most_vertices));
  }
  const std::int64_t reuse = whole("reuse_distance");
  return cached_graph(
      files, fmt::format("hex {} {} {} {}", grid.rows, grid.columns, grid.wrap, reuse), [&] {
        return GraphModel{.sites = grid.within(reuse - 1),
                          .borders = grid.within(1),
                          .map = grid.centres(),
                          .plane = grid.plane()};
      });
}

}  // namespace

GraphType hex_grid_graph() {
  using Type = Parameter::Type;
  return {
      .name = "hex-grid",
      .help = "The sites are a rhombus of hexagonal cells, numbered row by row from 1.",
      .parameters =
          {{.name = "rows", .type = Type::integer, .help = "Rows of cells.", .min = 1, .max = 1e7},
           {.name = "columns",
            .type = Type::integer,
            .help = "Cells in a row.",
            .min = 1,
            .max = 1e7},
           {.name = "reuse_distance",
            .type = Type::integer,
            .help = "Cells this many steps apart may share a color.",
            .fallback = std::int64_t{3},
            .min = 1,
            .max = 1e7},
           wrap_parameter()},
      .prepare = prepare_hex_grid};
}

}  // namespace chromasim
