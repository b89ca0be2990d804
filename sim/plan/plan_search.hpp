#pragma once

#include "chromasim/plan.hpp"

namespace chromasim {

/// Runs a search several times, on several threads, and reports the progress of all the searches of
/// one plan as one.
class PlanSearch {
 public:
  /// Takes the share of a run that is done by its count of moves, and returns the share to go by:
  /// that of the time under `PlanOptions::seconds`, and 1 after an interruption.
  using Progress = std::function<double(double)>;
  using Run = std::function<void(std::size_t number, std::uint64_t seed, const Progress&)>;

  /// The `part`s of its searches will add up to `whole`. `options` must outlive it.
  PlanSearch(const PlanOptions& options, std::uint64_t seed, double whole);

  /// How many runs to make: `usual`, or under a limit on the time one for each thread, and at least
  /// `fewest`.
  [[nodiscard]] std::size_t runs(std::size_t usual, std::size_t fewest) const {
    return options_->seconds ? std::max(threads_, fewest) : usual;
  }

  /// Makes so many runs. Their seeds do not depend on the threads. `part` is the share of the
  /// user's effort that they may take together. After an interruption it starts none.
  void run_all(std::size_t runs, double part, const Run& run);

  [[nodiscard]] bool was_interrupted() const { return was_interrupted_; }

 private:
  /// Returns whether to go on.
  bool report(double done);

  const PlanOptions* options_;
  std::uint64_t seed_;
  std::size_t threads_;
  double whole_;
  double done_ = 0;
  bool was_interrupted_ = false;
};

}  // namespace chromasim
