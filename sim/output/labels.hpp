// Keys and measures in words, for figures and for the tables of a paper.
#pragma once

#include <string>
#include <vector>

#include "analysis/results/layout.hpp"
#include "sim/output/table.hpp"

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

/// The positions of the swept keys that it takes to tell the points apart. Where each case has a
/// `label` of its own, that stands for the case's other keys.
std::vector<std::size_t> telling_keys(const Layout& layout);

/// For LaTeX and Markdown, the names of a table's columns in words. Other formats keep the names.
std::vector<std::string> headings_for(Format format, const Layout& layout,
                                      std::vector<std::string> columns);

}  // namespace chromasim
