#pragma once

#include <cmath>

#include "algorithms/cells/float_math.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

/// Random numbers that are hashes of a key and an index. They need no state and only 32-bit
/// arithmetic, so a loop draws many at a time.
class KeyedDraws {
 public:
  /// Each `purpose` has draws of its own.
  KeyedDraws(std::uint64_t key, std::uint64_t purpose) : KeyedDraws(split_seed(key, purpose)) {}

  /// Strictly between 0 and 1.
  [[nodiscard]] float uniform(std::uint32_t index) const {
    const std::uint32_t bits = mixed(mixed(index + low_) ^ high_);
    return (static_cast<float>(static_cast<std::int32_t>(bits >> 9U)) + 0.5F) * 0x1p-23F;
  }

  /// Standard normal, by Box and Muller. It uses the uniform draws at `index` and the next.
  [[nodiscard]] float normal(std::uint32_t index) const {
    return std::sqrt(-2 * float_math::log(uniform(index))) *
           float_math::sin_turns(uniform(index + 1));
  }

 private:
  explicit KeyedDraws(std::uint64_t bits)
      : low_(static_cast<std::uint32_t>(bits)), high_(static_cast<std::uint32_t>(bits >> 32U)) {}

  /// The last step of MurmurHash3, which is a bijection.
  static std::uint32_t mixed(std::uint32_t x) {
    x = (x ^ (x >> 16U)) * 0x85eb'ca6bU;
    x = (x ^ (x >> 13U)) * 0xc2b2'ae35U;
    return x ^ (x >> 16U);
  }

  std::uint32_t low_;
  std::uint32_t high_;
};

}  // namespace chromasim
