#include "sim/engine/simulation.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/cells/receivers.hpp"
#include "algorithms/colorers/optimum.hpp"
#include "algorithms/colorers/width_fallback.hpp"
#include "algorithms/radio/interference.hpp"
#include "sim/engine/access_points.hpp"
#include "sim/engine/demands.hpp"

namespace chromasim {
namespace {

std::unique_ptr<Colorer> colorer_for(const Conditions& conditions, const NamedColorer& colorer) {
  if (!conditions.widths_adapt()) {
    return colorer.make();
  }
  const bool may_widen = !colorer.settings.has("change_budget");
  return std::make_unique<WidthFallback>(colorer.make(), may_widen);
}

}  // namespace

std::shared_ptr<const detail::Interference> make_radio(const Conditions& conditions,
                                                       std::uint64_t seed) {
  if (!conditions.radio) {
    return nullptr;
  }
  const std::size_t widest = conditions.spectrum ? conditions.spectrum->widths.front() : 1;
  return std::make_shared<detail::Interference>(conditions.radio, conditions.colors, widest, seed);
}

Simulation::Simulation(const Conditions& conditions, std::size_t replication,
                       const NamedColorer& colorer, Observer* observer)
    : conditions_(&conditions),
      named_(&colorer),
      access_points_(conditions.always_on
                         ? plan_access_points(*conditions.always_on, replication, colorer)
                         : std::vector<Block>()),
      colorer_(conditions.always_on ? follow_access_points(access_points_)
                                    : colorer_for(conditions, colorer)),
      observer_(observer),
      seed_(split_seed(conditions.seed, conditions.traffic.first_replication + replication)),
      random_(seed_of(Stream::traffic)),
      // OPT turns nobody away, so its optimum is over all users, and bounds every colorer.
      network_({.colors = conditions.colors,
                .blocked = colorer.offline ? Blocked::stay : conditions.traffic.blocked,
                .sites = conditions.graph.sites,
                .seed = seed_of(Stream::colorer),
                .spectrum = conditions.spectrum,
                .radio = make_radio(conditions, seed_of(Stream::radio)),
                .sharing = conditions.sharing}),
      topology_(conditions.graph.make_topology
                    ? conditions.graph.make_topology(seed_of(Stream::graph))
                    : nullptr),
      receivers_(conditions.features().cells
                     ? std::make_unique<Receivers>(*conditions.radio->cells, seed_of(Stream::radio))
                     : nullptr),
      traffic_(conditions.traffic.make()),
      tally_(conditions, colorer),
      averages_levels_(tally_.has_levels() && conditions.traffic.continuous && !colorer.offline) {
  schedule({.time = 0, .kind = EventKind::period_end});
  if (!conditions.classes.empty()) {
    class_random_ = std::make_unique<Random>(seed_of(Stream::classes));
  }
  if (conditions.traffic.has_demands()) {
    demands_ = std::make_unique<Demands>(*this, tally_, observer);
    side_streams_ = std::make_unique<SideStreams>(Random(seed_of(Stream::links)),
                                                  Random(seed_of(Stream::moves)));
  }
  traffic_->start(*this);
  if (conditions.make_outages) {
    outages_ = conditions.make_outages();
    outages_->start(*this);
  }
}

Simulation::~Simulation() = default;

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
    if (observer_ != nullptr) [[unlikely]] {
      observer_->concluding(decision());
    }
    count_decision(network_.end_decision(*colorer_));
  } else if (step_ == Step::period_end) {
    start_period();
  }
  step_ = ends_period ? Step::period_end : run_events();
  if (step_ == Step::decision) {
    open_decision();
  } else if (step_ == Step::period_end) {
    end_period();
  }
  return step_;
}

inline Decision& Simulation::open_decision() {
  Decision& opened =
      decision_.emplace(network_.begin_decision(named_->hold > 0 ? count_held() : 0, now()));
  opened.own_series = &tally_;
  return opened;
}

Decision& Simulation::decide_between_periods() {
  start_period();
  step_ = Step::decision;
  return open_decision();
}

Simulation::Step Simulation::run_events() {
  if (period_ > conditions_->warmup + conditions_->periods) {
    return Step::run_end;
  }
  do {
    if (demands_) [[unlikely]] {
      if (is_overloaded()) {
        queue_.skip_to(static_cast<double>(period_));
        return Step::period_end;
      }
      if (serve_demands()) {
        return Step::decision;
      }
    }
    const Event event = queue_.advance();
    if (averages_levels_) [[unlikely]] {
      tally_.pass_time(now(), network_.coloring());
    }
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

/// Gives the next in the queue its turn, or lets a user end if that comes before the next event.
/// Returns whether it did either.
[[gnu::noinline]] bool Simulation::serve_demands() {
  if (demands_->offer_next()) {
    return true;
  }
  const Event next = queue_.peek();
  const auto [time, user] = demands_->next_end(next);
  if (std::pair(time, EventKind::departure) > std::pair(next.time, next.kind)) {
    return false;
  }
  queue_.skip_to(time);
  if (averages_levels_) {
    tally_.pass_time(now(), network_.coloring());
  }
  demands_->end(Vertex{user});
  return true;
}

bool Simulation::is_overloaded() const {
  return demands_ && demands_->is_overloaded();
}

void Simulation::set_demand(Vertex v, const Demand& demand) {
  demands_->add(v, demand);
}

/// The user in that slot has departed, moved or lost its color.
void Simulation::touch(Vertex v) {
  tally_.touch(v);
  if (demands_) [[unlikely]] {
    demands_->touch(v);
  }
}

void Simulation::color_first_users(Colorer& initial) {
  Decision first = network_.begin_decision(0, now());
  initial.decide(first);
  if (observer_ != nullptr) {
    observer_->concluding(first);
  }
  const Outcome& outcome = network_.end_decision(initial);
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
  if (demands_) [[unlikely]] {
    demands_->decided(outcome);
  }
}

void Simulation::end_period() {
  if (!averages_levels_ && tally_.has_levels()) [[unlikely]] {
    tally_.pass_period(network_.coloring());
  }
  if (demands_ && !is_overloaded()) [[unlikely]] {
    demands_->end_period(period_);
  }
  if (period_ == conditions_->warmup) {
    tally_.start_recording(network_);
  } else if (is_overloaded()) [[unlikely]] {
    tally_.end_overloaded_period();
  } else if (period_ > conditions_->warmup) {
    tally_.end_period(network_);
    if (named_->offline) {
      tally_.set_optimum(*colorer_->optimum());
    } else if (!std::isnan(conditions_->traffic.ratio_bound) &&
               period_ == conditions_->traffic.length) {
      OptimumBounds bounds = bound_optimum(network_.graph(), network_.coloring());
      bounds.most_value = unknown;  // an adversary's game is about the number of users
      tally_.set_optimum(bounds);
    }
  }
  if (observer_ != nullptr && period_ >= conditions_->warmup) {
    observer_->period_ended(now(), period_ - conditions_->warmup);
  }
}

void Simulation::start_period() {
  tally_.next_period();
  ++period_;
  if (!is_overloaded()) {
    schedule({.time = static_cast<double>(period_), .kind = EventKind::period_end});
  }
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

[[gnu::noinline]] Vertex Simulation::arrive_with_width(UserId id, Site site,
                                                       const UserClass* user_class) {
  if (!access_points_.empty()) {
    return network_.arrive(id, site, access_points_[site].width);
  }
  const Widths widths = conditions_->widths_of(site, user_class);
  const Vertex v = network_.arrive(id, site, widths.asked);
  if (widths.narrowest < widths.widest) {
    network_.allow_widths(v, widths.narrowest, widths.widest);
  }
  return v;
}

Vertex Simulation::arrive(UserId id, Site site) {
  return add_user(id, receivers_ ? receivers_->place_newcomer(id, site).site : site, nullptr);
}

Vertex Simulation::arrive_at(UserId id, Site site, std::optional<Point2> at,
                             const UserClass* user_class) {
  if (receivers_) {
    receivers_->place_newcomer(id, site, at);
  }
  return add_user(id, site, user_class);
}

Vertex Simulation::add_user(UserId id, Site site, const UserClass* user_class) {
  if (class_random_ && user_class == nullptr) {
    user_class = &draw_class();
  }
  const Vertex v =
      conditions_->spectrum ? arrive_with_width(id, site, user_class) : network_.arrive(id, site);
  if (topology_) {
    topology_->connect(network_, v, side_streams_ ? side_streams_->links : random_);
    if (network_.coloring().has_radio()) [[unlikely]] {
      network_.place(v, position(v).x, position(v).y);
    }
  } else if (receivers_) [[unlikely]] {
    network_.receive(v, receivers_->seat_newcomer(v));
  }
  tally_.arrived(now(), v, site);
  if (tally_.counts_values()) [[unlikely]] {
    if (conditions_->has_values()) {
      network_.set_value(v, conditions_->value_of(site, user_class));
    }
    tally_.valued(v, network_.graph().value(v));
  }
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
    } else if (receivers_) {
      observer_->located(now(), id, receivers_->place(v));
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
    touch(v);
  }
}

void Simulation::hand_off(Vertex v, Site site) {
  if (in_graph(v)) {
    change_site(v, site, receivers_ ? &receivers_->redraw(v, site) : nullptr);
  }
}

/// `reception` is null unless the radio has cells.
void Simulation::change_site(Vertex v, Site site, const Reception* reception) {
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
  if (reception != nullptr) {
    network_.receive(v, *reception, colorer_.get());
  } else {
    network_.move(v, site, colorer_.get());
  }
  touch(v);
  if (observer_ != nullptr) {
    observer_->moved(now(), network_.graph(), v);
    if (had_color && network_.coloring().of(v) == no_color) {
      observer_->released(now(), id(v));
    }
  }
}

std::span<const Vertex> Simulation::travel(Vertex v, double distance) {
  const auto in_range =
      topology_->travel(v, distance, side_streams_ ? side_streams_->moves : random_);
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

bool Simulation::can_travel_among_cells(Vertex v) const {
  return in_graph(v) && !receivers_->is_indoors(v);
}

[[gnu::noinline]] void Simulation::travel_among_cells(Vertex v, double distance) {
  if (in_graph(v)) {
    take_step(v, receivers_->travel(v, distance, network_.graph().site(v)));
  }
}

void Simulation::travel_to(Vertex v, Point2 at, Site site) {
  if (receivers_ && in_graph(v)) {
    take_step(v, receivers_->travel_to(v, at, site != no_site ? site : network_.graph().site(v)));
  } else if (site != no_site) {
    hand_off(v, site);
  }
}

void Simulation::take_step(Vertex v, const Reception& reception) {
  if (observer_ != nullptr) {
    observer_->located(now(), id(v), receivers_->place(v));
  }
  if (reception.site != network_.graph().site(v)) {
    change_site(v, reception.site, &reception);
    return;
  }
  const Color color = network_.coloring().of(v);
  network_.receive(v, reception, colorer_.get());
  if (network_.coloring().of(v) != color) {
    count_release(v);
  }
}

void Simulation::count_hand_off(Vertex v) {
  tally_.count(Series::handoffs);
  if (observer_ != nullptr) {
    observer_->handed_off(now(), id(v));
  }
}

/// For a user whose move has cost it its color.
void Simulation::count_release(Vertex v) {
  touch(v);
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
  tally_.outage_began();
  if (observer_ != nullptr) {
    observer_->outage(now(), network_.graph(), color, site, true);
  }
  for (const Vertex v : evicted) {
    tally_.count(Series::evicted);
    touch(v);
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
  if (traffic.revealed && traffic.length && now() >= static_cast<double>(*traffic.length)) {
    return 0;
  }
  const auto held = network_.newcomers();
  return held.end() - std::partition_point(held.begin(), held.end(),
                                           [&](Vertex v) { return held_until_[v] <= now(); });
}

}  // namespace chromasim
