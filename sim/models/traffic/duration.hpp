#pragma once

#include <cmath>

#include "chromasim/parameters.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

/// A stream that takes no room, so that each user can have its own.
class KeyedRandom {
 public:
  explicit KeyedRandom(std::uint64_t key = 0) : key_(key) {}

  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  std::size_t below(std::size_t bound) { return bits() % bound; }

 private:
  std::uint64_t bits() { return split_seed(key_, draws_++); }

  std::uint64_t key_;
  std::uint64_t draws_ = 0;
};

/// With mean 1.
template <class Stream>
double draw_exponential(Stream& random) {
  return -std::log(1 - random.uniform());
}

/// A random length of time, or size, set by its mean.
class Duration {
 public:
  /// The keys `group.distribution`, `group.mean` and so on. Without a `mean` to fall back on, the
  /// group is optional.
  static std::vector<Parameter> parameters(const std::string& group, const std::string& what,
                                           std::optional<double> mean,
                                           const std::string& unit = "periods");
  /// The law of an optional group, if it is given. Throws if it has other keys, and no mean.
  static std::optional<Duration> if_given(const Settings& settings, const std::string& group);

  Duration(const Settings& settings, const std::string& group);

  [[nodiscard]] double mean() const { return mean_; }
  /// E[X²] ÷ E[X]: the mean length of one that is under way at a given instant. It may be infinite.
  [[nodiscard]] double length_biased_mean() const;
  /// Where lengths of this law begin at a steady rate from time 0 on: the share by which those
  /// under way at `time` fall short of their long-run number. It is E[max(X − time, 0)] ÷ E[X].
  [[nodiscard]] double shortfall(double time) const;
  [[nodiscard]] bool is_exponential() const { return law_ == Law::exponential; }
  [[nodiscard]] bool has_long_tail() const { return law_ == Law::lognormal || law_ == Law::pareto; }

  /// From a `Random` or a `KeyedRandom`.
  template <class Stream>
  double draw(Stream& random) const;

 private:
  enum class Law : std::uint8_t { exponential, deterministic, uniform, lognormal, pareto };

  Law law_ = Law::exponential;
  double mean_;
  double sigma_ = 1;
  double shape_ = 2.5;
};

}  // namespace chromasim
