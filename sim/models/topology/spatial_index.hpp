#pragma once

#include <vector>

#include <boost/container/small_vector.hpp>

#include "chromasim/detail/large_vector.hpp"
#include "sim/engine/models.hpp"

namespace chromasim {

/// A rectangle from (0, 0), and the range within which two points interfere.
struct Area {
  double width = 1;
  double height = 1;
  double radius = 0;
  bool wrap = false;
};

/// Points in a grid of cells at least one radius wide. The grid grows finer with the population, so
/// a search costs about as much as it finds.
class SpatialIndex {
 public:
  explicit SpatialIndex(const Area& area) : area_(area), cells_(1) {}

  void insert(Vertex v, Position at);
  void erase(Vertex v, Position at);
  /// Sets `found` to the points within the radius of `at`.
  void search(Position at, std::vector<Vertex>& found) const;

 private:
  struct Entry {
    Position at;
    Vertex vertex;
  };

  /// Most cells hold their points in place, so that a search reads three runs of memory.
  using GridCell = boost::container::small_vector<Entry, 11>;

  [[nodiscard]] std::size_t column_of(Position at) const;
  [[nodiscard]] std::size_t row_of(Position at) const;
  GridCell& cell_of(Position at) { return cells_[row_of(at) * columns_ + column_of(at)]; }
  [[nodiscard]] bool in_range(Position a, Position b) const;
  void refine();

  Area area_;
  std::size_t columns_ = 1;
  std::size_t rows_ = 1;
  detail::LargeVector<GridCell> cells_;
  std::size_t size_ = 0;
  std::size_t refine_at_ = 32;
};

}  // namespace chromasim
