#include <algorithm>
#include <tuple>

#include "algorithms/builtin.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

/// k-RLF (section 3 of the paper). It extends one class after the other with the offered users.
/// Those who could still join the class are its *candidates*, and the others are *shut out*.
class RecursiveLargestFirst final : public Colorer {
 public:
  void decide(Decision& decision) override {
    left_.assign(decision.offered.begin(), decision.offered.end());
    cluster_.start(decision, decision.offered);
    counts_.resize(num_vertices(decision.graph));
    for (Color color{1}; color <= decision.coloring.colors() && !left_.empty(); ++color) {
      extend_class(color);
      std::erase_if(left_, [&](Vertex v) { return decision.coloring.of(v) != no_color; });
    }
    cluster_.abandon();
  }

 private:
  struct Neighbors {
    std::int64_t shut_out = 0;
    std::int64_t candidates = 0;
  };

  void extend_class(Color color) {
    const Graph& graph = cluster_.graph();
    const auto is_candidate = [&](Vertex v) { return cluster_.free_colors(v).contains(color); };
    candidates_.clear();
    std::copy_if(left_.begin(), left_.end(), std::back_inserter(candidates_), is_candidate);
    for (const Vertex v : candidates_) {
      counts_[v] = {};
      for_neighbors_among(cluster_.waiting(), v, graph, [&](Vertex neighbor) {
        ++(is_candidate(neighbor) ? counts_[v].candidates : counts_[v].shut_out);
      });
    }
    for (bool opening = candidates_.size() == left_.size(); !candidates_.empty(); opening = false) {
      const Vertex chosen = choose(opening);
      cluster_.begin_turn(chosen);
      for_neighbors_among(cluster_.waiting(), chosen, graph, [&](Vertex neighbor) {
        if (is_candidate(neighbor)) {
          shut_out(neighbor);
        }
      });
      cluster_.assign(chosen, color);
      std::erase_if(candidates_, [&](Vertex v) { return v == chosen || !is_candidate(v); });
    }
  }

  /// A class that shuts nobody out yet opens with the highest degree.
  [[nodiscard]] Vertex choose(bool opening) const {
    const Graph& graph = cluster_.graph();
    const auto rank = [&](Vertex v) {
      return opening ? std::tuple(-static_cast<std::int64_t>(degree(v, graph)), std::int64_t{0},
                                  graph.id(v))
                     : std::tuple(-counts_[v].shut_out, counts_[v].candidates, graph.id(v));
    };
    return *std::min_element(candidates_.begin(), candidates_.end(),
                             [&](Vertex a, Vertex b) { return rank(a) < rank(b); });
  }

  void shut_out(Vertex v) {
    for_neighbors_among(cluster_.waiting(), v, cluster_.graph(), [&](Vertex neighbor) {
      ++counts_[neighbor].shut_out;
      --counts_[neighbor].candidates;
    });
  }

  Cluster cluster_;
  std::vector<Vertex> left_;
  std::vector<Vertex> candidates_;
  std::vector<Neighbors> counts_;  // by vertex
};

}  // namespace

PartType<Colorer> rlf_algorithm() {
  return {.name = "rlf",
          .help = "k-RLF: extends one color class after the other with the offered users.",
          .make = make_plain<RecursiveLargestFirst>};
}

}  // namespace chromasim
