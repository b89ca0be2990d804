// A channel plan for a real network, as `chromasim plan` makes it: link `chromasim::study`.
#pragma once

#include <limits>
#include <optional>

#include "chromasim/study.hpp"

namespace chromasim {

struct PlanOptions {
  /// A table of today's channels, or empty. `StudySource::inputs` may stand in for it.
  std::filesystem::path current = {};
  /// The most users who may get another channel. With 0, today's plan is only judged.
  std::optional<std::size_t> max_changes = {};
  /// The interference that each change must save; by default, a twentieth of a user's. With a
  /// throughput, what it must add to the sum of the throughputs' logarithms; by default, 0.05.
  std::optional<double> change_price = {};
  /// How long to search. Without it the effort is a count of moves, and a seed gives the same plan
  /// at any number of threads.
  std::optional<double> seconds = {};
  /// 0 stands for all cores.
  std::size_t threads = 0;
  /// Whether to find `NetworkPlan::tradeoff` too, which takes about as long again.
  bool with_tradeoff = false;
  /// Gets the share that is done, on the calling thread, several times a second. If it returns
  /// false, the search ends with the best plan so far.
  std::function<bool(double)> progress = {};
  /// With a throughput: lets the plan lower powers, until the stations get this much, in dBm.
  std::optional<double> min_signal = {};
};

/// One user of a plan. A channel is a real number where the network's file gives those, and else a
/// color. A wide user's is the lowest of its block, and under a Wi-Fi band its primary channel.
struct PlannedUser {
  /// Whether its channel, width or power is new or another.
  [[nodiscard]] bool is_changed() const {
    return channel != was || (channel && (width != width_before || power != power_before));
  }

  std::string site;
  /// The user's number at its site, from 1.
  std::size_t carrier = 1;
  /// Nothing for a user who is not served, or who is new.
  std::optional<std::size_t> channel = {};
  std::optional<std::size_t> was = {};
  /// In MHz under a Wi-Fi band, and else in colors.
  std::size_t width = 1;
  bool is_pinned = false;
  /// Between it and all others, so each pair counts at both of its users.
  double interference = 0;
  double interference_before = 0;
  /// The site's place in the plane, and its floor; or NaN.
  double x = 0;
  double y = 0;
  double floor = 0;
  std::size_t width_before = 1;
  // With a throughput: the share of the time that it sends, its Mbit/s, and its power in dBm.
  double airtime = 0;
  double throughput = 0;
  double throughput_before = 0;
  double power = 0;
  double power_before = 0;
};

/// In Mbit/s, over the users who are served. The neighbors' access points do not count.
struct PlanThroughput {
  double geometric_mean = 0;
  double mean = 0;
  double fifth_percentile = 0;
};

/// What one access point would get on one block, where a scan was made.
struct RankedChannel {
  /// As in `band.name`.
  std::string band;
  std::size_t channel = 0;
  /// In MHz.
  std::size_t width = 0;
  double airtime = 0;
  double throughput = 0;
  bool has_radar = false;
  /// The radios on overlapping blocks, and the strongest of them, in dBm. Its name is anyone's
  /// text.
  std::size_t neighbors = 0;
  double strongest_signal = -std::numeric_limits<double>::infinity();
  std::string strongest_name = {};
};

struct PlanScore {
  double interference = 0;
  /// How many hard rules are broken.
  std::size_t violations = 0;
  std::size_t unserved = 0;
  std::size_t changes = 0;
  /// A sentence for each of those rules, up to 10,000.
  std::vector<std::string> broken_rules = {};
  /// Set if the scenario has `throughput`.
  std::optional<PlanThroughput> throughput = {};
};

struct NetworkPlan {
  /// The table of `chromasim plan -o`.
  [[nodiscard]] std::string csv() const;
  /// All of it, as `chromasim plan --format json` prints it.
  [[nodiscard]] std::string json() const;

  /// The neighbors' access points are not among them.
  std::vector<PlannedUser> users;
  PlanScore score;
  /// Of today's channels. Users without one count as unserved.
  PlanScore before;
  /// The price that the search used.
  double change_price = 0;
  /// The best plans that were found with fewer changes, and with more, by rising changes.
  std::vector<PlanScore> tradeoff;
  bool was_interrupted = false;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  /// Whether widths are in MHz, and whether the plan or today's sets the powers.
  bool has_band = false;
  bool has_powers = false;
  /// For a single scan: every block of each band, the best of a band first.
  std::vector<RankedChannel> ranking;
};

/// Plans the network of a scenario, of a COST 259 file or of Wi-Fi scans. The scenario's traffic
/// and colorers play no part: each site has one user, or as many as it demands.
NetworkPlan plan_network(const StudySource& source, const PlanOptions& options = {});

}  // namespace chromasim
