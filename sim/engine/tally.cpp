#include "sim/engine/tally.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "algorithms/radio/interference.hpp"
#include "sim/engine/service_meter.hpp"

namespace chromasim {
namespace {

/// The bins are 1 dB wide, and the outer two are open.
void count_in_bin(std::vector<double>& bins, int lowest, double decibels) {
  const double bin = std::clamp(decibels - lowest, 0.0, static_cast<double>(bins.size() - 1));
  bins[static_cast<std::size_t>(bin)] += 1;
}

/// By how many dB a power lies below the signal of which it is that `share`.
double below_signal(double share) {
  return -10 / std::numbers::ln10 * std::log(share);
}

}  // namespace

Tally::Tally(const Conditions& conditions, const NamedColorer& colorer)
    : counts_stayed_(conditions.counts_stayed),
      counts_served_(conditions.features().first_colors),
      counts_values_(conditions.features().losses),
      colorer_(&colorer),
      periods_(conditions.periods),
      by_site_(conditions.graph.sites ? 2 * conditions.graph.sites->size() : 0),
      by_class_batch_(2 * conditions.class_columns * finest_batches),
      by_sinr_(conditions.radio ? sinr_bins : 0),
      by_sir_(conditions.features().cells ? sinr_bins : 0),
      by_coupling_loss_(conditions.features().cells ? coupling_loss_bins : 0),
      late_penalty_(conditions.late_penalty) {
  const Features features = conditions.features();
  for (const SeriesInfo& about : all_series) {
    fresh_[about.series] =
        about.is_recorded_with(features) || about.is_zero_otherwise ? 0 : unknown;
  }
  for (const auto& [name, series] : colorer.own_series) {
    fresh_[series] = 0;
  }
  if (colorer.exact_loss) {
    fresh_[Series::exact_loss] = colorer.exact_loss();
  }
  if (features.service) {
    service_ = std::make_unique<ServiceMeter>(conditions);
  }
  next_period();
}

Tally::~Tally() = default;

[[gnu::noinline]] void Tally::tell_service(Vertex v) {
  service_->touch(v);
}

[[gnu::noinline]] void Tally::outage_began() {
  if (service_) {
    service_->notice_outage();
  }
}

void Tally::add(std::string_view name, double amount) {
  const auto& known = colorer_->own_series;
  const auto found = std::ranges::find(known, name, &std::pair<std::string, Series>::first);
  if (found == known.end()) {
    throw ColorerError(fmt::format("it recorded '{}', which is not among its `series`", name));
  }
  if (!std::isfinite(amount)) {
    throw ColorerError(
        fmt::format("it recorded {} in '{}'; expected a finite number", amount, name));
  }
  values_[found->second] += amount;
}

[[gnu::noinline]] void Tally::valued(Vertex v, double value) {
  value_of_.resize(std::max(value_of_.size(), v + 1));
  value_of_[v] = value;
  values_[Series::value_offered] += value;
}

/// Among those who are turned away, the dropped and the cut off come first.
[[gnu::noinline]] void Tally::count_lost_value(const Outcome& outcome) {
  for (const Vertex v : outcome.blocked_users) {
    values_[Series::value_lost] += value_of_[v];
  }
  for (const Vertex v :
       std::span(outcome.turned_away_users).first(outcome.dropped + outcome.cut_off)) {
    values_[Series::value_lost] += value_of_[v];
  }
}

void Tally::start_waiting(double time, Vertex v) {
  waiting_since_.resize(std::max(waiting_since_.size(), v + 1));
  waiting_since_[v] = time;
}

/// Batch i of n periods holds those after the first ⌊n i / 80⌋.
std::size_t Tally::class_batch(Vertex v) const {
  const std::size_t batch = std::min((finest_batches * period_ - 1) / periods_, finest_batches - 1);
  return class_of_[v] * finest_batches + batch;
}

void Tally::classified(Vertex v, const UserClass& user_class) {
  class_of_.resize(std::max(class_of_.size(), v + 1));
  class_of_[v] = static_cast<std::uint32_t>(user_class.column);
  by_class_batch_[class_batch(v)] += 1;
}

void Tally::blocked(Vertex v, Site site) {
  if (!class_of_.empty()) {
    by_class_batch_[by_class_batch_.size() / 2 + class_batch(v)] += 1;
  }
  values_[Series::blocked] += 1;
  if (counts_values_) {
    values_[Series::value_lost] += value_of_[v];
  }
  if (site != no_site) {
    by_site_[by_site_.size() / 2 + site] += 1;
  }
}

void Tally::decided(double time, const Outcome& outcome) {
  const auto add = [&](Series series, std::size_t count) {
    values_[series] += static_cast<double>(static_cast<std::int64_t>(count));  // quicker signed
  };
  add(Series::changes, outcome.changes);
  add(Series::blocked, outcome.blocked);
  add(Series::dropped, outcome.dropped);
  add(Series::departures, outcome.turned_away.size());
  for (const Site site : outcome.blocked_at) {
    by_site_[by_site_.size() / 2 + site] += 1;
  }
  for (std::size_t i = 0; i < outcome.blocked_users.size() && !class_of_.empty(); ++i) {
    by_class_batch_[by_class_batch_.size() / 2 + class_batch(outcome.blocked_users[i])] += 1;
  }
  if (counts_values_) [[unlikely]] {
    count_lost_value(outcome);
  }
  if (counts_served_) {
    add(Series::cut_off, outcome.cut_off);
    count_served(time, outcome);
  }
  if (service_) [[unlikely]] {
    std::ranges::for_each(outcome.assigned, [&](Vertex v) { tell_service(v); });
    std::ranges::for_each(outcome.blocked_users, [&](Vertex v) { tell_service(v); });
  }
}

void Tally::count_served(double time, const Outcome& outcome) {
  for (const Vertex v : outcome.assigned) {
    if (const double wait = time - std::exchange(waiting_since_[v], unknown); !std::isnan(wait)) {
      values_[Series::served] += 1;
      values_[Series::waiting] += wait;
      values_[Series::profit] += late_penalty_ ? std::pow(*late_penalty_, -wait) : 0;
    }
  }
}

[[gnu::noinline]] void Tally::count_sinr(const Coloring& coloring) {
  const detail::Interference& radio = *coloring.radio();
  // A series that the point does not record is NaN, and stays so.
  values_[Series::disturbed] +=
      static_cast<double>(radio.disturbed() - std::exchange(earlier_disturbed_, radio.disturbed()));
  for (const Vertex v : coloring.graph().vertices()) {
    if (coloring.of(v) == no_color) {
      continue;
    }
    values_[Series::impaired] += radio.is_impaired(v) ? 1 : 0;
    if (by_sir_.empty()) {
      const double sinr = detail::Interference::unit / static_cast<double>(radio.sum(v));
      count_in_bin(by_sinr_, lowest_sinr_bin, to_decibels(sinr));
      continue;
    }
    const double interference = radio.interference_share(v);
    const double sinr = std::clamp<double>(below_signal(interference + radio.noise_share(v)),
                                           lowest_sinr_bin, highest_sinr_bin);
    values_[Series::sinr_sum] += sinr;
    count_in_bin(by_sinr_, lowest_sinr_bin, sinr);
    count_in_bin(by_sir_, lowest_sinr_bin, below_signal(interference));
    count_in_bin(by_coupling_loss_, 0, radio.links().coupling_loss(v));
  }
}

[[gnu::noinline]] void Tally::pass_time(double now, const Coloring& coloring) {
  values_[Series::interference] += (now - std::exchange(latest_time_, now)) * coloring.total_cost();
  if (service_) {
    service_->pass_time(now, coloring, values_);
  }
}

[[gnu::noinline]] void Tally::pass_period(const Coloring& coloring) {
  values_[Series::interference] += coloring.total_cost();
  if (service_) {
    service_->pass_period(coloring, values_);
  }
}

void Tally::end_period(const Network& network) {
  const Graph& graph = network.graph();
  values_[Series::present] = static_cast<double>(graph.size());
  values_[Series::colored] = static_cast<double>(network.coloring().colored());
  if (network.coloring().has_radio()) {
    count_sinr(network.coloring());
  }
  if (service_) [[unlikely]] {
    service_->end_period(values_);
  }
  if (graph.has_values()) [[unlikely]] {
    for (const Vertex v : graph.vertices()) {
      values_[Series::value_served] += network.coloring().of(v) != no_color ? graph.value(v) : 0;
    }
  }
  if (counts_stayed_) {
    const auto is_older = [&](Vertex v) { return graph.seniority(v) < earlier_arrivals_; };
    values_[Series::stayed] =
        static_cast<double>(std::ranges::count_if(graph.vertices(), is_older));
  }
  // The file stores a count in 32 bits.
#pragma GCC unroll 128
  for (const SeriesInfo& about : all_series) {
    if (about.axis == Axis::period && !about.real && values_[about.series] >= 0x1p31 - 1e8) {
      throw std::overflow_error("a period's count passed 2^31; use more and shorter periods");
    }
  }
}

void Tally::end_overloaded_period() {
  for (const SeriesInfo& about : all_series) {
    values_[about.series] = about.series == Series::overloaded ? 1 : unknown;
  }
}

void Tally::start_recording(const Network& network) {
  earlier_disturbed_ = network.coloring().has_radio() ? network.coloring().radio()->disturbed() : 0;
  period_ = 0;
  std::fill(by_site_.begin(), by_site_.end(), 0);
  std::fill(by_class_batch_.begin(), by_class_batch_.end(), 0);
  if (service_) {
    service_->start_recording();
  }
}

AxisTotals Tally::totals() const {
  AxisTotals totals;
  totals[Axis::site] = by_site_;
  if (service_) {
    std::ranges::copy(service_->site_throughputs(), std::back_inserter(totals[Axis::site]));
  }
  totals[Axis::sinr] = by_sinr_;
  std::ranges::copy(by_sir_, std::back_inserter(totals[Axis::sinr]));
  totals[Axis::coupling_loss] = by_coupling_loss_;
  totals[Axis::class_batch] = by_class_batch_;
  totals[Axis::user_class].resize(by_class_batch_.size() / finest_batches);
  for (std::size_t i = 0; i < by_class_batch_.size(); ++i) {
    totals[Axis::user_class][i / finest_batches] += by_class_batch_[i];
  }
  return totals;
}

}  // namespace chromasim
