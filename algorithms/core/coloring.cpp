#include "chromasim/coloring.hpp"

#include <algorithm>
#include <cstring>

#include <fmt/format.h>

#include "algorithms/core/dispatch.hpp"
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

CHROMASIM_WIDE void count_in_row(detail::Word row, const detail::Word* holders,
                                 std::span<int> counts) {
  for (std::size_t color = 1; color < counts.size(); ++color) {
    counts[color] = std::popcount(row & holders[color]);
  }
}

}  // namespace

Coloring::Coloring(const Graph& graph, std::size_t colors) : graph_(&graph), colors_(colors) {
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
}

std::span<const Coloring::Word> Coloring::held_at(Site site) const {
  return {&held_[site * site_words_], site_words_};
}

void Coloring::find_free_colors(Vertex v, ColorSet& free) const {
  const auto palette = palette_.words();
  const auto words = free.overwrite(palette.size());
  if (held_.empty()) {
    std::copy(palette.begin(), palette.end(), words.begin());
    graph_->for_each_neighbor(v, [&](Vertex neighbor) {
      const Color color = current_[neighbor];
      words[color / word_bits] &= ~bit(color);
    });
    return;
  }

  free_colors(graph_->site(v), free);
  // The colors held at its site include the user's own.
  if (current_[v] != no_color && is_free(v, current_[v])) {
    free.insert(current_[v]);
  }
}

void Coloring::free_colors(Site site, ColorSet& free) const {
  const auto palette = palette_.words();
  const auto words = free.overwrite(palette.size());
  for (std::size_t i = 0; i < words.size(); i += 2) {
    using Pair [[gnu::vector_size(2 * sizeof(Word))]] = Word;
    Pair taken{};
    for (const Site near : graph_->sites()->reach(site)) {
      Pair held;
      std::memcpy(&held, &held_at(near)[i], sizeof held);
      taken |= held;
    }
    words[i] = palette[i] & ~taken[0];
    if (i + 1 < words.size()) {
      words[i + 1] = palette[i + 1] & ~taken[1];
    }
  }
}

void Coloring::append_holders(Vertex v, Color color, std::vector<Vertex>& holders) const {
  const auto consider = [&](Vertex other) {
    if (current_[other] == color && other != v) {
      holders.push_back(other);
    }
  };
  if (const Word* row = small_row(v)) {
    detail::for_each_bit<Vertex>(*row & holders_[color], 0, consider);
  } else if (held_.empty()) {
    graph_->for_each_neighbor(v, consider);
  } else {
    for (const Site near : graph_->sites()->reach(graph_->site(v))) {
      if ((held_at(near)[color / word_bits] & bit(color)) != 0) {
        std::for_each(graph_->occupants(near).begin(), graph_->occupants(near).end(), consider);
      }
    }
  }
}

bool Coloring::is_free(Vertex v, Color color) const {
  if (const Word* row = small_row(v)) {
    return (*row & holders_[color]) == 0;
  }
  if (const Site site = graph_->site(v); site != no_site && repeats_[site] == 0) {
    const SiteGraph& sites = *graph_->sites();
    Word taken = 0;
    for (const Site near : current_[v] == color ? sites.neighbors(site) : sites.reach(site)) {
      taken |= held_at(near)[color / word_bits];
    }
    return (taken & bit(color)) == 0;
  }
  bool taken = false;
  graph_->for_each_neighbor(v, [&](Vertex neighbor) { taken |= current_[neighbor] == color; });
  return !taken;
}

void Coloring::count_neighbors(Vertex v, std::vector<int>& counts) const {
  if (const Word* row = small_row(v)) {
    counts.resize(colors_ + 1);
    count_in_row(*row, holders_.data(), counts);
    return;
  }
  counts.assign(colors_ + 1, 0);
  graph_->for_each_neighbor(v, [&](Vertex neighbor) { ++counts[current_[neighbor]]; });
}

}  // namespace chromasim
