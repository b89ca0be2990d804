#pragma once

#include <boost/iterator/iterator_facade.hpp>

#include "chromasim/graph.hpp"

namespace chromasim {

/// A link, seen from `source`. The two views of one link are equal.
struct Edge {
  Vertex source = no_vertex;
  Vertex target = no_vertex;

  friend bool operator==(Edge a, Edge b) {
    return (a.source == b.source && a.target == b.target) ||
           (a.source == b.target && a.target == b.source);
  }
};

namespace detail {

template <class Derived, class Value>
using ForwardIterator = boost::iterator_facade<Derived, Value, boost::forward_traversal_tag, Value>;

/// Walks the neighbors of a vertex, and yields `project(vertex, neighbor)` for each.
template <class Value, Value (*project)(Vertex, Vertex)>
class NeighborIterator : public ForwardIterator<NeighborIterator<Value, project>, Value> {
 public:
  /// The end of every walk.
  NeighborIterator() = default;
  NeighborIterator(const Graph& graph, Vertex v) : vertex_(v), cursor_(graph.cursor(v)) {
    increment();
  }

 private:
  friend boost::iterator_core_access;
  void increment() { neighbor_ = cursor_.next(vertex_); }
  [[nodiscard]] Value dereference() const { return project(vertex_, neighbor_); }
  [[nodiscard]] bool equal(const NeighborIterator& other) const {
    return neighbor_ == other.neighbor_;
  }

  Vertex vertex_ = no_vertex;
  Vertex neighbor_ = no_vertex;
  Cursor cursor_;
};

inline Vertex far_end(Vertex /*vertex*/, Vertex neighbor) {
  return neighbor;
}
inline Edge outward(Vertex vertex, Vertex neighbor) {
  return {vertex, neighbor};
}
inline Edge inward(Vertex vertex, Vertex neighbor) {
  return {neighbor, vertex};
}

/// Walks every link once, from its lower vertex.
class EdgeIterator : public ForwardIterator<EdgeIterator, Edge> {
 public:
  /// The end of every walk.
  EdgeIterator() = default;
  explicit EdgeIterator(const Graph& graph) : graph_(&graph) { increment(); }

 private:
  friend boost::iterator_core_access;
  void increment() {
    do {
      edge_.target = cursor_.next(edge_.source);
      if (edge_.target == no_vertex && position_ == graph_->size()) {
        edge_ = {};
        return;
      }
      if (edge_.target == no_vertex) {
        edge_.source = graph_->vertices()[position_++];
        cursor_ = graph_->cursor(edge_.source);
      }
    } while (edge_.target == no_vertex || edge_.target < edge_.source);
  }
  [[nodiscard]] Edge dereference() const { return edge_; }
  [[nodiscard]] bool equal(const EdgeIterator& other) const { return edge_ == other.edge_; }

  const Graph* graph_ = nullptr;
  std::size_t position_ = 0;
  Cursor cursor_;
  Edge edge_;
};

}  // namespace detail
}  // namespace chromasim
