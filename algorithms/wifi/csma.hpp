#pragma once

#include <memory>
#include <vector>

#include "algorithms/wifi/band.hpp"

namespace chromasim {

/// How an access point sends. A block whose lowest color is 0 stands for not at all.
struct Emission {
  [[nodiscard]] bool is_on() const { return block.lowest != 0; }
  friend bool operator==(const Emission& a, const Emission& b) {
    return a.block.lowest == b.block.lowest &&
           (!a.is_on() || (a.block.width == b.block.width && a.power_cut == b.power_cut));
  }

  Block block = {0, 1};
  /// How far it stays below its site's power, in dB.
  double power_cut = 0;
};

/// The rate of one 802.11ax stream in Mbit/s, at the best modulation that `signal` allows, or 0.
/// `signal` is the whole received power in dBm, and `megahertz` is 20, 40, 80 or 160.
double wifi_rate(double signal, std::size_t megahertz);

/// The throughput model of one point of a study: ideal CSMA. Its runs share it.
///
/// An access point senses the power of the others whose blocks overlap its own, each one's spread
/// evenly over its block. A set of access points can be on the air together if each of them senses
/// less than the threshold from the rest. Each such set S has a chance in proportion to θ^|S|
/// (Boorstyn and others, 1987). An access point's *airtime* is the chance that it is in the set,
/// and its throughput is that times its rate.
struct Csma {
  /// The threshold of 802.11, in dBm on 20 MHz.
  static constexpr double usual_carrier_sense = -82;

  /// The powers between two sites, in multiples of the threshold, when both send at full power.
  struct Link {
    Site other;
    float heard = 0;
    float sent = 0;
  };

  struct AccessPoint {
    /// At full power, in dBm: what its stations receive, and what it sends.
    double signal = 0;
    double power = 0;
    /// The most airtime that it has use for.
    double busy = 1;
    /// Whether it is someone else's, so that its throughput does not count.
    bool is_neighbor = false;
    std::vector<Link> links = {};
  };

  /// Without a band, a color is 20 MHz wide.
  [[nodiscard]] std::size_t megahertz(std::size_t width) const {
    return band ? band->megahertz(width) : 20 * width;
  }
  /// In Mbit/s, while it sends.
  [[nodiscard]] double rate(Site site, const Emission& emission) const {
    return streams *
           wifi_rate(sites[site].signal - emission.power_cut, megahertz(emission.block.width));
  }

  std::shared_ptr<const Band> band;
  /// The mean transmission over the mean back-off.
  double theta = 80;
  double streams = 1;
  /// A power below this share of the threshold is left out of the sums. At 1, only pairs count.
  float faintest = 0.25;
  std::vector<AccessPoint> sites;
};

}  // namespace chromasim
