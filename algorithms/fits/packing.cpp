#include "algorithms/fits/packing.hpp"

#include "algorithms/builtin.hpp"
#include "algorithms/core/fast_path.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/rules/color_bits.hpp"

namespace chromasim {
namespace {

std::uint64_t option_cost_at_site(const ColorSet& options) {
  constexpr std::uint32_t scarcity = 1U << 16U;
  return Packing::one_option + scarcity / std::max<std::size_t>(options.size(), 1);
}

class PackFit final : public Fit {
 public:
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    return packing_.cheapest(cluster.graph(), cluster.coloring(), v, free);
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

void Packing::price(const Graph& graph, const Coloring& coloring, Vertex v,
                    const ColorSet& candidates) {
  costs_.resize(coloring.colors() + 1);
  candidates.for_each([&](Color color) { costs_[color] = 0; });
  if (coloring.rule() != nullptr) {
    price_under_rules(coloring, v, candidates);
    return;
  }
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
  for (const Site near : graph.sites()->reach(graph.site(v))) {
    coloring.free_colors(near, options_);
    charge(option_cost_at_site(options_));
  }
}

/// A block removes all options that are too near it. A site has options for each width, and an
/// aligned block counts for as many as it has colors.
void Packing::price_under_rules(const Coloring& coloring, Vertex v, const ColorSet& candidates) {
  const Graph& graph = coloring.graph();
  const Spectrum& spectrum = coloring.rule()->spectrum();
  const auto charge = [&](std::uint64_t cost, std::size_t separation, std::size_t width) {
    candidates.for_each([&](Color color) {
      const ColorRange lost = too_near({color, graph.width(v)}, separation, width, spectrum.colors);
      costs_[color] += cost * count_within(options_, lost);
    });
  };
  if (graph.sites() == nullptr) {
    for (const Vertex neighbor : neighbors_of(v, graph)) {
      coloring.free_colors(neighbor, options_);
      charge(one_option, spectrum.link_separation, graph.width(neighbor));
    }
    return;
  }
  for (const auto [near, separation] : spectrum.separations->around(graph.site(v))) {
    for (const std::size_t width : spectrum.widths) {
      coloring.rule()->free_colors(near, width, options_);
      charge(option_cost_at_site(options_) * (spectrum.aligned ? width : 1), separation, width);
    }
  }
}

Color Packing::cheapest(const Graph& graph, const Coloring& coloring, Vertex v,
                        const ColorSet& free) {
  Color best = free.first();
  if (coloring.in_words(
          [&](const auto& view) { best = cheapest_in_words(view, v, free.word(0)); })) {
    return best;
  }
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
