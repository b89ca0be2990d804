#include "sim/engine/simulation.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/colorers/optimum.hpp"
#include "algorithms/rules/sinr_rule.hpp"

namespace chromasim {
namespace {

std::shared_ptr<const detail::ColorRule> make_rule(const Conditions& conditions) {
  const std::size_t sites = conditions.graph.sites ? conditions.graph.sites->size() : 0;
  if (conditions.radio && conditions.radio->admits) {
    return std::make_shared<SinrRule>(conditions.spectrum, sites);
  }
  return conditions.spectrum ? std::make_shared<SpectrumRule>(conditions.spectrum, sites) : nullptr;
}

std::shared_ptr<const detail::Interference> make_radio(const Conditions& conditions,
                                                       std::uint64_t seed) {
  if (!conditions.radio) {
    return nullptr;
  }
  const std::size_t widest = conditions.spectrum ? conditions.spectrum->widths.front() : 1;
  return std::make_shared<detail::Interference>(conditions.radio, conditions.colors, widest, seed);
}

}  // namespace

Simulation::Simulation(const Conditions& conditions, std::size_t replication,
                       const NamedColorer& colorer, Observer* observer)
    : conditions_(&conditions),
      named_(&colorer),
      colorer_(colorer.make()),
      observer_(observer),
      seed_(split_seed(conditions.seed, replication)),
      random_(seed_of(Stream::traffic)),
      // OPT turns nobody away, so its optimum is over all users, and bounds every colorer.
      network_({.colors = conditions.colors,
                .blocked = colorer.offline ? Blocked::stay : conditions.traffic.blocked,
                .sites = conditions.graph.sites,
                .seed = seed_of(Stream::colorer),
                .rule = make_rule(conditions),
                .radio = make_radio(conditions, seed_of(Stream::radio))}),
      topology_(conditions.graph.make_topology ? conditions.graph.make_topology() : nullptr),
      traffic_(conditions.traffic.make()),
      tally_(conditions) {
  schedule({.time = 0, .kind = EventKind::period_end});
  if (!conditions.classes.empty()) {
    class_random_ = std::make_unique<Random>(seed_of(Stream::classes));
  }
  traffic_->start(*this);
  if (conditions.make_outages) {
    outages_ = conditions.make_outages();
    outages_->start(*this);
  }
}

// Flattened, since calls and their frames were a fifth of a small network's time.
[[gnu::flatten]] bool Simulation::next_period(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    if (advance() != Step::decision) {
      return !is_over();
    }
    colorer_->decide(decision());
  }
  return false;
}

Simulation::Step Simulation::advance() {
  // The offline reference's decisions are those that end a period.
  const bool ends_period = step_ == Step::decision && named_->offline;
  if (step_ == Step::decision) {
    count_decision(network_.end_decision(*colorer_));
  } else if (step_ == Step::period_end) {
    start_period();
  }
  step_ = ends_period ? Step::period_end : run_events();
  if (step_ == Step::decision) {
    decision_.emplace(network_.begin_decision(named_->hold > 0 ? count_held() : 0, now()));
  } else if (step_ == Step::period_end) {
    end_period();
  }
  return step_;
}

Simulation::Step Simulation::run_events() {
  if (period_ > conditions_->warmup + conditions_->periods) {
    return Step::run_end;
  }
  do {
    const Event event = queue_.advance();
    if (event.kind == EventKind::period_end) {
      return named_->offline ? Step::decision : Step::period_end;
    }
    if (event.kind < EventKind::hold_end) {
      traffic_->handle(*this, event);
    } else if (event.kind == EventKind::hold_end) {
      // Offers the users whose hold has ended, if any is still waiting.
      decision_due_ = count_held() < network_.newcomers().size();
    } else {
      outages_->handle(*this, event);
    }
  } while (!std::exchange(decision_due_, false));
  return Step::decision;
}

void Simulation::color_first_users(Colorer& initial) {
  const Outcome& outcome = network_.decide(initial, 0, now());
  for (const Vertex v : outcome.assigned) {
    colorer_->notice_color(network_.graph(), network_.coloring(), v, no_color);
  }
  count_decision(outcome);
}

void Simulation::count_decision(const Outcome& outcome) {
  handed_off_ = no_vertex;
  tally_.decided(now(), outcome);
  if (observer_ != nullptr) {
    observer_->decided(now(), network_, outcome);
    for (const UserId user : outcome.turned_away) {
      observer_->departed(now(), user);
    }
  }
}

void Simulation::end_period() {
  if (period_ == conditions_->warmup) {
    tally_.start_recording(network_);
  } else if (period_ > conditions_->warmup) {
    tally_.end_period(network_);
    if (named_->offline) {
      tally_.set_optimum(*colorer_->optimum());
    } else if (!std::isnan(conditions_->traffic.ratio_bound) &&
               period_ == conditions_->traffic.length) {
      tally_.set_optimum(bound_optimum(network_.graph(), network_.coloring()));
    }
  }
  if (observer_ != nullptr && period_ >= conditions_->warmup) {
    observer_->period_ended(now(), period_ - conditions_->warmup);
  }
}

void Simulation::start_period() {
  tally_.next_period();
  schedule({.time = static_cast<double>(++period_), .kind = EventKind::period_end});
}

Vertex Simulation::arrive() {
  const SiteGraph* sites = conditions_->graph.sites.get();
  return arrive(sites != nullptr ? Site{random_.below(sites->size())} : no_site);
}

[[gnu::noinline]] const UserClass& Simulation::draw_class() {
  const std::vector<UserClass>& classes = conditions_->classes;
  double total = 0;
  for (const UserClass& each : classes) {
    total += each.share;
  }
  const double target = (1 - class_random_->uniform()) * total;
  std::size_t drawn = 0;
  double sum = classes[0].share;
  while (sum < target) {
    sum += classes[++drawn].share;
  }
  return classes[drawn];
}

Vertex Simulation::arrive(UserId id, Site site, const UserClass* user_class) {
  if (class_random_ && user_class == nullptr) {
    user_class = &draw_class();
  }
  const Vertex v = network_.arrive(id, site, user_class != nullptr ? user_class->width : 1);
  if (topology_) {
    topology_->connect(network_, v, random_);
    if (network_.coloring().has_radio()) [[unlikely]] {
      network_.place(v, position(v).x, position(v).y);
    }
  }
  tally_.arrived(now(), v, site);
  if (user_class != nullptr) {
    tally_.classified(v, *user_class);
  }
  if (named_->hold > 0) {
    held_until_.resize(network_.graph().slots());
    held_until_[v] = now() + named_->hold;
    if (conditions_->traffic.continuous) {
      schedule({.time = held_until_[v], .kind = EventKind::hold_end});
    }
  }
  if (observer_ != nullptr) {
    observer_->arrived(now(), network_.graph(), v);
    if (user_class != nullptr) {
      observer_->classified(now(), id, *user_class);
    }
    if (!std::isnan(position(v).x)) {
      observer_->placed(now(), id, position(v));
    }
  }
  return v;
}

void Simulation::depart(Vertex v) {
  if (named_->hold > 0 && network_.coloring().of(v) == no_color) {
    const auto held = network_.newcomers();
    if (std::find(held.begin(), held.end(), v) != held.end()) {
      tally_.blocked(v, network_.graph().site(v));  // it was never offered
      if (observer_ != nullptr) {
        observer_->gave_up(now(), id(v));
      }
    }
  }
  if (observer_ != nullptr && in_graph(v)) {
    observer_->departed(now(), id(v));
  }
  if (topology_) {
    topology_->forget(v);
  }
  if (network_.depart(v, colorer_.get())) {
    tally_.count(Series::departures);
  }
}

void Simulation::hand_off(Vertex v, Site site) {
  if (!in_graph(v)) {
    return;
  }
  const bool had_color = network_.coloring().of(v) != no_color;
  if (had_color) {
    count_hand_off(v);
  }
  handed_off_ = v;
  if (site == no_site) {
    return;
  }
  if (observer_ != nullptr) {
    observer_->moving(network_.graph(), v);
  }
  network_.move(v, site, colorer_.get());
  if (observer_ != nullptr) {
    observer_->moved(now(), network_.graph(), v);
    if (had_color && network_.coloring().of(v) == no_color) {
      observer_->released(now(), id(v));
    }
  }
}

std::span<const Vertex> Simulation::travel(Vertex v, double distance) {
  const auto in_range = topology_->travel(v, distance, random_);
  if (observer_ != nullptr && in_graph(v)) {
    observer_->placed(now(), id(v), position(v));
  }
  const Color color = network_.coloring().of(v);
  network_.place(v, position(v).x, position(v).y, colorer_.get());
  if (network_.coloring().of(v) != color) {
    count_release(v);
  }
  return in_range;
}

void Simulation::count_hand_off(Vertex v) {
  tally_.count(Series::handoffs);
  if (observer_ != nullptr) {
    observer_->handed_off(now(), id(v));
  }
}

/// For a user whose move has cost it its color.
void Simulation::count_release(Vertex v) {
  if (v != handed_off_) {
    count_hand_off(v);
  }
  if (observer_ != nullptr) {
    observer_->released(now(), id(v));
  }
}

void Simulation::link(Vertex v, Vertex other) {
  if (!in_graph(v) || !in_graph(other)) {
    return;
  }
  if (network_.coloring().would_conflict(v, other)) {
    network_.release(v, colorer_.get());
    count_release(v);
  }
  network_.link(v, other);
  if (observer_ != nullptr) {
    observer_->linked(now(), id(v), id(other), true);
  }
}

void Simulation::unlink(Vertex v, Vertex other) {
  if (observer_ != nullptr && in_graph(v) && in_graph(other)) {
    observer_->linked(now(), id(v), id(other), false);
  }
  network_.unlink(v, other);
}

bool Simulation::begin_outage(Color color, Site site) {
  const std::vector<Vertex> evicted = network_.begin_outage(color, site, colorer_.get());
  if (observer_ != nullptr) {
    observer_->outage(now(), network_.graph(), color, site, true);
  }
  for (const Vertex v : evicted) {
    tally_.count(Series::evicted);
    if (observer_ != nullptr) {
      observer_->evicted(now(), id(v));
    }
  }
  return !evicted.empty();
}

void Simulation::end_outage(Color color, Site site) {
  network_.end_outage(color, site);
  if (observer_ != nullptr) {
    observer_->outage(now(), network_.graph(), color, site, false);
  }
}

/// The newcomers whose hold has not ended. Once a whole graph is revealed, there are none.
std::size_t Simulation::count_held() const {
  const TrafficModel& traffic = conditions_->traffic;
  if (traffic.length && !traffic.any_length && now() >= static_cast<double>(*traffic.length)) {
    return 0;
  }
  const auto held = network_.newcomers();
  return held.end() - std::partition_point(held.begin(), held.end(),
                                           [&](Vertex v) { return held_until_[v] <= now(); });
}

}  // namespace chromasim
