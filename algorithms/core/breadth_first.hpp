#pragma once

#include <span>
#include <utility>
#include <vector>

#include <boost/graph/breadth_first_search.hpp>
#include <boost/iterator/transform_iterator.hpp>

namespace chromasim {

/// Boost's IncidenceGraph for any function that lists a vertex's neighbors as a span.
template <class Key, class Neighbors>
struct ImplicitGraph {
  struct EdgeFrom {
    std::pair<Key, Key> operator()(Key to) const { return {from, to}; }
    Key from;
  };
  using vertex_descriptor = Key;
  using edge_descriptor = std::pair<Key, Key>;
  using out_edge_iterator = boost::transform_iterator<EdgeFrom, const Key*>;
  using degree_size_type = std::size_t;
  using vertices_size_type = std::size_t;
  using directed_category = boost::undirected_tag;
  using edge_parallel_category = boost::disallow_parallel_edge_tag;
  using traversal_category = boost::incidence_graph_tag;

  friend auto out_edges(Key v, const ImplicitGraph& g) {
    const std::span<const Key> near = g.neighbors(v);
    return std::pair(out_edge_iterator(near.data(), {v}),
                     out_edge_iterator(near.data() + near.size(), {v}));
  }
  friend std::size_t out_degree(Key v, const ImplicitGraph& g) { return g.neighbors(v).size(); }
  friend std::size_t num_vertices(const ImplicitGraph& g) { return g.size; }
  friend Key source(edge_descriptor link, const ImplicitGraph& /*g*/) { return link.first; }
  friend Key target(edge_descriptor link, const ImplicitGraph& /*g*/) { return link.second; }

  std::size_t size;
  Neighbors neighbors;
};

template <class Key, class Neighbors>
ImplicitGraph<Key, Neighbors> implicit_graph(std::size_t size, Neighbors neighbors) {
  return {size, neighbors};
}

/// Boost's breadth-first search, at a cost that follows what it finds and not the graph's size.
template <class Key>
class BreadthFirst {
 public:
  /// Extends `found`, which holds the sources, by the vertices that they reach. After each
  /// vertex's neighbors are added, `go_on` gets their first position. It may reorder them, and
  /// returns false to end the search.
  template <class BoostGraph, class GoOn>
  void run(const BoostGraph& graph, std::vector<Key>& found, const GoOn& go_on) {
    marks_.resize(num_vertices(graph));
    sources_.swap(found);
    found.clear();
    Queue<GoOn> queue{&found, &go_on, sources_.size()};
    boost::breadth_first_visit(graph, sources_.begin(), sources_.end(), queue,
                               boost::default_bfs_visitor(), marks_.data());
    for (const Key v : found) {
      marks_[v] = boost::white_color;
    }
  }

  template <class BoostGraph>
  void run(const BoostGraph& graph, std::vector<Key>& found) {
    run(graph, found, [](std::size_t /*first*/) { return true; });
  }

 private:
  template <class GoOn>
  struct Queue {
    void push(Key v) { found->push_back(v); }
    [[nodiscard]] Key top() const { return (*found)[next]; }
    void pop() { ++next; }
    bool empty() { return !(*go_on)(std::exchange(known, found->size())) || next == known; }

    std::vector<Key>* found;
    const GoOn* go_on;
    std::size_t known;
    std::size_t next = 0;
  };

  std::vector<Key> sources_;
  std::vector<boost::default_color_type> marks_;
};

}  // namespace chromasim
