// The part of `PlannedNetwork` that judges emissions, and puts them in words.

#include <cmath>
#include <numeric>

#include "algorithms/wifi/airtime.hpp"
#include "sim/input/sites/projection.hpp"
#include "sim/plan/planned_network.hpp"

namespace chromasim {
namespace {

/// The most colors of `usable` that keep a separation.
std::size_t room_in(const ColorSet& usable, std::size_t separation) {
  std::size_t room = 0;
  std::size_t next = 0;
  usable.for_each([&](Color color) {
    if (color >= next) {
      ++room;
      next = color + separation;
    }
  });
  return room;
}

}  // namespace

PlanThroughput summarize_throughputs(std::vector<double> throughputs) {
  if (throughputs.empty()) {
    return {unknown, unknown, unknown};
  }
  std::ranges::sort(throughputs);
  const auto count = static_cast<double>(throughputs.size());
  double logarithms = 0;
  for (const double throughput : throughputs) {
    logarithms += std::log(throughput);
  }
  return {.geometric_mean = std::exp(logarithms / count),
          .mean = std::accumulate(throughputs.begin(), throughputs.end(), 0.0) / count,
          .fifth_percentile =
              fifth_percentile(throughputs.size(), [&](std::size_t i) { return throughputs[i]; })};
}

std::string PlannedNetwork::name_of(std::uint32_t v) const {
  const User& user = users_[v];
  return in_quotes(conditions_.graph.sites->name(user.site)) +
         (demands_[user.site] == 1 ? "" : fmt::format(" carrier {}", user.carrier + 1)) +
         (user.is_pinned ? " (pinned)" : "");
}

/// Under a band, a user keeps today's primary channel if the block has it, so that its stations
/// need not follow. Otherwise the primary channel is the block's lowest.
std::size_t PlannedNetwork::channel_of(std::uint32_t v, const Emission& emission) const {
  const Band* const band = conditions_.band.get();
  if (band == nullptr) {
    return emission.block.lowest + first_channel_ - 1;
  }
  const User& user = users_[v];
  if (user.today.is_on()) {
    const auto around = band->block_of(band->color_of(user.primary), emission.block.width);
    if (Emission{emission.block} == Emission{user.today.block} ||
        (around && around->lowest == emission.block.lowest)) {
      return user.primary;
    }
  }
  return band->channel(emission.block.lowest);
}

void PlannedNetwork::name_broken_rules(const CostProblem& problem, const Emissions& emissions,
                                       PlanScore& score) const {
  constexpr std::size_t most_named = 10'000;
  for (const std::uint32_t v : in_file_order()) {
    const Emission& own = emissions[v];
    if (!own.is_on() || score.broken_rules.size() >= std::min(score.violations, most_named)) {
      continue;
    }
    if (!problem.graph[v].usable.contains(Color{own.block.lowest})) {
      score.broken_rules.push_back(
          fmt::format("{} is on channel {}, {}", name_of(v), channel_of(v, own),
                      own.block.width > 1 ? "where its block is barred or may not start"
                                          : "which is barred there"));
    } else if (throughput_ && !users_[v].is_pinned && own.power_cut > throughput_->deepest_cut(v)) {
      score.broken_rules.push_back(
          fmt::format("{} sends too weakly for the least signal at its stations", name_of(v)));
    } else if (throughput_ && !throughput_->is_usable(v, own)) {
      score.broken_rules.push_back(fmt::format("{} has the width {}, which it may not use",
                                               name_of(v), numbers().width(own.block.width)));
    }
    for (const auto edge : problem.links_of(v)) {
      const std::uint32_t other = target(edge, problem.graph);
      if (std::pair(users_[other].site, other) > std::pair(users_[v].site, v) &&
          emissions[other].is_on() &&
          Sharing::breaks(problem.graph[edge], own.block, emissions[other].block)) {
        score.broken_rules.push_back(
            fmt::format("{} on channel {} and {} on channel {} need a separation of {}", name_of(v),
                        channel_of(v, own), name_of(other), channel_of(other, emissions[other]),
                        problem.graph[edge].separation));
      }
    }
  }
}

PlannedNetwork::Verdict PlannedNetwork::judge(const Emissions& emissions) const {
  const auto width_of = [](const Emission& own) { return own.block.width; };
  const bool keeps_widths = std::ranges::equal(emissions, current(), {}, width_of, width_of);
  const Model resized = keeps_widths ? Model() : model_for(emissions);
  const CostProblem& problem = keeps_widths ? *model_.problem : *resized.problem;
  const FrozenColors colors = colors_of(emissions);
  const Score score = problem.score(colors);
  Verdict verdict{{score.interference, score.violations, score.unserved, score.changes}, {}, {}};
  for (std::uint32_t v = 0; v < users_.size(); ++v) {
    verdict.interference.push_back(problem.score_of(v, colors).interference);
  }
  if (throughput_) {
    verdict.throughput = throughput_->score(emissions);
    std::vector<double> counted;
    for (std::uint32_t v = 0; v < users_.size(); ++v) {
      const Csma::AccessPoint& own = conditions_.csma()->sites[users_[v].site];
      if (emissions[v].is_on() && !own.is_neighbor && own.busy > 0) {
        counted.push_back(verdict.throughput.throughputs[v]);
      }
    }
    verdict.score.throughput = summarize_throughputs(std::move(counted));
    verdict.score.violations = verdict.throughput.violations;
    verdict.score.changes = verdict.throughput.changes;
  }
  name_broken_rules(problem, emissions, verdict.score);
  return verdict;
}

NetworkPlan PlannedNetwork::describe(const Emissions& emissions) const {
  const Emissions today = current();
  const Verdict after = judge(emissions);
  const Verdict before = emissions == today ? after : judge(today);
  NetworkPlan plan;
  plan.score = after.score;
  plan.before = before.score;
  plan.has_band = conditions_.band != nullptr;
  plan.has_powers = has_powers_;
  plan.notes = notes_;
  plan.warnings = warnings_;
  if (after.throughput.estimates > 0) {
    plan.notes.push_back(fmt::format(
        "{} contend in groups too large to solve exactly, so their airtimes are estimates, "
        "which are off by about 0.01 on average",
        counted(after.throughput.estimates, "access point")));
  }
  const auto& map = conditions_.graph.map;
  const std::vector<Point2> places =
      map && !map->x.empty() ? in_plane(*map) : std::vector<Point2>();
  for (const std::uint32_t v : in_file_order()) {
    const User& user = users_[v];
    if (conditions_.is_neighbor(user.site)) {
      continue;
    }
    const auto channel = [&](const Emission& own) {
      return own.is_on() ? std::optional(channel_of(v, own)) : std::nullopt;
    };
    const Point2 place = places.empty() ? Point2{unknown, unknown} : places[user.site];
    PlannedUser& row = plan.users.emplace_back(
        PlannedUser{.site = conditions_.graph.sites->name(user.site),
                    .carrier = user.carrier + 1,
                    .channel = channel(emissions[v]),
                    .was = channel(user.today),
                    .width = numbers().width(emissions[v].block.width),
                    .is_pinned = user.is_pinned,
                    .interference = after.interference[v],
                    .interference_before = before.interference[v],
                    .x = place.x,
                    .y = place.y,
                    .floor = map && !map->floors.empty() ? map->floors[user.site] : unknown,
                    .width_before = numbers().width(user.today.block.width)});
    if (throughput_) {
      const double power = conditions_.csma()->sites[user.site].power;
      row.airtime = after.throughput.airtimes[v];
      row.throughput = after.throughput.throughputs[v];
      row.throughput_before = before.throughput.throughputs[v];
      row.power = power - emissions[v].power_cut;
      row.power_before = power - user.today.power_cut;
    }
  }
  return plan;
}

std::vector<std::string> PlannedNetwork::obstacles() const {
  std::vector<std::string> found;
  const CostProblem& problem = *model_.problem;
  if (const std::size_t broken = problem.score(pins()).violations; broken > 0) {
    found.push_back(fmt::format("the pinned users alone break {}", counted(broken, "rule")));
  }
  for (Site site{0}; site < demands_.size() && found.size() < 10; ++site) {
    if (demands_[site] == 0) {
      continue;
    }
    const std::size_t separation = sharing_->links_around(site).front().separation;
    const std::size_t room = room_in(problem.graph[first_users_[site]].usable, separation);
    if (room == 0) {
      found.push_back(fmt::format("site {} has no usable channel, or no block that is wide enough",
                                  in_quotes(conditions_.graph.sites->name(site))));
    } else if (room < demands_[site] && separation > 0) {
      found.push_back(fmt::format(
          "site {} needs {} with a separation of {}, and its usable channels have room for {}",
          in_quotes(conditions_.graph.sites->name(site)), counted(demands_[site], "carrier"),
          separation, room));
    }
  }
  return found;
}

}  // namespace chromasim
