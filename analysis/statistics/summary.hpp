#pragma once

#include <optional>
#include <vector>

#include "analysis/results/reader.hpp"
#include "analysis/statistics/measures.hpp"

namespace chromasim {

struct SummaryRow {
  std::size_t point = 0;
  std::size_t colorer = 0;
  /// The finished ones. Only they count.
  std::size_t replications = 0;
  /// One for each measure.
  std::vector<Estimate> estimates = {};

  // These have no interval, and are never differences.
  double worst_ratio = unknown;
  /// The share of the compared periods whose optimum is proved.
  double proved = unknown;
  /// What `MDP` loses in the long run, by its solution. Over drawn graphs it is the mean.
  double exact_loss = unknown;
  /// Jain's index of the sites' shares of served arrivals.
  double fairness = unknown;
  /// Whether the backlog grows without end, so that there are no estimates; and whether some run
  /// has stopped at its limit.
  bool is_overloaded = false;
  bool has_stopped = false;
  /// In a trace or a log: whether users were still waiting or sending at the end of some run.
  bool is_unfinished = false;
  /// Whether too few flows have finished in a run to trust their fifth percentile.
  bool few_flows = false;
  /// Whether some series differs clearly between the early and the late periods.
  bool drifts = false;
  /// The positions of the measures that count too few lost calls to trust their intervals.
  std::vector<std::size_t> few_events = {};
  /// Whether intervals are withheld since outages are too few, or too long for the batches of a
  /// run.
  bool few_outages = false;
  bool long_outages = false;
  /// Whether there are several runs, and nothing random has told them apart.
  bool same_runs = false;
};

/// A row for each point and colorer, in the order of the file.
struct Summary {
  std::vector<Measure> measures = {};
  std::vector<SummaryRow> rows = {};
  /// If set, the estimates are paired differences from this colorer.
  std::optional<std::size_t> versus = std::nullopt;
  /// For each colorer, whether it drifts over all points together.
  std::vector<bool> drifts = {};
  std::size_t finished_runs = 0;
};

Summary summarize(ResultsReader& results, std::optional<std::size_t> versus = std::nullopt);

}  // namespace chromasim
