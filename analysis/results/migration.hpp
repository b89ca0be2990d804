#pragma once

#include "analysis/results/layout.hpp"

namespace chromasim {

inline bool is_of_release_1(const Layout& layout) {
  return layout.program_version == "1.0.0";
}

inline bool is_before_release_3(const Layout& layout) {
  return is_of_release_1(layout) || layout.program_version == "1.1.0";
}

/// Fills in what an earlier release did not store: each point's `colors`, `leave` and `revealed`.
void migrate(Layout& layout);

}  // namespace chromasim
