#include "sim/models/topology/proximity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>

#include "sim/input/sites/projection.hpp"
#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// A site in space, and the cube of a grid that holds it.
struct Spot {
  std::array<double, 3> at{};
  std::array<std::int64_t, 3> cube{};
  Site site;
};

double distance_in_space(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/// A flat map is moved so that the first site of `frame` is at 0, 0.
std::array<double, 3> in_space(const SiteSet& points, std::size_t point, const SiteSet& frame) {
  if (!points.on_earth) {
    return {points.x[point] - frame.x[0], points.y[point] - frame.y[0], 0};
  }
  const double longitude = points.x[point] * std::numbers::pi / 180;
  const double latitude = points.y[point] * std::numbers::pi / 180;
  const double from_axis = earth_radius * std::cos(latitude);
  return {from_axis * std::cos(longitude), from_axis * std::sin(longitude),
          earth_radius * std::sin(latitude)};
}

/// Sorted by cube. No two spots within `reach` are more than one cube apart.
std::vector<Spot> place_in_cubes(const SiteSet& sites, double reach) {
  std::vector<Spot> spots;
  double side = std::max(reach * 1.001, 1e-300);
  for (Site site{0}; site < sites.x.size(); ++site) {
    spots.push_back({.at = in_space(sites, site, sites), .site = site});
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

/// Replaces each site by the one at its place that best faces the place of the same position.
void choose_sectors(const SiteSet& sites, const SiteSet& places, std::vector<NearestSite>& found) {
  constexpr double degree = std::numbers::pi / 180;
  std::map<std::pair<double, double>, std::vector<Site>> sectors;
  for (Site site{0}; site < sites.x.size(); ++site) {
    sectors[{sites.x[site], sites.y[site]}].push_back(site);
  }
  for (std::size_t place = 0; place < found.size(); ++place) {
    Site& site = found[place].site;
    const double across = places.x[place] - sites.x[site];
    const double east =
        sites.on_earth ? std::remainder(across, 360) * std::cos(degree * sites.y[site]) : across;
    const double bearing = std::atan2(east, places.y[place] - sites.y[site]) / degree;
    site = std::ranges::min(sectors.at({sites.x[site], sites.y[site]}), {}, [&](Site own) {
      const double azimuth = sites.azimuths[own];
      return std::isnan(azimuth) ? 90 : std::abs(std::remainder(bearing - azimuth, 360));
    });
  }
}

}  // namespace

SiteGraph link_within(const SiteSet& sites, std::span<const double> heights, double radius,
                      const std::string& key) {
  // On the earth, a shorter arc is a shorter chord. The margin lets 0.4 − 0.1 be within 0.3.
  const double half_angle = std::min(radius / earth_radius, std::numbers::pi) / 2;
  const double reach =
      (sites.on_earth ? 2 * earth_radius * std::sin(half_angle) : radius) * (1 + 1e-10);
  const std::vector<Spot> spots = place_in_cubes(sites, reach);
  const auto is_within = [&](const Spot& a, const Spot& b) {
    const double across = distance_in_space(a.at, b.at);
    return across <= reach &&
           (heights.empty() ||
            std::hypot(across, heights[a.site] - heights[b.site]) <= radius * (1 + 1e-10));
  };
  std::vector<SiteGraph::Edge> edges;
  for (const Spot& spot : spots) {
    for (int step = 0; step < 9; ++step) {
      const std::array first{spot.cube[0] + step / 3 - 1, spot.cube[1] + step % 3 - 1,
                             spot.cube[2] - 1};
      const std::array last{first[0], first[1], first[2] + 2};
      auto other = std::partition_point(spots.begin(), spots.end(),
                                        [&](const Spot& each) { return each.cube < first; });
      for (; other != spots.end() && other->cube <= last; ++other) {
        if (other->site < spot.site && is_within(spot, *other)) {
          edges.emplace_back(spot.site, other->site);
        }
      }
    }
    check_edge_limit(key, static_cast<double>(edges.size()));
  }
  return {spots.size(), edges, sites.names};
}

/// The sites are sorted along their widest axis. A search goes both ways from the place, for as
/// long as the distance along that axis alone could still be the least.
std::vector<NearestSite> nearest_sites(const SiteSet& sites, const SiteSet& places) {
  std::vector<Spot> spots = place_in_cubes(sites, 0);
  const auto extent = [&](std::size_t axis) {
    const auto [low, high] =
        std::ranges::minmax(spots, {}, [&](const Spot& spot) { return spot.at.at(axis); });
    return high.at.at(axis) - low.at.at(axis);
  };
  const std::size_t axis = std::ranges::max(std::array<std::size_t, 3>{0, 1, 2}, {}, extent);
  const auto along = [&](const Spot& spot) { return spot.at.at(axis); };
  std::ranges::sort(spots, {}, along);
  std::vector<NearestSite> found;
  for (std::size_t place = 0; place < places.x.size(); ++place) {
    const std::array<double, 3> at = in_space(places, place, sites);
    NearestSite& best = found.emplace_back(NearestSite{no_site, HUGE_VAL});
    const auto search = [&](auto spot, const auto& end) {
      for (; spot != end && std::abs(along(*spot) - at.at(axis)) <= best.distance; ++spot) {
        const double distance = distance_in_space(spot->at, at);
        best = std::tie(distance, spot->site) < std::tie(best.distance, best.site)
                   ? NearestSite{spot->site, distance}
                   : best;
      }
    };
    const auto middle = std::ranges::lower_bound(spots, at.at(axis), {}, along);
    search(middle, spots.end());
    search(std::make_reverse_iterator(middle), spots.rend());
  }
  if (!sites.azimuths.empty()) {
    choose_sectors(sites, places, found);
  }
  return found;
}

}  // namespace chromasim
