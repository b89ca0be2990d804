#pragma once

#include <deque>
#include <functional>

#include "algorithms/wifi/marginal_utility.hpp"
#include "algorithms/wifi/throughput_problem.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

/// Local search on a `ThroughputProblem`, which changes one user's emission at a time.
class ThroughputSearch {
 public:
  /// Takes the sweeps and the work so far, and returns the share of a search that is done.
  using Progress = std::function<double(double sweeps, double work)>;

  /// So many attempts differ in how they judge a move, and in how much they favor wide blocks.
  static constexpr std::size_t kinds_of_attempt = 4;

  /// The problem must outlive it. `start` must keep within its limit on changes.
  ThroughputSearch(const ThroughputProblem& problem, Emissions start, std::uint64_t seed);

  /// Anneals those of `annealed` who are not pinned, and then descends from `unsettled`. While the
  /// search is hot, a change costs `surcharge` times the temperature more, which holds it near
  /// today's emissions.
  void attempt(std::size_t number, std::span<const std::uint32_t> annealed,
               std::span<const std::uint32_t> unsettled, double surcharge,
               const Progress& progress);

  /// Gives each of `users` its best option, and then those around whoever has changed, until
  /// nobody gains. Of equal options it takes today's, and else the one that overlaps the least
  /// power, however faint. If one of them is in a large component, it judges roughly.
  void descend(std::span<const std::uint32_t> users);

  /// Takes back each change, with those that made room for it, unless that loses something.
  void undo_idle_changes();

  /// The blocks that `v`, who is off, may take, in the order in which `descend` breaks ties.
  [[nodiscard]] Emissions options_by_preference(std::uint32_t v) const;

  [[nodiscard]] const Emissions& emissions() const { return emissions_; }

 private:
  struct Candidate {
    Emission emission;
    double noise;
    /// The noise, and what the option would be worth without contenders.
    double upper_bound;
  };

  [[nodiscard]] bool is_at_limit() const { return problem_->max_changes == changed_.size(); }
  void anneal(std::span<const std::uint32_t> users, double surcharge, const Progress& progress);
  bool has_large_component(std::span<const std::uint32_t> users);
  double value(std::uint32_t v, const Emission& emission);
  void set(std::uint32_t v, const Emission& emission);
  double move(std::uint32_t v, const Emission& emission);
  void begin_turn(std::uint32_t v);
  Emission draw_option(std::uint32_t v, double temperature);
  void trade_change(std::uint32_t v, double temperature);
  bool take_best_option(std::uint32_t v);
  [[nodiscard]] bool is_preferred(std::uint32_t v, const Emission& one,
                                  const Emission& other) const;

  const ThroughputProblem* problem_;
  Emissions emissions_;
  Contention contention_;
  MarginalUtility utility_;
  Random random_;
  double change_price_;
  /// A block is drawn more often by its width to this power.
  double width_bias_ = 0;
  /// Whether it goes by `MarginalUtility::roughly`.
  bool is_rough_ = false;
  std::size_t work_ = 0;  // besides that of `utility_`
  std::vector<std::uint32_t> changed_;
  std::vector<std::vector<std::uint32_t>> users_by_site_;
  // Of the user whose turn it is.
  Emissions options_;
  std::vector<Candidate> candidates_;
  std::vector<double> values_;
};

}  // namespace chromasim
