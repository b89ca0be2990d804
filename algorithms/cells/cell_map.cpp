#include "algorithms/cells/cell_map.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "algorithms/radio/plane_tiles.hpp"

namespace chromasim {
namespace {

/// The azimuths of a mast that come before and after `own`, a turn lower or higher if need be.
std::pair<double, double> azimuths_beside(double own, const std::set<double>& all) {
  const auto at = all.find(own);
  return {at != all.begin() ? *std::prev(at) : *all.rbegin() - 360,
          std::next(at) != all.end() ? *std::next(at) : *all.begin() + 360};
}

}  // namespace

CellMap::CellMap(std::vector<Sender> senders, const Plane& plane, CellShape shape, double cutoff)
    : senders_(std::move(senders)), plane_(plane), shape_(shape), cutoff_(cutoff) {
  std::map<std::pair<double, double>, std::uint32_t> locations;
  std::map<std::pair<std::uint32_t, double>, std::uint32_t> by_location_and_height;
  std::vector<std::set<double>> azimuths(senders_.size());  // by location
  std::vector<Point2> places;
  for (Site site{0}; site < senders_.size(); ++site) {
    const Sender& sender = senders_[site];
    const auto next = static_cast<std::uint32_t>(masts_.size());
    const auto location = locations.try_emplace({sender.at.x, sender.at.y}, next).first->second;
    const auto mast =
        by_location_and_height.try_emplace({location, sender.height}, next).first->second;
    if (mast == next) {
      masts_.push_back({.at = sender.at, .height = sender.height, .location = location});
      places.push_back(sender.at);
    }
    masts_[mast].sites.push_back(site);
    cells_.push_back({.mast = mast});
    if (sender.azimuth) {
      azimuths[location].insert(*sender.azimuth);
    }
  }
  for (Site site{0}; site < senders_.size(); ++site) {
    if (const std::optional<double> azimuth = senders_[site].azimuth) {
      Cell& cell = cells_[site];
      const auto [before, after] = azimuths_beside(*azimuth, azimuths[masts_[cell.mast].location]);
      cell.middle = static_cast<float>((before + 2 * *azimuth + after) / 4 / 360);
      cell.width = static_cast<float>((after - before) / 2 / 360);
    }
  }
  if (std::isinf(cutoff)) {
    std::vector<std::uint32_t>& all = near_.emplace_back(masts_.size());
    std::iota(all.begin(), all.end(), 0);
  } else {
    near_ = points_within(places, plane_, cutoff + shape.radius);
  }
}

std::uint32_t CellMap::nearest_mast(Point2 at, std::uint32_t mast) const {
  const auto distance = [&](std::uint32_t own) {
    return plane_.squared_distance(masts_[own].at, at);
  };
  std::pair nearest(distance(mast), mast);
  for (const std::uint32_t other : masts_near(mast)) {
    nearest = std::min(nearest, std::pair(distance(other), other));
  }
  return nearest.second;
}

bool CellMap::contains(Point2 offset) const {
  if (!shape_.is_hexagon) {
    return dot(offset, offset) <= shape_.radius * shape_.radius;
  }
  const double across = std::abs(offset.x) / std::numbers::sqrt3;
  return 2 * across <= shape_.radius && std::abs(offset.y) + across <= shape_.radius;
}

Point2 CellMap::draw_place(Site site, const KeyedDraws& draws) const {
  const Cell& cell = cells_[site];
  const double inner = shape_.min_distance * shape_.min_distance;
  const double outer = shape_.radius * shape_.radius;
  // Uniform in the wedge of a ring, until the place lies in the hexagon too.
  for (std::uint32_t index = 0;; index += 2) {
    const float turns = cell.middle + cell.width * (draws.uniform(index) - 0.5F);
    const double distance = std::sqrt(inner + (outer - inner) * draws.uniform(index + 1));
    const Point2 offset =
        distance * Point2{float_math::sin_turns(turns), float_math::sin_turns(turns + 0.25F)};
    if (contains(offset)) {
      return masts_[cell.mast].at + offset;
    }
  }
}

}  // namespace chromasim
