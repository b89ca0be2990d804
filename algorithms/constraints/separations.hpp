#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "chromasim/site_graph.hpp"

namespace chromasim {

/// The least distance between the colors of a user at `a` and one at `b`, which may be `a`.
struct SiteSeparation {
  Site a;
  Site b;
  std::uint32_t separation = 1;
};

/// The separation of each pair of sites that interfere.
class Separations {
 public:
  struct Near {
    Site site;
    std::uint32_t separation = 1;
  };

  /// A pair gets the largest that applies to it. The pairs of `given` must interfere.
  Separations(const SiteGraph& sites, std::size_t same_site, std::size_t adjacent,
              std::span<const SiteSeparation> given = {});

  /// The site itself and its neighbors, the largest separation first.
  [[nodiscard]] std::span<const Near> around(Site site) const {
    return {near_.data() + starts_[site], near_.data() + starts_[site + 1]};
  }
  /// 0 if the two do not interfere.
  [[nodiscard]] std::size_t between(Site a, Site b) const;
  [[nodiscard]] std::size_t largest() const { return largest_; }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Near> near_;
  std::size_t largest_ = 1;
};

}  // namespace chromasim
