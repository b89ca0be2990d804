#include "algorithms/radio/plane.hpp"

#include <algorithm>
#include <utility>

namespace chromasim {

Plane::Plane(double width, Point2 side, bool wraps)
    : width_(width), side_(side), wraps_(wraps), shorter_{width, 0}, longer_(side) {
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
double Plane::to_nearest_image(Point2 step) const {
  const double area = cross(shorter_, longer_);
  const Point2 inside = step - std::floor(cross(step, longer_) / area) * shorter_ -
                        std::floor(cross(shorter_, step) / area) * longer_;
  double least = dot(inside, inside);
  for (const Point2 corner : {shorter_, longer_, shorter_ + longer_}) {
    least = std::min(least, dot(inside - corner, inside - corner));
  }
  return least;
}

}  // namespace chromasim
