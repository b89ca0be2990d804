#include "chromasim/cluster.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {

void Cluster::start(Decision& decision, std::span<const Vertex> users) {
  // An order or a fit that needed the free colors of all waiting users in the last pass will need
  // them again. Tracking them from the start spares finding those of the first user twice.
  const bool tracked = std::exchange(tracking_, false);
  numbered_ = false;
  decision_ = &decision;
  users_ = users;
  turn_ = no_vertex;
  known_ = coloring().mark();
  affected_.clear();
  for (const Vertex v : users) {
    waiting_.insert(v);
  }
  if (tracked && users.size() > 1 && can_track()) {
    track();
  }
}

bool Cluster::can_track() const {
  return coloring().constraint().is_pairwise();
}

void Cluster::number_users() const {
  numbered_ = true;
  position_.resize(graph().slots());
  if (free_.size() < users_.size()) {
    free_.resize(users_.size());
  }
  std::uint32_t position = 0;
  for (const Vertex v : users_) {
    position_[v] = position++;
  }
}

void Cluster::track() const {
  tracking_ = true;
  number_users();
  for (std::size_t i = 0; i < users_.size(); ++i) {
    coloring().free_colors(users_[i], free_[i]);
  }
}

const ColorSet& Cluster::find_free_colors(Vertex v) const {
  if (can_track()) {
    track();
    return free_[position_[v]];
  }
  if (!numbered_) {
    number_users();
  }
  coloring().free_colors(v, free_[position_[v]]);
  return free_[position_[v]];
}

std::span<const Vertex> Cluster::affected() const {
  if (!tracking_) {
    if (can_track()) {
      track();
    }
    affected_.clear();
    std::copy_if(users_.begin(), users_.end(), std::back_inserter(affected_),
                 [&](Vertex v) { return waiting_.contains(v); });
  }
  return affected_;
}

void Cluster::assign(Vertex v, Color color) {
  Coloring& target = decision_->coloring;
  if (v == turn_ && target.mark() == known_ && free_colors(v).contains(color)) {
    target.assign_free(v, color);
    ++known_;
  } else {
    target.assign(v, color);
  }
  if (!tracking_) {
    return;
  }
  if (target.constraint().has_spacing()) {  // the neighbors lose more than this one color
    catch_up(target.mark() - 1);
    return;
  }
  for_neighbors_among(waiting_, v, graph(), [&](Vertex neighbor) {
    free_[position_[neighbor]].erase(color);
    affected_.push_back(neighbor);
  });
}

void Cluster::abandon() {
  for (const Vertex v : users_) {
    waiting_.erase(v);
  }
}

void Cluster::catch_up(Coloring::Mark mark) {
  if (!tracking_) {
    return;
  }
  const auto add = [&](Vertex v) { affected_.push_back(v); };
  for (const auto& step : coloring().since(mark)) {
    for_neighbors_among(waiting_, step.vertex, graph(), add);
  }
  std::sort(affected_.begin(), affected_.end());
  affected_.erase(std::unique(affected_.begin(), affected_.end()), affected_.end());
  for (const Vertex v : affected_) {
    coloring().free_colors(v, free_[position_[v]]);
  }
}

}  // namespace chromasim
