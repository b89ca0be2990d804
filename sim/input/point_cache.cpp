#include "sim/input/point_cache.hpp"

#include <algorithm>

namespace chromasim {

std::size_t bytes_in(const std::shared_ptr<const SiteGraph>& sites) {
  constexpr std::size_t overhead = 4096;  // it also bounds the number of entries
  return overhead + (sites ? 64 * sites->size() + 16 * sites->edge_count() : 0);
}

void PointCache::next_point() {
  constexpr std::size_t most_bytes = std::size_t{16} << 20U;
  const std::lock_guard lock(mutex_);
  while (bytes_ > most_bytes) {
    const auto oldest = std::ranges::min_element(
        entries_, {}, [](const auto& entry) { return entry.second.last_point; });
    if (oldest->second.last_point == point_) {
      break;
    }
    bytes_ -= oldest->second.bytes;
    entries_.erase(oldest);
  }
  ++point_;
}

}  // namespace chromasim
