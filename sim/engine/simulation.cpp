#include "sim/engine/simulation.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/colorers/optimum.hpp"

namespace chromasim {
namespace {

enum class Stream : std::uint8_t { traffic, colorer };

/// Points share their streams, so that a sweep's curves are as smooth as they can be.
std::uint64_t stream_seed(std::uint64_t seed, std::size_t replication, Stream stream) {
  return split_seed(split_seed(seed, replication), static_cast<std::uint64_t>(stream));
}

}  // namespace

Simulation::Simulation(const Conditions& conditions, std::size_t replication,
                       const NamedColorer& colorer, EventLog* log)
    : conditions_(&conditions),
      named_(&colorer),
      colorer_(colorer.make()),
      log_(log),
      random_(stream_seed(conditions.seed, replication, Stream::traffic)),
      // The optimum is over everyone, so that it bounds each colorer whoever that turns away.
      network_({.colors = conditions.colors,
                .blocked = colorer.offline ? Blocked::stay : conditions.traffic.blocked,
                .sites = conditions.graph.sites,
                .seed = stream_seed(conditions.seed, replication, Stream::colorer)}),
      topology_(conditions.graph.make_topology ? conditions.graph.make_topology() : nullptr),
      tally_(conditions) {}

bool Simulation::run(Recorder& recorder, const std::stop_token& stop) {
  const std::unique_ptr<Traffic> traffic = conditions_->traffic.make();
  schedule({.time = 0, .kind = EventKind::period_end});
  traffic->start(*this);
  while (period_ <= conditions_->warmup + conditions_->periods) {
    if (stop.stop_requested()) {
      return false;
    }
    if (const Event event = queue_.advance(); event.kind == EventKind::period_end) {
      end_period(recorder);
    } else if (event.kind == EventKind::hold_end) {
      end_hold();
    } else {
      traffic->handle(*this, event);
    }
  }
  return true;
}

void Simulation::end_period(Recorder& recorder) {
  if (named_->offline) {
    decide(*colorer_);
  }
  if (period_ > conditions_->warmup) {
    record_period(recorder);
  } else if (period_ > 0) {
    recorder.warmed_up();
  }
  if (period_ == conditions_->warmup) {
    tally_.start_recording();
  }
  if (log_ != nullptr && period_ >= conditions_->warmup) {
    log_->period_ended(now(), period_ - conditions_->warmup);
  }
  tally_.next_period();
  schedule({.time = static_cast<double>(++period_), .kind = EventKind::period_end});
}

void Simulation::record_period(Recorder& recorder) {
  PeriodValues& values = tally_.period();
  values[Series::present] = static_cast<double>(network_.graph().size());
  values[Series::colored] = static_cast<double>(network_.coloring().colored());
  if (conditions_->counts_stayed) {
    const Graph& graph = network_.graph();
    const auto is_older = [&](Vertex v) { return graph.seniority(v) < tally_.earlier_arrivals(); };
    values[Series::stayed] = static_cast<double>(
        std::count_if(graph.vertices().begin(), graph.vertices().end(), is_older));
  }
  const auto record_optimum = [&](OptimumBounds bounds) {
    values[Series::optimum_low] = static_cast<double>(bounds.low);
    values[Series::optimum_high] = static_cast<double>(bounds.high);
  };
  if (named_->offline) {
    record_optimum(dynamic_cast<OptimalColorer&>(*colorer_).bounds());
  } else if (!std::isnan(conditions_->traffic.ratio_bound) &&
             period_ == conditions_->traffic.length) {
    record_optimum(bound_optimum(network_.graph(), network_.coloring()));
  }
  tally_.check_range();
  recorder.record(values);
}

Vertex Simulation::arrive() {
  const SiteGraph* sites = conditions_->graph.sites.get();
  return arrive(sites != nullptr ? Site{random_.below(sites->size())} : no_site);
}

Vertex Simulation::arrive(UserId id, Site site) {
  const Vertex v = network_.arrive(id, site);
  if (topology_) {
    topology_->connect(network_, v, random_);
  }
  tally_.arrived(now(), v, site);
  if (named_->hold > 0) {
    held_until_.resize(network_.graph().slots());
    held_until_[v] = now() + named_->hold;
    if (conditions_->traffic.continuous) {
      schedule({.time = held_until_[v], .kind = EventKind::hold_end});
    }
  }
  if (log_ != nullptr) {
    log_->arrived(now(), network_.graph(), v);
  }
  return v;
}

bool Simulation::depart(Vertex v) {
  if (log_ != nullptr && in_graph(v)) {
    log_->departed(now(), network_.graph().id(v));
  }
  if (named_->hold > 0 && network_.coloring().of(v) == no_color) {
    const auto held = network_.newcomers();
    if (std::find(held.begin(), held.end(), v) != held.end()) {
      tally_.blocked(network_.graph().site(v));  // it was never offered
    }
  }
  if (topology_) {
    topology_->forget(v);
  }
  const bool was_there = network_.depart(v, colorer_.get());
  if (was_there) {
    tally_.count(Series::departures);
  }
  return was_there;
}

void Simulation::hand_off(Vertex v, Site site) {
  if (!in_graph(v)) {
    return;
  }
  const bool had_color = network_.coloring().of(v) != no_color;
  if (had_color) {
    tally_.count(Series::handoffs);
  }
  handed_off_ = v;
  if (site == no_site) {
    return;
  }
  if (log_ != nullptr) {
    log_->moving(network_.graph(), v);
  }
  network_.move(v, site, colorer_.get());
  if (log_ != nullptr) {
    log_->moved(now(), network_.graph(), v);
    if (had_color && network_.coloring().of(v) == no_color) {
      log_->colored(now(), network_, v);
    }
  }
}

void Simulation::link(Vertex v, Vertex other) {
  if (!in_graph(v) || !in_graph(other)) {
    return;
  }
  if (const Color color = network_.coloring().of(v);
      color != no_color && color == network_.coloring().of(other)) {
    network_.release(v, colorer_.get());
    if (v != handed_off_) {
      tally_.count(Series::handoffs);
    }
    if (log_ != nullptr) {
      log_->colored(now(), network_, v);
    }
  }
  network_.link(v, other);
  if (log_ != nullptr) {
    log_->linked(now(), network_.graph().id(v), network_.graph().id(other), true);
  }
}

void Simulation::unlink(Vertex v, Vertex other) {
  if (log_ != nullptr && in_graph(v) && in_graph(other)) {
    log_->linked(now(), network_.graph().id(v), network_.graph().id(other), false);
  }
  network_.unlink(v, other);
}

void Simulation::decide() {
  if (!named_->offline) {
    decide(*colorer_, named_->hold > 0 ? count_withheld() : 0);
  }
}

void Simulation::decide(Colorer& colorer, std::size_t withheld) {
  const Outcome& outcome = network_.decide(colorer, withheld);
  if (&colorer != colorer_.get()) {
    for (const Vertex v : outcome.assigned) {
      colorer_->notice_color(network_.graph(), network_.coloring(), v, no_color);
    }
  }
  handed_off_ = no_vertex;
  tally_.decided(now(), outcome);
  if (log_ != nullptr) {
    log_->decided(now(), network_, outcome);
  }
}

/// The user may have left meanwhile, or been offered at this very time.
void Simulation::end_hold() {
  if (count_withheld() < network_.newcomers().size()) {
    decide();
  }
}

/// Once a whole graph is revealed, nothing is left to wait for.
std::size_t Simulation::count_withheld() const {
  if (period_ == conditions_->traffic.length && !conditions_->traffic.any_length) {
    return 0;
  }
  const auto held = network_.newcomers();
  return held.end() - std::partition_point(held.begin(), held.end(),
                                           [&](Vertex v) { return held_until_[v] <= now(); });
}

}  // namespace chromasim
