#include "algorithms/wifi/sampled_airtime.hpp"

#include <cmath>
#include <unordered_map>

#include "chromasim/random.hpp"

namespace chromasim {
namespace {

/// A Markov chain over the sets that can be on the air, whose stationary law is that of `Csma`.
class AirtimeChain {
 public:
  AirtimeChain(const Contention& contention, std::span<const Contention::Sender> component)
      : senders_(component.size()) {
    std::unordered_map<Contention::Sender, std::uint32_t> positions;
    for (const Contention::Sender v : component) {
      positions.emplace(v, positions.size());
    }
    for (std::size_t v = 0; v < component.size(); ++v) {
      senders_[v].busy = contention.access_point(component[v]).busy;
      const auto contenders = contention.contenders(component[v]);
      for (std::size_t i = 0; i < contenders.size(); ++i) {
        const float sent = contention.sensings(component[v])[i].sent;
        senders_[v].links.push_back(
            {positions.at(contenders[i]), static_cast<Load>(sent * threshold)});
        senders_[v].excluded += sent >= 1 ? 1 : 0;
      }
    }
  }

  /// Runs for some sweeps at `theta`. A sender that is not always busy gets less, by what it got in
  /// these sweeps. Adds each sender's mean airtime to `sums`.
  void run(double theta, int sweeps, std::vector<double>& sums) {
    for (Sender& own : senders_) {
      own.theta = theta * own.share_of_theta;
      own.chances = 0;
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (Sender& own : senders_) {
        redraw(own);
        trade_places(own);
      }
    }
    for (std::size_t v = 0; v < senders_.size(); ++v) {
      Sender& own = senders_[v];
      const double airtime = own.theta / (1 + own.theta) * own.chances / sweeps;
      sums[v] += airtime;
      if (own.busy < 1) {
        const double step = std::clamp(own.busy / std::max(airtime, 1e-9), 0.1, 2.0);
        own.share_of_theta = std::min(own.share_of_theta * step, 1.0);
      }
    }
  }

 private:
  /// In fixed point, so that a sender who stops leaves no trace.
  using Load = std::int64_t;
  static constexpr Load threshold = Load{1} << 24U;

  struct Link {
    std::uint32_t other;
    Load sent;
  };

  struct Sender {
    std::vector<Link> links;
    /// So many of the first links are to those who never send with it.
    std::size_t excluded = 0;
    double busy = 1;
    double share_of_theta = 1;
    double theta = 0;
    /// How often it was free to send.
    int chances = 0;
    Load load = 0;
    bool is_on = false;
  };

  [[nodiscard]] bool may_start(const Sender& own) const {
    return own.load < threshold && std::ranges::none_of(
                                       own.links,
                                       [&](const Link& link) {
                                         const Sender& other = senders_[link.other];
                                         return other.is_on && other.load + link.sent >= threshold;
                                       });
  }

  void toggle(Sender& own) {
    own.is_on = !own.is_on;
    for (const Link& link : own.links) {
      senders_[link.other].load += own.is_on ? link.sent : -link.sent;
    }
  }

  void redraw(Sender& own) {
    if (own.is_on || may_start(own)) {
      ++own.chances;
      if (own.is_on != (random_.uniform() * (1 + own.theta) < own.theta)) {
        toggle(own);
      }
    }
  }

  /// At a high θ a sender seldom stops, so one that hands over to a contender saves many sweeps.
  void trade_places(Sender& own) {
    if (own.excluded == 0) {
      return;
    }
    Sender& other = senders_[own.links[random_.below(own.excluded)].other];
    Sender& giver = own.is_on ? own : other;
    Sender& taker = own.is_on ? other : own;
    if (!giver.is_on || taker.load >= 2 * threshold ||
        (taker.theta < giver.theta && random_.uniform() * giver.theta >= taker.theta)) {
      return;
    }
    toggle(giver);
    toggle(may_start(taker) ? taker : giver);
  }

  std::vector<Sender> senders_;
  Random random_{1};
};

}  // namespace

/// A large set keeps the air for very long. So the chain starts several times from a low θ, at
/// which it forgets where it was.
std::vector<double> sample_airtimes(const Contention& contention,
                                    std::span<const Contention::Sender> component) {
  constexpr int starts = 16;
  constexpr int rising_steps = 12;
  constexpr int counted_steps = 12;
  constexpr int sweeps = 40;
  const double theta = contention.csma().theta;
  AirtimeChain chain(contention, component);
  std::vector<double> uncounted(component.size());
  std::vector<double> airtimes(component.size());
  for (int start = 0; start < starts; ++start) {
    for (int step = 1; step <= rising_steps; ++step) {
      chain.run(std::pow(theta, static_cast<double>(step) / rising_steps), sweeps, uncounted);
    }
    for (int step = 0; step < counted_steps; ++step) {
      chain.run(theta, sweeps, airtimes);
    }
  }
  for (double& airtime : airtimes) {
    // A sender that never got a chance is given half of one, since no airtime is 0.
    airtime = std::max(airtime, 0.5 / sweeps) / (starts * counted_steps);
  }
  return airtimes;
}

}  // namespace chromasim
