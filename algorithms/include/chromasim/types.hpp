#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace chromasim {

/// A number that indexes arrays as it is, but cannot be passed for an index of another kind.
template <class Tag>
class Index {
 public:
  /// Zero.
  constexpr Index() = default;
  /// `value` must be below 2^32.
  constexpr explicit Index(std::size_t value) : value_(static_cast<std::uint32_t>(value)) {}

  constexpr operator std::size_t() const { return value_; }
  [[nodiscard]] constexpr std::size_t value() const { return value_; }

  constexpr Index& operator++() {
    ++value_;
    return *this;
  }

 private:
  std::uint32_t value_ = 0;
};

/// A user's slot in the graph: stable while the user is present, reused afterwards.
using Vertex = Index<struct VertexTag>;
/// A channel, from 1 to k.
using Color = Index<struct ColorTag>;
/// A place where users can be, from 0.
using Site = Index<struct SiteTag>;
/// A user's name in a run. It is never reused, and the lower one wins a tie.
using UserId = std::uint64_t;

/// The color of a user who has none.
inline constexpr Color no_color{0};
/// Stands for no user.
inline constexpr Vertex no_vertex{std::numeric_limits<std::uint32_t>::max()};
/// The site of every user in a graph without sites.
inline constexpr Site no_site{std::numeric_limits<std::uint32_t>::max()};

}  // namespace chromasim
