#include "analysis/statistics/intervals.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>

namespace chromasim {
namespace {

constexpr double tail = 0.025;
constexpr double normal_quantile = 1.959963984540054;

/// The calls that a full network loses before it has room again. In Erlang's loss system with rare
/// blocking, the spare colors are about 3 √k, and a burst is k ÷ the spare colors.
double typical_burst(const PointPlan& plan) {
  return std::max(2.25, 0.3 * std::sqrt(static_cast<double>(plan.colors)));
}

/// Whether their count is as good as normal, so that Student's interval holds.
bool are_many(double events, const PointPlan& plan) {
  return events >= 200 * typical_burst(plan);
}

double gamma_quantile(double probability, double mean, double variance) {
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const double shape = mean * mean / variance;

  if (shape > 1e8) {  // as good as normal, and beyond Boost's series
    return mean + std::copysign(normal_quantile, probability - 0.5) * std::sqrt(variance);
  }
  return mean > 0 ? boost::math::gamma_p_inv(shape, probability, InDoubles()) * variance / mean : 0;
}

/// Fay and Feuer's gamma interval (Statistics in Medicine 16, 1997) for a count: the upper limit
/// allows for one more burst than was seen. With many events it tends to Student's interval, whose
/// half-width is `margin`. One outage may bring `outage_burst` events.
Estimate estimate_count(double events, double error, double margin, double outage_burst,
                        const PointPlan& plan) {
  const double burst =
      std::max({typical_burst(plan), outage_burst, error * error / std::max(2 * events, 1.0)});
  const double variance = std::pow(margin / normal_quantile, 2);
  return {.value = events,
          .low = gamma_quantile(tail, events, variance + 1 + outage_burst * outage_burst),
          .high = gamma_quantile(1 - tail, events + burst, variance + burst * burst)};
}

bool counts_evicted_users(const Measure& measure) {
  return measure.series == Series::evicted || measure.series == Series::cut_off;
}

/// Users are evicted only when an outage begins. All else goes on while it lasts.
bool rests_on_few_outages(const Measure& measure, std::size_t runs, const PointPlan& plan) {
  const double in_a_run = counts_evicted_users(measure) ? plan.strikes : plan.outages;
  return in_a_run > 0 && static_cast<double>(runs) * in_a_run < enough_outages;
}

/// How far one outage can move a share. It cuts off at most those whom it evicts. While it lasts,
/// it usually costs its share of the colors. But under a fixed plan or a guard it may block every
/// call that it reaches, and where outages are few, the runs need not show that. Where less than
/// one is expected, it adds only that much to the mean.
double effect_of_outage(const Measure& measure, const Exposure& exposure, const PointPlan& plan) {
  if (plan.outages == 0) {
    return 0;
  }
  const auto runs = static_cast<double>(exposure.runs);
  if (counts_evicted_users(measure)) {
    return exposure.evicted / (runs * plan.strikes) / exposure.trials;
  }
  const double share = rests_on_few_outages(measure, exposure.runs, plan)
                           ? std::min(runs * plan.outages, 1.0)
                           : plan.outage_share;
  return share * plan.outage_reach * plan.outage_length /
         (runs * static_cast<double>(plan.periods));
}

Estimate without_interval(const RatioSample& sample) {
  return {.value = sample.value()};
}

/// What one event adds to a share. A user who lacks a color counts in each period of its stay.
double weight_of_event(const RatioSample& sample, double trials) {
  return 1 / std::min(trials, sample.total().denominator);
}

bool is_all_or_nothing(Ratio total) {
  return total.numerator == 0 || total.numerator == total.denominator;
}

/// Student's interval stands where there is no count of events, or where nothing is random.
bool counts_events(const RatioSample& sample, double trials, bool saw_none, const PointPlan& plan) {
  const double error = sample.standard_error();
  return trials > 0 && !std::isnan(sample.value()) &&
         (saw_none || error > 0 || (error == 0 && plan.steady));
}

Estimate within(double least, const Measure& measure, Estimate estimate) {
  if (measure.is_share && !std::isnan(estimate.high)) {
    estimate.low = std::max(estimate.low, least);
    estimate.high = std::min(estimate.high, std::max(estimate.value, 1.0));
  }
  return estimate;
}

}  // namespace

Estimate estimate_measure(const Measure& measure, const RatioSample& sample,
                          const Exposure& exposure, const PointPlan& plan) {
  if (rests_on_few_outages(measure, exposure.runs, plan) &&
      (!measure.trials || plan.always_on || counts_evicted_users(measure))) {
    return without_interval(sample);
  }
  const double trials = plan.always_on ? 0 : exposure.trials;
  Estimate share = sample.estimate();
  if (!counts_events(sample, trials, is_all_or_nothing(sample.total()), plan) || share.value > 1) {
    return within(0, measure, share);
  }
  const double weight = weight_of_event(sample, trials);
  const bool near_one = share.value > 0.5;  // then the others are the rare ones
  const double events = (near_one ? 1 - share.value : share.value) / weight;
  const bool is_exact = sample.standard_error() == 0 && !are_few(events, plan);
  const double margin = std::fmax(share.high - share.value, 0);
  const double outage = effect_of_outage(measure, exposure, plan);
  const bool is_normal = are_many(events, plan) && outage <= margin / 20;
  if ((is_exact && outage == 0) || is_normal || is_given(measure, share.value, plan)) {
    return within(0, measure, share);
  }
  const Estimate count = estimate_count(events, std::fmax(sample.standard_error(), 0) / weight,
                                        margin / weight, outage / weight, plan);
  share.low = near_one ? 1 - count.high * weight : count.low * weight;
  share.high = near_one ? 1 - count.low * weight : count.high * weight;
  return within(0, measure, share);
}

Estimate estimate_difference(const Measure& measure, const RatioSample& sample,
                             const Exposure& exposure, const PointPlan& plan) {
  if (rests_on_few_outages(measure, exposure.runs, plan)) {
    return without_interval(sample);
  }
  const double trials = plan.always_on ? 0 : exposure.trials;
  Estimate difference = sample.estimate();
  const bool saw_none = difference.value == 0 && is_all_or_nothing(sample.total());
  if (counts_events(sample, trials, saw_none, plan) && !is_given(measure, 0, plan)) {
    const double weight = weight_of_event(sample, trials);
    const double outage = effect_of_outage(measure, exposure, plan);
    const double unseen = estimate_count(0, 0, 0, outage / weight, plan).high * weight;
    const double seen = std::fmax(difference.high - difference.value, 0);
    const double margin = seen > 4 * unseen ? seen : std::hypot(seen, unseen);
    difference.low = difference.value - margin;
    difference.high = difference.value + margin;
  }
  return within(-1, measure, difference);
}

bool is_given(const Measure& measure, double value, const PointPlan& plan) {
  return measure.is_given != nullptr && measure.is_given(value, plan);
}

bool has_few_strikes(std::size_t runs, const PointPlan& plan) {
  return plan.strikes > 0 && static_cast<double>(runs) * plan.strikes < enough_outages;
}

bool has_long_outages(const PointPlan& plan) {
  return plan.outages > 0 && 10 * plan.outage_length > static_cast<double>(plan.periods);
}

bool are_few(double events, const PointPlan& plan) {
  return events < 15 * typical_burst(plan);
}

}  // namespace chromasim
