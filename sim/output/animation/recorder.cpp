#include "sim/output/animation/recorder.hpp"

#include <algorithm>
#include <cmath>

namespace chromasim {
namespace {

/// As text where JavaScript's numbers would round it.
Json id_json(UserId id) {
  return id < UserId{1} << 53U ? Json(id) : Json(std::to_string(id));
}

/// The page knows the graph and its separations, but neither powers nor control carriers.
bool has_rules_unknown_to_page(const Conditions& conditions) {
  return (conditions.radio && conditions.radio->admits) ||
         (conditions.spectrum && conditions.spectrum->control);
}

Json site_json(std::int64_t site) {
  return site >= 0 ? Json(site) : Json();
}

}  // namespace

Recorder::Recorder(const Conditions& conditions, std::size_t replication,
                   const NamedColorer& colorer, std::size_t most_events)
    : conditions_(&conditions),
      most_events_(most_events),
      simulation_(conditions, replication, colorer, this) {}

template <class... Values>
void Recorder::write(double time, const char* name, const Values&... values) {
  if (!is_writing_) {
    return;
  }
  const std::string text = json_text(Json::array({name, values...}));
  count_events(1 + text.size() / 32);  // a long one counts as several
  steps_[time].append(text).push_back(',');
}

void Recorder::count_events(std::size_t count) {
  events_ += count;
  if (events_ > most_events_) {
    throw Full("too many events");
  }
}

const PeriodValues* Recorder::next_period() {
  while (simulation_.advance() == Simulation::Step::decision) {
    simulation_.colorer().decide(simulation_.decision());
    if (is_writing_ && has_rules_unknown_to_page(*conditions_)) {
      find_blockers(simulation_.decision());
    }
  }
  write_interference(simulation_.now());
  if (is_writing_ && !steps_.contains(simulation_.now())) {
    count_events(1);  // the period's end is a step of its own
  }
  return simulation_.recorded();
}

/// Tells the page who is in the way of those who were refused.
void Recorder::find_blockers(const Decision& decision) {
  const Coloring& coloring = decision.coloring;
  const auto newcomers = simulation_.network().newcomers();
  for (const Vertex v : decision.offered) {
    const bool is_retry = !decision.moved.contains(v) && std::ranges::count(newcomers, v) == 0;
    if (coloring.of(v) != no_color || is_retry) {
      continue;
    }
    Json& by_color = blockers_[slots_[v].id] = Json::array();
    for (Color color{1}; color + decision.graph.width(v) <= coloring.colors() + 1; ++color) {
      if (!coloring.is_free(v, color)) {
        std::vector<Vertex> blockers;
        coloring.append_blockers(v, color, blockers);
        Json ids = Json::array();
        for (const Vertex blocker : blockers) {
          ids.push_back(id_json(slots_[blocker].id));
        }
        by_color.push_back(Json::array({color.value(), ids}));
      }
    }
  }
}

void Recorder::start() {
  is_writing_ = true;
  const double time = simulation_.now();
  const Network& network = simulation_.network();
  const Graph& graph = network.graph();
  std::vector<Vertex> users(graph.vertices().begin(), graph.vertices().end());
  std::ranges::sort(users, {}, [&](Vertex v) { return graph.seniority(v); });
  Json colors = Json::array();
  for (const Vertex v : users) {
    write_arrival(time, graph, v);
    write_class(time, slots_[v]);
    if (const Position at = simulation_.position(v); !std::isnan(at.x)) {
      placed(time, graph.id(v), at);
    }
    colors.push_back(assignment_json(network.coloring(), v));
  }
  write(time, "decide", colors);
  write_interference(time);
  for (const auto& [where, lasts] : outages_) {
    write(time, lasts ? "outage" : "restore", where.first, site_json(where.second));
  }
}

Recorder::Steps Recorder::take_steps() {
  steps_.try_emplace(simulation_.now());
  return std::exchange(steps_, {});
}

/// With its links to older users. Where there are sites, the page finds the links itself.
void Recorder::write_arrival(double time, const Graph& graph, Vertex v) {
  if (graph.sites() != nullptr) {
    write(time, "arrive", id_json(graph.id(v)), graph.site(v).value());
    return;
  }
  write(time, "arrive", id_json(graph.id(v)), v.value());
  graph.for_each_neighbor(v, [&](Vertex other) {
    if (graph.seniority(other) < graph.seniority(v)) {
      linked(time, graph.id(v), graph.id(other), true);
    }
  });
}

void Recorder::write_interference(double time) {
  if (conditions_->sharing) {
    write(time, "interfere", simulation_.network().coloring().total_cost());
  }
}

void Recorder::write_class(double time, const Slot& slot) {
  if (slot.user_class != nullptr) {
    write(time, "classify", id_json(slot.id), slot.user_class->column, slot.user_class->width);
  }
}

/// With the width, where a class does not settle that.
Json Recorder::assignment_json(const Coloring& coloring, Vertex v) const {
  Json assignment = Json::array({id_json(slots_[v].id), coloring.of(v).value()});
  if (conditions_->band || conditions_->setups || conditions_->widths_adapt()) {
    assignment.push_back(coloring.graph().width(v));
  }
  return assignment;
}

void Recorder::write_refusal(double time, UserId user, const char* series) {
  if (const auto found = blockers_.find(user); found != blockers_.end()) {
    write(time, "refuse", id_json(user), series, found->second);
  } else {
    write(time, "refuse", id_json(user), series);
  }
}

void Recorder::arrived(double time, const Graph& graph, Vertex v) {
  slots_.resize(graph.slots());
  slots_[v] = {graph.id(v), nullptr};
  newest_ = v;
  write_arrival(time, graph, v);
}

void Recorder::classified(double time, UserId /*user*/, const UserClass& user_class) {
  slots_[newest_].user_class = &user_class;
  write_class(time, slots_[newest_]);
}

void Recorder::departed(double time, UserId user) {
  write(time, "depart", id_json(user));
  if (!conditions_->sharing || !is_writing_) {
    return;
  }
  const Coloring& coloring = simulation_.network().coloring();
  const Vertex v(std::ranges::find(slots_, user, &Slot::id) - slots_.begin());
  if (coloring.graph().contains(v) && coloring.of(v) != no_color) {
    // The network still counts the user at this point.
    const double without = coloring.total_cost() - coloring.cost(v, coloring.of(v));
    write(time, "interfere", std::max(without, 0.0));
  }
}

void Recorder::linked(double time, UserId user, UserId other, bool joined) {
  write(time, joined ? "link" : "unlink", id_json(user), id_json(other));
}

void Recorder::moved(double time, const Graph& graph, Vertex v) {
  write(time, "move", id_json(graph.id(v)), graph.site(v).value());
}

/// In ten-thousandths of the area's sides.
void Recorder::placed(double time, UserId user, Position at) {
  const Point2 shares = conditions_->graph.plane.value_or(Plane()).shares({at.x, at.y});
  write(time, "travel", id_json(user), std::lround(1e4 * shares.x), std::lround(1e4 * shares.y));
}

void Recorder::handed_off(double time, UserId /*user*/) {
  write(time, "handoff");
}

void Recorder::queued(double time, UserId user) {
  write(time, "queue", id_json(user));
}

void Recorder::gave_up(double time, UserId user) {
  write(time, "giveUp", id_json(user));
}

void Recorder::released(double time, UserId user) {
  write(time, "release", id_json(user));
}

void Recorder::outage(double time, const Graph& /*graph*/, Color color, Site site, bool begins) {
  const std::int64_t where = site != no_site ? static_cast<std::int64_t>(site.value()) : -1;
  if (site == no_site) {
    std::erase_if(outages_, [&](const auto& entry) { return entry.first.first == color; });
  }
  outages_[{color, where}] = begins;
  write(time, begins ? "outage" : "restore", color.value(), site_json(where));
}

void Recorder::evicted(double time, UserId user) {
  evicted_.insert(user);
  write(time, "evict", id_json(user));
}

void Recorder::decided(double time, const Network& network, const Outcome& outcome) {
  if (is_writing_ && !outcome.assigned.empty()) {
    Json colors = Json::array();
    for (const Vertex v : outcome.assigned) {
      colors.push_back(assignment_json(network.coloring(), v));
    }
    write(time, "decide", colors);
  }
  std::set<UserId> blocked;
  for (const Vertex v : outcome.blocked_users) {
    blocked.insert(slots_[v].id);
    write_refusal(time, slots_[v].id, "blocked");
  }
  for (const UserId user : outcome.turned_away) {
    if (!blocked.contains(user)) {
      write_refusal(time, user, evicted_.contains(user) ? "cut_off" : "dropped");
    }
  }
  write_interference(time);
  evicted_.clear();
  blockers_.clear();
}

}  // namespace chromasim
