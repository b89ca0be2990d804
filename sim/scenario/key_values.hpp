#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/results/layout.hpp"
#include "sim/scenario/point.hpp"
#include "sim/scenario/sweep.hpp"

namespace chromasim {

/// Looks at every point in turn, to learn which values differ between them and which do not.
class KeyValues {
 public:
  explicit KeyValues(const std::vector<Sweep::Key>& swept);

  void add(const Point& point);

  /// Throws unless some point has a use for the key.
  void require_used(const Sweep::Key& key) const;
  /// The values of the swept keys. Call it last.
  std::vector<SweptKey> take_swept(const std::vector<std::string>& colorers);
  /// A scenario with the same meaning as `root`, with the defaults that all points share.
  [[nodiscard]] Node resolve(const Node& root) const;

 private:
  struct Entry {
    std::string key;
    Value first;
    /// How many points have the value `first`.
    std::size_t agreeing = 0;
  };

  std::vector<Entry> entries_;
  std::map<std::string, std::size_t> positions_;  // by folded key, into `entries_`
  std::map<std::string, std::size_t> columns_;    // by folded key, into `swept_`
  std::vector<SweptKey> swept_;
  std::size_t points_ = 0;
};

}  // namespace chromasim
