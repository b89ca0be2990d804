#include <cmath>

#include "sim/models/topology/graph_types.hpp"
#include "sim/models/topology/spatial_index.hpp"

namespace chromasim {
namespace {

/// Users at uniform points. One who travels heads for a uniform waypoint, and then for the next. On
/// a torus it takes the shortest way, which may cross an edge, so travellers stay evenly spread.
class Geometric final : public Topology {
 public:
  explicit Geometric(const Area& area) : area_(area), index_(area) {}

  void connect(Network& network, Vertex v, Random& random) override {
    positions_.resize(network.graph().slots());
    if (v < waypoints_.size()) {
      waypoints_[v] = {};
    }
    settle(v, draw_point(random));
    network.link_newcomer(v, in_range_);
  }

  void forget(Vertex v) override { index_.erase(v, positions_[v]); }

  [[nodiscard]] Position position(Vertex v) const override { return positions_[v]; }

  std::span<const Vertex> travel(Vertex v, double distance, Random& random) override {
    waypoints_.resize(positions_.size());
    Position at = positions_[v];
    Position& goal = waypoints_[v];
    while (distance > 0) {
      goal = std::isnan(goal.x) ? draw_point(random) : goal;
      const Position target = nearest_image(goal, at);
      const double leg = std::hypot(target.x - at.x, target.y - at.y);
      if (leg <= distance) {
        at = std::exchange(goal, {});
      } else {
        at = inside(
            {std::lerp(at.x, target.x, distance / leg), std::lerp(at.y, target.y, distance / leg)});
      }
      distance -= leg;
    }
    forget(v);
    settle(v, at);
    return in_range_;
  }

 private:
  Position draw_point(Random& random) const {
    return {area_.width * random.uniform(), area_.height * random.uniform()};
  }

  /// On a torus, the copy of `goal` that is nearest to `from`. It may lie outside the area.
  [[nodiscard]] Position nearest_image(Position goal, Position from) const {
    if (!area_.wrap) {
      return goal;
    }
    return {from.x + std::remainder(goal.x - from.x, area_.width),
            from.y + std::remainder(goal.y - from.y, area_.height)};
  }

  /// On a torus, the copy of `at` that lies in the area.
  [[nodiscard]] Position inside(Position at) const {
    if (!area_.wrap) {
      return at;
    }
    return {std::fmod(at.x + area_.width, area_.width),
            std::fmod(at.y + area_.height, area_.height)};
  }

  void settle(Vertex v, Position at) {
    positions_[v] = at;
    index_.search(at, in_range_);
    index_.insert(v, at);
  }

  Area area_;
  SpatialIndex index_;
  detail::LargeVector<Position> positions_;  // by vertex, as are the waypoints
  std::vector<Position> waypoints_;
  std::vector<Vertex> in_range_;
};

GraphModel prepare_geometric(const Settings& settings, InputFiles& /*files*/) {
  const Area area{.width = settings.real("width"),
                  .height = settings.real("height"),
                  .radius = settings.real("radius"),
                  .wrap = settings.flag("wrap")};
  return {
      .make_topology = [area](std::uint64_t /*seed*/) { return std::make_unique<Geometric>(area); },
      .has_random_links = true,
      .extent = std::max(area.width, area.height),
      .plane = Plane(area.width, {0, area.height}, area.wrap)};
}

Parameter side_parameter(const char* name) {
  return {.name = name,
          .type = Parameter::Type::real,
          .help = "A side of the rectangle.",
          .fallback = 1.0,
          .min = 1e-9,
          .max = 1e12};
}

}  // namespace

GraphType geometric_graph() {
  return {.name = "geometric",
          .help = "Users stand at uniform points of a rectangle, and interfere when near.",
          .parameters = {{.name = "radius",
                          .type = Parameter::Type::real,
                          .help = "Users this near interfere."},
                         side_parameter("width"),
                         side_parameter("height"),
                         wrap_parameter()},
          .prepare = prepare_geometric};
}

}  // namespace chromasim
