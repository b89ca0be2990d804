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
  /// The colors that `v` could take if it were alone.
  virtual void usable_colors(const Coloring& coloring, Vertex v, ColorSet& usable) const = 0;
};

/// Owns a rule, or none. A copy owns a clone.
class OwnedRule {
 public:
  explicit OwnedRule(const ColorRule* rule) : rule_(rule != nullptr ? rule->clone() : nullptr) {}
  OwnedRule(const OwnedRule& other) : OwnedRule(other.get()) {}
  OwnedRule(OwnedRule&&) = default;
  OwnedRule& operator=(OwnedRule other) noexcept {
    rule_.swap(other.rule_);
    return *this;
  }

  [[nodiscard]] ColorRule* get() const { return rule_.get(); }
  ColorRule* operator->() const { return get(); }
  explicit operator bool() const { return rule_ != nullptr; }

 private:
  std::unique_ptr<ColorRule> rule_;
};

}  // namespace detail
}  // namespace chromasim
