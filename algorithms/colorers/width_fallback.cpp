#include "algorithms/colorers/width_fallback.hpp"

#include "algorithms/sharing/costs.hpp"

namespace chromasim {
namespace {

/// Whether the rules and the outages leave `v` a block that wide, whoever else is there.
bool has_usable_block(const Coloring& coloring, Vertex v, std::size_t width) {
  for (Block block{1, width}; block.lowest <= coloring.colors(); ++block.lowest) {
    if (coloring.constraint().is_usable(coloring.graph().site(v), block)) {
      return true;
    }
  }
  return false;
}

/// This comes before the colorer's turn, so that the colorer chooses among the narrower blocks.
void narrow_to_usable(Coloring& coloring, Vertex v) {
  const std::size_t asked = coloring.graph().width(v);
  const std::span<const std::size_t> widths = coloring.widths(v);
  const auto widest = std::ranges::find_if(widths, [&](std::size_t width) {
    return width <= asked && has_usable_block(coloring, v, width);
  });
  if (widest != widths.end() && *widest != asked) {
    coloring.set_width(v, *widest);
  }
}

}  // namespace

void WidthFallback::decide(Decision& decision) {
  Coloring& coloring = decision.coloring;
  const Graph& graph = decision.graph;
  std::vector<std::pair<Vertex, std::size_t>> asked;
  for (const Vertex v : decision.offered) {
    if (!coloring.widths(v).empty()) {
      asked.emplace_back(v, graph.width(v));
      narrow_to_usable(coloring, v);
    }
  }
  colorer_->decide(decision);
  for (const auto& [v, width] : asked) {
    // A user whom the colorer has refused although it had a color stays refused.
    const bool is_stuck = coloring.of(v) == no_color && any_color(coloring, v) == no_color;
    const bool has_fallen_back = is_stuck && take_widest(coloring, v, 1, graph.width(v) - 1);
    if (coloring.of(v) == no_color && graph.width(v) != width) {
      coloring.set_width(v, width);
    } else if (graph.width(v) < width &&
               (has_fallen_back || !has_usable_block(coloring, v, width))) {
      narrowed_[v] = {width, graph.width(v)};
    }
  }
  if (may_widen_) {
    widen(coloring);
  }
}

/// Under sharing the cheapest color, and else the lowest free one.
Color WidthFallback::any_color(const Coloring& coloring, Vertex v) {
  return coloring.has_sharing() ? coloring.costs()->cheapest(coloring, v)
                                : coloring.constraint().first_free(coloring, v, scratch_);
}

/// Returns false, and changes nothing, if there is no block within these widths.
bool WidthFallback::take_widest(Coloring& coloring, Vertex v, std::size_t narrowest,
                                std::size_t widest) {
  const Color from = coloring.of(v);
  for (const std::size_t width : coloring.widths(v)) {
    if (width < narrowest || width > widest) {
      continue;
    }
    const Coloring::Mark mark = coloring.mark();
    coloring.set_width(v, width);
    if (const Color color = any_color(coloring, v); color != no_color) {
      coloring.assign(v, color);
      colorer_->notice_color(coloring.graph(), coloring, v, from);
      return true;
    }
    coloring.roll_back(mark);
  }
  return false;
}

void WidthFallback::widen(Coloring& coloring) {
  const Graph& graph = coloring.graph();
  // A user to whom the colorer has given another width is the colorer's again.
  std::erase_if(narrowed_,
                [&](const auto& entry) { return graph.width(entry.first) != entry.second.to; });
  for (auto& [v, widths] : narrowed_) {
    take_widest(coloring, v, widths.to + 1, widths.from);
    widths.to = graph.width(v);
  }
  std::erase_if(narrowed_, [](const auto& entry) { return entry.second.to == entry.second.from; });
}

void WidthFallback::notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) {
  narrowed_.erase(v);
  colorer_->notice_departure(graph, coloring, v);
}

void WidthFallback::notice_color(const Graph& graph, const Coloring& coloring, Vertex v,
                                 Color from) {
  narrowed_.erase(v);
  colorer_->notice_color(graph, coloring, v, from);
}

}  // namespace chromasim
