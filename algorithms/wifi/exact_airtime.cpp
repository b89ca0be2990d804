#include "algorithms/wifi/exact_airtime.hpp"

#include <bit>
#include <cmath>

namespace chromasim {

/// Between the sender at position `v` and those before it.
void ExactAirtime::read_sensings(const Contention& contention,
                                 std::span<const Contention::Sender> group, std::size_t v) {
  excluded_[v] = 0;
  faint_[v] = 0;
  busy_[v] = contention.access_point(group[v]).busy;
  const auto contenders = contention.contenders(group[v]);
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    if (contenders[i] >= positions_.size() || positions_[contenders[i]] == 0) {
      continue;
    }
    const std::size_t other = positions_[contenders[i]] - 1;
    const Contention::Sensing sensing = contention.sensings(group[v])[i];
    auto& kind = sensing.heard >= 1 ? excluded_ : faint_;
    kind[v] |= Set{1} << other;
    kind[other] |= Set{1} << v;
    heard_[v][other] = sensing.heard;
    heard_[other][v] = sensing.sent;
  }
  positions_.resize(std::max<std::size_t>(positions_.size(), group[v] + 1));
  positions_[group[v]] = static_cast<std::uint8_t>(v + 1);
}

inline bool ExactAirtime::may_join(std::size_t v, Set set) const {
  if ((set & excluded_[v]) != 0) {
    return false;
  }
  const Set joined = set | Set{1} << v;
  const Set near = set & faint_[v];
  for (Set listeners = near != 0 ? near | Set{1} << v : 0; listeners != 0;
       listeners &= listeners - 1) {
    const int listener = std::countr_zero(listeners);
    float sum = 0;
    for (Set others = joined & faint_[listener]; others != 0; others &= others - 1) {
      sum += heard_[listener][std::countr_zero(others)];
    }
    if (sum >= 1) {
      return false;
    }
  }
  return true;
}

std::size_t ExactAirtime::list_sets(const Contention& contention,
                                    std::span<const Contention::Sender> group,
                                    std::size_t most_sets) {
  theta_ = contention.csma().theta;
  sets_.assign(1, 0);
  parents_.assign(1, 0);
  starts_.assign(1, 1);
  std::size_t read = 0;
  for (size_ = 0; size_ < std::min(group.size(), most_senders); ++size_) {
    read_sensings(contention, group, read++);
    for (std::uint32_t parent = 0; parent < starts_.back(); ++parent) {
      if (may_join(size_, sets_[parent])) {
        sets_.push_back(sets_[parent] | Set{1} << size_);
        parents_.push_back(parent);
      }
    }
    work_ += starts_.back();
    if (sets_.size() > most_sets) {
      break;
    }
    starts_.push_back(sets_.size());
  }
  for (const Contention::Sender v : group.first(read)) {
    positions_[v] = 0;
  }
  return size_;
}

/// A set weighs the product of its senders' θ. On the way back, each gets the weights of the sets
/// that grew from it, which all hold its last sender.
void ExactAirtime::weigh() {
  weights_.resize(starts_.back());
  weights_[0] = 1;
  for (std::size_t v = 0; v < size_; ++v) {
    for (std::size_t set = starts_[v]; set < starts_[v + 1]; ++set) {
      weights_[set] = weights_[parents_[set]] * thetas_[v];
    }
  }
  for (std::size_t v = size_; v-- > 0;) {
    double sum = 0;
    for (std::size_t set = starts_[v]; set < starts_[v + 1]; ++set) {
      sum += weights_[set];
      weights_[parents_[set]] += weights_[set];
    }
    airtimes_[v] = sum;
  }
  for (std::size_t v = 0; v < size_; ++v) {
    airtimes_[v] /= weights_[0];
  }
  work_ += weights_.size() + size_;
}

/// A sender's odds of being on the air are in proportion to its own θ, so each step gives one
/// sender just what it has use for. This is iterative proportional fitting.
std::span<const double> ExactAirtime::solve(double tolerance, bool without_first) {
  constexpr int most_rounds = 1000;
  const auto odds = [](double share) { return share / (1 - share); };
  std::fill_n(thetas_.begin(), size_, theta_);
  thetas_[0] = without_first ? 0 : theta_;
  weigh();
  bool is_settled = false;
  for (int round = 0; round < most_rounds && !std::exchange(is_settled, true); ++round) {
    for (std::size_t v = 0; v < size_; ++v) {
      if (busy_[v] >= 1 || thetas_[v] == 0) {
        continue;
      }
      const double fitting = std::min(thetas_[v] * odds(busy_[v]) / odds(airtimes_[v]), theta_);
      if (std::abs(fitting - thetas_[v]) > tolerance * thetas_[v]) {
        thetas_[v] = fitting;
        is_settled = false;
        weigh();
      }
    }
  }
  return std::span(airtimes_).first(size_);
}

}  // namespace chromasim
