#pragma once

#include <optional>

#include "algorithms/recolorings/chain_budget.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

/// One round of `ChainSearch`, move for move, on a graph that fits a `WordView`. It tries its moves
/// on a copy of the color classes, and touches the coloring only if it succeeds. It returns
/// nothing for any other graph.
std::optional<bool> find_word_chain(Decision& decision, Vertex v, Color forced, Allowance allowance,
                                    ChainBudget& budget);

}  // namespace chromasim
