#include "sim/output/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/output/labels.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// The online colorers of a study, compared in one measure.
class Contest {
 public:
  Contest(const Layout& layout, const Summary& summary, const MainMeasure& measure)
      : layout_(&layout),
        summary_(&summary),
        column_(static_cast<std::size_t>(
            std::ranges::find(summary.measures, measure.name, &Measure::name) -
            summary.measures.begin())),
        sign_(measure.higher_is_better ? -1 : 1) {}

  [[nodiscard]] const Estimate& estimate(const Summary& from, std::size_t point,
                                         std::size_t colorer) const {
    return from.rows[point * layout_->colorers.size() + colorer].estimates.at(column_);
  }
  [[nodiscard]] double value(std::size_t point, std::size_t colorer) const {
    return estimate(*summary_, point, colorer).value;
  }

  /// Those that have a value at `point`, the best first.
  [[nodiscard]] std::vector<std::size_t> ranking(std::size_t point) const {
    std::vector<std::size_t> colorers;
    for (std::size_t colorer = 0; colorer < layout_->colorers.size(); ++colorer) {
      if (!layout_->offline[colorer] && !std::isnan(value(point, colorer))) {
        colorers.push_back(colorer);
      }
    }
    std::ranges::stable_sort(colorers, {},
                             [&](std::size_t colorer) { return sign_ * value(point, colorer); });
    return colorers;
  }

  /// For each colorer, the points at which none is better.
  [[nodiscard]] std::vector<std::vector<std::size_t>> wins() const {
    std::vector<std::vector<std::size_t>> won(layout_->colorers.size());
    for (std::size_t point = 0; point < layout_->points.size(); ++point) {
      const std::vector<std::size_t> order = ranking(point);
      for (const std::size_t colorer : order) {
        if (value(point, colorer) == value(point, order.front())) {
          won[colorer].push_back(point);
        }
      }
    }
    return won;
  }

 private:
  const Layout* layout_;
  const Summary* summary_;
  std::size_t column_;
  double sign_;
};

double margin_of(const Estimate& estimate) {
  return std::max(estimate.high - estimate.value, estimate.value - estimate.low);
}

/// Two digits of the difference's margin, or without one four of the `value`.
int decimals_for(const Estimate& difference, double value) {
  const double margin = margin_of(difference);
  const double unit = margin > 1e-12 ? margin : std::max(std::abs(value), 1e-4) / 100;
  return std::clamp(1 - static_cast<int>(std::floor(std::log10(unit))), 0, 8);
}

/// How a rival stands to the winner, given their paired `difference`.
std::string describe_lead(const std::string& rival, double rivals, double winners,
                          const Estimate& difference, int decimals) {
  if (rivals == winners) {
    return fmt::format("{} has the same.", rival);
  }
  const std::string gap = fmt::format("{0} has {1:.{3}f}, a gap of {2:.{3}f}", rival, rivals,
                                      std::abs(rivals - winners), decimals);
  if (std::isnan(margin_of(difference))) {
    return gap + " without an interval.";
  }
  const bool is_clear = difference.low > 0 || difference.high < 0;
  return fmt::format("{} ± {:.{}f}{}.", gap, margin_of(difference), decimals,
                     is_clear ? "" : ", which may be chance");
}

/// As in "point 2 (traffic.rate = 40)".
std::string point_text(const Layout& layout, std::size_t point) {
  std::vector<std::string> settings;
  for (const std::size_t key : telling_keys(layout)) {
    settings.push_back(layout.swept[key].key + " = " + cell_text(layout.swept[key].values[point]));
  }
  return fmt::format("point {} ({})", point, fmt::join(settings, ", "));
}

/// As in " at 2 of the 3 points, PACK at 1", to follow the name of the one with the most wins.
std::string list_wins(const Layout& layout, const std::vector<std::vector<std::size_t>>& wins) {
  std::vector<std::size_t> order(wins.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t colorer) { return wins[colorer].size(); });
  std::string text =
      fmt::format(" at {} of the {} points", wins[order[0]].size(), layout.points.size());
  std::size_t total = 0;
  for (const std::size_t colorer : order) {
    total += wins[colorer].size();
    if (colorer != order[0] && !wins[colorer].empty()) {
      text += fmt::format(", {} at {}", layout.colorers[colorer], wins[colorer].size());
    }
  }
  return text + (total > layout.points.size() ? " (a tie counts for each)" : "");
}

}  // namespace

MainMeasure main_measure(const Layout& layout, std::span<const std::size_t> points) {
  const auto any = [&](const auto& holds) {
    return std::ranges::any_of(
        points, [&](std::size_t point) { return std::invoke(holds, layout.points[point]); });
  };
  const auto all = [&](bool PointPlan::* flag) { return !any(std::not_fn(flag)); };
  using enum Series;
  if (any([](const PointPlan& plan) { return !std::isnan(plan.ratio_bound); })) {
    return {"ratio", true};
  }
  if (layout.has(throughput) || layout.has(sent)) {
    return {"throughput", true};
  }
  if (layout.has(waiting) && layout.has(overloaded)) {
    return {"wait", false};
  }
  if (layout.has(downtime) && all(&PointPlan::always_on)) {
    return {"downtime", false};
  }
  if (layout.has(interference)) {
    return {all(&PointPlan::revealed) ? "final_interference" : "interference", false};
  }
  if (layout.has(impaired) && !any(&PointPlan::admits)) {
    return {"impaired", false};
  }
  if (all(&PointPlan::continuous)) {
    return {layout.has(value_lost) ? "loss" : "blocking", false};
  }
  if (layout.has(value_served)) {
    return {any(&PointPlan::revealed) ? "final_value" : "value_served", true};
  }
  return {any(&PointPlan::revealed) ? "final" : "colored", true};
}

std::string verdict(ResultsReader& results, const Summary& summary) {
  const Layout& layout = results.layout();
  std::vector<std::size_t> points(layout.points.size());
  std::iota(points.begin(), points.end(), 0);
  const MainMeasure measure = main_measure(layout, points);
  const Contest contest(layout, summary, measure);
  const auto wins = contest.wins();
  const auto most = std::ranges::max_element(wins, {}, [](const auto& won) { return won.size(); });
  if (most->empty() || std::ranges::count(layout.offline, false) < 2) {
    return "";
  }
  const auto winner = static_cast<std::size_t>(most - wins.begin());
  const auto is_decided = [&](std::size_t point) {
    return contest.value(point, contest.ranking(point).back()) != contest.value(point, winner);
  };
  const auto last_lead = std::find_if(most->rbegin(), most->rend(), is_decided);
  if (last_lead == most->rend() && most->size() == points.size()) {
    return fmt::format("The online colorers do not differ in `{}`.", measure.name);
  }
  const std::size_t point = last_lead != most->rend() ? *last_lead : most->back();
  std::vector<std::size_t> rivals = contest.ranking(point);
  std::erase(rivals, winner);
  if (rivals.size() > 2) {
    rivals = {rivals.front(), rivals.back()};
  }

  const Summary paired = summarize(results, winner);
  const double best = contest.value(point, winner);
  const int decimals =
      decimals_for(contest.estimate(paired, point, rivals.empty() ? winner : rivals.front()), best);
  std::string text = fmt::format(
      "{} has the {} `{}`{} {:.{}f}.", layout.colorers[winner],
      measure.higher_is_better ? "highest" : "lowest", measure.name,
      points.size() > 1 ? fmt::format("{}. At {}, {} has", list_wins(layout, wins),
                                      point_text(layout, point), layout.colorers[winner])
                        : ", at",
      best, decimals);
  for (const std::size_t rival : rivals) {
    const std::string place = rival == rivals.front() ? "The next, " : "The last, ";
    text += ' ' + describe_lead(place + layout.colorers[rival] + ',', contest.value(point, rival),
                                best, contest.estimate(paired, point, rival), decimals);
  }
  return printable(text + " This does not weigh the other columns.");
}

}  // namespace chromasim
