#include "sim/models/topology/spatial_index.hpp"

#include <algorithm>
#include <cmath>

#include <boost/container/static_vector.hpp>

#include "algorithms/core/grid_lines.hpp"

namespace chromasim {

std::size_t SpatialIndex::column_of(Position at) const {
  return line_at(at.x / area_.width, columns_);
}

std::size_t SpatialIndex::row_of(Position at) const {
  return line_at(at.y / area_.height, rows_);
}

void SpatialIndex::insert(Vertex v, Position at) {
  cell_of(at).push_back({at, v});
  if (++size_ == refine_at_) {
    refine();
  }
}

void SpatialIndex::erase(Vertex v, Position at) {
  GridCell& cell = cell_of(at);
  detail::prefetch(cell);
  *std::find_if(cell.begin(), cell.end(), [v](const Entry& entry) { return entry.vertex == v; }) =
      cell.back();
  cell.pop_back();
  --size_;
}

bool SpatialIndex::in_range(Position a, Position b) const {
  double across = std::abs(a.x - b.x);
  double up = std::abs(a.y - b.y);
  if (area_.wrap) {
    across = std::min(across, area_.width - across);
    up = std::min(up, area_.height - up);
  }
  return across * across + up * up <= area_.radius * area_.radius;
}

void SpatialIndex::search(Position at, std::vector<Vertex>& found) const {
  boost::container::static_vector<const GridCell*, 9> near;
  for (const std::size_t row : lines_beside(row_of(at), rows_, area_.wrap)) {
    for (const std::size_t column : lines_beside(column_of(at), columns_, area_.wrap)) {
      near.push_back(&cells_[row * columns_ + column]);
      detail::prefetch(*near.back());
    }
  }
  std::size_t count = 0;
  for (const GridCell* cell : near) {
    found.resize(std::max(found.size(), count + cell->size()));
    for (const Entry& entry : *cell) {
      found[count] = entry.vertex;  // kept or overwritten, since a branch would be a coin toss
      count += static_cast<std::size_t>(in_range(at, entry.at));
    }
  }
  found.resize(count);
}

/// Never more cells than twice the points.
void SpatialIndex::refine() {
  refine_at_ *= 2;
  const auto most = static_cast<double>(size_);
  const double side =
      std::max(area_.radius * (1 + 1e-9), std::sqrt(area_.width * area_.height / most));
  const auto columns = static_cast<std::size_t>(std::clamp(area_.width / side, 1.0, most));
  const auto rows = static_cast<std::size_t>(std::clamp(area_.height / side, 1.0, most));
  if (columns == columns_ && rows == rows_) {
    return;
  }
  columns_ = columns;
  rows_ = rows;
  for (const auto& cell : std::exchange(cells_, detail::LargeVector<GridCell>(rows * columns))) {
    for (const Entry& entry : cell) {
      cell_of(entry.at).push_back(entry);
    }
  }
}

}  // namespace chromasim
