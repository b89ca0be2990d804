#pragma once

#include "analysis/statistics/summary.hpp"
#include "sim/study/study.hpp"
#include "sim/study/target.hpp"

namespace chromasim {

/// Runs the variants of a scenario that a search tries, and keeps only their summaries.
class Trials {
 public:
  /// It is told what is being tried, as in "12 colors", and its progress. It returns whether to go
  /// on.
  using Watch = std::function<bool(const std::string&, double)>;

  struct Result {
    Layout layout;
    Summary summary;

    /// Of the measure with that name, which the study must have.
    [[nodiscard]] const Estimate& estimate(std::size_t row, const std::string& measure) const;
  };

  Trials(std::size_t threads, Watch watch, StudyHooks hooks = {})
      : threads_(threads), watch_(std::move(watch)), hooks_(std::move(hooks)) {}

  // Both return nothing if they were stopped.

  /// Reads the scenario on another thread, since large files take a while.
  [[nodiscard]] std::optional<Scenario> load(const ScenarioSource& source,
                                             const std::string& what) const;
  /// Simulates the rows, by point and then by colorer, that are `tried`.
  [[nodiscard]] std::optional<Result> run(const ScenarioSource& source, const std::string& what,
                                          const std::vector<bool>& tried) const;

 private:
  void give_up() const;

  std::size_t threads_;
  Watch watch_;
  StudyHooks hooks_;
};

/// Throws `InputError` if the target means nothing in this scenario.
void require_meaning(const Scenario& scenario, const Target& target);

}  // namespace chromasim
