#include "algorithms/recolorings/chain_search.hpp"

#include <algorithm>

#include "algorithms/recolorings/touched.hpp"
#include "algorithms/recolorings/word_chain.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_free_moves = 3;

}  // namespace

std::vector<Parameter> ChainSearch::parameters() {
  return {{.name = "max_changes",
           .type = Parameter::Type::integer,
           .help = "The most changes of a chain that admits one user.",
           .fallback = std::int64_t{4},
           .max = 100},
          {.name = "work_limit",
           .type = Parameter::Type::integer,
           .help = "The most displacements tried for one user.",
           .fallback = std::int64_t{2000},
           .max = 1e9}};
}

ChainSearch::ChainSearch(const Settings& settings)
    : max_changes_(settings.count("max_changes")), work_limit_(settings.count("work_limit")) {}

ChainSearch::Result ChainSearch::admit(Decision& decision, Vertex v, std::size_t most_changes) {
  budget_.work_left = work_limit_;
  const std::size_t free_moves = decision.coloring.mark() > 0 ? most_free_moves : 0;
  for (std::size_t changes = 0; changes <= std::min(most_changes, max_changes_); ++changes) {
    budget_.out_of_changes = false;
    if (search(decision.coloring, v, no_color, {changes, free_moves})) {
      return Result::admitted;
    }
    if (changes == 1 && clique_.surrounds(decision.coloring, v)) {
      return Result::impossible;
    }
    if (!budget_.out_of_changes || budget_.work_left == 0) {
      break;
    }
  }
  return Result::failed;
}

bool ChainSearch::undo_changes(Decision& decision) {
  Coloring& coloring = decision.coloring;
  const Coloring::Mark start = coloring.mark();
  list_touched(decision, 0, touched_);
  for (const auto [v, home] : touched_) {
    if (coloring.of(v) != home) {
      budget_.work_left = work_limit_;
      search(decision.coloring, v, home, {.free_moves = most_free_moves});
    }
  }
  return coloring.mark() > start;
}

bool ChainSearch::search(Coloring& coloring, Vertex v, Color forced, Allowance allowance) {
  bool found = false;
  const auto search_in_words = [&]<std::size_t N>(const detail::WordView<N>& view) {
    WordChain<N> chain(coloring, view, v);
    found = ChainStep<WordChain<N>>::run(chain, budget_, forced, allowance);
    if (found) {
      chain.carry_out();
    }
  };
  if (coloring.in_words(search_in_words)) {
    return found;
  }
  live_chain_.start(coloring, v, allowance);
  return ChainStep<LiveChain>::run(live_chain_, budget_, forced, allowance);
}

}  // namespace chromasim
