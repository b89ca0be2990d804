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
  Plane(double width, Point2 side, bool wraps) : Plane({}, {width, 0}, side, wraps) {}
  /// The `second` side lies to the left of the `first`.
  Plane(Point2 corner, Point2 first, Point2 second, bool wraps);

  /// For one whose first side runs from the origin along the x axis.
  [[nodiscard]] Plane scaled(double factor) const {
    return {factor * width_, factor * side_, wraps_};
  }
  [[nodiscard]] bool wraps() const { return wraps_; }
  /// The distances between its opposite edges.
  [[nodiscard]] double breadth() const { return width_ * side_.y / std::hypot(side_.x, side_.y); }
  [[nodiscard]] double height() const { return side_.y; }
  /// A place as shares of the two sides.
  [[nodiscard]] Point2 shares(Point2 at) const {
    const Point2 own{dot(along_, at - corner_), cross(along_, at - corner_)};
    return {(own.x - side_.x * own.y / side_.y) / width_, own.y / side_.y};
  }
  /// About the longest distance in it.
  [[nodiscard]] double diameter() const {
    return std::hypot(width_ + side_.x, side_.y) / (wraps_ ? 2 : 1);
  }

  /// If it wraps: the two shortest steps that lead from a place to its images.
  [[nodiscard]] Point2 shorter_period() const { return shorter_; }
  [[nodiscard]] Point2 longer_period() const { return longer_; }
  /// The shortest step from a place to another, or to an image of it.
  [[nodiscard]] Point2 step(Point2 from, Point2 to) const {
    return wraps_ ? to_nearest_image(to - from) : to - from;
  }
  /// The image of a place that is nearest to the corner.
  [[nodiscard]] Point2 folded_place(Point2 at) const { return corner_ + step(corner_, at); }

  [[nodiscard]] double squared_distance(Point2 from, Point2 to) const {
    const Point2 step = to - from;
    if (!wraps_) {
      return dot(step, step);
    }
    if (side_.x != 0) {
      const Point2 shortest = to_nearest_image(step);
      return dot(shortest, shortest);
    }
    const Point2 nearest{folded(step.x, width_), folded(step.y, side_.y)};
    return dot(nearest, nearest);
  }

 private:
  static double folded(double step, double length) {
    step = std::abs(step) < length ? std::abs(step) : std::fmod(std::abs(step), length);
    return step < length - step ? step : length - step;
  }
  [[nodiscard]] Point2 to_nearest_image(Point2 step) const;

  Point2 corner_;
  // The first side's length and direction, and the second side as if the first were the x axis.
  double width_ = 1;
  Point2 along_{1, 0};
  Point2 side_{0, 1};
  bool wraps_ = false;
  Point2 shorter_;
  Point2 longer_;
};

}  // namespace chromasim
