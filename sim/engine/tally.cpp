#include "sim/engine/tally.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {

Tally::Tally(const Conditions& conditions)
    : counts_stayed_(conditions.counts_stayed),
      by_site_(conditions.graph.sites ? 2 * conditions.graph.sites->size() : 0),
      late_penalty_(conditions.late_penalty) {
  fresh_[Series::optimum_low] = unknown;
  fresh_[Series::optimum_high] = unknown;
  fresh_[Series::stayed] = unknown;
  for (const Series series : {Series::served, Series::waiting, Series::profit}) {
    fresh_[series] = late_penalty_ ? 0 : unknown;
  }
  next_period();
}

void Tally::start_waiting(double time, Vertex v) {
  waiting_since_.resize(std::max(waiting_since_.size(), v + 1));
  waiting_since_[v] = time;
}

void Tally::blocked(Site site) {
  values_[Series::blocked] += 1;
  if (site != no_site) {
    by_site_[by_site_.size() / 2 + site] += 1;
  }
}

void Tally::decided(double time, const Outcome& outcome) {
  const auto add = [&](Series series, std::size_t count) {
    values_[series] += static_cast<double>(static_cast<std::int64_t>(count));  // quicker signed
  };
  add(Series::changes, outcome.changes);
  add(Series::blocked, outcome.blocked);
  add(Series::dropped, outcome.dropped);
  add(Series::departures, outcome.turned_away.size());
  for (const Site site : outcome.blocked_at) {
    by_site_[by_site_.size() / 2 + site] += 1;
  }
  if (!late_penalty_) {
    return;
  }
  for (const Vertex v : outcome.assigned) {
    if (const double wait = time - std::exchange(waiting_since_[v], unknown); !std::isnan(wait)) {
      values_[Series::served] += 1;
      values_[Series::waiting] += wait;
      values_[Series::profit] += std::pow(*late_penalty_, -wait);
    }
  }
}

void Tally::end_period(const Network& network) {
  const Graph& graph = network.graph();
  values_[Series::present] = static_cast<double>(graph.size());
  values_[Series::colored] = static_cast<double>(network.coloring().colored());
  if (counts_stayed_) {
    const auto is_older = [&](Vertex v) { return graph.seniority(v) < earlier_arrivals_; };
    values_[Series::stayed] =
        static_cast<double>(std::ranges::count_if(graph.vertices(), is_older));
  }
  const double most = std::max({values_[Series::arrivals], values_[Series::departures],
                                values_[Series::changes], values_[Series::handoffs]});
  if (most >= 0x1p31 - 1e8) {
    throw std::overflow_error("a period's count passed 2^31; use more and shorter periods");
  }
}

void Tally::start_recording() {
  std::fill(by_site_.begin(), by_site_.end(), 0);
}

}  // namespace chromasim
