#include "sim/engine/demands.hpp"

#include "sim/engine/simulation.hpp"

namespace chromasim {

Demands::Demands(Simulation& simulation, Tally& tally, Observer* observer)
    : simulation_(&simulation),
      tally_(&tally),
      observer_(observer),
      patience_random_(simulation.seed_of(Simulation::Stream::patience)),
      flows_(simulation.conditions().traffic.has_sizes
                 ? std::make_unique<FlowMeter>(simulation.conditions(), tally)
                 : nullptr),
      lines_(simulation.network().coloring(), simulation.conditions().waits_by_site()),
      backlog_(simulation.conditions(), simulation.network().coloring()) {}

void Demands::add(Vertex v, Demand demand) {
  const QueueRules& rules = simulation_->conditions().traffic.queue;
  if (std::isinf(demand.patience) && rules.draw_patience) {
    demand.patience = rules.draw_patience(patience_random_);
  }
  Network& network = simulation_->network();
  const UserId id = network.graph().id(v);
  if (observer_ != nullptr) {
    observer_->demanded(simulation_->now(), id, demand);
  }
  users_.resize(network.graph().slots());
  users_[v] = {.length = demand.length, .patience = demand.patience};
  if (flows_) {
    flows_->add(simulation_->now(), v, demand.size);
  }
  is_overloaded_ |= !backlog_.admits(network.graph().site(v));
  cause_ = Cause::arrival;
  if (lines_.has_line_for(v)) {
    network.set_newcomer_aside();
    tally_->blocked(v, network.graph().site(v));
    if (observer_ != nullptr) {
      observer_->queued(simulation_->now(), id);
    }
    join_queue(v);
  }
}

void Demands::join_queue(Vertex v) {
  const auto limit = simulation_->conditions().traffic.queue.limit;
  if (limit && lines_.length_at(simulation_->network().graph().site(v)) >= *limit) {
    tally_->count(Series::turned_away);
    send_away(v);
    return;
  }
  lines_.join(v);
  deadlines_.set(v, simulation_->now() + users_[v].patience);
}

void Demands::touch(Vertex v) {
  if (flows_) {
    flows_->touch(v);
  }
  if (lines_.contains(v)) {
    lines_.leave(v);  // for the line of its new site
    lines_.join(v);
  }
}

/// `v` has got a color, which may not be its first.
void Demands::serve(Vertex v) {
  User& user = users_[v];
  if (lines_.contains(v)) {
    lines_.leave(v);
    deadlines_.clear(v);
  }
  if (flows_) {
    flows_->touch(v);
  } else if (const double length = std::exchange(user.length, unknown); !std::isnan(length)) {
    deadlines_.set(v, simulation_->now() + length);
  }
}

void Demands::send_away(Vertex v) {
  lines_.leave(v);
  deadlines_.clear(v);
  if (flows_) {
    flows_->abandon(simulation_->now(), v);
  }
  simulation_->depart(v);
}

void Demands::decided(const Outcome& outcome) {
  const bool has_served_one =
      std::ranges::any_of(outcome.assigned, [&](Vertex v) { return lines_.contains(v); });
  std::ranges::for_each(outcome.assigned, [&](Vertex v) { serve(v); });
  std::ranges::for_each(outcome.turned_away_users, [&](Vertex v) { send_away(v); });
  if (simulation_->conditions().traffic.blocked != Blocked::wait) {
    return;
  }
  std::ranges::for_each(outcome.blocked_users, [&](Vertex v) { join_queue(v); });
  // A newcomer frees no color, but the changes that are made for it may. A round begins anew only
  // if it has served someone, so that it ends.
  const Cause cause = std::exchange(cause_, Cause::other);
  if (cause == Cause::other ||
      (outcome.changes > 0 && (cause == Cause::arrival || has_served_one))) {
    lines_.begin_round();
  }
}

bool Demands::offer_next() {
  const Vertex v = lines_.next_in_round();
  if (v != no_vertex) {
    simulation_->network().offer_again(v);
    cause_ = Cause::round;
  }
  return v != no_vertex;
}

/// The rates are settled only once all other events of an instant have happened. The rounding is
/// then the same when a log, which splits them into rows, is played back.
SoonestFirst::Entry Demands::next_end(const Event& other) {
  const double now = simulation_->now();
  if (!flows_) {
    return deadlines_.soonest();
  }
  if (std::exchange(has_just_ended_, false) || other.time > now) {
    flows_->settle(now, simulation_->network().coloring());
  }
  const SoonestFirst::Entry of_flow = flows_->next_end();
  const SoonestFirst::Entry deadline = deadlines_.soonest();
  return of_flow.time <= deadline.time ? of_flow : deadline;
}

void Demands::end(Vertex v) {
  has_just_ended_ = true;
  if (lines_.contains(v)) {
    tally_->count(Series::gave_up);
    send_away(v);
    return;
  }
  deadlines_.clear(v);
  if (flows_) {
    flows_->finish(simulation_->now(), v);
  }
  simulation_->depart(v);
}

void Demands::end_period(std::size_t period) {
  if (flows_) {
    flows_->end_period(simulation_->now());
  }
  if (flows_ && period == simulation_->conditions().warmup) {
    flows_->start_recording();
  }
  if (backlog_.finds_growth(period)) {
    tally_->count(Series::overloaded);
  }
}

}  // namespace chromasim
