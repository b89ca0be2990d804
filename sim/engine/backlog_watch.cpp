#include "sim/engine/backlog_watch.hpp"

#include <cmath>

namespace chromasim {
namespace {

/// At capacity, a queue is a random walk whose variance is about twice its arrivals. Below, it
/// grows less. The floor is for short runs, and for the chance that one of many queues is long.
bool has_grown(double growth, double arrivals, std::size_t queues) {
  constexpr double least_growth = 30;
  return growth >= least_growth * static_cast<double>(queues) && growth > 3 * std::sqrt(arrivals);
}

}  // namespace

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
  double all_growth = 0;
  double all_arrivals = 0;
  for (std::size_t i = 0; i < queues_.size(); ++i) {
    const double growth = length_of(i) - queues_[i].earlier_length;
    if (has_grown(growth, queues_[i].arrivals, 1)) {
      return true;
    }
    all_growth += growth;
    all_arrivals += queues_[i].arrivals;
  }
  return has_grown(all_growth, all_arrivals, queues_.size());
}

}  // namespace chromasim
