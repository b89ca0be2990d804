#pragma once

#include <cstdint>
#include <vector>

#include <boost/graph/breadth_first_search.hpp>

namespace chromasim {

/// The connected components of the vertices that `is_in` holds for, each in breadth-first order.
/// Boost's `connected_components` would lose that order, on which the searches depend.
/// The graph's vertices must be 0 … n − 1, and each link an edge in both directions.
template <class BoostGraph, class Test>
std::vector<std::vector<std::uint32_t>> connected_groups(const BoostGraph& graph,
                                                         const Test& is_in) {
  std::vector<boost::default_color_type> marks(num_vertices(graph));
  for (std::uint32_t v = 0; v < marks.size(); ++v) {
    marks[v] = is_in(v) ? boost::white_color : boost::black_color;
  }
  std::vector<std::vector<std::uint32_t>> groups;
  boost::queue<std::uint32_t> queue;
  for (std::uint32_t v = 0; v < marks.size(); ++v) {
    if (marks[v] == boost::white_color) {
      const auto list = boost::write_property(boost::typed_identity_property_map<std::uint32_t>(),
                                              std::back_inserter(groups.emplace_back()),
                                              boost::on_discover_vertex());
      boost::breadth_first_visit(graph, v, queue, boost::make_bfs_visitor(list), marks.data());
    }
  }
  return groups;
}

}  // namespace chromasim
