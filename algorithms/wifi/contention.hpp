#pragma once

#include <span>
#include <vector>

#include "algorithms/core/breadth_first.hpp"
#include "algorithms/wifi/csma.hpp"

namespace chromasim {

/// Who senses whom among the access points that are on the air. They go by any small numbers.
class Contention {
 public:
  using Sender = std::uint32_t;

  /// What two senders sense of each other, as shares of the threshold: what this one hears, and
  /// what the other hears of it. If either senses the other
  /// alone, they never send together, and both shares are 1.
  struct Sensing {
    float heard = 0;
    float sent = 0;
  };

  /// `csma` must outlive it.
  explicit Contention(const Csma& csma) : csma_(&csma), by_site_(csma.sites.size()) {}

  [[nodiscard]] const Csma& csma() const { return *csma_; }

  /// `v` must be off, and `emission` on.
  void switch_on(Sender v, Site site, const Emission& emission);
  /// Does nothing if `v` is off.
  void switch_off(Sender v);

  [[nodiscard]] bool is_on(Sender v) const {
    return v < senders_.size() && senders_[v].emission.is_on();
  }
  // Of a sender that is on.
  [[nodiscard]] Site site(Sender v) const { return senders_[v].site; }
  [[nodiscard]] const Emission& emission(Sender v) const { return senders_[v].emission; }
  [[nodiscard]] const Csma::AccessPoint& access_point(Sender v) const {
    return csma_->sites[senders_[v].site];
  }
  [[nodiscard]] double rate(Sender v) const { return csma_->rate(senders_[v].site, emission(v)); }
  /// Those whom it senses or who sense it, the strongest first; and how much, in the same order.
  [[nodiscard]] std::span<const Sender> contenders(Sender v) const { return senders_[v].others; }
  [[nodiscard]] std::span<const Sensing> sensings(Sender v) const { return senders_[v].sensings; }

  /// Sets `found` to `v` and the senders that it reaches by way of contenders, the nearest first.
  /// It goes no further once it has `enough`, so it has at least the contenders of `v`.
  void find_near(Sender v, std::vector<Sender>& found, std::size_t enough = SIZE_MAX);

  /// All the power that a newcomer would hear and send on overlapping blocks, however faint, in
  /// multiples of the threshold.
  [[nodiscard]] double overlapping_power(Site site, const Emission& emission) const;

 private:
  struct State {
    Site site;
    Emission emission;
    /// The share of its site's power that it sends on each 20 MHz.
    float density = 0;
    std::vector<Sender> others;
    std::vector<Sensing> sensings;
  };

  [[nodiscard]] float density_of(const Emission& emission) const;
  template <class Visitor>
  void for_each_overlap(Site site, const Emission& emission, const Visitor& visit) const;
  void add_contender(Sender v, Sender other, Sensing sensing);

  const Csma* csma_;
  std::vector<State> senders_;
  std::vector<std::vector<Sender>> by_site_;
  BreadthFirst<Sender> search_;
};

}  // namespace chromasim
