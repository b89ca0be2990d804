// Keys and measures in words, for figures and for the tables of a paper.
#pragma once

#include <string>
#include <vector>

#include "analysis/results/layout.hpp"

namespace chromasim {

struct Label {
  std::string words;
  std::string unit = {};

  /// As in "offered load (Erlangs per site)".
  [[nodiscard]] std::string text() const {
    return unit.empty() ? words : words + " (" + unit + ")";
  }
};

/// One for each of the study's swept keys.
std::vector<Label> swept_labels(const Layout& layout);

}  // namespace chromasim
