#include "sim/engine/service_meter.hpp"

#include <cmath>

#include "algorithms/wifi/airtime.hpp"

namespace chromasim {
namespace {

constexpr double units_in_megabit = 1e9;

}  // namespace

ServiceMeter::ServiceMeter(const Conditions& conditions) : conditions_(&conditions) {
  if (conditions.make_rates) {
    rates_.emplace(conditions);
    sites_.resize(conditions.graph.sites ? conditions.graph.sites->size() : 0);
  }
  if (conditions.features().call_throughput) {
    slowest_calls_.emplace(0.05);
  }
}

void ServiceMeter::pool(User& user) {
  constexpr double ticks_in_period = 1e6;
  const double time = clock_ - std::exchange(user.pooled_until, clock_);
  if (slowest_calls_ && user.is_counted && time > 0) {
    slowest_calls_->add(user.throughput,
                        static_cast<std::uint64_t>(std::ceil(time * ticks_in_period)));
    call_time_ += time;
  }
}

void ServiceMeter::end_period(PeriodValues& values) {
  if (slowest_calls_) {
    std::ranges::for_each(users_, [&](User& user) { pool(user); });
    values[Series::call_p5_sum] = slowest_calls_->growth(call_time_);
  }
}

void ServiceMeter::count(User& user, int sign) {
  pool(user);
  if (!user.is_counted) {
    return;
  }
  if (sign > 0) {
    throughputs_.insert(user.throughput);
  } else {
    throughputs_.erase(throughputs_.find(user.throughput));
  }
  const std::int64_t units = sign * std::llround(user.throughput * units_in_megabit);
  throughput_sum_ += units;
  silent_ += user.is_sending ? 0 : sign;
  if (units != 0 && user.site != no_site) {
    SiteTotal& total = sites_[user.site];
    total.sent += total.throughput * (clock_ - std::exchange(total.since, clock_));
    total.throughput += sign * user.throughput;
  }
}

void ServiceMeter::set_sending(Vertex v, bool is_sending) {
  User& user = users_[v];
  count(user, -1);
  user.is_sending = is_sending;
  user.throughput = 0;
  count(user, 1);
  if (rates_) {
    rates_->switch_off(v);
  }
  if (rates_ && is_sending) {
    rates_->switch_on(v, user.site, user.emission.block);
  }
}

/// In periods. An access point has been listening all along on the channels that it held.
double ServiceMeter::listening_time(Block block, Block cleared) const {
  double seconds = 0;
  for (std::size_t color = block.lowest; color < block.lowest + block.width; ++color) {
    if (cleared.lowest == 0 || !are_too_near({color, 1}, cleared, 1)) {
      seconds = std::max(seconds, conditions_->band->listening_time(color));
    }
  }
  return seconds / conditions_->period_seconds;
}

void ServiceMeter::read_user(const Coloring& coloring, Vertex v, bool may_listen) {
  const Graph& graph = coloring.graph();
  users_.resize(graph.slots());
  User now;
  if (graph.contains(v)) {
    now = {.id = graph.id(v),
           .site = graph.site(v),
           .emission = {{coloring.of(v), graph.width(v)}},
           .is_counted = !conditions_->is_neighbor(graph.site(v))};
  }
  now.pooled_until = clock_;
  User before = users_[v];
  const bool has_stayed =
      before.id == now.id && before.site == now.site && before.is_counted == now.is_counted;
  if (has_stayed && before.emission == now.emission) {
    return;
  }
  if (may_listen && now.emission.is_on() && conditions_->band->has_radar(now.emission.block)) {
    const Block cleared = has_stayed ? before.emission.block : Block{};
    const bool keeps_some = cleared.lowest != 0 && are_too_near(now.emission.block, cleared, 1);
    now.silent_until = std::max(clock_ + listening_time(now.emission.block, cleared),
                                keeps_some ? before.silent_until : 0);
  }
  count(before, -1);
  count(users_[v] = now, 1);
  set_sending(v, now.emission.is_on() && now.silent_until <= clock_);
  if (now.silent_until > clock_) {
    silences_.emplace(now.silent_until, v);
  }
}

void ServiceMeter::set_throughput(Vertex v, double throughput) {
  count(users_[v], -1);
  users_[v].throughput = throughput;
  count(users_[v], 1);
}

void ServiceMeter::update_throughputs(const Coloring& coloring) {
  if (!rates_) {
    return;
  }
  Rates& rates = *rates_;
  const Rates::Changes& changes = rates.update(coloring);
  for (const SenderId sender : changes.senders) {
    for (const Vertex v : rates.users_of(sender)) {
      set_throughput(v, rates.peak(v) * rates.share(sender));
    }
  }
  for (const Vertex v : changes.users) {
    if (const double throughput = rates.peak(v) * rates.share(rates.sender_of(v));
        throughput != users_[v].throughput) {
      set_throughput(v, throughput);
    }
  }
}

void ServiceMeter::catch_up(const Coloring& coloring, bool may_listen) {
  for (const Vertex v : touched_) {
    read_user(coloring, v, may_listen);
  }
  touched_.clear();
  update_throughputs(coloring);
}

void ServiceMeter::add_levels(double until, PeriodValues& values) {
  const double time = until - std::exchange(clock_, until);
  if (throughputs_.empty()) {
    return;
  }
  const auto users = static_cast<double>(throughputs_.size());
  const double mean = static_cast<double>(throughput_sum_) / units_in_megabit / users;
  undisturbed_mean_ = has_had_outage_ && undisturbed_mean_ > 0 ? undisturbed_mean_ : mean;
  const auto lowest = [&](std::size_t i) { return *throughputs_.nth(i); };
  // A series that is not recorded is NaN, and stays so.
  values[Series::occupied] += time;
  values[Series::downtime] += time * static_cast<double>(silent_) / users;
  values[Series::throughput] += time * mean;
  values[Series::throughput_p5] += time * fifth_percentile(throughputs_.size(), lowest);
  values[Series::call_time] += time * users;
  values[Series::call_throughput_sum] += time * users * mean;
  values[Series::throughput_lost] += time * (undisturbed_mean_ - mean);
}

void ServiceMeter::pass_time(double now, const Coloring& coloring, PeriodValues& values) {
  if (now == clock_) {
    return;
  }
  // Those who are there from the start have listened before it.
  catch_up(coloring, conditions_->band && clock_ > 0);
  for (; !silences_.empty() && silences_.top().first < now; silences_.pop()) {
    if (const auto [end, v] = silences_.top(); users_[v].silent_until == end) {
      add_levels(end, values);
      set_sending(v, true);
      update_throughputs(coloring);
    }
  }
  add_levels(now, values);
}

void ServiceMeter::pass_period(const Coloring& coloring, PeriodValues& values) {
  catch_up(coloring, false);
  add_levels(clock_ + 1, values);
}

void ServiceMeter::start_recording() {
  recorded_from_ = clock_;
  if (slowest_calls_) {
    std::ranges::for_each(users_, [&](User& user) { pool(user); });
    slowest_calls_.emplace(0.05);
    call_time_ = 0;
  }
  for (SiteTotal& total : sites_) {
    total = {.throughput = total.throughput, .since = clock_};
  }
}

std::vector<double> ServiceMeter::site_throughputs() const {
  std::vector<double> means;
  for (Site site{0}; site < sites_.size(); ++site) {
    const SiteTotal& total = sites_[site];
    const double sent = std::max(total.sent + total.throughput * (clock_ - total.since), 0.0);
    means.push_back(conditions_->is_neighbor(site) ? unknown : sent / (clock_ - recorded_from_));
  }
  return means;
}

}  // namespace chromasim
