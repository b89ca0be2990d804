#include "sim/study/target.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/error.hpp"

namespace chromasim {

std::string Target::option_for(const Measure& measure) {
  std::string option = "--" + measure.name;
  std::ranges::replace(option, '_', '-');
  return option;
}

Target Target::of(const std::map<std::string, double>& levels) {
  const Measure* const measure = levels.size() == 1 ? find_measure(levels.begin()->first) : nullptr;
  if (measure == nullptr || measure->goal == Goal::none) {
    std::vector<std::string> options;
    for (const Measure& each : all_measures()) {
      if (each.goal != Goal::none) {
        options.push_back(option_for(each));
      }
    }
    throw InputError(fmt::format("give one target, such as --blocking 0.02; there are {}",
                                 fmt::join(options, ", ")));
  }
  const double level = levels.begin()->second;
  const Place place(option_for(*measure));
  if (!measure->is_share && (std::isnan(level) || level < 0)) {
    throw InputError(place, fmt::format("expected at least 0, found {}", level));
  }
  if (measure->is_share && (std::isnan(level) || level < 0 || level > 1)) {
    throw InputError(place,
                     fmt::format("expected a share from 0 to 1, found {}; 2% is 0.02", level));
  }
  return {measure, level};
}

bool Target::is_clear(const Estimate& estimate, bool is_met, bool is_exact) const {
  if (std::isnan(estimate.low)) {
    return is_exact && !std::isnan(estimate.value) && is_met_by(estimate.value) == is_met;
  }
  return is_met_by(estimate.low) == is_met && is_met_by(estimate.high) == is_met;
}

}  // namespace chromasim
