#pragma once

#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "chromasim/detail/bit_rows.hpp"
#include "chromasim/detail/neighbor_lists.hpp"
#include "chromasim/detail/site_occupants.hpp"
#include "chromasim/index_set.hpp"
#include "chromasim/site_graph.hpp"

namespace chromasim {

/// The users present and who interferes with whom. boost_graph.hpp makes it a Boost.Graph graph.
///
/// The storage adapts to the graph, so the order of vertices and of neighbors is unspecified.
/// Where order matters, go by `id`.
class Graph {
  using Storage = std::variant<detail::BitRows, detail::NeighborLists, detail::SiteOccupants>;

  template <class Action>
  [[nodiscard]] decltype(auto) with_storage(const Action& action) const {
    if (const auto* rows = std::get_if<detail::BitRows>(&storage_)) {
      return action(*rows);
    }
    if (const auto* lists = std::get_if<detail::NeighborLists>(&storage_)) {
      return action(*lists);
    }
    return action(*std::get_if<detail::SiteOccupants>(&storage_));
  }

 public:
  /// With `sites`, links follow from the users' sites; without, they are made by `link`.
  explicit Graph(std::shared_ptr<const SiteGraph> sites = nullptr);

  /// Puts a user in the free slot `v`.
  void add(Vertex v, UserId id, Site site = no_site, std::size_t width = 1);
  /// Takes `v` and its links out, which frees its slot.
  void remove(Vertex v);
  /// Puts `v` at another site, with the links that follow from that. The graph must have sites.
  void move(Vertex v, Site site);
  /// Changes the width of `v`, who must hold no color. A colorer calls `Coloring::set_width`.
  void set_width(Vertex v, std::size_t width) {
    users_[v].width = static_cast<std::uint32_t>(width);
  }
  /// Says what it is worth to serve `v`.
  void set_value(Vertex v, double value);
  /// Joins two different users who are present. Joining them again does nothing.
  void link(Vertex u, Vertex v);
  /// Joins `v` to those of `others` who are present.
  void link(Vertex v, const VertexSet& others);
  /// The same for a user who has no link yet. `others` must not repeat.
  void link_newcomer(Vertex v, std::span<const Vertex> others);
  /// Removes the link between two users, if there is one.
  void unlink(Vertex u, Vertex v);

  /// The users present. Adding or removing one invalidates the span.
  [[nodiscard]] std::span<const Vertex> vertices() const { return vertices_; }
  /// How many users are present.
  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  /// How many links there are. It counts them anew at each call.
  [[nodiscard]] std::size_t edge_count() const;
  /// Whether a user is in that slot.
  [[nodiscard]] bool contains(Vertex v) const { return present_.contains(v); }
  /// A bound on every vertex so far: the length for arrays indexed by vertex.
  [[nodiscard]] std::size_t slots() const { return users_.size(); }
  /// Where `v` stands in `vertices()`. It changes when users leave.
  [[nodiscard]] std::size_t position(Vertex v) const { return users_[v].position; }
  /// The name that `v` was added under.
  [[nodiscard]] UserId id(Vertex v) const { return users_[v].id; }
  /// How many users arrived before `v`.
  [[nodiscard]] std::uint64_t seniority(Vertex v) const { return users_[v].seniority; }

  /// How many consecutive colors `v` holds when it is served.
  [[nodiscard]] std::size_t width(Vertex v) const { return users_[v].width; }
  /// What it is worth to serve `v`. It is 1 unless the user's class or first site has a `value`.
  [[nodiscard]] double value(Vertex v) const { return v < values_.size() ? values_[v] : 1; }
  /// Whether any user has been given a value.
  [[nodiscard]] bool has_values() const { return !values_.empty(); }

  /// Null if the graph has no sites.
  [[nodiscard]] const SiteGraph* sites() const {
    return occupancy() != nullptr ? &occupancy()->sites() : nullptr;
  }
  /// Where `v` is, or `no_site` if the graph has no sites.
  [[nodiscard]] Site site(Vertex v) const {
    return occupancy() != nullptr ? occupancy()->site(v) : no_site;
  }
  /// The users at `site`. The graph must have sites.
  [[nodiscard]] std::span<const Vertex> occupants(Site site) const {
    return std::get<detail::SiteOccupants>(storage_).occupants(site);
  }

  /// How many users interfere with `v`.
  [[nodiscard]] std::size_t degree(Vertex v) const {
    return with_storage([&](const auto& storage) { return storage.degree(v); });
  }

  /// Whether two users interfere. Nobody interferes with itself.
  [[nodiscard]] bool adjacent(Vertex u, Vertex v) const {
    return with_storage([&](const auto& storage) { return storage.adjacent(u, v); });
  }

  /// Calls `visit(neighbor)` for each user who interferes with `v`. It must not change the graph.
  template <class Visitor>
  void for_each_neighbor(Vertex v, const Visitor& visit) const {
    with_storage([&](const auto& storage) { storage.for_each_neighbor(v, visit); });
  }

  /// The same for the neighbors who are in `among`.
  template <class Visitor>
  void for_each_neighbor_in(Vertex v, const VertexSet& among, const Visitor& visit) const {
    if (const auto* rows = bit_rows()) {
      rows->for_each_neighbor_in(v, among, visit);
      return;
    }
    for_each_neighbor(v, [&](Vertex neighbor) {
      if (among.contains(neighbor)) {
        visit(neighbor);
      }
    });
  }

  /// For Boost.Graph's iterators.
  [[nodiscard]] detail::Cursor cursor(Vertex v) const {
    return with_storage([&](const auto& storage) { return storage.cursor(v); });
  }
  /// Null unless the links are stored as bits.
  [[nodiscard]] const detail::BitRows* bit_rows() const {
    return std::get_if<detail::BitRows>(&storage_);
  }

 private:
  struct User {
    UserId id = 0;
    std::uint64_t seniority = 0;
    std::uint32_t position = 0;
    std::uint32_t width = 1;
  };

  [[nodiscard]] const detail::SiteOccupants* occupancy() const {
    return std::get_if<detail::SiteOccupants>(&storage_);
  }
  void grow(std::size_t slots);
  void require_linkable(Vertex v) const;

  Storage storage_;
  detail::LargeVector<User> users_;
  detail::LargeVector<Vertex> vertices_;
  VertexSet present_;
  std::uint64_t arrivals_ = 0;
  std::vector<double> values_;  // by vertex, up to the last that has been given one
};

}  // namespace chromasim
