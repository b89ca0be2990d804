#include "sim/engine/backlog_watch.hpp"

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
  const std::size_t last = conditions_->warmup + conditions_->periods;
  if (period == last / 4) {
    for (std::size_t i = 0; i < queues_.size(); ++i) {
      queues_[i] = {.earlier_length = length_of(i)};
    }
  }
  const TrafficModel& traffic = conditions_->traffic;
  const bool is_bounded =
      (traffic.queue.has_patience || traffic.queue.limit) && !conditions_->sharing;
  if (period != last || !traffic.steady || is_bounded) {
    return false;
  }
  for (std::size_t i = 0; i < queues_.size(); ++i) {
    if (has_outgrown_chance(length_of(i) - queues_[i].earlier_length, queues_[i].arrivals)) {
      return true;
    }
  }
  return false;
}

}  // namespace chromasim
