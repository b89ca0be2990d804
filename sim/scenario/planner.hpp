#pragma once

#include <map>

#include "analysis/results/layout.hpp"
#include "sim/scenario/point.hpp"

namespace chromasim {

/// Enters one point after the other into the layout of the results.
class Planner {
 public:
  /// `layout` must outlive it.
  explicit Planner(Layout& layout) : layout_(&layout) {}

  void add(const Point& point);

 private:
  std::size_t site_set(const GraphModel& graph);
  void record_own_series(const NamedColorer& colorer);
  void record_series(const Features& features);

  Layout* layout_;
  /// The positions of the layout's site sets, by their number of sites.
  std::multimap<std::size_t, std::size_t> sets_by_size_;
};

}  // namespace chromasim
