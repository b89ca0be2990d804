#include "algorithms/radio/interference.hpp"

#include <algorithm>
#include <tuple>

namespace chromasim::detail {
namespace {

/// One term is capped at an SINR of −30.1 dB, below any threshold, so that sums cannot overflow.
Interference::Sum in_fixed_point(double share) {
  return static_cast<Interference::Sum>(std::min(share, 0x1p10) * Interference::unit);
}

}  // namespace

Interference::Interference(std::shared_ptr<const Radio> radio, std::size_t colors,
                           std::size_t widest, std::uint64_t seed)
    : radio_(std::move(radio)),
      colors_(colors),
      widest_(widest),
      most_(static_cast<Sum>(std::ceil(unit / radio_->threshold))),
      links_(*radio_, seed),
      grid_(radio_->plane, radio_->cutoff + radio_->radius, colors) {}

/// The share of its power that `from`, on `color`, sends into the block that `to` holds.
double Interference::leakage(Vertex from, Color color, Vertex to) const {
  const std::size_t lowest = users_[to].color;
  const std::size_t higher_start = std::max<std::size_t>(color, lowest);
  const std::size_t lower_end = std::min(color + users_[from].width, lowest + users_[to].width) - 1;
  const std::size_t distance = higher_start - std::min(higher_start, lower_end);
  return distance < radio_->leakage.size() ? radio_->leakage[distance] : 0;
}

Interference::Sum Interference::term(Vertex from, Vertex to, double leakage) const {
  return in_fixed_point(links_.ratio(from, to) * leakage);
}

/// What `from` adds to the sum of `to` as the colors stand.
[[gnu::noinline]] Interference::Sum Interference::present_term(Vertex from, Vertex to) const {
  const Color color = users_[from].color;
  const double share = color != no_color ? leakage(from, color, to) : 0;
  return share > 0 ? term(from, to, share) : 0;
}

Interference::Sum Interference::noise_at(Vertex v) const {
  return in_fixed_point(radio_->noise / links_.signal(v));
}

/// Whether `holds(other, leakage)` for each other user whose block is in reach of `v` on `color`.
template <class Visitor>
bool Interference::all_near(Vertex v, Color color, const HolderGrid::Tiles& tiles,
                            const Visitor& holds) const {
  const std::size_t reach = radio_->leakage.size() - 1;
  if (reach == 0 && widest_ == 1) {  // the usual case, in which only equal colors meet
    return std::ranges::all_of(tiles, [&](std::uint32_t tile) {
      const HolderGrid::List& holders = grid_.holders(tile, color);
      return std::ranges::all_of(holders,
                                 [&](Vertex other) { return other == v || holds(other, 1); });
    });
  }
  const std::size_t first = color - std::min<std::size_t>(color - 1, reach + widest_ - 1);
  const std::size_t last = std::min(color + users_[v].width - 1 + reach, colors_);
  for (std::size_t lowest = first; lowest <= last; ++lowest) {
    for (const std::uint32_t tile : tiles) {
      for (const Vertex other : grid_.holders(tile, lowest)) {
        const double share = leakage(v, color, other);
        if (other != v && share > 0 && !holds(other, share)) {
          return false;
        }
      }
    }
  }
  return true;
}

template <class Visitor>
void Interference::for_each_near(Vertex v, Color color, const Visitor& visit) const {
  all_near(v, color, grid_.around(users_[v].tile), [&](Vertex other, double share) {
    visit(other, share);
    return true;
  });
}

template <class Visitor>
void Interference::switch_on(Vertex v, Color color, const Visitor& on_impaired) {
  User& user = users_[v];
  user.color = color;
  user.sum = noise_at(v);
  for_each_near(v, color, [&](Vertex other, double share) {
    user.sum += term(other, v, share);
    const bool was_impaired = is_impaired(other);
    users_[other].sum += term(v, other, share);
    if (!was_impaired && is_impaired(other)) {
      on_impaired(other);
    }
  });
  grid_.insert(user.tile, color, v);
}

template <class Visitor>
void Interference::switch_off(Vertex v, const Visitor& on_relieved) {
  const Color color = std::exchange(users_[v].color, no_color);
  grid_.erase(users_[v].tile, color, v);
  for_each_near(v, color, [&](Vertex other, double share) {
    const bool was_impaired = is_impaired(other);
    users_[other].sum -= term(v, other, share);
    if (was_impaired && !is_impaired(other)) {
      on_relieved(other);
    }
  });
}

void Interference::add(Vertex v, UserId id, std::size_t width, Site site, Point2 at) {
  users_.resize(std::max(users_.size(), v + 1));
  links_.place(v, id, site, at);
  users_[v] = {.width = static_cast<std::uint32_t>(width), .tile = grid_.tile_of(links_.sender(v))};
}

void Interference::move(Vertex v, Site site, Point2 at) {
  const Color color = users_[v].color;
  relieved_.clear();
  if (color != no_color) {
    switch_off(v, [&](Vertex other) { relieved_.push_back(other); });
  }
  add(v, links_.id(v), users_[v].width, site, at);
  if (color != no_color) {
    switch_on(v, color, [&](Vertex other) {
      disturbed_ += std::uint64_t{std::ranges::count(relieved_, other) == 0};
    });
  }
}

void Interference::recolor(Vertex v, Color color) {
  const auto ignore = [](Vertex /*other*/) {};
  if (v < users_.size() && users_[v].color != no_color) {
    switch_off(v, ignore);
  }
  if (color != no_color) {
    switch_on(v, color, ignore);
  }
}

/// `own` is the noise at `v`.
bool Interference::admits(Vertex v, Color color, const HolderGrid::Tiles& tiles, Sum own) const {
  const bool is_sending = users_[v].color != no_color;
  return own <= most_ && all_near(v, color, tiles, [&](Vertex other, double share) {
           own += term(other, v, share);
           const Sum added = term(v, other, share);
           const Sum theirs = sum(other) - (is_sending ? present_term(v, other) : 0);
           return std::max(own, added > 0 ? theirs + added : 0) <= most_;
         });
}

bool Interference::admits(Vertex v, Color color) const {
  const HolderGrid::Tiles tiles = grid_.around(users_[v].tile);
  if (color != users_[v].color) {
    return admits(v, color, tiles, noise_at(v));
  }
  return !is_impaired(v) && all_near(v, color, tiles, [&](Vertex other, double share) {
    return !is_impaired(other) || term(v, other, share) == 0;  // the sums count `v` already
  });
}

[[gnu::flatten]] void Interference::keep_admitted(Vertex v, ColorSet& colors) const {
  const HolderGrid::Tiles tiles = grid_.around(users_[v].tile);
  const Sum noise = noise_at(v);
  const auto words = colors.overwrite(colors.words().size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    for_each_bit<Color>(words[i], i, [&](Color color) {
      words[i] ^= admits(v, color, tiles, noise) ? 0 : bit(color);
    });
  }
}

[[gnu::flatten]] Color Interference::first_admitted(Vertex v, const ColorSet& colors) const {
  const HolderGrid::Tiles tiles = grid_.around(users_[v].tile);
  const Sum noise = noise_at(v);
  Color color = colors.next(no_color, no_color);
  while (color != no_color && !admits(v, color, tiles, noise)) {
    color = colors.next(Color{color + 1}, no_color);
  }
  return color;
}

void Interference::complete_blockers(Vertex v, Color color, std::vector<Vertex>& blockers,
                                     std::size_t first) const {
  struct Rival {
    Sum term;
    Vertex vertex;
    double share;
  };
  const auto listed = [&] { return std::span(blockers).subspan(first); };
  boost::container::small_vector<Rival, 32> rivals;
  Sum own = noise_at(v);
  for_each_near(v, color, [&](Vertex other, double share) {
    if (std::ranges::count(listed(), other) == 0) {
      own += rivals.emplace_back(Rival{term(other, v, share), other, share}).term;
    }
  });
  std::ranges::sort(rivals, std::less(), [&](const Rival& rival) {
    return std::tuple(-rival.term, links_.id(rival.vertex));
  });
  for (const Rival& rival : rivals) {
    const Sum added = term(v, rival.vertex, rival.share);
    Sum theirs = sum(rival.vertex) - present_term(v, rival.vertex) + added;
    for (std::size_t i = 0; i < listed().size() && theirs > most_; ++i) {
      theirs -= present_term(listed()[i], rival.vertex);
    }
    if ((own > most_ && rival.term > 0) || (theirs > most_ && added > 0)) {
      own -= rival.term;
      blockers.push_back(rival.vertex);
    }
  }
}

double Interference::milliwatts(Vertex v, Color color) const {
  double shares = 0;
  for_each_near(v, color,
                [&](Vertex other, double share) { shares += links_.ratio(other, v) * share; });
  return shares * links_.signal(v);
}

}  // namespace chromasim::detail
