#pragma once

#include <array>

#include "algorithms/wifi/contention.hpp"

namespace chromasim {

/// The airtimes of a small group of senders, from a list of all sets that can be on the air.
class ExactAirtime {
 public:
  static constexpr std::size_t most_senders = 64;

  /// Lists the sets among the first senders of `group`, as if there were no others. It takes as
  /// many senders as have at most `most_sets` sets, and returns how many those are.
  std::size_t list_sets(const Contention& contention, std::span<const Contention::Sender> group,
                        std::size_t most_sets);

  /// The airtime of each of those senders; or with `without_first`, what it would be if the first
  /// were off. A sender that is not always busy gets a lower θ, which is found by iteration until
  /// its airtime is within the share `tolerance` of what it has use for. The span is valid until
  /// the next call.
  std::span<const double> solve(double tolerance, bool without_first = false);

  /// How many sets it has looked at so far, as a measure of the time that it took.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  using Set = std::uint64_t;

  void read_sensings(const Contention& contention, std::span<const Contention::Sender> group,
                     std::size_t v);
  [[nodiscard]] bool may_join(std::size_t v, Set set) const;
  void weigh();

  double theta_ = 0;
  std::size_t size_ = 0;
  std::size_t work_ = 0;
  /// By sender of the contention graph: its position in the group, plus 1.
  std::vector<std::uint8_t> positions_;

  // By position in the group.
  template <class T>
  using BySender = std::array<T, most_senders>;
  BySender<Set> excluded_{};  // those who never send with it
  BySender<Set> faint_{};     // its other contenders
  BySender<BySender<float>> heard_{};
  BySender<double> busy_{};
  BySender<double> thetas_{};
  BySender<double> airtimes_{};

  /// The empty set comes first. The sets whose last sender is v lie from `starts_[v]` to
  /// `starts_[v + 1]`, and each has the position of the set that it is without v.
  std::vector<Set> sets_;
  std::vector<std::uint32_t> parents_;
  std::vector<std::size_t> starts_;
  std::vector<double> weights_;
};

}  // namespace chromasim
