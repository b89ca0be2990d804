#pragma once

#include <memory>
#include <vector>

#include "chromasim/index_set.hpp"

namespace chromasim {

class Coloring;
struct Spectrum;

namespace detail {

/// Says which colors are free in place of the graph rule, which is that neighbors differ. It
/// forbids at least what that does. Each coloring has an instance of its own.
class ColorRule {
 public:
  virtual ~ColorRule() = default;
  [[nodiscard]] virtual std::unique_ptr<ColorRule> clone() const = 0;
  [[nodiscard]] virtual const Spectrum& spectrum() const = 0;
  /// If not, a color may be taken by users who are no neighbors, and by several together.
  [[nodiscard]] virtual bool is_pairwise() const { return true; }

  /// `v` has just changed from the color `from` to the one that it has now.
  virtual void recolor(const Coloring& coloring, Vertex v, Color from) = 0;
  /// Bars `color` at `site`, or everywhere for `no_site`; or lifts that.
  virtual void set_outage(Color color, Site site, bool barred) = 0;

  // As in `Coloring`.
  virtual void free_colors(const Coloring& coloring, Vertex v, ColorSet& free) const = 0;
  virtual void free_colors(Site site, std::size_t width, ColorSet& free) const = 0;
  [[nodiscard]] virtual bool is_free(const Coloring& coloring, Vertex v, Color color) const = 0;
  virtual void append_blockers(const Coloring& coloring, Vertex v, Color color,
                               std::vector<Vertex>& blockers) const = 0;
  /// The lowest free color, or `no_color`. `scratch` is overwritten.
  virtual Color first_free(const Coloring& coloring, Vertex v, ColorSet& scratch) const {
    free_colors(coloring, v, scratch);
    return scratch.next(no_color, no_color);
  }
  /// The colors that `v` could take if it were alone.
  virtual void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const = 0;
};

/// Owns a `T`, or none. A copy owns a clone.
template <class T>
class Owned {
 public:
  explicit Owned(const T* original) : own_(original != nullptr ? original->clone() : nullptr) {}
  Owned(const Owned& other) : Owned(other.get()) {}
  Owned(Owned&&) noexcept = default;
  Owned& operator=(Owned other) noexcept {
    own_.swap(other.own_);
    return *this;
  }

  [[nodiscard]] T* get() const { return own_.get(); }
  T* operator->() const { return get(); }
  explicit operator bool() const { return own_ != nullptr; }

 private:
  std::unique_ptr<T> own_;
};

class Interference;

}  // namespace detail
}  // namespace chromasim
