#pragma once

#include <array>

#include "sim/input/site_index.hpp"
#include "sim/python/bindings.hpp"

namespace chromasim::python {

/// Python names users by id, which stays safe to keep. This remembers the slots of recent ones.
class UserSlots {
 public:
  UserId id_of(const Graph& graph, Vertex v) {
    recent_.at(graph.id(v) % recent_.size()) = v;
    return graph.id(v);
  }
  /// Throws `KeyError` if the user is not present.
  Vertex slot_of(const Graph& graph, UserId id);
  /// `sites` must be the same at each call.
  std::optional<Site> site_named(const SiteGraph& sites, const std::string& name) {
    return (site_index_ ? *site_index_ : site_index_.emplace(sites)).find(name);
  }

 private:
  std::array<Vertex, 1024> recent_{};
  std::optional<SiteIndex> site_index_;
};

/// `chromasim.Decision`. Once its call has returned, each use raises.
class DecisionView {
 public:
  /// An order or a fit may only read, and a recoloring may undo only what it has done in this call.
  enum class Access : std::uint8_t { read, own_changes, all };

  DecisionView(const Decision& decision, UserSlots& slots, Access access)
      : decision_(&decision),
        slots_(&slots),
        may_write_(access != Access::read),
        earliest_mark_(access == Access::own_changes ? decision.coloring.mark() : 0) {}
  void close() { decision_ = nullptr; }

  [[nodiscard]] const Decision& decision() const;
  [[nodiscard]] const Graph& graph() const { return decision().graph; }
  [[nodiscard]] const Coloring& coloring() const { return decision().coloring; }
  [[nodiscard]] Coloring& writable() const;
  void roll_back(Coloring::Mark mark) const;

  [[nodiscard]] Vertex slot(UserId id) const;
  /// From `least` to k.
  [[nodiscard]] Color color(std::int64_t value, std::int64_t least = 1) const;
  [[nodiscard]] Site site(std::int64_t value) const;
  [[nodiscard]] Site site_named(const std::string& name) const;
  [[nodiscard]] nb::list ids(std::span<const Vertex> users) const;
  [[nodiscard]] nb::list sorted_ids(std::vector<Vertex> users) const;

 private:
  const Decision* decision_;
  UserSlots* slots_;
  bool may_write_;
  Coloring::Mark earliest_mark_;
};

nb::list color_list(const ColorSet& colors);
std::optional<std::size_t> site_or_none(Site site);

}  // namespace chromasim::python
