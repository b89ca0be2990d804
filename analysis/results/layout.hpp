#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "analysis/results/cell.hpp"
#include "analysis/results/series.hpp"

namespace chromasim {

inline constexpr int format_version = 1;

/// A long run is cut into this many batches, which its intervals join as needed.
inline constexpr std::size_t finest_batches = 80;

struct RunId {
  std::size_t point = 0;
  std::size_t colorer = 0;
  std::size_t replication = 0;
};

/// The lengths of a dataset's axes. Runs are numbered in the order in which they are stored.
struct Shape {
  std::size_t points = 1;
  std::size_t colorers = 1;
  std::size_t replications = 1;
  /// Values for each run: periods, sites or classes.
  std::size_t length = 1;

  [[nodiscard]] std::size_t runs() const { return points * colorers * replications; }
  [[nodiscard]] std::size_t number(RunId run) const {
    return (run.point * colorers + run.colorer) * replications + run.replication;
  }
  [[nodiscard]] RunId run(std::size_t number) const {
    return {.point = number / replications / colorers,
            .colorer = number / replications % colorers,
            .replication = number % replications};
  }
};

/// A scenario key that differs between points.
struct SweptKey {
  std::string key;
  std::vector<Cell> values;
  /// Whether `cases` varies it, and not `sweep`.
  bool in_cases = false;
};

/// What analysis must know of a point.
struct PointPlan {
  /// Whether its intervals come from the batches of its one run.
  [[nodiscard]] bool is_batched() const {
    return replications == 1 && steady && periods >= finest_batches;
  }

  std::size_t warmup = 0;
  std::size_t periods = 0;
  std::size_t replications = 0;
  std::size_t sites = 0;
  /// Which of the layout's site sets, if it has sites.
  std::size_t site_set = 0;
  std::size_t colors = 0;
  /// Whether each event has a decision of its own.
  bool continuous = false;
  /// Whether the traffic has a steady state.
  bool steady = false;
  /// Whether blocked users leave at once.
  bool leave = false;
  /// Whether it has a signal model, and whether that admits by SINR.
  bool radio = false;
  bool admits = false;
  /// Whether its users are placed among masts and antennas.
  bool cells = false;
  /// Whether the most replications allowed fell short of the precision asked for.
  bool imprecise = false;
  /// Against an adversary: the competitive ratio that no online colorer can pass.
  double ratio_bound = unknown;
  /// Whether a graph is revealed in which users stay for good, so that its end is what counts.
  bool revealed = false;
  /// Whether users are there from the start and stay, so that there are no calls to count.
  bool always_on = false;
  /// Whether every replication meets the same users, links and powers.
  bool fixed_traffic = false;
  /// How many random outages a run's recorded periods are expected to meet, and to see begin.
  double outages = 0;
  double strikes = 0;
  /// The mean length, in periods and within a run, of an outage that is under way.
  double outage_length = 0;
  /// The share of the load at the sites that one of them reaches, and about the share of a site's
  /// usable colors that it takes.
  double outage_reach = 0;
  double outage_share = 0;
};

/// The sites of one graph. Without names they are numbered from 1; positions are optional too.
struct SiteSet {
  std::vector<std::string> names;
  std::vector<double> x;
  std::vector<double> y;
  /// Whether x and y are longitude and latitude.
  bool on_earth = false;
  /// The number of each site's floor, if they differ.
  std::vector<double> floors = {};
  /// The way that each faces, if any does: degrees clockwise from north, or NaN.
  std::vector<double> azimuths = {};
};

/// Share `index` of `count`, from 0.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;

  friend bool operator==(const Shard&, const Shard&) = default;
};

/// All that a results file holds besides the data of its runs.
struct Layout {
  std::string name;
  /// The resolved YAML, and the folder that its paths are relative to.
  std::string scenario;
  std::string directory;
  std::string seed;
  std::string program_version;
  std::string solver_version;
  /// A line for each input file, as `sha256sum` prints it, and for each plug-in.
  std::string checksums;
  std::string plugin_checksums;
  /// The same for each of the calling program's own colorers and parts that it can tell apart.
  std::string part_checksums;
  /// A line for each doubt about the scenario and its files, which holds for the results too.
  std::string warnings;
  /// The inputs that were no files, by the path that the scenario gives them.
  std::map<std::string, std::string> inputs;
  std::vector<std::string> colorers;
  /// For each colorer, whether it is an offline reference.
  std::vector<bool> offline;
  std::vector<SweptKey> swept;
  std::vector<PointPlan> points;
  std::vector<SiteSet> site_sets;
  /// The classes of all points, in order of first mention.
  std::vector<std::string> classes;
  /// Those that have a value for each period.
  std::vector<Series> series;
  /// The names that the colorers have given their own series, in order of first mention.
  std::vector<std::string> own_series;
  Shard shard;
  /// Whether some of the study's runs are missing.
  bool partial = false;

  /// Adds a line to `warnings`, unless it is there already or there are very many.
  void add_warning(const std::string& warning);
  [[nodiscard]] std::vector<std::string> warning_lines() const;

  [[nodiscard]] bool has(Series wanted) const;
  /// That of its dataset. A colorer's own begins with `own_`, which no other name ever will.
  [[nodiscard]] std::string name_of(Series wanted) const;
  [[nodiscard]] std::vector<Series> series_along(Axis axis) const;
  [[nodiscard]] Shape shape(Axis axis = Axis::period) const;
  /// How many values a run of that point has.
  [[nodiscard]] std::size_t length(Axis axis, std::size_t point) const;
  /// False for the replications that only other points have.
  [[nodiscard]] bool plans(RunId run) const {
    return run.replication < points[run.point].replications;
  }
  [[nodiscard]] std::size_t planned_runs() const;
  /// The run that holds the optimum of the graph that `run` met, if there is one.
  [[nodiscard]] std::optional<RunId> optimum_for(RunId run) const;

  /// `point`, the swept keys and `colorer`: the columns that say what a row is about.
  [[nodiscard]] std::vector<std::string> label_columns() const;
  [[nodiscard]] std::vector<Cell> labels(std::size_t point, std::size_t colorer) const;
};

/// A file is not a results file that this version can read.
class ResultsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace chromasim
