#include "algorithms/sharing/costs.hpp"

#include <cmath>

#include "algorithms/radio/interference.hpp"

namespace chromasim::detail {

// The highest cost has 42 bits, which leaves room for a user with two million such links.
Costs::Costs(const Coloring& coloring, std::shared_ptr<const Sharing> sharing)
    : sharing_(std::move(sharing)),
      unit_(std::ldexp(1.0, std::ilogb(std::max(sharing_->highest_cost(), 1e-200)) - 41)),
      per_unit_(1 / unit_) {
  if (sharing_->has_crowded_sites && SiteSums::suit(coloring, *sharing_)) {
    by_site_.emplace(coloring, *sharing_, per_unit_);
  }
}

void Costs::count(const Coloring& coloring, Vertex v, Color color, int sign) {
  if (!by_site_ || color == no_color) {
    sum_ += static_cast<Units>(sign * units(coloring, v, color));
    return;
  }
  sum_ += static_cast<Units>(sign * by_site_->units(coloring, v, color, sign < 0));
  by_site_->count(coloring, v, color, sign);
}

double Costs::radio_weight(const Coloring& coloring, Vertex v, Vertex other) {
  constexpr double finite = 1e30;
  const auto heard = [&](Vertex from, Vertex to) {
    return std::min(coloring.radio()->links().ratio(from, to), finite) /
           static_cast<double>(coloring.graph().width(to));
  };
  return heard(v, other) + heard(other, v);
}

Costs::Units Costs::units(const Coloring& coloring, Vertex v, Color color) const {
  if (color == no_color) {
    return 0;
  }
  if (by_site_) {
    return by_site_->units(coloring, v, color, coloring.of(v) == color);
  }
  const Graph& graph = coloring.graph();
  const Block own{color, graph.width(v)};
  const std::size_t reach = sharing_->adjacent.size() + 1;
  Units sum = 0;
  for_each_link(coloring, v, [&](Vertex other, const SharedLink& link) {
    if (const Block held{coloring.of(other), graph.width(other)};
        held.lowest != no_color && are_too_near(own, held, reach)) {
      sum += in_units(sharing_->cost(link, own, held));
    }
  });
  return sum;
}

bool Costs::is_allowed(const Coloring& coloring, Vertex v, Color color) const {
  const Graph& graph = coloring.graph();
  const Block own{color, graph.width(v)};
  bool allowed = color != no_color && coloring.constraint().is_usable(graph.site(v), own);
  if (!sharing_->has_separations() && !coloring.constraint().spectrum().control) {
    return allowed;
  }
  for_each_link(coloring, v, [&](Vertex other, const SharedLink& link) {
    allowed = allowed && (coloring.of(other) == no_color ||
                          !Sharing::breaks(link, own, {coloring.of(other), graph.width(other)}));
  });
  return allowed;
}

/// Sets `by_color_`, and removes the colors that break a separation from `allowed_`.
void Costs::price_by_links(const Coloring& coloring, Vertex v) const {
  const Graph& graph = coloring.graph();
  const std::size_t width = graph.width(v);
  by_color_.assign(coloring.colors() + 1, 0);
  for_each_link(coloring, v, [&](Vertex other, const SharedLink& link) {
    const Block held{coloring.of(other), graph.width(other)};
    const std::size_t reach = std::max<std::size_t>(sharing_->adjacent.size() + 1, link.separation);
    const ColorRange range = too_near(held, reach, width, coloring.colors());
    for (Color color{range.first}; held.lowest != no_color && color <= range.last; ++color) {
      by_color_[color] += in_units(sharing_->cost(link, {color, width}, held));
      if (Sharing::breaks(link, {color, width}, held)) {
        allowed_.erase(color);
      }
    }
  });
}

Color Costs::cheapest(const Coloring& coloring, Vertex v) const {
  coloring.constraint().usable_colors(coloring, v, allowed_);
  if (!by_site_) {
    price_by_links(coloring, v);
  } else if (allowed_.size() > 1) {
    by_color_.resize(coloring.colors() + 1);
    allowed_.for_each([&](Color color) { by_color_[color] = units(coloring, v, color); });
  }
  Color best = no_color;
  allowed_.for_each([&](Color color) {
    best = best == no_color || by_color_[color] < by_color_[best] ? color : best;
  });
  return best;
}

}  // namespace chromasim::detail

namespace chromasim {

bool share_cheapest_color(Coloring& coloring, Vertex v) {
  const Color color =
      coloring.of(v) == no_color ? coloring.costs()->cheapest(coloring, v) : no_color;
  if (color != no_color) {
    coloring.assign(v, color);
  }
  return color != no_color;
}

}  // namespace chromasim
