#include "algorithms/radio/plane.hpp"

#include <utility>

namespace chromasim {

Plane::Plane(Point2 corner, Point2 first, Point2 second, bool wraps)
    : corner_(corner),
      width_(std::hypot(first.x, first.y)),
      along_{first.x / width_, first.y / width_},
      side_{dot(along_, second), cross(along_, second)},
      wraps_(wraps),
      shorter_(first),
      longer_(second) {
  // Lagrange's reduction of the lattice's basis.
  while (true) {
    longer_ = longer_ - std::round(dot(longer_, shorter_) / dot(shorter_, shorter_)) * shorter_;
    if (dot(longer_, longer_) >= dot(shorter_, shorter_)) {
      break;
    }
    std::swap(shorter_, longer_);
  }
}

/// With a reduced basis, the nearest image is a corner of the lattice's cell that holds the step.
Point2 Plane::to_nearest_image(Point2 step) const {
  const double area = cross(shorter_, longer_);
  const Point2 inside = step - std::floor(cross(step, longer_) / area) * shorter_ -
                        std::floor(cross(shorter_, step) / area) * longer_;
  Point2 shortest = inside;
  for (const Point2 corner : {shorter_, longer_, shorter_ + longer_}) {
    const Point2 own = inside - corner;
    shortest = dot(own, own) < dot(shortest, shortest) ? own : shortest;
  }
  return shortest;
}

}  // namespace chromasim
