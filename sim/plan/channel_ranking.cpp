#include "sim/plan/channel_ranking.hpp"

#include <cmath>

#include "algorithms/wifi/throughput_search.hpp"
#include "sim/plan/planned_network.hpp"

namespace chromasim {
namespace {

/// Counts the neighbors whose blocks overlap that of the user `v`, and finds the strongest.
void describe_neighbors(const PlannedNetwork& network, const ThroughputProblem& problem,
                        std::uint32_t v, Block block, RankedChannel& ranked) {
  const Conditions& conditions = network.conditions();
  for (const auto& [from, milliwatts] : (*conditions.graph.powers)[problem.users[v].site]) {
    const Block held = conditions.setup_at(from)->start;
    if (from == problem.users[v].site || held.lowest == 0 ||
        !are_too_near(block, held, conditions.band->clear_distance())) {
      continue;
    }
    ++ranked.neighbors;
    if (const double signal = std::round(1000 * std::log10(milliwatts)) / 100;
        signal > ranked.strongest_signal) {
      ranked.strongest_signal = signal;
      ranked.strongest_name = conditions.graph.sites->name(from);
    }
  }
}

/// Adds the band's ranking to `plan`, and returns the emissions with its best block.
Emissions rank_band(PlannedNetwork& network, NetworkPlan& plan) {
  const ThroughputProblem& problem = *network.throughput_problem();
  const Band& band = *network.conditions().band;
  const auto v = static_cast<std::uint32_t>(
      std::ranges::find(problem.users, Site{0}, &ThroughputProblem::User::site) -
      problem.users.begin());
  Emissions emissions = network.current();
  std::vector<std::pair<RankedChannel, Emission>> ranking;
  for (const Emission& option : ThroughputSearch(problem, emissions, 0).options_by_preference(v)) {
    emissions[v] = option;
    const ThroughputScore score = problem.score(emissions);
    RankedChannel ranked{.band = band.name(),
                         .channel = band.channel(option.block.lowest),
                         .width = band.megahertz(option.block.width),
                         .airtime = score.airtimes[v],
                         .throughput = score.throughputs[v],
                         .has_radar = band.has_radar(option.block)};
    describe_neighbors(network, problem, v, option.block, ranked);
    ranking.emplace_back(std::move(ranked), option);
  }
  if (ranking.empty()) {
    throw InputError(fmt::format("the scenario leaves no block in {}", band.title()));
  }
  // Throughputs within a thousandth of a Mbit/s are equal, and keep the order of preference.
  std::ranges::stable_sort(ranking, std::greater(), [](const auto& entry) {
    return std::round(1000 * entry.first.throughput);
  });
  for (const auto& [ranked, option] : ranking) {
    plan.ranking.push_back(ranked);
  }
  emissions[v] = ranking.front().second;
  return emissions;
}

void add_new_lines(std::vector<std::string>& known, const std::vector<std::string>& lines) {
  for (const std::string& line : lines) {
    if (std::ranges::count(known, line) == 0) {
      known.push_back(line);
    }
  }
}

void add_band(const ScenarioSource& scenario, const PlanOptions& options, NetworkPlan& plan) {
  PlannedNetwork network(scenario, options);
  if (network.throughput_problem() == nullptr || !network.conditions().band ||
      !network.conditions().setups) {
    throw InputError(scenario.place, "to rank channels, a scan needs its `band` and `throughput`");
  }
  NetworkPlan own = network.describe(rank_band(network, plan));
  own.users.front().site += ", " + network.conditions().band->title();
  plan.users.push_back(own.users.front());
  plan.score.interference += own.users.front().interference;
  add_new_lines(plan.notes, own.notes);
  add_new_lines(plan.warnings, own.warnings);
}

}  // namespace

NetworkPlan rank_channels(const PlanSource& source, const PlanOptions& options) {
  if (!options.current.empty() || options.max_changes || options.change_price ||
      options.min_signal || options.with_tradeoff) {
    throw InputError(source.scenarios.front().place,
                     "a single scan only ranks the channels for a new access point; for today's "
                     "channels, changes, powers or a picture, plan the folder that holds it");
  }
  NetworkPlan plan;
  // A key of `--set`, such as a width of 80 MHz, may suit only some of the bands.
  std::vector<std::string> refusals;
  for (const ScenarioSource& scenario : source.scenarios) {
    try {
      add_band(scenario, options, plan);
    } catch (const InputError& error) {
      refusals.emplace_back(error.what());
    }
  }
  if (plan.users.empty()) {
    throw InputError(refusals.front());
  }
  for (const std::string& refusal : refusals) {
    plan.warnings.push_back("left out a band: " + refusal);
  }
  std::vector<double> throughputs(plan.users.size());
  std::ranges::transform(plan.users, throughputs.begin(), &PlannedUser::throughput);
  plan.score.throughput = summarize_throughputs(throughputs);
  plan.before = {.unserved = plan.users.size(), .throughput = summarize_throughputs({})};
  plan.has_band = true;
  return plan;
}

}  // namespace chromasim
