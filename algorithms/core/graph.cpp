#include "chromasim/graph.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "algorithms/core/refuse.hpp"

namespace chromasim {

using detail::BitRows;
using detail::NeighborLists;
using detail::SiteOccupants;

namespace {

/// Rows up to this many words beat lists at any density.
constexpr std::size_t narrow_row = 8;

[[gnu::noinline]] void remove_from_any(auto& storage, Vertex v) {
  std::visit([v](auto& own) { own.remove(v); }, storage);
}

NeighborLists to_lists(const BitRows& rows) {
  NeighborLists lists;
  lists.resize(rows.capacity());
  for (Vertex v{0}; v < rows.capacity(); ++v) {
    rows.for_each_neighbor(v, [&](Vertex neighbor) {
      if (v < neighbor) {
        lists.link(v, neighbor);
      }
    });
  }
  return lists;
}

}  // namespace

Graph::Graph(std::shared_ptr<const SiteGraph> sites) {
  if (sites) {
    storage_.emplace<SiteOccupants>(std::move(sites));
  }
}

[[gnu::noinline]] void Graph::grow(std::size_t slots) {
  users_.resize(slots);
  if (auto* rows = std::get_if<BitRows>(&storage_); rows != nullptr && slots > rows->capacity()) {
    // A wide row pays while it has no more words than the mean vertex has neighbors.
    const std::size_t width = std::bit_ceil(detail::words_for(slots));
    if (width <= narrow_row || width * slots <= rows->degree_sum()) {
      rows->widen(width);
    } else {
      storage_ = to_lists(*rows);
    }
  }
  if (auto* lists = std::get_if<NeighborLists>(&storage_)) {
    lists->resize(slots);
  } else if (auto* occupants = std::get_if<SiteOccupants>(&storage_)) {
    occupants->resize(slots);
  }
}

void Graph::set_value(Vertex v, double value) {
  if (!contains(v) || !std::isfinite(value) || value < 0) {
    refuse("only a user who is present can get a value, which must be a number of at least 0");
  }
  values_.resize(slots(), 1);
  values_[v] = value;
}

void Graph::add(Vertex v, UserId id, Site site, std::size_t width) {
  auto* occupants = std::get_if<SiteOccupants>(&storage_);
  if (occupants != nullptr ? site >= occupants->sites().size() : site != no_site) {
    refuse("a user needs one of the graph's sites, or none if it has none");
  }
  if (v == no_vertex || contains(v)) {
    refuse("a user needs a free slot");
  }
  if (v >= slots()) {
    grow(v + 1);
  }
  if (v < values_.size()) [[unlikely]] {
    values_[v] = 1;
  }
  if (occupants != nullptr) {
    occupants->add(v, site);
  }
  users_[v] = {.id = id,
               .seniority = arrivals_++,
               .position = static_cast<std::uint32_t>(vertices_.size()),
               .width = static_cast<std::uint32_t>(width)};
  vertices_.push_back(v);
  present_.insert(v);
}

void Graph::remove(Vertex v) {
  if (!contains(v)) {
    refuse("the user to remove is not in the graph");
  }
  if (auto* rows = std::get_if<BitRows>(&storage_)) {
    rows->remove(v);
  } else {
    remove_from_any(storage_, v);
  }
  users_[vertices_.back()].position = users_[v].position;
  vertices_[position(v)] = vertices_.back();
  vertices_.pop_back();
  present_.erase(v);
}

void Graph::move(Vertex v, Site site) {
  auto& occupants = std::get<SiteOccupants>(storage_);
  occupants.remove(v);
  occupants.add(v, site);
}

void Graph::require_linkable(Vertex v) const {
  if (occupancy() != nullptr) {
    refuse("in a graph with sites, links follow from the sites");
  }
  if (!contains(v)) {
    refuse("the user to link is not in the graph");
  }
}

void Graph::link(Vertex u, Vertex v) {
  require_linkable(u);
  require_linkable(v);
  if (u == v) {
    refuse("a user cannot interfere with itself");
  }
  if (auto* rows = std::get_if<BitRows>(&storage_)) {
    rows->link(u, v);
  } else if (!adjacent(u, v)) {
    std::get<NeighborLists>(storage_).link(u, v);
  }
}

void Graph::link(Vertex v, const VertexSet& others) {
  require_linkable(v);
  auto* rows = std::get_if<BitRows>(&storage_);
  if (rows != nullptr && rows->width() == 1) {
    rows->link(v, 0, others.word(0) & present_.word(0) & ~detail::bit(v) & ~rows->row(v)[0]);
    return;
  }
  const std::size_t words = std::min(others.words().size(), present_.words().size());
  for (std::size_t i = 0; i < words; ++i) {
    const detail::Word self = i == v / detail::word_bits ? detail::bit(v) : 0;
    const detail::Word wanted = others.words()[i] & present_.words()[i] & ~self;
    if (rows != nullptr) {
      rows->link(v, i, wanted & ~rows->row(v)[i]);
    } else {
      detail::for_each_bit<Vertex>(wanted, i, [&](Vertex other) { link(v, other); });
    }
  }
}

void Graph::link_newcomer(Vertex v, std::span<const Vertex> others) {
  require_linkable(v);
  if (degree(v) > 0) {
    refuse("a newcomer has no link yet");
  }
  auto* lists = std::get_if<NeighborLists>(&storage_);
  if (lists != nullptr) {
    lists->prefetch_lists(others);
  }
  for (const Vertex other : others) {
    if (other == v || !contains(other)) {
      continue;
    }
    if (lists != nullptr) {
      lists->link(v, other);
    } else {
      std::get<BitRows>(storage_).link(v, other);
    }
  }
}

void Graph::unlink(Vertex u, Vertex v) {
  require_linkable(u);
  require_linkable(v);
  if (auto* rows = std::get_if<BitRows>(&storage_)) {
    rows->unlink(u, v);
  } else if (adjacent(u, v)) {
    std::get<NeighborLists>(storage_).unlink(u, v);
  }
}

std::size_t Graph::edge_count() const {
  std::size_t ends = 0;
  for (const Vertex v : vertices_) {
    ends += degree(v);
  }
  return ends / 2;
}

}  // namespace chromasim
