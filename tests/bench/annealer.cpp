// A plain annealer for channel plans, to measure `chromasim plan` against.
//
// Usage: bench_annealer NETWORK SECONDS FIRST_TEMPERATURE LAST_TEMPERATURE PENALTY
// It prints the channel of each carrier in the best legal plan, counted from 0, or nothing.
// NETWORK holds the numbers of carriers, channels and pairs; for each carrier and channel, 1 if it
// is usable; and for each pair its carriers, its separation, and its co- and adjacent-channel cost.

#include <cmath>
#include <fstream>
#include <iostream>
#include <string>

#include "chromasim/random.hpp"
#include "tests/bench/stopwatch.hpp"

namespace {

struct Neighbor {
  int other = 0;
  int separation = 0;
  double same = 0;
  double adjacent = 0;
};

/// Keeps each carrier's cost on each channel, and draws one carrier's channel at a time.
class PlainAnnealer {
 public:
  PlainAnnealer(std::istream& in, double penalty) : penalty_(penalty) {
    int pairs = 0;
    in >> carriers_ >> channels_ >> pairs;
    costs_.assign(carriers_, std::vector<double>(channels_));
    neighbors_.resize(carriers_);
    plan_.resize(carriers_);
    for (int carrier = 0; carrier < carriers_; ++carrier) {
      for (int channel = 0; channel < channels_; ++channel) {
        int is_usable = 0;
        in >> is_usable;
        costs_[carrier][channel] = is_usable != 0 ? 0 : HUGE_VAL;
        plan_[carrier] = is_usable != 0 ? channel : plan_[carrier];
      }
    }
    for (int pair = 0; pair < pairs; ++pair) {
      int one = 0;
      Neighbor link;
      in >> one >> link.other >> link.separation >> link.same >> link.adjacent;
      neighbors_[one].push_back(link);
      neighbors_[link.other].push_back({one, link.separation, link.same, link.adjacent});
    }
    for (int carrier = 0; carrier < carriers_; ++carrier) {
      spread(carrier, 1);
    }
  }

  void sweep(double temperature) {
    for (int carrier = 0; carrier < carriers_; ++carrier) {
      if (const int channel = draw(costs_[carrier], temperature); channel != plan_[carrier]) {
        spread(carrier, -1);
        plan_[carrier] = channel;
        spread(carrier, 1);
      }
    }
    double cost = 0;
    for (int carrier = 0; carrier < carriers_; ++carrier) {
      cost += costs_[carrier][plan_[carrier]];
    }
    if (cost < best_cost_ && is_legal()) {
      best_cost_ = cost;
      best_ = plan_;
    }
  }

  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  int draw(const std::vector<double>& costs, double temperature) {
    const double least = *std::min_element(costs.begin(), costs.end());
    sums_.clear();
    double sum = 0;
    for (const double cost : costs) {
      const double excess = (cost - least) / temperature;
      sum += excess < 20 ? std::exp(-excess) : 0;
      sums_.push_back(sum);
    }
    return static_cast<int>(std::upper_bound(sums_.begin(), sums_.end(), sum * random_.uniform()) -
                            sums_.begin());
  }

  void spread(int carrier, double sign) {
    const int own = plan_[carrier];
    for (const Neighbor& link : neighbors_[carrier]) {
      std::vector<double>& costs = costs_[link.other];
      const int reach = std::max(link.separation - 1, link.adjacent > 0 ? 1 : 0);
      const int last = std::min(own + reach, channels_ - 1);
      for (int channel = std::max(own - reach, 0); channel <= last; ++channel) {
        const int distance = std::abs(channel - own);
        const double nearby = distance == 1 ? link.adjacent : 0;
        costs[channel] += sign * ((distance == 0 ? link.same : nearby) +
                                  (distance < link.separation ? penalty_ : 0));
      }
    }
  }

  [[nodiscard]] bool is_legal() const {
    for (int carrier = 0; carrier < carriers_; ++carrier) {
      for (const Neighbor& link : neighbors_[carrier]) {
        if (std::abs(plan_[carrier] - plan_[link.other]) < link.separation) {
          return false;
        }
      }
    }
    return true;
  }

  double penalty_;
  int carriers_ = 0;
  int channels_ = 0;
  std::vector<std::vector<Neighbor>> neighbors_;
  std::vector<std::vector<double>> costs_;
  std::vector<int> plan_;
  std::vector<int> best_;
  double best_cost_ = HUGE_VAL;
  std::vector<double> sums_;
  chromasim::Random random_{1};
};

}  // namespace

int main(int count, char** words) {
  const std::vector<std::string> arguments(words + 1, words + count);
  std::ifstream network(arguments.at(0));
  const double seconds = std::stod(arguments.at(1));
  const double first = std::stod(arguments.at(2));
  const double last = std::stod(arguments.at(3));
  PlainAnnealer annealer(network, std::stod(arguments.at(4)));
  for (const chromasim::Stopwatch watch; watch.seconds() < seconds;) {
    annealer.sweep(first * std::pow(last / first, watch.seconds() / seconds));
  }
  for (const int channel : annealer.best()) {
    std::cout << channel << '\n';
  }
}
