#include "sim/topology/proximity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "sim/topology/graph_types.hpp"
#include "sim/topology/projection.hpp"

namespace chromasim {
namespace {

/// A site in space, and the cube of a grid that holds it.
struct Spot {
  std::array<double, 3> at{};
  std::array<std::int64_t, 3> cube{};
  Site site;
};

std::array<double, 3> in_space(const SiteSet& sites, Site site) {
  if (!sites.on_earth) {
    return {sites.x[site] - sites.x[0], sites.y[site] - sites.y[0], 0};
  }
  const double longitude = sites.x[site] * std::numbers::pi / 180;
  const double latitude = sites.y[site] * std::numbers::pi / 180;
  const double from_axis = earth_radius * std::cos(latitude);
  return {from_axis * std::cos(longitude), from_axis * std::sin(longitude),
          earth_radius * std::sin(latitude)};
}

/// Sorted by cube. No two spots within `reach` are more than one cube apart.
std::vector<Spot> place_in_cubes(const SiteSet& sites, double reach) {
  std::vector<Spot> spots;
  double side = std::max(reach * 1.001, 1e-300);
  for (Site site{0}; site < sites.x.size(); ++site) {
    spots.push_back({.at = in_space(sites, site), .site = site});
    for (const double coordinate : spots.back().at) {
      side = std::max(side, std::abs(coordinate) * 1e-12);
    }
  }
  for (Spot& spot : spots) {
    std::transform(spot.at.begin(), spot.at.end(), spot.cube.begin(),
                   [&](double at) { return static_cast<std::int64_t>(std::floor(at / side)); });
  }
  std::sort(spots.begin(), spots.end(), [](auto& a, auto& b) { return a.cube < b.cube; });
  return spots;
}

}  // namespace

SiteGraph link_within(const SiteSet& sites, double radius) {
  // On the earth, a shorter arc is a shorter chord. The margin lets 0.4 − 0.1 be within 0.3.
  const double half_angle = std::min(radius / earth_radius, std::numbers::pi) / 2;
  const double reach =
      (sites.on_earth ? 2 * earth_radius * std::sin(half_angle) : radius) * (1 + 1e-10);
  const std::vector<Spot> spots = place_in_cubes(sites, reach);
  std::vector<SiteGraph::Edge> edges;
  for (const Spot& spot : spots) {
    for (int step = 0; step < 9; ++step) {
      const std::array first{spot.cube[0] + step / 3 - 1, spot.cube[1] + step % 3 - 1,
                             spot.cube[2] - 1};
      const std::array last{first[0], first[1], first[2] + 2};
      auto other = std::partition_point(spots.begin(), spots.end(),
                                        [&](const Spot& each) { return each.cube < first; });
      for (; other != spots.end() && other->cube <= last; ++other) {
        if (other->site < spot.site &&
            std::hypot(spot.at[0] - other->at[0], spot.at[1] - other->at[1],
                       spot.at[2] - other->at[2]) <= reach) {
          edges.emplace_back(spot.site, other->site);
        }
      }
    }
    check_edge_limit("radius", static_cast<double>(edges.size()));
  }
  return {spots.size(), edges, sites.names};
}

}  // namespace chromasim
