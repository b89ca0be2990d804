#pragma once

#include "analysis/results/layout.hpp"

namespace chromasim {

inline bool is_of_release_1(const Layout& layout) {
  return layout.program_version == "1.0.0";
}

/// Fills in what an earlier release did not store: each point's `colors` and `leave`.
void migrate(Layout& layout);

}  // namespace chromasim
