#pragma once

#include <cmath>
#include <cstddef>

namespace chromasim {

/// A place or a step, in metres.
struct Point2 {
  friend Point2 operator+(Point2 a, Point2 b) { return {a.x + b.x, a.y + b.y}; }
  friend Point2 operator-(Point2 a, Point2 b) { return {a.x - b.x, a.y - b.y}; }
  friend Point2 operator*(double factor, Point2 a) { return {factor * a.x, factor * a.y}; }
  friend double dot(Point2 a, Point2 b) { return a.x * b.x + a.y * b.y; }
  friend double cross(Point2 a, Point2 b) { return a.x * b.y - a.y * b.x; }

  double x = 0;
  double y = 0;
};

/// The parallelogram in which the senders stand. If it wraps, its opposite edges are joined, and a
/// distance is that to the nearest image.
class Plane {
 public:
  Plane() = default;
  /// It has a corner at the origin. Its first side runs along the x axis.
  Plane(double width, Point2 side, bool wraps);

  [[nodiscard]] Plane scaled(double factor) const {
    return {factor * width_, factor * side_, wraps_};
  }
  [[nodiscard]] bool wraps() const { return wraps_; }
  /// The distances between its opposite edges.
  [[nodiscard]] double breadth() const { return width_ * side_.y / std::hypot(side_.x, side_.y); }
  [[nodiscard]] double height() const { return side_.y; }
  /// A place as shares of the two sides.
  [[nodiscard]] Point2 shares(Point2 at) const {
    return {(at.x - side_.x * at.y / side_.y) / width_, at.y / side_.y};
  }
  /// About the longest distance in it.
  [[nodiscard]] double diameter() const {
    return std::hypot(width_ + side_.x, side_.y) / (wraps_ ? 2 : 1);
  }

  [[nodiscard]] double squared_distance(Point2 from, Point2 to) const {
    const Point2 step = to - from;
    if (!wraps_) {
      return dot(step, step);
    }
    if (side_.x != 0) {
      return to_nearest_image(step);
    }
    const Point2 nearest{folded(step.x, width_), folded(step.y, side_.y)};
    return dot(nearest, nearest);
  }

 private:
  static double folded(double step, double length) {
    step = std::abs(step) < length ? std::abs(step) : std::fmod(std::abs(step), length);
    return step < length - step ? step : length - step;
  }
  [[nodiscard]] double to_nearest_image(Point2 step) const;

  double width_ = 1;
  Point2 side_{0, 1};
  bool wraps_ = false;
  // The two shortest steps that lead from a place to its images.
  Point2 shorter_;
  Point2 longer_;
};

}  // namespace chromasim
