// Elementary functions in single precision, good to about one part in a million.
//
// They have no branch and call no library, so a loop over them becomes vector code that gives the
// same bits on every processor. Each reduces its argument, and then sums a Taylor series.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

namespace chromasim::float_math {

// Unlike those of the standard library, these return values, which vector code needs.
inline float smaller(float a, float b) {
  return a < b ? a : b;
}

inline float larger(float a, float b) {
  return a > b ? a : b;
}

inline float magnitude(float x) {
  return std::bit_cast<float>(std::bit_cast<std::uint32_t>(x) & 0x7fff'ffffU);
}

/// The nearest whole number, for |x| below 2^22. The sum has no room for a fraction.
inline float rounded(float x) {
  constexpr float shift = 0x1.8p23F;
  return (x + shift) - shift;
}

/// c0 + c1 x + c2 x² + …, by Horner's rule.
template <class... Higher>
float polynomial([[maybe_unused]] float x, double constant, Higher... higher) {
  if constexpr (sizeof...(Higher) == 0) {
    return static_cast<float>(constant);
  } else {
    return static_cast<float>(constant) + x * polynomial(x, higher...);
  }
}

/// For a positive x. With x = 2^n m, it sums ln m = 2 artanh((m − 1) ÷ (m + 1)).
inline float log(float x) {
  const auto bits = std::bit_cast<std::int32_t>(x);
  const std::int32_t n =
      (bits - std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2)) >> 23;
  const auto m = std::bit_cast<float>(bits - n * (1 << 23));
  const float s = (m - 1) / (m + 1);
  return static_cast<float>(n) * std::numbers::ln2_v<float> +
         s * polynomial(s * s, 2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7);
}

inline float log10(float x) {
  return std::numbers::log10e_v<float> * log(x);
}

/// The result is kept between 2^−100 and 2^100.
inline float exp(float x) {
  const float doublings = smaller(larger(std::numbers::log2e_v<float> * x, -100), 100);
  const float n = rounded(doublings);
  const float rest = (doublings - n) * std::numbers::ln2_v<float>;
  return std::bit_cast<float>((static_cast<std::int32_t>(n) + 127) << 23) *
         polynomial(rest, 1.0, 1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720);
}

inline float from_decibels(float decibels) {
  return exp(std::numbers::ln10_v<float> / 10 * decibels);
}

/// The sine of so many whole turns.
inline float sin_turns(float turns) {
  const float centred = turns - rounded(turns);
  const float folded = larger(smaller(centred, 0.5F - centred), -0.5F - centred);
  const float x = 2 * std::numbers::pi_v<float> * folded;
  return x *
         polynomial(x * x, 1.0, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362'880, -1.0 / 39'916'800);
}

/// The angle of (x, y) from the x axis towards the y axis, from −180 to 180 degrees.
inline float atan2_degrees(float y, float x) {
  const float low = smaller(magnitude(x), magnitude(y));
  const float high = larger(larger(magnitude(x), magnitude(y)), 1e-30F);
  // Beyond 22.5°, the series is taken around 45°.
  const bool is_steep = low > (std::numbers::sqrt2_v<float> - 1) * high;
  const float t = (is_steep ? low - high : low) / (is_steep ? low + high : high);
  const float radians =
      t * polynomial(t * t, 1.0, -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13);
  const float in_octant = (is_steep ? 45.0F : 0.0F) + 180 / std::numbers::pi_v<float> * radians;
  const float in_quadrant = magnitude(y) > magnitude(x) ? 90 - in_octant : in_octant;
  const float in_half = x < 0 ? 180 - in_quadrant : in_quadrant;
  return y < 0 ? -in_half : in_half;
}

}  // namespace chromasim::float_math
