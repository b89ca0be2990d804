#pragma once

#include <cmath>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "algorithms/radio/gain.hpp"
#include "algorithms/radio/plane.hpp"
#include "chromasim/site_graph.hpp"
#include "chromasim/types.hpp"

namespace chromasim {

struct Cells;
class ColorPowers;

/// The factor that `decibels` stands for; of dBm, the milliwatts.
inline double from_decibels(double decibels) {
  return std::pow(10, decibels / 10);
}

/// A factor in dB; of milliwatts, the dBm.
inline double to_decibels(double factor) {
  return 10 * std::log10(factor);
}

/// What a site receives from another, or from itself.
struct MeasuredPower {
  Site from;
  double milliwatts = 0;
};
/// For each receiving site, in the order of the senders.
using MeasuredPowers = std::vector<std::vector<MeasuredPower>>;

/// What a user among `Cells` hears.
struct Reception {
  /// The site that serves it, its power in milliwatts, and what that has lost before fading, in dB.
  Site site;
  double signal = 0;
  double coupling_loss = 0;
  /// The sites that it may hear, in rising order, and each one's power as a share of the signal.
  std::span<const Site> sites = {};
  std::span<const float> ratios = {};
};

/// The signal model of one point of a study. Its runs share it. Lengths are in metres, powers in
/// milliwatts, and ratios are plain factors unless said.
struct Radio {
  /// Where a receiver lies around its sender: on a circle, or anywhere in a disc or a hexagon.
  enum class Spread : std::uint8_t { circle, disc, hexagon };

  /// Among cells, a user may be served by any site that it hears.
  [[nodiscard]] double longest_link() const { return cells ? cutoff : radius; }

  /// It is 0 in a graph without sites.
  [[nodiscard]] std::size_t site_count() const {
    const std::size_t placed = sites ? sites->size() : 0;
    return measured ? measured->size() : placed;
  }

  /// The SINR that a user needs, or 0, and whether that decides which colors are free.
  double threshold = 1;
  bool admits = true;
  bool fades = false;
  /// Whether a sender's power is the whole, spread evenly over its block, and not for each color.
  bool spreads_power = false;
  /// Whether the sites send on the colors that are not in use too. It needs `color_powers`.
  bool is_fully_loaded = false;
  /// Whether the users of a site take turns on a color, so that the site sends on it once, and they
  /// do not hear each other. It needs sites.
  bool takes_turns = false;
  /// Whether someone asks which users' SINR has changed.
  bool lists_changes = false;
  double noise = 0;
  /// The standard deviation, in dB.
  double shadowing = 0;
  /// The share of a power that reaches a color 0, 1, 2, … away.
  std::vector<double> leakage{1};
  /// Null if every site sends its whole power on each color that is in use there, and on no other.
  std::shared_ptr<const ColorPowers> color_powers;

  /// If set, they replace all that follows. Each site has a power from itself.
  std::shared_ptr<const MeasuredPowers> measured;
  /// With those: it joins two sites if either has a power from the other. It only saves time.
  std::shared_ptr<const SiteGraph> audible;

  double power = 1;
  /// If the sites have powers of their own: each as a share of that one.
  std::shared_ptr<const std::vector<double>> site_powers;
  Gain gain;
  Plane plane;
  /// The senders, in a graph with sites.
  std::shared_ptr<const std::vector<Point2>> sites;
  /// How high each of those is, if they differ. A receiver is as high as its own site.
  std::shared_ptr<const std::vector<double>> heights;
  /// With heights: the share of a power that passes the floors between two sites, if they take any.
  std::function<double(Site, Site)> floor_gain;
  Spread spread = Spread::circle;
  double radius = 1;
  /// Senders farther than this from a receiver are left out.
  double cutoff = std::numeric_limits<double>::infinity();
  /// If set, the run's `Receivers` find each user's powers, and the radio is given its `Reception`.
  std::shared_ptr<const Cells> cells;
};

}  // namespace chromasim
