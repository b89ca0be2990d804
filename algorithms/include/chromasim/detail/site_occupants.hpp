#pragma once

#include <memory>
#include <span>
#include <vector>

#include "chromasim/detail/cursor.hpp"
#include "chromasim/site_graph.hpp"

namespace chromasim::detail {

/// Links that follow from who is at which site, so that none has to be stored.
class SiteOccupants {
 public:
  explicit SiteOccupants(std::shared_ptr<const SiteGraph> sites)
      : sites_(std::move(sites)), occupants_(sites_->size()) {}

  [[nodiscard]] const SiteGraph& sites() const { return *sites_; }
  [[nodiscard]] Site site(Vertex v) const { return seats_[v].site; }
  [[nodiscard]] std::span<const Vertex> occupants(Site site) const { return occupants_[site]; }

  void resize(std::size_t slots) { seats_.resize(slots); }

  void add(Vertex v, Site site) {
    seats_[v] = {site, static_cast<std::uint32_t>(occupants_[site].size())};
    occupants_[site].push_back(v);
  }

  void remove(Vertex v) {
    auto& list = occupants_[site(v)];
    seats_[list.back()].position = seats_[v].position;
    list[seats_[v].position] = list.back();
    list.pop_back();
  }

  [[nodiscard]] std::size_t degree(Vertex v) const {
    std::size_t within_reach = 0;
    for (const Site near : sites_->reach(site(v))) {
      within_reach += occupants_[near].size();
    }
    return within_reach - 1;
  }

  [[nodiscard]] bool adjacent(Vertex u, Vertex v) const {
    return u != v && sites_->interfere(site(u), site(v));
  }

  template <class Visitor>
  void for_each_neighbor(Vertex v, const Visitor& visit) const {
    for (const Site near : sites_->reach(site(v))) {
      for (const Vertex other : occupants_[near]) {
        if (other != v) {
          visit(other);
        }
      }
    }
  }

  [[nodiscard]] Cursor cursor(Vertex v) const {
    return {.sites = sites_->reach(site(v)), .occupants = occupants_.data()};
  }

 private:
  struct Seat {
    Site site;
    std::uint32_t position = 0;
  };

  std::shared_ptr<const SiteGraph> sites_;
  std::vector<std::vector<Vertex>> occupants_;
  std::vector<Seat> seats_;
};

}  // namespace chromasim::detail
