#include "sim/models/traffic/given_start.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "sim/engine/simulation.hpp"

namespace chromasim {
namespace {

class Bystander final : public Colorer {
 public:
  void decide(Decision& /*decision*/) override {}
};

}  // namespace

void play_start(Conditions conditions) {
  conditions.class_columns = conditions.classes.size();
  const NamedColorer nobody{
      .name = "", .settings = {}, .make = [] { return std::make_unique<Bystander>(); }};
  Simulation(conditions, 0, nobody).next_period();
}

/// Returns false if the user may not have the width that the file gives it.
bool GivenStart::take_width(Coloring& coloring, const EventFile::StartingColor& given) const {
  const Vertex v = vertices_[given.user];
  if (given.width == 0 || given.width == coloring.graph().width(v)) {
    return true;
  }
  if (std::ranges::count(coloring.widths(v), given.width) == 0) {
    return false;
  }
  coloring.set_width(v, given.width);
  return true;
}

void GivenStart::decide(Decision& decision) {
  Coloring& coloring = decision.coloring;
  for (const EventFile::StartingColor& given : file_->start) {
    const Vertex v = vertices_[given.user];
    if (!decision.graph.contains(v) || decision.graph.id(v) != file_->users[given.user]) {
      continue;  // it has left again
    }
    if (given.color == no_color ||
        (given.color <= coloring.colors() && take_width(coloring, given) &&
         coloring.is_allowed(v, given.color))) {
      coloring.assign(v, given.color);
    } else if (may_replace_) {
      coloring.roll_back(0);
      make_colorer("LF")->decide(decision);
      return;
    } else {
      throw explain(coloring, given);
    }
  }
}

UnusableStart GivenStart::explain(const Coloring& coloring,
                                  const EventFile::StartingColor& given) const {
  const Graph& graph = coloring.graph();
  const Vertex v = vertices_[given.user];
  const std::size_t last = given.color + graph.width(v) - 1;
  const auto error = [&](const std::string& cause, bool is_conflict) {
    const std::string text = fmt::format("user {} cannot start with color {}, since {}",
                                         graph.id(v), coloring.channel(given.color), cause);
    return UnusableStart(InputError(given.place, text), is_conflict, last);
  };
  if (given.width > 0 && given.width != graph.width(v) && given.color <= coloring.colors()) {
    return error("it may not have that width", false);
  }
  if (last > coloring.colors()) {
    const bool needs_hint = looks_like_wifi(given.color.value());
    return error(fmt::format("k is {}{}{}", coloring.colors(), needs_hint ? "; " : "",
                             needs_hint ? wifi_hint : ""),
                 false);
  }
  if (coloring.has_sharing()) {
    return error("it is barred, or breaks a separation", false);
  }
  std::vector<Vertex> blockers;
  coloring.append_holders(v, given.color, blockers);
  const bool is_conflict = !blockers.empty();
  if (!is_conflict) {
    coloring.append_blockers(v, given.color, blockers);
  }
  if (blockers.empty()) {
    return error("the spectrum rules or the SINR do not allow it", false);
  }
  const Vertex other = std::ranges::min(blockers, {}, [&](Vertex each) { return graph.id(each); });
  return error(fmt::format("it is in conflict with user {}, who has color {}", graph.id(other),
                           coloring.channel(coloring.of(other))),
               is_conflict);
}

}  // namespace chromasim
