#include "algorithms/cells/link_budget.hpp"

#include <algorithm>

#include "algorithms/core/dispatch.hpp"

namespace chromasim {
namespace {

/// In dB: the loss from a mast beyond the cutoff, and the power of the padding.
constexpr float endless_loss = 1e6;
constexpr float no_power = -endless_loss;

/// Gives each list room for `count` entries and the padding.
void resize_padded(std::size_t count, auto&... lists) {
  (lists.resize((count + 7) / 8 * 8), ...);
}

struct Step {
  float east;
  float north;
  float squared;
};

Step step_of(float east, float north) {
  return {east, north, east * east + north * north};
}

Step shorter(Step a, Step b) {
  const bool is_second = b.squared < a.squared;
  return {is_second ? b.east : a.east, is_second ? b.north : a.north,
          float_math::smaller(b.squared, a.squared)};
}

}  // namespace

LinkBudget::LinkBudget(const Cells& cells) : cells_(&cells) {}

void LinkBudget::select(std::uint32_t mast) {
  const CellMap& map = cells_->map;
  const std::span<const std::uint32_t> near = map.masts_near(mast);
  if (std::exchange(selected_, near.data()) != near.data()) {
    origin_ = map.masts()[std::isinf(map.cutoff()) ? 0 : mast].at;
    select_masts(near);
    select_sites(near);
  }
}

void LinkBudget::select_masts(std::span<const std::uint32_t> masts) {
  resize_padded(masts.size(), x_, y_, locations_, east_, north_, shadows_, bearings_, zeniths_,
                cos_zeniths_, paths_.ground, paths_.sender_height, paths_.sight, paths_.loss,
                paths_.deviation);
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const CellMap::Mast& mast = cells_->map.masts()[masts[std::min(i, masts.size() - 1)]];
    const Point2 step = cells_->map.plane().step(origin_, mast.at);
    x_[i] = static_cast<float>(step.x);
    y_[i] = static_cast<float>(step.y);
    locations_[i] = mast.location;
    paths_.sender_height[i] = static_cast<float>(mast.height);
  }
}

void LinkBudget::select_sites(std::span<const std::uint32_t> masts) {
  const CellMap& map = cells_->map;
  sites_.clear();
  for (const std::uint32_t mast : masts) {
    sites_.insert(sites_.end(), map.masts()[mast].sites.begin(), map.masts()[mast].sites.end());
  }
  if (!std::is_sorted(sites_.begin(), sites_.end())) {
    std::sort(sites_.begin(), sites_.end());
  }
  resize_padded(sites_.size(), mast_positions_, azimuths_, has_pattern_, sent_, received_, ratios_,
                directions_.azimuth, directions_.zenith, directions_.tilt, directions_.cos_zenith,
                directions_.cos_tilt, directions_.gain);
  for (std::size_t i = 0; i < sent_.size(); ++i) {
    const Site site = sites_[std::min(i, sites_.size() - 1)];
    const Sender& sender = map.senders()[site];
    mast_positions_[i] = static_cast<std::uint32_t>(
        std::ranges::lower_bound(masts, map.mast_of(site)) - masts.begin());
    azimuths_[i] = static_cast<float>(sender.azimuth.value_or(0));
    has_pattern_[i] = sender.azimuth || !cells_->antenna.is_directional ? 1 : 0;
    sent_[i] = i < sites_.size() ? static_cast<float>(sender.power) : no_power;
    directions_.tilt[i] = static_cast<float>(sender.tilt);
    directions_.cos_tilt[i] = float_math::sin_turns((90 - directions_.tilt[i]) / 360);
  }
}

CHROMASIM_WIDE void LinkBudget::draw(const KeyedDraws& draws) {
  const KeyedDraws own = draws;
#pragma omp simd
  for (std::size_t i = 0; i < locations_.size(); ++i) {
    shadows_[i] = own.normal(3 * locations_[i]);
    paths_.sight[i] = own.uniform(3 * locations_[i] + 2);
  }
}

/// As `Plane::step` does, for all masts at once.
CHROMASIM_WIDE void LinkBudget::find_steps(Point2 at) {
  const Plane& plane = cells_->map.plane();
  const auto x = static_cast<float>(at.x - origin_.x);
  const auto y = static_cast<float>(at.y - origin_.y);
  // Without wrapping, a place is its own only image.
  const double area = cross(plane.shorter_period(), plane.longer_period());
  const auto per_area = static_cast<float>(plane.wraps() ? 1 / area : 0);
  const float scale = plane.wraps() ? 1 : 0;
  const float a_x = scale * static_cast<float>(plane.shorter_period().x);
  const float a_y = scale * static_cast<float>(plane.shorter_period().y);
  const float b_x = scale * static_cast<float>(plane.longer_period().x);
  const float b_y = scale * static_cast<float>(plane.longer_period().y);
#pragma omp simd
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const float direct_x = x - x_[i];
    const float direct_y = y - y_[i];
    const float along_a = float_math::rounded((direct_x * b_y - direct_y * b_x) * per_area - 0.5F);
    const float along_b = float_math::rounded((a_x * direct_y - a_y * direct_x) * per_area - 0.5F);
    const float corner_x = direct_x - (along_a * a_x + along_b * b_x);
    const float corner_y = direct_y - (along_a * a_y + along_b * b_y);
    const Step step =
        shorter(shorter(step_of(corner_x, corner_y), step_of(corner_x - a_x, corner_y - a_y)),
                shorter(step_of(corner_x - b_x, corner_y - b_y),
                        step_of(corner_x - (a_x + b_x), corner_y - (a_y + b_y))));
    east_[i] = step.east;
    north_[i] = step.north;
    paths_.ground[i] = std::sqrt(float_math::larger(step.squared, 1e-18F));
  }
}

/// Adds the shadowing and the cutoff to the losses.
CHROMASIM_WIDE void LinkBudget::find_losses_and_angles() {
  const auto cutoff = static_cast<float>(std::min(cells_->map.cutoff(), 1e30));
  const auto given_deviation = static_cast<float>(cells_->shadowing.value_or(0));
  const float own_deviations = cells_->shadowing ? 0 : 1;
  const float height = paths_.receiver.height;
#pragma omp simd
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const float ground = paths_.ground[i];
    const float deviation = given_deviation + own_deviations * paths_.deviation[i];
    const float loss = paths_.loss[i] + deviation * shadows_[i];
    paths_.loss[i] = ground > cutoff ? endless_loss : loss;
    const float rise = height - paths_.sender_height[i];
    bearings_[i] = float_math::atan2_degrees(east_[i], north_[i]);
    zeniths_[i] = float_math::atan2_degrees(ground, rise);
    cos_zeniths_[i] = rise / std::sqrt(ground * ground + rise * rise);
  }
}

CHROMASIM_WIDE void LinkBudget::find_gains() {
  for (std::size_t i = 0; i < sent_.size(); ++i) {
    const std::uint32_t mast = mast_positions_[i];
    directions_.azimuth[i] = bearings_[mast];
    directions_.zenith[i] = zeniths_[mast];
    directions_.cos_zenith[i] = cos_zeniths_[mast];
    received_[i] = paths_.loss[mast];
  }
#pragma omp simd
  for (std::size_t i = 0; i < sent_.size(); ++i) {
    const float turned = directions_.azimuth[i] - azimuths_[i];
    directions_.azimuth[i] = turned - 360 * float_math::rounded(turned * (1.0F / 360));
  }
  if (cells_->antenna.find_gains) {
    cells_->antenna.find_gains(directions_);
  }
  float greatest = 2 * no_power;
#pragma omp simd reduction(max : greatest)
  for (std::size_t i = 0; i < sent_.size(); ++i) {
    const float power = sent_[i] + has_pattern_[i] * directions_.gain[i] - received_[i];
    received_[i] = power;
    greatest = float_math::larger(power, greatest);
  }
  greatest_received_ = greatest;
}

void LinkBudget::find_powers(Point2 at, const Surroundings& surroundings) {
  find_steps(at);
  paths_.receiver = surroundings;
  cells_->propagation.find_losses(paths_);
  find_losses_and_angles();
  find_gains();
}

std::optional<std::size_t> LinkBudget::position_of(Site site) const {
  if (site < sites_.size() && sites_[site] == site) {
    return site.value();
  }
  const auto found = std::lower_bound(sites_.begin(), sites_.end(), site);
  if (found == sites_.end() || *found != site) {
    return std::nullopt;
  }
  return found - sites_.begin();
}

float LinkBudget::power_from(Site site) const {
  const auto position = position_of(site);
  return position ? received_[*position] : no_power;
}

Site LinkBudget::strongest(const KeyedDraws& tie_breaks) const {
  const auto rank = [&](std::size_t i) {
    return std::pair(std::abs(directions_.azimuth[i]),
                     tie_breaks.uniform(static_cast<std::uint32_t>(sites_[i])));
  };
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    if (received_[i] == greatest_received_ && (!best || rank(i) < rank(*best))) {
      best = i;
    }
  }
  return sites_[best.value_or(0)];
}

CHROMASIM_WIDE void LinkBudget::find_ratios(float wanted) {
#pragma omp simd
  for (std::size_t i = 0; i < ratios_.size(); ++i) {
    const float ratio = float_math::from_decibels(received_[i] - wanted);
    ratios_[i] = received_[i] < no_power / 2 ? 0 : ratio;
  }
}

/// Multiplies each power by an exponential draw, and returns that of the `wanted` site.
float LinkBudget::fade(const KeyedDraws& draws, Site wanted) {
  const auto factor = [&](Site site) {
    return -float_math::log(draws.uniform(static_cast<std::uint32_t>(site)));
  };
  const float own = factor(wanted);
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    ratios_[i] *= factor(sites_[i]) / own;
  }
  return own;
}

const Reception& LinkBudget::reception(Site site, const KeyedDraws& fading) {
  const float wanted = power_from(site);
  find_ratios(wanted);
  const double factor = cells_->fades ? fade(fading, site) : 1;
  reception_ = {.site = site,
                .signal = factor * std::exp(wanted * (std::numbers::ln10 / 10)),
                .coupling_loss = cells_->map.senders()[site].power - wanted,
                .sites = sites_,
                .ratios = std::span(ratios_).first(sites_.size())};
  return reception_;
}

}  // namespace chromasim
