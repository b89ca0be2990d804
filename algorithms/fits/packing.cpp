#include "algorithms/fits/packing.hpp"

#include "algorithms/builtin.hpp"
#include "algorithms/constraints/color_bits.hpp"
#include "algorithms/core/fast_path.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

constexpr auto option_cost_at_site = [](std::size_t options) {
  constexpr std::uint32_t scarcity = 1U << 16U;
  return Packing::one_option + scarcity / std::max(static_cast<std::uint32_t>(options), 1U);
};

class PackFit final : public Fit {
 public:
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    return packing_.cheapest(cluster.coloring(), v, free);
  }

  [[nodiscard]] const detail::FastFit* fast_path() const override {
    static constexpr detail::FastFit fast{
        .first_fit_up_to = 0,
        .choose = detail::FastFit::Choose([](const auto& view, Vertex v, detail::Word free, auto) {
          return cheapest_in_words(view, v, free);
        })};
    return &fast;
  }

 private:
  Packing packing_;
};

}  // namespace

void Packing::price(const Coloring& coloring, Vertex v, const ColorSet& candidates) {
  const Graph& graph = coloring.graph();
  const std::size_t width = graph.width(v);
  costs_.resize(coloring.colors() + 1);
  candidates.for_each([&](Color color) { costs_[color] = 0; });
  if (graph.sites() != nullptr) {
    site_options_.start(coloring);
    site_options_.for_each_near(graph.site(v), [&](SiteOptions::Near near) {
      site_options_.add_losses(near, candidates.words(), width, option_cost_at_site, costs_.data());
    });
    return;
  }
  coloring.constraint().for_each_separation(graph, v, [&](Vertex neighbor, std::size_t separation) {
    coloring.free_colors(neighbor, neighbor_options_);
    for_each_loss(candidates.words(), width, neighbor_options_.words().data(),
                  graph.width(neighbor), separation, coloring.colors(),
                  [&](Color color, std::uint32_t count) { costs_[color] += one_option * count; });
  });
}

Color Packing::cheapest(const Coloring& coloring, Vertex v, const ColorSet& free) {
  Color best = free.first();
  if (coloring.in_words(
          [&](const auto& view) { best = cheapest_in_words(view, v, free.word(0)); })) {
    return best;
  }
  if (free.next(Color{best + 1}, no_color) != no_color) {
    price(coloring, v, free);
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
