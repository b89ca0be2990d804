#include "sim/engine/backlog_watch.hpp"

#include <cmath>

#include "analysis/statistics/backlog.hpp"

namespace chromasim {

BacklogWatch::BacklogWatch(const Conditions& conditions, const Coloring& coloring)
    : conditions_(&conditions),
      coloring_(&coloring),
      limit_(conditions.backlog_limit()),
      queues_(conditions.graph.sites ? conditions.graph.sites->size() : 1) {}

bool BacklogWatch::admits(Site site) {
  queues_[site != no_site ? site.value() : 0].arrivals += 1;
  const std::size_t served = conditions_->traffic.has_sizes ? 0 : coloring_->colored();
  return coloring_->graph().size() - served <= limit_;
}

/// At a site, the users beyond one for each color, who must wait or take turns.
double BacklogWatch::length_of(std::size_t queue) const {
  const Graph& graph = coloring_->graph();
  if (graph.sites() == nullptr) {
    return static_cast<double>(graph.size() - coloring_->colored());
  }
  const std::size_t users = graph.occupants(Site{queue}).size();
  return static_cast<double>(users - std::min(users, coloring_->colors()));
}

bool BacklogWatch::finds_growth(std::size_t period) {
  const TrafficModel& traffic = conditions_->traffic;
  const bool is_bounded =
      (traffic.queue.has_patience || traffic.queue.limit) && !conditions_->sharing;
  const std::size_t last = conditions_->warmup + conditions_->periods;
  if (traffic.cycle == 0 || is_bounded) {
    return false;
  }
  // Whole cycles, so that both lengths are taken at the same hour; and not the first.
  const auto length = static_cast<double>(last);
  const double cycles = std::floor(std::min(0.75 * length, length - traffic.cycle) / traffic.cycle);
  if (static_cast<double>(period) == std::round(length - cycles * traffic.cycle)) {
    for (std::size_t i = 0; i < queues_.size(); ++i) {
      queues_[i] = {.earlier_length = length_of(i)};
    }
  }
  for (std::size_t i = 0; period == last && cycles > 0 && i < queues_.size(); ++i) {
    // One long call holds up a whole queue, but not those who take turns with it. The cap is for
    // laws without a variance.
    const double arrivals = queues_[i].arrivals;
    const double burstiness =
        conditions_->sharing ? 1 : std::min(traffic.burstiness, arrivals / 100);
    if (has_outgrown_chance(length_of(i) - queues_[i].earlier_length,
                            arrivals * std::max(burstiness, 1.0))) {
      return true;
    }
  }
  return false;
}

}  // namespace chromasim
