#include "sim/models/traffic/load.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "sim/input/error.hpp"
#include "sim/input/site_index.hpp"

namespace chromasim {

std::vector<Parameter> SiteWeights::parameters() {
  using Type = Parameter::Type;
  return {
      {.name = "weights",
       .type = Type::reals,
       .help = "A factor of the load for each site.",
       .optional = true,
       .max = 1e12},
      {.name = "hot_spots", .type = Type::texts, .help = "Sites with more load.", .optional = true},
      {.name = "hot_factor",
       .type = Type::real,
       .help = "How many times the load a hot spot has.",
       .optional = true,
       .max = 1e12}};
}

SiteWeights::SiteWeights(const Settings& settings, const GraphModel& graph)
    : sites_(graph.sites ? graph.sites->size() : 0) {
  const bool hot = settings.has("hot_spots");
  if (hot != settings.has("hot_factor")) {
    throw SettingError(hot ? "hot_spots" : "hot_factor", "hot_spots and hot_factor go together");
  }
  if (!hot && !settings.has("weights") && !graph.weights) {
    return;
  }
  const char* const key = settings.has("weights") || !hot ? "weights" : "hot_spots";
  if (sites_ == 0) {
    throw SettingError(key, "uneven load needs a graph with sites");
  }
  std::vector<double> weights = graph.weights ? *graph.weights : std::vector<double>(sites_, 1);
  weights = settings.has("weights") ? settings.reals("weights") : weights;
  if (weights.size() != sites_) {
    throw SettingError(key, fmt::format("expected one for each of the {} sites, found {}", sites_,
                                        weights.size()));
  }
  const SiteIndex index(*graph.sites);
  const std::vector<double> ordinary = weights;
  for (const std::string& name : hot ? settings.texts("hot_spots") : std::vector<std::string>()) {
    const auto site = index.find(name);
    if (!site) {
      throw SettingError(
          "hot_spots", fmt::format("expected {}, found {}", index.expectation(), in_quotes(name)));
    }
    weights[*site] = ordinary[*site] * settings.real("hot_factor");
  }
  std::partial_sum(weights.begin(), weights.end(), std::back_inserter(running_sums_));
  if (!std::isnormal(total())) {
    throw SettingError(key, "the sites' weights must add up to a number above 0");
  }
}

double SiteWeights::total() const {
  return running_sums_.empty() ? static_cast<double>(std::max<std::size_t>(sites_, 1))
                               : running_sums_.back();
}

double SiteWeights::share(Site site) const {
  if (running_sums_.empty()) {
    return 1 / total();
  }
  return (running_sums_[site] - (site > 0 ? running_sums_[site - 1] : 0)) / total();
}

std::optional<double> SiteWeights::busiest_share() const {
  if (running_sums_.empty()) {
    return std::nullopt;
  }
  std::vector<double> weights(running_sums_.size());
  std::adjacent_difference(running_sums_.begin(), running_sums_.end(), weights.begin());
  return std::ranges::max(weights) / total();
}

Site SiteWeights::draw(Random& random) const {
  if (running_sums_.empty()) {
    return sites_ > 0 ? Site{random.below(sites_)} : no_site;
  }
  const double target = (1 - random.uniform()) * total();
  return Site(std::lower_bound(running_sums_.begin(), running_sums_.end(), target) -
              running_sums_.begin());
}

std::vector<Parameter> Profile::parameters() {
  return {{.name = "profile",
           .type = Parameter::Type::reals,
           .help = "Factors of the rate, one after the other, repeated.",
           .optional = true,
           .max = 1e12},
          {.name = "cycle",
           .type = Parameter::Type::real,
           .help = "Periods that the whole profile takes; one for each factor if not given.",
           .optional = true,
           .above_min = true}};
}

Profile::Profile(const Settings& settings) {
  if (!settings.has("profile")) {
    if (settings.has("cycle")) {
      throw SettingError("cycle", "it needs traffic.profile");
    }
    return;
  }
  const std::vector<double>& factors = settings.reals("profile");
  step_ = settings.has("cycle") ? settings.real("cycle") / static_cast<double>(factors.size()) : 1;
  varies_ = std::ranges::min(factors) < std::ranges::max(factors);
  running_sums_ = {0};
  std::partial_sum(factors.begin(), factors.end(), std::back_inserter(running_sums_));
  if (running_sums_.back() == 0) {
    throw SettingError("profile", "at least one factor must be above 0");
  }
}

std::optional<std::string> Profile::phase_warning(std::size_t periods) const {
  if (!varies_) {
    return std::nullopt;
  }
  const std::size_t factors = running_sums_.size() - 1;
  const double cycle = step_ * static_cast<double>(factors);
  // After `phases` periods the ends repeat, or so nearly that the whole run makes no difference.
  for (std::size_t phases = 1; phases < 4 * factors && 2 * phases <= periods; ++phases) {
    const double cycles = static_cast<double>(phases) / cycle;
    if (cycles < 0.5 ||
        std::abs(cycles - std::round(cycles)) * static_cast<double>(periods) > 0.5) {
      continue;
    }
    if (phases % factors == 0) {
      break;
    }
    return fmt::format(
        "traffic.cycle: the periods' ends meet only {} of the profile, so `colored`, `coverage` "
        "and "
        "`impaired`, which are counted there, are not time averages; make `cycle` a multiple of "
        "{} periods, one for each factor",
        phases == 1 ? "one phase" : fmt::format("{} phases", phases), factors);
  }
  return std::nullopt;
}

double Profile::time_at(double load) const {
  if (is_flat()) {
    return load;
  }
  const double within = std::fmod(load / step_, running_sums_.back());
  const double cycles = std::round((load / step_ - within) / running_sums_.back());
  const auto after = std::upper_bound(running_sums_.begin(), running_sums_.end() - 1, within);
  const double steps = static_cast<double>(after - running_sums_.begin() - 1) +
                       (within - after[-1]) / (after[0] - after[-1]);
  return (cycles * static_cast<double>(running_sums_.size() - 1) + steps) * step_;
}

}  // namespace chromasim
