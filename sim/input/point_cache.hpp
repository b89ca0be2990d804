#pragma once

#include <any>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "chromasim/site_graph.hpp"

namespace chromasim {

/// About the memory of a graph, which may be null, and of the tables that go with it.
std::size_t bytes_in(const std::shared_ptr<const SiteGraph>& sites);

/// Keeps what points are built from, such as graphs, for other points that need the same.
///
/// A sweep may have another graph at each point, so it keeps only what the latest points used, and
/// older things while they are small. Threads may share it.
class PointCache {
 public:
  /// The result of `make()`, which is called unless `key` is still known. `weigh(result)` gives its
  /// memory in bytes.
  template <class Make, class Weigh>
  auto get(const std::string& key, const Make& make, const Weigh& weigh) {
    return get_for(nullptr, key, make, weigh);
  }

  /// The same for something that also depends on a graph, which may be null.
  template <class Make, class Weigh>
  auto get_for(const std::shared_ptr<const SiteGraph>& sites, const std::string& key,
               const Make& make, const Weigh& weigh) {
    const std::lock_guard lock(mutex_);
    auto found = entries_.find({sites, key});
    if (found == entries_.end()) {
      const auto made = make();
      found = entries_.emplace(Key(sites, key), Entry{made, weigh(made) + bytes_in(sites)}).first;
      bytes_ += found->second.bytes;
    }
    found->second.last_point = point_;
    return std::any_cast<decltype(make())>(found->second.value);
  }

  /// Call it before each point is built.
  void next_point();

 private:
  /// It keeps the graph alive, so that no other graph can get its address.
  using Key = std::pair<std::shared_ptr<const SiteGraph>, std::string>;

  struct Entry {
    std::any value;
    std::size_t bytes = 0;
    std::size_t last_point = 0;
  };

  std::recursive_mutex mutex_;
  std::map<Key, Entry> entries_;
  std::size_t bytes_ = 0;
  std::size_t point_ = 0;
};

}  // namespace chromasim
