#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <utility>

namespace chromasim {

/// A percentile of ever more values that are not negative, in bounded memory. It counts them in
/// bins that are under 0.8% wide, and takes those of a bin to lie evenly from its least to its
/// greatest.
class RunningPercentile {
 public:
  /// `share` is 0.05 for the fifth percentile.
  explicit RunningPercentile(double share) : share_(share) {}

  /// Counts it so many times.
  void add(double value, std::uint64_t times = 1) {
    // A double's bits are ordered as its values are. The key keeps 7 bits after the exponent.
    const auto key = static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(value) >> 45U);
    Bin& bin = bins_.try_emplace(key, Bin{0, value, value}).first->second;
    bin = {bin.count + times, std::min(bin.least, value), std::max(bin.greatest, value)};
    count_ += times;
    below_ += key < current_ ? times : 0;
  }

  /// By how much `weight` × the percentile has grown since the last call. Such growths add up to
  /// the whole, and those of long stretches are nearly independent, as batch means need them.
  double growth(double weight) {
    const double product = count_ > 0 ? weight * value() : 0;
    return product - std::exchange(earlier_product_, product);
  }
  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// Of n values, that at the position `share` × (n + 1), which is as likely to lie above the true
  /// percentile as below it. There must be a value.
  double value() {
    const auto all = static_cast<double>(count_);
    const double position = std::clamp(share_ * (all + 1), 1.0, all) - 1;
    const auto lower = static_cast<std::uint64_t>(position);
    const double low = at_rank(lower);
    const double high = at_rank(std::min(lower + 1, count_ - 1));
    return low + (position - static_cast<double>(lower)) * (high - low);
  }

 private:
  struct Bin {
    std::uint64_t count;
    double least;
    double greatest;
  };

  /// From 0 for the least. It walks from the bin of the last answer, which is near.
  double at_rank(std::uint64_t rank) {
    auto bin = bins_.lower_bound(current_);
    while (rank < below_) {
      below_ -= (--bin)->second.count;
    }
    for (; rank >= below_ + bin->second.count; ++bin) {
      below_ += bin->second.count;
    }
    current_ = bin->first;
    const auto [count, least, greatest] = bin->second;
    const double steps = static_cast<double>(std::max<std::uint64_t>(count - 1, 1));
    return least + (greatest - least) * static_cast<double>(rank - below_) / steps;
  }

  double share_;
  std::map<std::uint32_t, Bin> bins_;
  std::uint64_t count_ = 0;
  /// The key of the last answer's bin, and how many values lie in the bins before it.
  std::uint32_t current_ = 0;
  std::uint64_t below_ = 0;
  double earlier_product_ = 0;
};

}  // namespace chromasim
