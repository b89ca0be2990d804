#include "algorithms/cells/receivers.hpp"

namespace chromasim {
namespace {

/// What a user's draws are for. Its paths have new ones at each step, from `paths` on.
enum class Purpose : std::uint8_t {
  place,
  surroundings,
  tie_breaks,
  fading,
  heading,
  redraw,
  paths
};

KeyedDraws draws_for(std::uint64_t key, Purpose purpose, std::uint64_t offset = 0) {
  return {key, static_cast<std::uint64_t>(purpose) + offset};
}

}  // namespace

Receivers::Receivers(const Cells& cells, std::uint64_t seed)
    : cells_(&cells), seed_(seed), budget_(cells) {}

/// Draws all of a user from its key, and finds its powers.
void Receivers::settle(User& user, Site site, std::optional<Point2> at) {
  const CellMap& map = cells_->map;
  const Propagation& propagation = cells_->propagation;
  user.at = at ? *at : map.draw_place(site, draws_for(user.key, Purpose::place));
  user.surroundings =
      propagation.draw_surroundings
          ? propagation.draw_surroundings(draws_for(user.key, Purpose::surroundings))
          : Surroundings{.height = static_cast<float>(propagation.receiver_height)};
  user.mast = map.mast_of(site);
  if (!std::isinf(map.cutoff())) {
    user.mast = map.nearest_mast(user.at, user.mast);
  }
  user.steps = 0;
  budget_.select(user.mast);
  budget_.draw(draws_for(user.key, Purpose::paths));
  budget_.find_powers(user.at, user.surroundings);
}

Site Receivers::strongest(const User& user) const {
  return budget_.strongest(draws_for(user.key, Purpose::tie_breaks));
}

const Reception& Receivers::attach(const User& user, Site site) {
  latest_ = &budget_.reception(site, draws_for(user.key, Purpose::fading));
  return *latest_;
}

const Reception& Receivers::place_newcomer(UserId id, Site home) {
  newcomer_.key = split_seed(seed_, id);
  settle(newcomer_, home, std::nullopt);
  return attach(newcomer_, cells_->attaches_to_strongest ? strongest(newcomer_) : home);
}

const Reception& Receivers::place_newcomer(UserId id, Site site, std::optional<Point2> at) {
  newcomer_.key = split_seed(seed_, id);
  settle(newcomer_, site, at);
  return attach(newcomer_, site);
}

const Reception& Receivers::seat_newcomer(Vertex v) {
  users_.resize(std::max(users_.size(), v + 1));
  users_[v] = newcomer_;
  return *latest_;
}

const Reception& Receivers::redraw(Vertex v, Site site) {
  User& user = users_[v];
  user.key = split_seed(split_seed(user.key, static_cast<std::uint64_t>(Purpose::redraw)), site);
  settle(user, site, std::nullopt);
  return attach(user, site);
}

/// The shadowing follows Gudmundson: a step of d leaves it the correlation ρ = exp(−d ÷ D), as
/// ρ old + √(1 − ρ²) new. The draw for the line of sight is kept with such a probability.
void Receivers::move(User& user, Point2 at) {
  const CellMap& map = cells_->map;
  if (user.steps == 0) {
    budget_.select(user.mast);
    budget_.draw(draws_for(user.key, Purpose::paths));
    user.shadows = budget_.shadows();
    user.sights = budget_.sights();
  }
  const double distance = std::sqrt(map.plane().squared_distance(user.at, at));
  const double correlation = std::exp(-distance / cells_->propagation.shadowing_distance);
  const double innovation = std::sqrt(1 - correlation * correlation);
  const double keeps_sight = std::exp(-distance / cells_->propagation.sight_distance);

  const std::span<const std::uint32_t> before = map.masts_near(user.mast);
  user.at = at;
  user.mast = std::isinf(map.cutoff()) ? user.mast : map.nearest_mast(at, user.mast);
  const std::span<const std::uint32_t> now = map.masts_near(user.mast);
  const std::uint64_t step = ++user.steps;
  budget_.select(user.mast);
  budget_.draw(draws_for(user.key, Purpose::paths, 2 * step));
  const KeyedDraws chances = draws_for(user.key, Purpose::paths, 2 * step - 1);
  for (std::size_t i = 0, old = 0; i < now.size(); ++i) {
    while (old < before.size() && before[old] < now[i]) {
      ++old;
    }
    if (old == before.size() || before[old] != now[i]) {
      continue;  // it was out of reach, so the new draws stand
    }
    float& shadow = budget_.shadows()[i];
    shadow = static_cast<float>(correlation * user.shadows[old] + innovation * shadow);
    if (chances.uniform(map.masts()[now[i]].location) < keeps_sight) {
      budget_.sights()[i] = user.sights[old];
    }
  }
  user.shadows = budget_.shadows();
  user.sights = budget_.sights();
  budget_.find_powers(at, user.surroundings);
}

const Reception& Receivers::travel(Vertex v, double distance, Site serving) {
  const CellMap& map = cells_->map;
  User& user = users_[v];
  const float turns = draws_for(user.key, Purpose::heading).uniform(0);
  const Point2 heading{float_math::sin_turns(turns), float_math::sin_turns(turns + 0.25F)};
  Point2 next = user.at + (user.has_turned ? -distance : distance) * heading;
  if (map.plane().wraps()) {
    next = map.plane().folded_place(next);
  } else if (!map.covers(map.nearest_mast(next, user.mast), next)) {
    // To turn around on the spot keeps the users evenly spread.
    next = user.at;
    user.has_turned = !user.has_turned;
  }
  move(user, next);
  const Site best = strongest(user);
  const bool hands_off =
      budget_.power_from(best) > budget_.power_from(serving) + cells_->handoff_margin;
  return attach(user, hands_off ? best : serving);
}

const Reception& Receivers::travel_to(Vertex v, Point2 at, Site site) {
  move(users_[v], at);
  return attach(users_[v], site);
}

}  // namespace chromasim
