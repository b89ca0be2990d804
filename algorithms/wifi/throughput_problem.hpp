#pragma once

#include <optional>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/wifi/csma.hpp"

namespace chromasim {

/// An emission for each user of a problem.
using Emissions = std::vector<Emission>;

/// What some emissions give.
struct ThroughputScore {
  /// The separations that are broken, and the users on a block, width or power that they may not
  /// use.
  std::size_t violations = 0;
  std::size_t unserved = 0;
  std::size_t changes = 0;
  /// The sum of `throughput_utility` over the served users, neighbors aside.
  double utility = 0;
  // By user. The throughputs are in Mbit/s.
  std::vector<double> airtimes = {};
  std::vector<double> throughputs = {};
  /// How many of the airtimes are estimates.
  std::size_t estimates = 0;
};

/// The logarithm of a throughput, which is kept finite. The greatest sum of these is the greatest
/// geometric mean.
double throughput_utility(double megabits);

/// The choice of channels, widths and powers for the greatest geometric mean of the throughputs,
/// for the colorer `throughput` and for `plan`.
///
/// Of two choices, the one with fewer violations is better. Then comes the one with fewer unserved
/// users, and then the one with the greater utility − `change_price` × changes.
struct ThroughputProblem {
  struct Separation {
    std::uint32_t other;
    std::uint32_t distance;
  };

  struct User {
    Site site;
    /// What it may keep without a change. It is off for a new user.
    Emission today;
    bool is_pinned = false;
    /// The widths that it may take.
    std::vector<std::size_t> widths = {};
    std::vector<Separation> separations = {};
  };

  /// Its users are `vertices`, in that order, with the colors that they have. They must be all who
  /// are present. The coloring must have a throughput model, and must outlive the problem.
  ThroughputProblem(const Coloring& coloring, std::span<const Vertex> vertices);

  [[nodiscard]] Emissions today() const;
  [[nodiscard]] bool is_change(std::uint32_t v, const Emission& emission) const {
    return users[v].today.is_on() && emission != users[v].today;
  }
  /// In dB: how far its power may fall, so that its stations keep `min_signal`.
  [[nodiscard]] double deepest_cut(std::uint32_t v) const;
  /// Whether `v` could send so if it were alone.
  [[nodiscard]] bool is_usable(std::uint32_t v, const Emission& emission) const;
  /// How many separations `v` would break with the others, who send as in `all`.
  [[nodiscard]] std::size_t broken_separations(std::uint32_t v, const Emission& emission,
                                               const Emissions& all) const;
  /// Sets `options` to what `v` may do in one step from `now`: stay, go back to today's, take
  /// another block, take another power, or stop.
  void list_options(std::uint32_t v, const Emission& now, Emissions& options) const;

  [[nodiscard]] ThroughputScore score(const Emissions& emissions) const;
  [[nodiscard]] bool is_better(const ThroughputScore& one, const ThroughputScore& other) const;

  const Csma* csma;
  const Constraint* constraint;
  std::vector<User> users;
  double change_price = 0;
  std::optional<std::size_t> max_changes;
  /// If set, powers may fall in steps of 1 dB until the stations get this much, in dBm.
  std::optional<double> min_signal;
  /// Whether a new user may be left out, so as to break no rule; and whether any user may.
  bool may_leave_unserved = false;
  bool may_take_off_the_air = false;
};

}  // namespace chromasim
