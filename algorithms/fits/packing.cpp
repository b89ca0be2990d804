#include "algorithms/fits/packing.hpp"

#include "algorithms/builtin.hpp"
#include "algorithms/colorers/quick_pass.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

class PackFit final : public Fit {
 public:
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    return packing_.cheapest(cluster.graph(), cluster.coloring(), v, free);
  }

  [[nodiscard]] const detail::FastFit* fast_path() const override {
    static constexpr detail::FastFit fast{
        .first_fit_up_to = 0,
        .choose = [](const detail::WordView& view, Vertex v, detail::Word free, detail::Word) {
          return cheapest_in_words(view, v, free);
        }};
    return &fast;
  }

 private:
  Packing packing_;
};

}  // namespace

void Packing::price(const Graph& graph, const Coloring& coloring, Vertex v,
                    const ColorSet& candidates) {
  costs_.resize(coloring.colors() + 1);
  candidates.for_each([&](Color color) { costs_[color] = 0; });
  const auto charge = [&](std::uint64_t cost) {
    candidates.for_each([&](Color color) { costs_[color] += options_.contains(color) ? cost : 0; });
  };
  if (graph.sites() == nullptr) {
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      coloring.free_colors(neighbor, options_);
      charge(one_option);
    }
    return;
  }
  constexpr std::uint32_t scarcity = 1U << 16U;
  for (const Site near : graph.sites()->reach(graph.site(v))) {
    coloring.free_colors(near, options_);
    charge(one_option + scarcity / std::max<std::size_t>(options_.size(), 1));
  }
}

Color Packing::cheapest(const Graph& graph, const Coloring& coloring, Vertex v,
                        const ColorSet& free) {
  if (const auto view = coloring.words()) {
    return cheapest_in_words(*view, v, free.word(0));
  }
  Color best = free.first();
  if (free.next(Color{best + 1}, no_color) != no_color) {
    price(graph, coloring, v, free);
    free.for_each([&](Color color) { best = costs_[color] < costs_[best] ? color : best; });
  }
  return best;
}

PartType<Fit> pack_fit() {
  return {.name = "pack",
          .help = "The color that removes the fewest options from the neighborhood.",
          .make = make_plain<PackFit>};
}

}  // namespace chromasim
