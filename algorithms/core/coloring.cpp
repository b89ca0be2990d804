#include "chromasim/coloring.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/radio/interference.hpp"
#include "algorithms/sharing/costs.hpp"
#include "algorithms/wifi/band.hpp"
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

Coloring::Coloring(const Graph& graph, std::size_t colors, std::shared_ptr<const Spectrum> spectrum,
                   const detail::Interference* radio, std::shared_ptr<const Sharing> sharing)
    : graph_(&graph),
      colors_(colors),
      radio_(radio),
      constraint_(detail::make_constraint(graph, colors, std::move(spectrum),
                                          radio_ && radio_->decides_admission())),
      costs_(sharing ? std::make_unique<detail::Costs>(*this, std::move(sharing)) : nullptr),
      has_listeners_(constraint_->listens() || radio_ || costs_),
      colors_fit_word_(colors < word_bits && !has_listeners_),
      open_word_(*constraint_->open(Site{0})) {
  if (colors == 0) {
    throw std::invalid_argument("a coloring needs at least one color");
  }
  if (const SiteGraph* sites = graph.sites()) {
    site_words_ = constraint_->words();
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

const detail::Interference& Coloring::radio_for(Vertex v, Color color) const {
  if (!radio_ || !graph_->contains(v) || color == no_color || color > colors_) {
    throw ColorerError(
        "interference needs `radio`, a user who is present, and a color from 1 to k");
  }
  return *radio_.get();
}

double Coloring::interference(Vertex v, Color color) const {
  return radio_for(v, color).milliwatts(v, color);
}

double Coloring::sinr(Vertex v, Color color) const {
  return to_decibels(radio_for(v, color).sinr(v, color));
}

bool Coloring::is_allowed(Vertex v, Color color) const {
  return costs_ ? costs_->is_allowed(*this, v, color) : is_free(v, color);
}

double Coloring::cost(Vertex v, Color color) const {
  if (!graph_->contains(v) || color == no_color || color > colors_) {
    throw ColorerError("a cost needs a user who is present, and a color from 1 to k");
  }
  return costs_ ? costs_->cost(*this, v, color) : 0;
}

double Coloring::total_cost() const {
  return costs_ ? costs_->sum() : 0;
}

void Coloring::count_cost(Vertex v, int sign) {
  if (costs_) {
    costs_->count(*this, v, of(v), sign);
  }
}

void Coloring::find_free_colors(Vertex v, ColorSet& free) const {
  constraint_->free_colors(*this, v, free);
}

void Coloring::free_colors(Site site, ColorSet& free) const {
  constraint_->free_colors(*this, site, 1, free.overwrite(site_words_).data());
}

bool Coloring::is_free(Vertex v, Color color) const {
  bool free = false;
  const auto look = [&](const auto& view) {
    free = color <= colors_ && (open_word_ & bit(color)) != 0 && !view.blockers(v, color).any();
  };
  return in_words(look) ? free : constraint_->is_free(*this, v, color);
}

void Coloring::append_blockers(Vertex v, Color color, std::vector<Vertex>& blockers) const {
  const std::size_t first = blockers.size();
  constraint_->append_neighbors_in_way(*this, v, color, blockers);
  constraint_->append_others_in_way(*this, v, color, blockers, first);
}

bool Coloring::would_conflict(Vertex u, Vertex v) const {
  if (of(u) == no_color || of(v) == no_color) {
    return false;
  }
  const std::size_t separation =
      costs_ ? costs_->sharing().link.separation : constraint_->spectrum().link_separation;
  return separation > 0 &&
         are_too_near({of(u), graph_->width(u)}, {of(v), graph_->width(v)}, separation);
}

void Coloring::set_outage(Color color, Site site, bool begins) {
  constraint_->set_outage(color, site, repeats_.size(), begins);
  open_word_ = *constraint_->open(Site{0});
  stuck_.clear();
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
  if (!resizes_.empty() && this == original_) [[unlikely]] {
    roll_back_widths(mark);
  }
  for (; journal_.size() > mark; journal_.pop_back()) {
    set(journal_.back().vertex, journal_.back().from);
  }
}

/// A width changes only while its user has no color. So the journal is undone up to the step that
/// took that color, which itself stays until the width is back.
[[gnu::noinline]] void Coloring::roll_back_widths(Mark mark) {
  for (; !resizes_.empty() && resizes_.back().mark >= mark; resizes_.pop_back()) {
    for (; journal_.size() > resizes_.back().mark + 1; journal_.pop_back()) {
      set(journal_.back().vertex, journal_.back().from);
    }
    resize(resizes_.back().vertex, resizes_.back().from);
  }
}

void Coloring::set_width(Vertex v, std::size_t width) {
  if (this != original_ || !graph_->contains(v) || std::ranges::count(widths(v), width) == 0) {
    throw ColorerError(
        fmt::format("it gave a user the width {}, which that user may not take", width));
  }
  resizes_.push_back({mark(), v, graph_->width(v)});
  assign(v, no_color);
  resize(v, width);
}

void Coloring::resize(Vertex v, std::size_t width) {
  resizable_graph_->set_width(v, width);
  if (radio_) {
    radio_->set_width(v, width);
  }
}

std::vector<Vertex> Coloring::resized_in_place() const {
  std::vector<Vertex> users;
  VertexSet seen;
  for (const auto& [mark, v, from] : resizes_) {
    if (!seen.contains(v) && from != graph_->width(v) && of(v) == before(v) && of(v) != no_color) {
      users.push_back(v);
    }
    seen.insert(v);
  }
  return users;
}

std::size_t Coloring::channel(Color color) const {
  const Band* const band = constraint_->spectrum().band.get();
  return band != nullptr && color <= colors_ ? band->channel(color) : color.value();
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
    const bool is_repeat = (held[to / word_bits] & bit(to)) != 0;
    repeats_[site] += static_cast<std::uint32_t>(is_repeat);
    held[to / word_bits] |= bit(to);
  }
  if (has_listeners_) {
    tell_listeners(v, from);
  }
}

[[gnu::noinline]] void Coloring::unstick_around(Vertex v) {
  stuck_.erase(v);
  graph_->for_each_neighbor(v, [&](Vertex neighbor) { stuck_.erase(neighbor); });
}

void Coloring::select_with_free_color(std::span<const Vertex> users, std::vector<Vertex>& selected,
                                      ColorSet& scratch) {
  has_stuck_ = true;
  selected.clear();
  for (const Vertex v : users) {
    if (stuck_.contains(v)) [[likely]] {
      continue;
    }
    free_colors(v, scratch);
    if (scratch.empty()) {
      stuck_.insert(v);
    } else {
      selected.push_back(v);
    }
  }
}

[[gnu::noinline]] void Coloring::tell_listeners(Vertex v, Color from) {
  constraint_->notice_color(*this, v, from);
  if (radio_) {
    radio_->recolor(v, current_[v]);
  }
  if (costs_) {
    costs_->count(*this, v, from, -1);
    costs_->count(*this, v, current_[v], 1);
  }
}

}  // namespace chromasim
