#include "sim/python/agent_view.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/dispatch.hpp"

namespace chromasim {
namespace {

/// Adds, for each color, the `sites` around which nobody holds it.
CHROMASIM_WIDE void add_unheld(std::span<const Site> sites,
                               const std::int32_t* __restrict near_holders,
                               std::int32_t* __restrict options, std::size_t colors) {
  for (const Site site : sites) {
    for (std::size_t i = 0; i < colors; ++i) {
      options[i] += static_cast<std::int32_t>(near_holders[site * colors + i] == 0);
    }
  }
}

}  // namespace

AgentView::AgentView(const Coloring& coloring, const ObservationArrays& arrays)
    : coloring_(&coloring),
      arrays_(arrays),
      colors_(coloring.colors()),
      holders_(colors_),
      near_holders_(arrays.use.size()),
      site_holders_(arrays.use.size()),
      options_(colors_) {
  std::ranges::fill(arrays.site, 0);
  std::ranges::fill(arrays.use, 0);
  for (const Vertex v : coloring.graph().vertices()) {
    update(v);
  }
}

void AgentView::count(const Counted& user, int sign) {
  const std::size_t end = std::min(user.color + user.width - 1, colors_);
  for (std::size_t i = user.color - 1; i < end; ++i) {
    holders_[i] += static_cast<float>(sign);
    if (user.site == no_site) {
      continue;
    }
    const std::size_t cell = user.site * colors_ + i;
    site_holders_[cell] += sign;
    arrays_.use[cell] = std::int8_t{site_holders_[cell] > 0};
    for (const Site near : coloring_->graph().sites()->reach(user.site)) {
      near_holders_[near * colors_ + i] += sign;
    }
  }
}

void AgentView::forget(Vertex v) {
  if (v < counted_.size() && counted_[v].color != no_color) {
    count(std::exchange(counted_[v], {}), -1);
  }
}

void AgentView::update(Vertex v) {
  forget(v);
  const Graph& graph = coloring_->graph();
  if (graph.contains(v) && coloring_->of(v) != no_color) {
    counted_.resize(graph.slots());
    counted_[v] = {coloring_->of(v), graph.site(v), graph.width(v)};
    count(counted_[v], 1);
  }
}

/// Sets `options_` to the places around `v` that still have each color, and returns how many places
/// there are. They are the sites in its reach, or else its neighbors.
std::size_t AgentView::count_options_around(Vertex v) {
  const Graph& graph = coloring_->graph();
  std::ranges::fill(options_, 0);
  if (const SiteGraph* sites = graph.sites()) {
    add_unheld(sites->reach(graph.site(v)), near_holders_.data(), options_.data(), colors_);
    return sites->reach(graph.site(v)).size();
  }
  graph.for_each_neighbor(v, [&](Vertex neighbor) {
    coloring_->free_colors(neighbor, free_);
    free_.for_each([&](Color color) { ++options_[color - 1]; });
  });
  return graph.degree(v);
}

/// Adds what version 0 lacks. Under sharing, more colors are allowed, and nobody can be refused.
void AgentView::describe_for_v1(Vertex v, Occasion occasion) {
  constexpr std::size_t stride = ObservationArrays::features_in_v1;
  const Graph& graph = coloring_->graph();
  std::ranges::copy(std::array{static_cast<float>(occasion.has_moved),
                               static_cast<float>(occasion.is_displaced), squashed(graph.value(v)),
                               static_cast<float>(graph.width(v)) / static_cast<float>(colors_)},
                    arrays_.user.begin());
  coloring_->constraint().count_blockers(*coloring_, v, blockers_);
  for (Color color{1}; color <= colors_; ++color) {
    const std::span features = arrays_.features.subspan(stride * (color - 1), stride);
    features[4] = blockers_[color] < Constraint::unusable ? squashed(blockers_[color]) : 1;
    if (coloring_->has_sharing()) {
      const bool is_allowed = coloring_->is_allowed(v, color);
      features[5] = is_allowed ? squashed(coloring_->cost(v, color)) : 1;
      arrays_.mask[color] = std::int8_t{is_allowed};
      arrays_.mask[0] = std::int8_t{arrays_.mask[0] != 0 && !is_allowed};
    }
  }
}

void AgentView::describe(Vertex v, Occasion occasion) {
  const std::size_t stride = arrays_.features.size() / colors_;
  std::ranges::fill(arrays_.features, 0);
  std::ranges::fill(arrays_.user, 0);
  std::ranges::fill(arrays_.mask, 0);
  arrays_.mask[0] = 1;
  if (marked_site_ != no_site) {
    arrays_.site[marked_site_] = 0;
  }
  marked_site_ = v != no_vertex ? coloring_->graph().site(v) : no_site;
  if (marked_site_ != no_site) {
    arrays_.site[marked_site_] = 1;
  }
  const auto share_of = [](std::size_t whole) {
    return std::nextafter(1 / static_cast<float>(std::max<std::size_t>(whole, 1)), 0.0F);
  };
  const float per_place = v != no_vertex ? share_of(count_options_around(v)) : 0;
  const float per_user =
      share_of(arrays_.site.empty() ? coloring_->colored() : arrays_.site.size());
  float* __restrict const features = arrays_.features.data();
  for (std::size_t i = 0; i < colors_; ++i) {
    features[stride * i + 1] = static_cast<float>(options_[i]) * per_place;
    features[stride * i + 2] = std::min(holders_[i] * per_user, 1.0F);
  }
  if (v == no_vertex) {
    return;
  }
  coloring_->free_colors(v, free_);
  free_.for_each([&](Color color) {
    arrays_.mask[color] = 1;
    features[stride * (color - 1)] = 1;
  });
  for (Color color{1}; coloring_->has_radio() && color <= colors_; ++color) {
    const double sinr = std::clamp(coloring_->sinr(v, color), -30.0, 70.0);
    features[stride * (color - 1) + 3] = static_cast<float>((sinr + 30) / 100);
  }
  if (arrays_.is_v1()) {
    describe_for_v1(v, occasion);
  }
}

}  // namespace chromasim
