#include "sim/python/turn.hpp"

#include <algorithm>

#include "algorithms/core/graph_views.hpp"

namespace chromasim {

bool Turn::has_had_its_choice(Vertex v) const {
  return v == offered_ || std::ranges::count(ever_displaced_, v) > 0;
}

void Turn::list_blockers(Color color) {
  blockers_.clear();
  coloring_->append_blockers(user(), color, blockers_);
  std::ranges::sort(blockers_, by_id(coloring_->graph()));
}

bool Turn::can_displace_for(Color color) {
  if (!allows_moves_ || coloring_->has_sharing()) {
    return false;
  }
  list_blockers(color);
  if (blockers_.empty() ||
      std::ranges::any_of(blockers_, [&](Vertex v) { return has_had_its_choice(v); })) {
    return false;
  }
  const Coloring::Mark mark = coloring_->mark();
  std::ranges::for_each(blockers_, [&](Vertex v) { coloring_->assign(v, no_color); });
  const bool is_free = coloring_->is_free(user(), color);
  coloring_->roll_back(mark);
  return is_free;
}

bool Turn::choose(Color color, std::vector<Vertex>& touched) {
  const Vertex v = user();
  const bool is_allowed = color != no_color && coloring_->is_allowed(v, color);
  const bool displaces = color != no_color && !is_allowed && can_displace_for(color);
  if (is_allowed && allows_moves_ && coloring_->has_sharing()) {
    list_blockers(color);
    std::erase_if(blockers_, [&](Vertex other) { return has_had_its_choice(other); });
  } else if (!displaces) {
    blockers_.clear();
  }
  if (is_of_displaced_user()) {
    displaced_.erase(displaced_.begin());
  }
  for (const Vertex other : blockers_) {
    displaced_.push_back(other);
    ever_displaced_.push_back(other);
    if (displaces) {
      coloring_->assign(other, no_color);
      touched.push_back(other);
    }
  }
  if (is_allowed || displaces) {
    coloring_->assign(v, color);
    touched.push_back(v);
  } else if (v != offered_ && !coloring_->has_sharing()) {
    coloring_->roll_back(start_);
    touched.insert(touched.end(), ever_displaced_.begin(), ever_displaced_.end());
    touched.push_back(offered_);
    displaced_.clear();
  }
  return displaced_.empty();
}

}  // namespace chromasim
