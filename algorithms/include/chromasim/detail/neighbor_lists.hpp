#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "chromasim/detail/cursor.hpp"
#include "chromasim/detail/large_vector.hpp"
#include "chromasim/types.hpp"

namespace chromasim::detail {

/// Links as an unordered list for each vertex, for large sparse graphs.
class NeighborLists {
 public:
  void resize(std::size_t slots) { lists_.resize(slots); }

  /// The two must not be linked yet.
  void link(Vertex u, Vertex v) {
    lists_[u].push_back(v);
    lists_[v].push_back(u);
  }

  /// The two must be linked.
  void unlink(Vertex u, Vertex v) {
    erase(lists_[u], v);
    erase(lists_[v], u);
  }

  /// Before the lists of these are changed.
  void prefetch_lists(std::span<const Vertex> vertices) const {
    for (const Vertex v : vertices) {
      prefetch(lists_[std::min(v.value(), lists_.size() - 1)]);
    }
  }
  void remove(Vertex v) {
    prefetch_lists({lists_[v].data(), lists_[v].size()});
    for (const Vertex neighbor : lists_[v]) {
      erase(lists_[neighbor], v);
    }
    lists_[v].clear();
  }

  [[nodiscard]] std::size_t degree(Vertex v) const { return lists_[v].size(); }

  [[nodiscard]] bool adjacent(Vertex u, Vertex v) const {
    return std::find(lists_[u].begin(), lists_[u].end(), v) != lists_[u].end();
  }

  template <class Visitor>
  void for_each_neighbor(Vertex v, const Visitor& visit) const {
    for (const Vertex neighbor : lists_[v]) {
      visit(neighbor);
    }
  }

  [[nodiscard]] Cursor cursor(Vertex v) const {
    return {lists_[v].data(), lists_[v].data() + degree(v)};
  }

 private:
  /// Two cache lines hold most lists whole.
  using List = boost::container::small_vector<Vertex, 26>;

  static void erase(List& list, Vertex v) {
    *std::find(list.begin(), list.end(), v) = list.back();
    list.pop_back();
  }

  LargeVector<List> lists_;
};

}  // namespace chromasim::detail
