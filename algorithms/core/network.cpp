#include "chromasim/network.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/graph_views.hpp"
#include "algorithms/core/refuse.hpp"
#include "algorithms/radio/interference.hpp"
#include "algorithms/sharing/costs.hpp"

namespace chromasim {

namespace {

const char* why_not_free(const Constraint& constraint, bool has_rules) {
  if (!constraint.is_pairwise()) {
    return "is barred, too near a neighbor's, or leaves someone below the SINR";
  }
  return has_rules ? "is barred, or too near a neighbor's" : "a neighbor holds";
}

}  // namespace

Network::Network(const NetworkOptions& options)
    : graph_(options.sites),
      coloring_(graph_, options.colors, options.spectrum, options.radio.get(), options.sharing),
      has_rules_(options.spectrum != nullptr),
      policy_(options.blocked),
      random_(options.seed) {
  coloring_.may_keep_stuck_ = policy_ == Blocked::retry && coloring_.constraint().is_pairwise() &&
                              !options.sharing &&
                              coloring_.constraint().spectrum().chosen_widths.empty();
  coloring_.original_ = &coloring_;
  coloring_.resizable_graph_ = &graph_;
}

Vertex Network::arrive(UserId id, Site site, std::size_t width) {
  if (width != 1 && std::ranges::count(coloring_.constraint().spectrum().widths, width) == 0) {
    refuse("a user's width must be 1, or under spectrum rules that of a class");
  }
  const bool reuse = !free_slots_.empty();
  const Vertex v = reuse ? free_slots_.back() : Vertex{graph_.slots()};
  graph_.add(v, id, site, width);
  if (reuse) {
    free_slots_.pop_back();
  } else {
    coloring_.make_room();
  }
  reserved_.insert(v);
  waiting_.push_back(v);
  if (coloring_.radio_) [[unlikely]] {
    add_to_radio(v);
  }
  if (v < coloring_.width_choices_.size()) [[unlikely]] {
    coloring_.width_choices_[v] = {};
  }
  return v;
}

void Network::allow_widths(Vertex v, std::size_t narrowest, std::size_t widest) {
  const std::vector<std::size_t>& all = coloring_.constraint().spectrum().chosen_widths;
  const auto first = std::ranges::lower_bound(all, widest, std::greater());
  const auto last = std::upper_bound(first, all.end(), narrowest, std::greater());
  coloring_.width_choices_.resize(graph_.slots());
  coloring_.width_choices_[v] = {{first, last}, graph_.width(v)};
}

[[gnu::noinline]] void Network::add_to_radio(Vertex v) {
  coloring_.radio_->add(v, graph_.id(v), graph_.width(v), graph_.site(v), {});
}

template <class... Where>
void Network::move_link(Vertex v, const Where&... where) {
  coloring_.count_cost(v, -1);
  coloring_.radio_->move(v, where...);
  coloring_.count_cost(v, 1);
}

/// At a new site, the colorer has a say too.
void Network::release_unless_kept(Vertex v, Colorer* colorer, bool has_new_site) {
  const Color color = coloring_.of(v);
  const bool has_say = has_new_site && colorer != nullptr;
  if (color != no_color &&
      (!coloring_.is_allowed(v, color) || (has_say && !colorer->may_keep(graph_, v, color)))) {
    release(v, colorer);
  }
}

[[gnu::noinline]] void Network::place(Vertex v, double x, double y, Colorer* colorer) {
  if (coloring_.radio_ && both_here(v, v)) {
    move_link(v, no_site, Point2{x, y});
    release_unless_kept(v, colorer, false);
  }
}

[[gnu::noinline]] void Network::receive(Vertex v, const Reception& reception, Colorer* colorer) {
  if (!coloring_.radio_ || !both_here(v, v)) {
    return;
  }
  const bool has_new_site = reception.site != graph_.site(v);
  if (has_new_site) {
    change_site(v, reception.site, colorer);
  }
  move_link(v, reception);
  release_unless_kept(v, colorer, has_new_site);
}

bool Network::depart(Vertex v, Colorer* colorer) {
  if (!reserved_.contains(v)) {
    refuse("the user to depart has not arrived");
  }
  if (colorer != nullptr && graph_.contains(v)) {
    colorer->notice_departure(graph_, coloring_, v);
  }
  reserved_.erase(v);
  free_slots_.push_back(v);
  if (!graph_.contains(v)) {
    return false;
  }
  if (coloring_.of(v) != no_color) {
    coloring_.forget(v);
  } else if (const auto it = std::find(waiting_.begin(), waiting_.end(), v); it != waiting_.end()) {
    if (static_cast<std::size_t>(it - waiting_.begin()) < retrying_) {
      --retrying_;
    }
    waiting_.erase(it);
    coloring_.stuck_.erase(v);
    moved_.erase(v);
    evicted_.erase(v);
  }
  graph_.remove(v);
  return true;
}

void Network::change_site(Vertex v, Site site, Colorer* colorer) {
  if (graph_.sites() == nullptr || site >= graph_.sites()->size()) {
    refuse("a user can only move to one of the graph's sites");
  }
  if (colorer != nullptr) {
    colorer->notice_move(graph_, coloring_, v, site);
  }
  const Color color = coloring_.of(v);
  coloring_.set(v, no_color);
  graph_.move(v, site);
  coloring_.stuck_.erase(v);
  coloring_.set(v, color);
}

void Network::move(Vertex v, Site site, Colorer* colorer) {
  if (!both_here(v, v)) {
    return;
  }
  change_site(v, site, colorer);
  if (coloring_.radio_) {
    move_link(v, site, Point2{});
  }
  release_unless_kept(v, colorer, true);
}

void Network::release(Vertex v, Colorer* colorer) {
  if (!both_here(v, v) || coloring_.of(v) == no_color) {
    return;
  }
  const Color lost = coloring_.of(v);
  coloring_.forget(v);
  if (!coloring_.widths(v).empty()) {
    coloring_.resize(v, coloring_.width_choices_[v].asked);
  }
  moved_.insert(v);
  waiting_.insert(waiting_.begin(), v);
  ++retrying_;
  if (colorer != nullptr) {
    colorer->notice_color(graph_, coloring_, v, lost);
  }
}

void Network::set_newcomer_aside() {
  if (policy_ != Blocked::wait || newcomers().empty()) {
    refuse("only a newcomer can be set aside, and only where users wait");
  }
  waiting_.pop_back();
}

void Network::offer_again(Vertex v) {
  if (policy_ != Blocked::wait || !both_here(v, v) || coloring_.of(v) != no_color ||
      std::ranges::count(waiting_, v) > 0) {
    refuse("only a user who is waiting can be offered again");
  }
  waiting_.insert(waiting_.begin() + static_cast<std::ptrdiff_t>(retrying_++), v);
}

void Network::set_outage(Color color, Site site, bool begins) {
  const std::size_t sites = graph_.sites() != nullptr ? graph_.sites()->size() : 0;
  if (!has_rules_ || color == no_color || color > coloring_.colors() ||
      (site != no_site && site >= sites)) {
    refuse("an outage needs spectrum rules, one of the colors, and one of the sites or none");
  }
  coloring_.set_outage(color, site, begins);
}

std::vector<Vertex> Network::begin_outage(Color color, Site site, Colorer* colorer) {
  set_outage(color, site, true);
  std::vector<Vertex> holders;
  for (const Vertex v : site != no_site ? graph_.occupants(site) : graph_.vertices()) {
    const Color lowest = coloring_.of(v);
    if (lowest != no_color && lowest <= color && color < lowest + graph_.width(v)) {
      holders.push_back(v);
    }
  }
  std::sort(holders.begin(), holders.end(), by_id(graph_));
  std::for_each(holders.rbegin(), holders.rend(), [&](Vertex v) {  // each goes to the front
    evicted_.insert(v);
    release(v, colorer);
  });
  return holders;
}

void Network::end_outage(Color color, Site site) {
  set_outage(color, site, false);
}

/// Whether both are in the graph, and not turned away. Throws unless both have a slot.
bool Network::both_here(Vertex u, Vertex v) const {
  if (!reserved_.contains(u) || !reserved_.contains(v)) {
    refuse("the user has not arrived, or has departed");
  }
  return graph_.contains(u) && graph_.contains(v);
}

void Network::unlink(Vertex u, Vertex v) {
  if (both_here(u, v)) {
    coloring_.count_cost(u, -1);
    graph_.unlink(u, v);
    coloring_.count_cost(u, 1);
    coloring_.stuck_.erase(u);
    coloring_.stuck_.erase(v);
  }
}

void Network::link(Vertex u, Vertex v) {
  if (!both_here(u, v)) {
    return;
  }
  if (coloring_.would_conflict(u, v)) {
    refuse("two users who hold the same color, or too near ones, cannot be linked");
  }
  coloring_.count_cost(u, -1);
  graph_.link(u, v);
  coloring_.count_cost(u, 1);
}

void Network::require_uncolored(Vertex v) const {
  if (graph_.contains(v) && coloring_.of(v) != no_color) {
    refuse("only an uncolored user can be linked to a set of others");
  }
}

void Network::link(Vertex v, const VertexSet& others) {
  require_uncolored(v);
  graph_.link(v, others);
}

void Network::link_newcomer(Vertex v, std::span<const Vertex> others) {
  require_uncolored(v);
  graph_.link_newcomer(v, others);
}

const Outcome& Network::decide(Colorer& colorer, std::size_t withheld, double time) {
  Decision decision = begin_decision(withheld, time);
  try {
    colorer.decide(decision);
  } catch (...) {
    coloring_.roll_back(0);
    throw;
  }
  return end_decision(colorer);
}

Decision Network::begin_decision(std::size_t withheld, double time) {
  offered_ = waiting_.size() - std::min(withheld, newcomers().size());
  const std::span users(waiting_);
  return {graph_, coloring_, users.first(offered_), random_, moved_, users.subspan(offered_), time};
}

const Outcome& Network::end_decision(Colorer& colorer) {
  if (std::exchange(coloring_.unchecked_, false) || has_rules_ || offered_ < waiting_.size()) {
    try {
      verify(colorer);
    } catch (...) {
      coloring_.roll_back(0);
      throw;
    }
  }
  if (coloring_.has_sharing() && colorer.optimum() == nullptr) [[unlikely]] {
    serve_the_rest(colorer);
  }
  commit();
  treat_uncolored(colorer, offered_);
  return outcome_;
}

void Network::verify(const Colorer& colorer) const {
  const auto require_allowed = [&](Vertex v) {
    if (!coloring_.is_allowed(v, coloring_.of(v))) {
      throw ColorerError(
          fmt::format("it gave user {} color {}, which {}", graph_.id(v), coloring_.of(v).value(),
                      why_not_free(coloring_.constraint(), has_rules_ || coloring_.has_sharing())));
    }
  };
  if (!coloring_.resizes_.empty()) [[unlikely]] {
    std::ranges::for_each(coloring_.resized_in_place(), require_allowed);
  }
  for (const auto& step : coloring_.since(0)) {
    const Vertex v = step.vertex;
    const Color color = coloring_.of(v);
    if (color == coloring_.before(v) || (color == no_color && colorer.optimum() != nullptr)) {
      continue;
    }
    if (color == no_color) {
      throw ColorerError(fmt::format("it took the color of user {} away", graph_.id(v)));
    }
    require_allowed(v);
  }
  for (const Vertex v : std::span(waiting_).subspan(offered_)) {
    if (coloring_.of(v) != no_color) {
      throw ColorerError(fmt::format("it colored user {}, whose hold has not ended", graph_.id(v)));
    }
  }
}

/// Under sharing, only the hard rules block a user, whatever the colorer.
[[gnu::noinline]] void Network::serve_the_rest(Colorer& colorer) {
  for (const Vertex v : std::span(waiting_).first(offered_)) {
    if (share_cheapest_color(coloring_, v)) {
      colorer.notice_color(graph_, coloring_, v, no_color);
    }
  }
  coloring_.unchecked_ = false;
}

void Network::commit() {
  outcome_.changes = 0;
  outcome_.assigned.clear();
  if (!coloring_.resizes_.empty()) [[unlikely]] {
    commit_widths();
  }
  for (const auto& step : coloring_.since(0)) {
    const Color now = coloring_.of(step.vertex);
    const Color before = std::exchange(coloring_.settled_[step.vertex], now);
    if (now != before) {
      outcome_.assigned.push_back(step.vertex);
      outcome_.changes += static_cast<std::size_t>(before != no_color && now != no_color);
    }
  }
  coloring_.journal_.clear();
}

[[gnu::noinline]] void Network::commit_widths() {
  outcome_.assigned = coloring_.resized_in_place();
  outcome_.changes = outcome_.assigned.size();
  coloring_.resizes_.clear();
}

void Network::count_blocked(Vertex v) {
  ++outcome_.blocked;
  if (graph_.sites() != nullptr) {
    outcome_.blocked_at.push_back(graph_.site(v));
  }
  outcome_.blocked_users.push_back(v);
}

void Network::treat_uncolored(Colorer& colorer, std::size_t offered) {
  outcome_.blocked = 0;
  outcome_.blocked_at.clear();
  outcome_.blocked_users.clear();
  outcome_.dropped = 0;
  outcome_.cut_off = 0;
  outcome_.turned_away.clear();
  outcome_.turned_away_users.clear();
  const bool offers_again = policy_ != Blocked::stay && policy_ != Blocked::wait;
  std::size_t kept = 0;
  while (kept < retrying_ && offers_again && coloring_.of(waiting_[kept]) == no_color &&
         !moved_.contains(waiting_[kept])) {
    ++kept;  // a long backlog stays as it is
  }
  for (std::size_t i = kept; i < offered; ++i) {
    const Vertex v = waiting_[i];
    const bool has_moved = i < retrying_ && moved_.contains(v);
    const bool was_evicted = has_moved && evicted_.contains(v);
    if (has_moved) {
      moved_.erase(v);
      evicted_.erase(v);
    }
    if (coloring_.of(v) != no_color) {
      continue;
    }
    if (i >= retrying_) {
      count_blocked(v);
    }
    const bool dropped = has_moved && colorer.optimum() == nullptr &&
                         (!was_evicted || policy_ != Blocked::come_back);
    (was_evicted ? outcome_.cut_off : outcome_.dropped) += static_cast<std::size_t>(dropped);
    if (dropped || policy_ == Blocked::leave) {
      outcome_.turned_away.push_back(graph_.id(v));
      outcome_.turned_away_users.push_back(v);
      colorer.notice_departure(graph_, coloring_, v);
      coloring_.stuck_.erase(v);
      graph_.remove(v);
    } else if (offers_again) {
      waiting_[kept++] = v;
    }
  }
  retrying_ = kept;
  for (std::size_t i = offered; i < waiting_.size(); ++i) {
    waiting_[kept++] = waiting_[i];
  }
  waiting_.resize(kept);
  if (coloring_.has_stuck_ && retrying_ < Coloring::long_backlog / 2) [[unlikely]] {
    coloring_.has_stuck_ = false;
    coloring_.stuck_.clear();
  }
}

}  // namespace chromasim
