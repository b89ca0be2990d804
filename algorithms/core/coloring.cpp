#include "chromasim/coloring.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "algorithms/radio/interference.hpp"
#include "chromasim/colorer.hpp"

namespace chromasim {

using detail::bit;
using detail::word_bits;

namespace {

[[noreturn, gnu::noinline]] void refuse_assignment(Color color, std::size_t colors) {
  if (color > colors) {
    throw ColorerError(fmt::format("it used color {}, but k is {}", color.value(), colors));
  }
  throw ColorerError("it colored a user who is not in the graph");
}

}  // namespace

Coloring::Coloring(const Graph& graph, std::size_t colors, const detail::ColorRule* rule,
                   const detail::Interference* radio)
    : graph_(&graph),
      colors_(colors),
      rule_(rule),
      radio_(radio),
      is_watched_(rule_ || radio_),
      colors_fit_word_(colors < word_bits && !is_watched_) {
  if (colors == 0) {
    throw std::invalid_argument("a coloring needs at least one color");
  }
  for (Color color{1}; color <= colors; ++color) {
    palette_.insert(color);
  }
  if (const SiteGraph* sites = graph.sites()) {
    site_words_ = (palette_.words().size() + 1) / 2 * 2;
    held_.resize(sites->size() * site_words_);
    repeats_.resize(sites->size());
  }
  make_room();
}

Coloring::Coloring(const Coloring& other) = default;
Coloring::Coloring(Coloring&& other) noexcept = default;
Coloring& Coloring::operator=(const Coloring& other) = default;
Coloring& Coloring::operator=(Coloring&& other) noexcept = default;
Coloring::~Coloring() = default;

double Coloring::interference(Vertex v, Color color) const {
  if (!radio_ || !graph_->contains(v) || color == no_color || color > colors_) {
    throw ColorerError(
        "interference needs `radio`, a user who is present, and a color from 1 to k");
  }
  return radio_->milliwatts(v, color);
}

double Coloring::sinr(Vertex v, Color color) const {
  const double others = interference(v, color);
  return 10 * std::log10(radio_->links().signal(v) / (others + radio_->noise()));
}

void Coloring::make_room() {
  current_.resize(graph_->slots());
  settled_.resize(graph_->slots());
}

void Coloring::assign(Vertex v, Color color) {
  if (color > colors_ || !graph_->contains(v)) [[unlikely]] {
    refuse_assignment(color, colors_);
  }
  unchecked_ = true;
  assign_free(v, color);
}

void Coloring::roll_back(Mark mark) {
  unchecked_ = true;
  for (; journal_.size() > mark; journal_.pop_back()) {
    set(journal_.back().vertex, journal_.back().from);
  }
}

void Coloring::forget(Vertex v) {
  set(v, no_color);
  settled_[v] = no_color;
}

void Coloring::set_at_site(Vertex v, Color from, Color to) {
  const Site site = graph_->site(v);
  Word* const held = &held_[site * site_words_];
  if (from != no_color) {
    const auto users = graph_->occupants(site);
    const auto shares_it = [&](Vertex other) { return other != v && current_[other] == from; };
    if (repeats_[site] > 0 && std::any_of(users.begin(), users.end(), shares_it)) {
      --repeats_[site];
    } else {
      held[from / word_bits] &= ~bit(from);
    }
  }
  if (to != no_color) {
    repeats_[site] += static_cast<std::uint32_t>((held[to / word_bits] & bit(to)) != 0);
    held[to / word_bits] |= bit(to);
  }
  if (is_watched_) {
    tell_watchers(v, from);
  }
}

[[gnu::noinline]] void Coloring::unstick_around(Vertex v) {
  stuck_.erase(v);
  graph_->for_each_neighbor(v, [&](Vertex neighbor) { stuck_.erase(neighbor); });
}

void Coloring::drop_stuck(std::span<const Vertex> users, std::vector<Vertex>& hopeful,
                          ColorSet& scratch) {
  has_stuck_ = true;
  hopeful.clear();
  for (const Vertex v : users) {
    if (stuck_.contains(v)) [[likely]] {
      continue;
    }
    free_colors(v, scratch);
    if (scratch.empty()) {
      stuck_.insert(v);
    } else {
      hopeful.push_back(v);
    }
  }
}

[[gnu::noinline]] void Coloring::tell_watchers(Vertex v, Color from) {
  if (rule_) {
    rule_->recolor(*this, v, from);
  }
  if (radio_) {
    radio_->recolor(v, current_[v]);
  }
}

}  // namespace chromasim
