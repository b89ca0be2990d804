#include "sim/output/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include <fmt/format.h>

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

std::string rounded(double value) {
  return std::abs(value) >= 1000 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

/// How a rival stands to the winner, given their paired `difference`.
std::string describe_lead(const std::string& rival, double rivals, double winners,
                          const Estimate& difference) {
  if (rivals == winners) {
    return fmt::format("{} has the same.", rival);
  }
  const double margin =
      std::max(difference.high - difference.value, difference.value - difference.low);
  std::string gap =
      fmt::format("{} has {}, a gap of {:.3g}", rival, rounded(rivals), std::abs(rivals - winners));
  if (std::isnan(margin)) {
    return gap + '.';
  }
  const bool is_clear = difference.low > 0 || difference.high < 0;
  return fmt::format("{} ± {:.2g}{}.", gap, margin, is_clear ? "" : ", which may be chance");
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
  const std::size_t point = most->back();
  std::vector<std::size_t> rivals = contest.ranking(point);
  std::erase(rivals, winner);
  if (rivals.size() > 2) {
    rivals = {rivals.front(), rivals.back()};
  }

  std::string text = fmt::format("{} has the {} `{}`", layout.colorers[winner],
                                 measure.higher_is_better ? "highest" : "lowest", measure.name);
  if (points.size() > 1) {
    const bool has_ties = std::ranges::any_of(wins, [&](const auto& won) {
      return &won != &*most && std::ranges::find_first_of(won, *most) != won.end();
    });
    text += fmt::format(" at {} of the {} points{}. At point {} that is", most->size(),
                        points.size(), has_ties ? ", ties included" : "", point);
  } else {
    text += ", which is";
  }
  text += fmt::format(" {}.", rounded(contest.value(point, winner)));
  const Summary paired = summarize(results, winner);
  for (const std::size_t rival : rivals) {
    text += ' ' + describe_lead((rival == rivals.front() ? "The next, " : "The last, ") +
                                    layout.colorers[rival] + ',',
                                contest.value(point, rival), contest.value(point, winner),
                                contest.estimate(paired, point, rival));
  }
  return printable(text);
}

}  // namespace chromasim
