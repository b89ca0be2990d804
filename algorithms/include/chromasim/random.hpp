#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include <boost/random/mersenne_twister.hpp>

namespace chromasim {

/// Derives the seed of an independent stream from a seed and the stream's number.
constexpr std::uint64_t split_seed(std::uint64_t seed, std::uint64_t stream) {
  const auto mix = [](std::uint64_t x) {  // SplitMix64's bijection
    x += 0x9e3779b97f4a7c15;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111eb;
    return x ^ (x >> 31U);
  };
  return mix(mix(seed) + stream);
}

/// A random stream. The engine is Boost's; the draws are spelled out here because library
/// distributions change between versions, and results must not.
class Random {
 public:
  /// Equal seeds give equal streams on every system.
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// 64 fair bits.
  std::uint64_t bits() { return engine_(); }

  /// Uniform on [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

  /// Uniform on 0 … bound − 1, without bias (Lemire's method). Needs 0 < bound < 2^32.
  std::size_t below(std::size_t bound) {
    constexpr std::uint64_t range = std::uint64_t{1} << 32U;
    while (true) {
      const std::uint64_t product = (bits() >> 32U) * bound;
      const std::uint64_t remainder = product % range;
      if (remainder >= bound || remainder >= range % bound) {
        return product / range;
      }
    }
  }

  /// Puts `items` in a uniformly random order (Fisher and Yates).
  template <class T>
  void shuffle(std::span<T> items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  boost::random::mt19937_64 engine_;
};

}  // namespace chromasim
