#include "algorithms/radio/interference.hpp"

#include <algorithm>
#include <tuple>

#include "algorithms/radio/color_powers.hpp"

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
      max_tolerable_sum_(static_cast<Sum>(std::ceil(std::min(unit / radio_->threshold, 0x1p62)))),
      links_(*radio_, seed),
      grid_(*radio_, colors),
      is_plain_(radio_->leakage.size() == 1 && widest == 1 && !grid_.lists_by_site() &&
                !radio_->color_powers) {
  if (radio_->takes_turns && !radio_->is_fully_loaded) {
    emissions_.emplace(*radio_, colors);
  }
}

/// The leakage between the block of `v` on `color` and the block that `other` holds, summed over
/// all pairs of their colors. It is the same in both directions.
double Interference::coupling(Vertex v, Color color, Vertex other) const {
  const auto offset = static_cast<std::int64_t>(users_[other].color.value() - color.value());
  const auto reach = std::ssize(radio_->leakage) - 1;
  if (widest_ == 1) {
    return std::abs(offset) <= reach ? radio_->leakage[std::abs(offset)] : 0;
  }
  const std::int64_t own_width = users_[v].width;
  const std::int64_t other_width = users_[other].width;
  double sum = 0;
  for (std::int64_t distance = std::max(-reach, offset + 1 - own_width);
       distance <= std::min(reach, offset + other_width - 1); ++distance) {
    const std::int64_t pairs =
        std::min(own_width + distance, offset + other_width) - std::max(distance, offset);
    sum += static_cast<double>(pairs) * radio_->leakage[std::abs(distance)];
  }
  return sum;
}

double Interference::power_share(Vertex v, Color color) const {
  // A user who has just handed off may hold a color on which its new site is silent.
  constexpr double least = 1e-30;
  const User& user = users_[v];
  return radio_->color_powers
             ? std::max(radio_->color_powers->sent(user.site, {color, user.width}), least)
             : 1;
}

Interference::Couplings<double> Interference::couplings(Vertex v, Color color, Vertex other) const {
  const double share = coupling(v, color, other);
  if (!radio_->color_powers) {
    return {share, share};
  }
  const double own = power_share(v, color);
  const double theirs = power_share(other, users_[other].color);
  return {share * (theirs / own), share * (own / theirs)};
}

/// What `to` gets from `from`, as a share of its wanted power, in the mean over its own colors.
double Interference::mean_ratio(Vertex from, Vertex to, double coupling) const {
  return links_.ratio(from, to) * (widest_ == 1 ? coupling : coupling / users_[to].width);
}

double Interference::mean_ratio(Vertex from, Vertex to, SameColor /*coupling*/) const {
  return links_.ratio(from, to);
}

template <class Coupling>
Interference::Sum Interference::term(Vertex from, Vertex to, Coupling coupling) const {
  return in_fixed_point(mean_ratio(from, to, coupling));
}

/// What `from` adds to the sum of `to` as the colors stand.
[[gnu::noinline]] Interference::Sum Interference::present_term(Vertex from, Vertex to) const {
  const Color color = users_[from].color;
  if (is_plain_) {
    return color != no_color && color == users_[to].color ? term(from, to, SameColor()) : 0;
  }
  const bool is_heard = color != no_color && !radio_->is_fully_loaded;
  const double share = is_heard ? couplings(from, color, to).outward : 0;
  return share > 0 ? term(from, to, share) : 0;
}

Interference::Sum Interference::noise_at(Vertex v) const {
  return in_fixed_point(radio_->noise / links_.signal(v));
}

/// Under full load: what all sites send into the block of `v`, as a share of its `signal`.
double Interference::load_ratio(Vertex v, Color color) const {
  if (!radio_->is_fully_loaded) {
    return 0;
  }
  const Block block{color, users_[v].width};
  const std::span<const double> loads = links_.loads(v);
  double ratio = radio_->color_powers->leaking(users_[v].site, block);
  for (std::size_t group = 0; group < loads.size(); ++group) {
    ratio += loads[group] * radio_->color_powers->reaching(group, block);
  }
  return ratio;
}

/// The sum of `v` on `color` if it were the only user.
Interference::Sum Interference::sum_alone(Vertex v, Color color) const {
  if (!radio_->color_powers) {
    return noise_at(v);
  }
  return in_fixed_point((radio_->noise / links_.signal(v) + load_ratio(v, color)) /
                        power_share(v, color));
}

double Interference::interference_share(Vertex v) const {
  const Color color = users_[v].color;
  return radio_->is_fully_loaded ? load_ratio(v, color) / power_share(v, color)
                                 : static_cast<double>(sum(v) - sum_alone(v, color)) / unit;
}

void Interference::take_changes(std::vector<Vertex>& users) const {
  for (const Vertex v : changes_) {
    is_listed_[v] = 0;
  }
  users.insert(users.end(), changes_.begin(), changes_.end());
  changes_.clear();
}

void Interference::keep_audible(Vertex v, ColorSet& colors) const {
  if (can_hear_every_color(v)) {
    return;
  }
  ColorSet(colors).for_each([&](Color color) {
    if (sum_alone(v, color) > max_tolerable_sum_) {
      colors.erase(color);
    }
  });
}

/// Whether `holds(other, couplings)` for each other user whose block is in reach of `v` on `color`.
template <class Visitor>
bool Interference::all_near(Vertex v, Color color, const HolderGrid::Tiles& tiles,
                            const Visitor& holds) const {
  if (is_plain_) {
    return grid_.all_in_tiles(tiles, color, [&](Vertex other) {
      return other == v || holds(other, Couplings<SameColor>());
    });
  }
  if (radio_->is_fully_loaded) {
    return true;
  }
  const std::size_t reach = radio_->leakage.size() - 1;
  const std::size_t first = color - std::min<std::size_t>(color - 1, reach + widest_ - 1);
  const std::size_t last = std::min(color + users_[v].width - 1 + reach, colors_);
  const auto holds_if_coupled = [&](Vertex other) {
    const Couplings<double> share = couplings(v, color, other);
    return other == v || share.inward == 0 || holds(other, share);
  };
  for (Color lowest{first}; lowest <= last; ++lowest) {
    if (!grid_.all_holders(tiles, users_[v].site, lowest, holds_if_coupled)) {
      return false;
    }
  }
  return true;
}

template <class Visitor>
void Interference::for_each_near(Vertex v, Color color, const Visitor& visit) const {
  all_near(v, color, grid_.around(users_[v].tile), [&](Vertex other, auto share) {
    visit(other, share);
    return true;
  });
}

/// What a site's emission on the color `sent` gives the receiver of `to`, in the mean over its
/// block from `held`, as a share of its wanted power.
double Interference::emission_ratio(Site from, Color sent, Vertex to, Color held) const {
  const double ratio = links_.site_ratio(from, to);
  return is_plain_ ? ratio : ratio * emission_coupling(from, sent, to, held);
}

/// The part of that which is due to the colors: their leakage, and their powers.
[[gnu::noinline]] double Interference::emission_coupling(Site from, Color sent, Vertex to,
                                                         Color held) const {
  double leaking = 0;
  for (std::size_t color = held; color < held + users_[to].width; ++color) {
    const std::size_t distance =
        std::max<std::size_t>(color, sent) - std::min<std::size_t>(color, sent);
    leaking += distance < radio_->leakage.size() ? radio_->leakage[distance] : 0;
  }
  if (radio_->color_powers) {
    leaking *= radio_->color_powers->sent(from, {sent, 1}) / power_share(to, held);
  }
  return leaking / users_[to].width;
}

/// Calls `visit` with the `emission_ratio` of each other site's emission in reach of `v` on
/// `color`.
template <class Visitor>
void Interference::for_each_emission(Vertex v, Color color, const Visitor& visit) const {
  const User& user = users_[v];
  const ColorRange reach = too_near({color, user.width}, radio_->leakage.size(), 1, colors_);
  for (Color sent{reach.first}; emissions_ && sent <= reach.last; ++sent) {
    emissions_->for_each_sender(user.tile, user.site, sent,
                                [&](Site from) { visit(emission_ratio(from, sent, v, color)); });
  }
}

/// `on_crossing` is called if that takes `v` past its threshold, either way.
template <class Visitor>
void Interference::add_to_sum(Vertex v, Sum term, const Visitor& on_crossing) {
  const bool was_impaired = is_impaired(v);
  users_[v].sum += term;
  list_change(v);
  if (was_impaired != is_impaired(v)) {
    on_crossing(v);
  }
}

/// Counts `v` as a holder of the block from `color` at its site, or with a `sign` of −1 no longer.
/// Other users hear of it only where that makes the site begin or stop to send.
template <class Visitor>
[[gnu::noinline, gnu::flatten]] void Interference::switch_site(Vertex v, Color color, int sign,
                                                               const Visitor& on_crossing) {
  const User user = users_[v];
  for (Color sent = color; emissions_ && sent < color + user.width; ++sent) {
    if (sign > 0 ? !emissions_->add_holder(user.tile, user.site, sent)
                 : !emissions_->remove_holder(user.tile, user.site, sent)) {
      continue;
    }
    const ColorRange reach = too_near({sent, 1}, radio_->leakage.size(), widest_, colors_);
    for (Color held{reach.first}; held <= reach.last; ++held) {
      std::ignore = grid_.all_holders(grid_.around(user.tile), user.site, held, [&](Vertex other) {
        const Sum term = in_fixed_point(emission_ratio(user.site, sent, other, held));
        if (term > 0 && users_[other].site != user.site) {
          add_to_sum(other, sign * term, on_crossing);
        }
        return true;
      });
    }
  }
}

template <class Visitor>
void Interference::switch_on(Vertex v, Color color, const Visitor& on_impaired) {
  User& user = users_[v];
  user.color = color;
  user.sum = sum_alone(v, color);
  list_change(v);
  if (emissions_) [[unlikely]] {
    for_each_emission(v, color, [&](double ratio) { user.sum += in_fixed_point(ratio); });
    switch_site(v, color, 1, on_impaired);
  } else {
    for_each_near(v, color, [&](Vertex other, auto share) {
      user.sum += term(other, v, share.inward);
      add_to_sum(other, term(v, other, share.outward), on_impaired);
    });
  }
  grid_.insert(user.tile, user.site, color, v);
}

template <class Visitor>
void Interference::switch_off(Vertex v, const Visitor& on_relieved) {
  const Color color = std::exchange(users_[v].color, no_color);
  grid_.erase(users_[v].tile, users_[v].site, v);
  if (emissions_) [[unlikely]] {
    switch_site(v, color, -1, on_relieved);
    return;
  }
  for_each_near(v, color, [&](Vertex other, auto share) {
    add_to_sum(other, -term(v, other, share.outward), on_relieved);
  });
}

void Interference::add(Vertex v, UserId id, std::size_t width, Site site, Point2 at) {
  users_.resize(std::max(users_.size(), v + 1));
  is_listed_.resize(radio_->lists_changes ? users_.size() : 0);
  links_.place(v, id, site, at);
  links_.set_width(v, width);
  users_[v] = {.width = static_cast<std::uint32_t>(width),
               .site = site,
               .tile = grid_.tile_of(links_.sender(v))};
}

template <class Relocation>
void Interference::relocate(Vertex v, Site site, const Relocation& move_link) {
  const Color color = users_[v].color;
  relieved_.clear();
  if (color != no_color) {
    switch_off(v, [&](Vertex other) { relieved_.push_back(other); });
  }
  move_link();
  users_[v].site = site;
  users_[v].tile = grid_.tile_of(links_.sender(v));
  if (color != no_color) {
    switch_on(v, color, [&](Vertex other) {
      disturbed_ += std::uint64_t{std::ranges::count(relieved_, other) == 0};
    });
  }
}

void Interference::move(Vertex v, Site site, Point2 at) {
  relocate(v, site, [&] { links_.move(v, site, at); });
}

void Interference::move(Vertex v, const Reception& reception) {
  relocate(v, reception.site, [&] { links_.move(v, reception); });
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

/// `own` is its sum if it were alone.
bool Interference::admits(Vertex v, Color color, const HolderGrid::Tiles& tiles, Sum own) const {
  const bool is_sending = users_[v].color != no_color;
  return own <= max_tolerable_sum_ && all_near(v, color, tiles, [&](Vertex other, auto share) {
           own += term(other, v, share.inward);
           const Sum added = term(v, other, share.outward);
           const Sum theirs = sum(other) - (is_sending ? present_term(v, other) : 0);
           return std::max(own, added > 0 ? theirs + added : 0) <= max_tolerable_sum_;
         });
}

bool Interference::admits(Vertex v, Color color) const {
  const HolderGrid::Tiles tiles = grid_.around(users_[v].tile);
  if (color != users_[v].color) {
    return admits(v, color, tiles, sum_alone(v, color));
  }
  return !is_impaired(v) && all_near(v, color, tiles, [&](Vertex other, auto share) {
    return !is_impaired(other) || term(v, other, share.outward) == 0;  // the sums count `v` already
  });
}

[[gnu::flatten]] void Interference::keep_admitted(Vertex v, ColorSet& colors) const {
  const HolderGrid::Tiles tiles = grid_.around(users_[v].tile);
  const Sum noise = noise_at(v);
  const auto words = colors.overwrite(colors.words().size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    for_each_bit<Color>(words[i], i, [&](Color color) {
      const Sum alone = is_plain_ ? noise : sum_alone(v, color);
      words[i] ^= admits(v, color, tiles, alone) ? 0 : bit(color);
    });
  }
}

[[gnu::flatten]] Color Interference::first_admitted(Vertex v, const ColorSet& colors) const {
  const HolderGrid::Tiles tiles = grid_.around(users_[v].tile);
  const Sum noise = noise_at(v);
  Color color = colors.next(no_color, no_color);
  while (color != no_color && !admits(v, color, tiles, is_plain_ ? noise : sum_alone(v, color))) {
    color = colors.next(Color{color + 1}, no_color);
  }
  return color;
}

[[gnu::flatten]] void Interference::complete_blockers(Vertex v, Color color,
                                                      std::vector<Vertex>& blockers,
                                                      std::size_t first) const {
  struct Rival {
    Sum term;
    Vertex vertex;
    bool is_harmed;  // unless the blockers who leave make up for it
    Sum sum_with_v;
  };
  const auto listed = [&] { return std::span(blockers).subspan(first); };
  const bool is_sending = users_[v].color != no_color;
  boost::container::small_vector<Rival, 64> rivals;
  Sum own = sum_alone(v, color);
  for_each_near(v, color, [&](Vertex other, auto share) {
    if (std::ranges::find(listed(), other) == listed().end()) {
      const Sum added = term(v, other, share.outward);
      const Sum theirs = sum(other) - (is_sending ? present_term(v, other) : 0) + added;
      const bool is_harmed = added > 0 && theirs > max_tolerable_sum_;
      own +=
          rivals.emplace_back(Rival{term(other, v, share.inward), other, is_harmed, theirs}).term;
    }
  });
  const auto is_stronger = [&](const Rival& a, const Rival& b) {
    return a.term != b.term ? a.term > b.term : links_.id(a.vertex) < links_.id(b.vertex);
  };
  while (own > max_tolerable_sum_ && !rivals.empty()) {
    Rival& strongest = *std::ranges::min_element(rivals, is_stronger);
    if (strongest.term == 0) {
      break;
    }
    own -= strongest.term;
    blockers.push_back(strongest.vertex);
    strongest = rivals.back();
    rivals.pop_back();
  }
  const auto unharmed = std::ranges::remove_if(rivals, std::logical_not(), &Rival::is_harmed);
  rivals.erase(unharmed.begin(), unharmed.end());
  std::ranges::sort(rivals, is_stronger);
  for (Rival& rival : rivals) {
    for (const Vertex gone : listed()) {
      rival.sum_with_v -= present_term(gone, rival.vertex);
    }
    if (rival.sum_with_v > max_tolerable_sum_) {
      blockers.push_back(rival.vertex);
    }
  }
}

double Interference::milliwatts(Vertex v, Color color) const {
  double shares = 0;
  if (emissions_) {
    for_each_emission(v, color, [&](double ratio) { shares += ratio; });
  } else {
    for_each_near(v, color,
                  [&](Vertex other, auto share) { shares += mean_ratio(other, v, share.inward); });
  }
  return (shares * power_share(v, color) + load_ratio(v, color)) * links_.signal(v);
}

}  // namespace chromasim::detail
