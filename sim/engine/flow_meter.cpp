#include "sim/engine/flow_meter.hpp"

namespace chromasim {

FlowMeter::FlowMeter(const Conditions& conditions, Tally& tally)
    : tally_(&tally), rates_(conditions), groups_(1) {}

void FlowMeter::count_flows(double now, int change) {
  tally_->add(Series::flow_seconds, present_ * (now - std::exchange(counted_until_, now)));
  present_ += change;
}

/// Brings a group's virtual time up to date, before anything about it changes.
FlowMeter::Group& FlowMeter::advance(double now, std::uint32_t number) {
  Group& group = groups_[number];
  if (!group.is_unsettled || now > group.since) {
    const double served = group.share * (now - std::exchange(group.since, now));
    group.virtual_time += served;
    tally_->add(Series::sent, group.peaks * served);
    if (!std::exchange(group.is_unsettled, true)) {
      unsettled_.push_back(number);
    }
  }
  return group;
}

/// The flow keeps the bits that it has left. Its group must be up to date.
void FlowMeter::set_peak(Group& group, Flow& flow, double peak) {
  const double rise = peak - std::exchange(flow.peak, peak);
  flow.base += rise * group.virtual_time;
  group.bases += rise * group.virtual_time;
  group.peaks += rise;
  group.virtual_ends.set(flow.position, peak > 0 ? flow.base / peak : HUGE_VAL);
}

/// The flow has `left` Mbit to go, and no rate yet.
void FlowMeter::join_group(double now, Vertex v, std::uint32_t number, double left) {
  groups_.resize(std::max<std::size_t>(groups_.size(), number + 1));
  Group& group = advance(now, number);
  Flow& flow = flows_[v];
  flow.base = left;
  flow.peak = 0;
  flow.group = number;
  flow.position = static_cast<std::uint32_t>(group.flows.size());
  group.flows.push_back(v);
  group.virtual_ends.clear(flow.position);
  group.bases += left;
}

/// Returns the bits that the flow has left.
double FlowMeter::leave_group(double now, Vertex v) {
  const Flow& flow = flows_[v];
  Group& group = advance(now, flow.group);
  const double left = std::max(flow.base - flow.peak * group.virtual_time, 0.0);
  group.peaks -= flow.peak;
  group.bases -= flow.base;

  const std::size_t last = group.flows.size() - 1;
  group.virtual_ends.replace_by_last(flow.position);
  flows_[group.flows[last]].position = flow.position;
  group.flows[flow.position] = group.flows[last];
  group.flows.pop_back();
  if (group.flows.empty()) {  // it starts afresh, so that rounding errors do not add up
    group.virtual_time = group.share = group.peaks = group.bases = 0;
  }
  return left;
}

void FlowMeter::assign(double now, Vertex v, std::uint32_t group, double peak) {
  if (flows_[v].group != group) [[unlikely]] {
    join_group(now, v, group, leave_group(now, v));
  }
  set_peak(advance(now, group), flows_[v], peak);
}

void FlowMeter::add(double now, Vertex v, double size) {
  flows_.resize(std::max(flows_.size(), v + 1));
  flows_[v] = {.size = size, .arrival = now, .is_present = true};
  join_group(now, v, uncolored, size);
  touch(v);
  count_flows(now, 1);
  tally_->add(Series::offered, size);
}

/// Returns the bits that it had left.
double FlowMeter::remove(double now, Vertex v) {
  flows_[v].is_present = false;
  rates_.switch_off(v);
  is_settled_ = false;
  count_flows(now, -1);
  return leave_group(now, v);
}

void FlowMeter::finish(double now, Vertex v) {
  const Flow& flow = flows_[v];
  const double time = now - flow.arrival;
  const double throughput = time > 0 ? flow.size / time : flow.peak * groups_[flow.group].share;
  tally_->count(Series::finished);
  tally_->add(Series::flow_time_sum, time);
  tally_->add(Series::flow_throughput_sum, throughput);
  slowest_.add(throughput);
  remove(now, v);
}

void FlowMeter::abandon(double now, Vertex v) {
  tally_->add(Series::abandoned, remove(now, v));
}

[[gnu::flatten]] void FlowMeter::settle(double now, const Coloring& coloring) {
  const Graph& graph = coloring.graph();
  for (const Vertex v : touched_) {
    if (v >= flows_.size() || !flows_[v].is_present) {
      continue;
    }
    Flow& flow = flows_[v];
    const Block block{coloring.of(v), graph.width(v)};
    if (flow.block == block && flow.site == graph.site(v)) {
      continue;
    }
    flow.block = block;
    flow.site = graph.site(v);
    rates_.switch_off(v);
    if (block.lowest != no_color) {
      rates_.switch_on(v, flow.site, block);
    } else {
      assign(now, v, uncolored, 0);
    }
  }
  touched_.clear();

  const Rates::Changes& changes = rates_.update(coloring);
  for (const Vertex v : changes.users) {
    assign(now, v, group_of(rates_.sender_of(v)), rates_.peak(v));
  }
  for (const SenderId sender : changes.senders) {
    advance(now, group_of(sender)).share = rates_.share(sender);
  }
  for (const std::uint32_t number : unsettled_) {
    Group& group = groups_[number];
    group.is_unsettled = false;
    const double to_go = std::max(group.virtual_ends.soonest().time - group.virtual_time, 0.0);
    next_ends_.set(number, group.share > 0 ? group.since + to_go / group.share : HUGE_VAL);
  }
  unsettled_.clear();
  is_settled_ = true;
}

SoonestFirst::Entry FlowMeter::next_end() {
  const auto [time, group] = next_ends_.soonest();
  if (!is_settled_ || std::isinf(time)) {
    return {};
  }
  Group& own = groups_[group];
  return {time, static_cast<std::uint32_t>(own.flows[own.virtual_ends.soonest().slot])};
}

void FlowMeter::end_period(double now) {
  count_flows(now, 0);
  for (std::uint32_t number = 0; number < groups_.size(); ++number) {
    if (!groups_[number].flows.empty()) {
      const Group& group = advance(now, number);
      tally_->add(Series::backlog, std::max(group.bases - group.peaks * group.virtual_time, 0.0));
    }
  }
  tally_->add(Series::flow_p5_sum, slowest_.growth(static_cast<double>(slowest_.count())));
}

void FlowMeter::start_recording() {
  slowest_ = RunningPercentile(0.05);
}

}  // namespace chromasim
