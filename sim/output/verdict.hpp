#pragma once

#include <span>
#include <string>

#include "analysis/statistics/summary.hpp"

namespace chromasim {

/// The measure that says the most about these points of a study.
struct MainMeasure {
  std::string name;
  bool higher_is_better;
};

MainMeasure main_measure(const Layout& layout, std::span<const std::size_t> points);

/// Says which online colorer did best in the main measure, and by how much. It is empty unless
/// there are several to compare.
std::string verdict(ResultsReader& results, const Summary& summary);

}  // namespace chromasim
