#pragma once

#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "chromasim/types.hpp"

namespace chromasim {

/// A fixed graph of places. Two users interfere when their sites are the same or adjacent.
class SiteGraph : public std::enable_shared_from_this<SiteGraph> {
 public:
  using Edge = std::pair<Site, Site>;

  /// Directions, repeated edges and self-loops are folded away. Without `names`, sites are named
  /// by number, from 1.
  SiteGraph(std::size_t sites, std::span<const Edge> edges, std::vector<std::string> names = {});

  /// How many sites there are.
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  /// How many pairs of sites are adjacent.
  [[nodiscard]] std::size_t edge_count() const { return (reach_.size() - size()) / 2; }
  /// The name of `site`, or its number from 1 if the sites have no names.
  [[nodiscard]] std::string name(Site site) const;
  /// Empty if the sites go by number.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// The site itself, then its neighbors.
  [[nodiscard]] std::span<const Site> reach(Site site) const {
    return {reach_.data() + starts_[site], reach_.data() + starts_[site + 1]};
  }

  /// The adjacent sites, in rising order.
  [[nodiscard]] std::span<const Site> neighbors(Site site) const { return reach(site).subspan(1); }

  /// Whether two sites are the same or adjacent.
  [[nodiscard]] bool interfere(Site a, Site b) const;

  /// A copy without the sites that have no neighbor. The others keep their names and order.
  [[nodiscard]] SiteGraph without_isolated() const;

 private:
  std::vector<std::size_t> starts_;
  std::vector<Site> reach_;
  std::vector<std::string> names_;
};

}  // namespace chromasim
