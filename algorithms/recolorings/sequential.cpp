#include <algorithm>

#include "algorithms/builtin.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/recolorings/permutation.hpp"

namespace chromasim {
namespace {

/// Section 5.1 of the paper. When an offered user is left out, it colors everyone anew who is not
/// held, and keeps the result if more users have a color and nobody has lost one.
class SequentialRecoloring final : public Recoloring {
 public:
  explicit SequentialRecoloring(bool permute) : permute_(permute) {}

  void finish(Decision& decision, GreedyPass& pass) override {
    Coloring& coloring = decision.coloring;
    const auto has_color = [&](Vertex v) { return coloring.of(v) != no_color; };
    if (std::all_of(decision.offered.begin(), decision.offered.end(), has_color)) {
      return;
    }
    const Coloring::Mark mark = coloring.mark();
    const std::size_t to_beat = coloring.colored();
    if (!color_anew(decision, pass) || coloring.colored() <= to_beat) {
      coloring.roll_back(mark);
    } else if (permute_) {
      permute_classes(decision);
    }
  }

 private:
  /// Returns false as soon as a user who had a color finds none.
  bool color_anew(Decision& decision, GreedyPass& pass) {
    const Graph& graph = decision.graph;
    const auto [first, last] = vertices(graph);
    everyone_.assign(first, last);
    std::sort(everyone_.begin(), everyone_.end(),
              [&](Vertex a, Vertex b) { return graph.seniority(a) < graph.seniority(b); });
    everyone_.resize(everyone_.size() - decision.held.size());  // they are the latest arrivals
    for (const Vertex v : everyone_) {
      decision.coloring.assign(v, no_color);
    }
    return pass.run(decision, everyone_, [&](Vertex v) {
      const Color before = decision.coloring.before(v);
      if (pass.cluster().free_colors(v).contains(before)) {
        pass.cluster().assign(v, before);
        return true;
      }
      pass.fit(v);  // which may refuse, though a color is free
      return decision.coloring.of(v) != no_color || before == no_color;
    });
  }

  bool permute_;
  std::vector<Vertex> everyone_;
};

}  // namespace

PartType<Recoloring> sequential_recoloring() {
  return {.name = "sequential",
          .help = "Colors everyone anew, and keeps the result if it serves more users.",
          .make = [](const Settings&) { return std::make_unique<SequentialRecoloring>(false); }};
}

PartType<Recoloring> permuted_sequential_recoloring() {
  return {.name = "sequential-permuted",
          .help = "As sequential, then renames the color classes to make the fewest changes.",
          .make = [](const Settings&) { return std::make_unique<SequentialRecoloring>(true); }};
}

}  // namespace chromasim
