#include "sim/engine/waiting_lines.hpp"

namespace chromasim {

WaitingLines::WaitingLines(const Coloring& coloring, bool by_site)
    : coloring_(&coloring),
      by_site_(by_site),
      lengths_(coloring.graph().sites() != nullptr ? coloring.graph().sites()->size() : 1) {}

WaitingLines::Need WaitingLines::need_of(Vertex v) const {
  const Graph& graph = coloring_->graph();
  const std::span<const std::size_t> widths = coloring_->widths(v);
  return {graph.site(v), graph.width(v), widths.empty() ? graph.width(v) : widths.back(),
          by_site_ ? 0 : graph.id(v)};
}

void WaitingLines::join(Vertex v) {
  const Place place{need_of(v), coloring_->graph().seniority(v)};
  places_.resize(std::max(places_.size(), v + 1));
  places_[v] = place;
  lines_[place.need].emplace(place.seniority, v);
  ++lengths_[index_of(std::get<Site>(place.need))];
}

void WaitingLines::leave(Vertex v) {
  const std::optional<Place> place =
      v < places_.size() ? std::exchange(places_[v], std::nullopt) : std::nullopt;
  if (!place) {
    return;
  }
  --lengths_[index_of(std::get<Site>(place->need))];
  round_.erase(place->seniority);
  Line& line = lines_.at(place->need);
  const bool was_first = line.begin()->first == place->seniority;
  line.erase(place->seniority);
  if (line.empty()) {
    lines_.erase(place->need);
  } else if (was_first) {
    round_.insert(*line.begin());
  }
}

void WaitingLines::begin_round() {
  round_.clear();
  for (const auto& [need, line] : lines_) {
    round_.insert(*line.begin());
  }
}

Vertex WaitingLines::next_in_round() {
  return round_.empty() ? no_vertex : round_.extract(round_.begin()).mapped();
}

}  // namespace chromasim
