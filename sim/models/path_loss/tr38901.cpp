#include "sim/models/path_loss/tr38901.hpp"

#include <cmath>

#include "algorithms/core/dispatch.hpp"
#include "algorithms/radio/radio.hpp"

namespace chromasim {
namespace {

/// The formulas of a scenario at one frequency and for one receiver, in either precision.
template <class Real>
class LossFormulas {
 public:
  LossFormulas(const Tr38901& model, double log_f, double receiver_height)
      : base_(static_cast<Real>(model.in_sight.base)),
        slope_(static_cast<Real>(model.in_sight.slope)),
        by_frequency_(static_cast<Real>(20 * log_f)),
        hidden_base_(static_cast<Real>(model.hidden.base)),
        hidden_slope_(static_cast<Real>(model.hidden.slope)),
        hidden_by_frequency_(static_cast<Real>(model.hidden.by_frequency * log_f)),
        hidden_by_height_(static_cast<Real>(model.hidden.by_height * (receiver_height - 1.5))) {}

  /// `log_d` and `log_break` are the logarithms of straight distances.
  [[nodiscard]] Real loss(Real log_d, Real log_break, bool is_before_break,
                          bool is_in_sight) const {
    const Real by_distance =
        is_before_break ? slope_ * log_d : 40 * log_d - (40 - slope_) * log_break;
    const Real in_sight = base_ + by_distance + by_frequency_;
    const Real hidden =
        hidden_base_ + hidden_slope_ * log_d + hidden_by_frequency_ - hidden_by_height_;
    const Real greater = in_sight < hidden ? hidden : in_sight;
    return is_in_sight ? in_sight : greater;
  }

 private:
  Real base_;
  Real slope_;
  Real by_frequency_;
  Real hidden_base_;
  Real hidden_slope_;
  Real hidden_by_frequency_;
  Real hidden_by_height_;
};

/// A scenario with the values of its keys.
struct ChosenScenario {
  /// Both heights count from 1 m.
  [[nodiscard]] double break_point(double sender_height, double receiver_height) const {
    return model.is_outdoors
               ? 4 * (sender_height - 1) * (receiver_height - 1) * megahertz * 1e6 / speed_of_light
               : 1e12;
  }

  Tr38901 model;
  double megahertz;
  double log_f;
  /// The chance of a line of sight, unless the standard's formula gives it.
  std::optional<float> given_chance;
};

/// This and the next put each path's chance of a line of sight into `Paths::loss`.
CHROMASIM_WIDE void find_chances_outdoors(const Tr38901& model, Paths& paths) {
  const float depth = paths.receiver.depth;
  const float above_roofs = std::max(paths.receiver.height - 13, 0.0F) / 10;
  const float lift = model.sees_over_roofs ? 1.25F * above_roofs * std::sqrt(above_roofs) : 0;
  const auto decay = static_cast<float>(-1 / model.sight_decay);
#pragma omp simd
  for (std::size_t i = 0; i < paths.ground.size(); ++i) {
    const float d = float_math::larger(paths.ground[i] - depth, 18);
    const float near = 18 / d;
    paths.loss[i] = near + (1 - near) * float_math::exp(decay * d);
  }
  if (lift == 0) {
    return;
  }
#pragma omp simd
  for (std::size_t i = 0; i < paths.ground.size(); ++i) {
    const float d = float_math::larger(paths.ground[i] - depth, 18);
    paths.loss[i] *= 1 + lift * (1e-6F * d * d * d) * float_math::exp(d * (-1.0F / 150));
  }
}

void find_chances_in_office(Paths& paths) {
  std::ranges::transform(paths.ground, paths.loss.begin(), [](float d) {
    return d <= 49 ? float_math::exp((5 - d) / 70.8F) : 0.54F * float_math::exp((49 - d) / 211.7F);
  });
}

/// `Paths::loss` holds each path's chance of sight, and gets its loss.
CHROMASIM_WIDE void find_losses_by_chance(const ChosenScenario& chosen, Paths& paths) {
  constexpr float indoor_deviation = 7;
  const Surroundings receiver = paths.receiver;
  const LossFormulas<float> formulas(chosen.model, chosen.log_f, receiver.height);
  const auto break_at_two_metres = static_cast<float>(chosen.break_point(2, receiver.height));
  const auto deviation = [&](double outdoors) {
    return receiver.is_indoors ? indoor_deviation : static_cast<float>(outdoors);
  };
  const float deviation_in_sight = deviation(chosen.model.in_sight.deviation);
  const float deviation_hidden = deviation(chosen.model.hidden.deviation);
#pragma omp simd
  for (std::size_t i = 0; i < paths.ground.size(); ++i) {
    const float ground = paths.ground[i];
    const float rise = paths.sender_height[i] - receiver.height;
    const float break_point =
        break_at_two_metres * float_math::larger(paths.sender_height[i] - 1, 1e-3F);
    const float log_d = 0.5F * float_math::log10(ground * ground + rise * rise);
    const float log_break = 0.5F * float_math::log10(break_point * break_point + rise * rise);
    const bool is_in_sight = paths.sight[i] < paths.loss[i];
    const float loss = formulas.loss(log_d, log_break, ground <= break_point, is_in_sight);
    paths.loss[i] = float_math::larger(loss, 0) + receiver.building_loss;
    paths.deviation[i] = is_in_sight ? deviation_in_sight : deviation_hidden;
  }
}

void find_losses(const ChosenScenario& chosen, Paths& paths) {
  if (chosen.given_chance) {
    std::ranges::fill(paths.loss, *chosen.given_chance);
  } else if (chosen.model.is_outdoors) {
    find_chances_outdoors(chosen.model, paths);
  } else {
    find_chances_in_office(paths);
  }
  find_losses_by_chance(chosen, paths);
}

/// The users in buildings, by 7.4.3.1 and Table 7.8-1. Half of the buildings have a low loss.
class Buildings {
 public:
  Buildings(double indoor_share, double gigahertz, double outdoor_height)
      : indoor_share_(indoor_share),
        outdoor_height_(static_cast<float>(outdoor_height)),
        low_{wall_loss(0.3, 2 + 0.2 * gigahertz, gigahertz), 4.4F},
        high_{wall_loss(0.7, 23 + 0.3 * gigahertz, gigahertz), 6.5F} {}

  Surroundings operator()(const KeyedDraws& draws) const {
    if (draws.uniform(0) >= indoor_share_) {
      return {.height = outdoor_height_};
    }
    const int floors = 4 + static_cast<int>(5 * draws.uniform(1));
    const int floors_below = static_cast<int>(static_cast<float>(floors) * draws.uniform(2));
    const float depth = 25 * std::min(draws.uniform(3), draws.uniform(4));
    const Wall& wall = draws.uniform(5) < 0.5F ? low_ : high_;
    return {.height = 1.5F + 3 * static_cast<float>(floors_below),
            .is_indoors = true,
            .depth = depth,
            .building_loss = wall.loss + 0.5F * depth + wall.deviation * draws.normal(6)};
  }

 private:
  struct Wall {
    float loss;
    float deviation;
  };

  /// Of glass and concrete side by side.
  static float wall_loss(double glass_share, double glass_loss, double gigahertz) {
    const double passed = glass_share * from_decibels(-glass_loss) +
                          (1 - glass_share) * from_decibels(-(5 + 4 * gigahertz));
    return static_cast<float>(5 - to_decibels(std::max(passed, 1e-30)));
  }

  double indoor_share_;
  float outdoor_height_;
  Wall low_;
  Wall high_;
};

/// For a radio whose receivers all have one height, and whose paths are all in sight or all not.
Gain plain_gain(const ChosenScenario& chosen, double sender_height, double receiver_height) {
  const double rise = sender_height - receiver_height;
  const double break_point = chosen.break_point(sender_height, receiver_height);
  const double log_break = std::log10(std::hypot(break_point, rise));
  const LossFormulas<double> formulas(chosen.model, chosen.log_f, receiver_height);
  return gain_of([=, is_in_sight = chosen.given_chance == 1](double ground) {
    return formulas.loss(std::log10(std::hypot(ground, rise)), log_break, ground <= break_point,
                         is_in_sight);
  });
}

}  // namespace

std::vector<Parameter> Tr38901::parameters() const {
  std::vector<Parameter> all = antenna_parameters(3500, sender_height);
  all.push_back({.name = "line_of_sight",
                 .type = Parameter::Type::flag,
                 .help = "Whether every path is in line of sight, or none; random draws each.",
                 .fallback = false,
                 .words = {"random"}});
  if (is_outdoors) {
    all.push_back({.name = "indoor_share",
                   .type = Parameter::Type::real,
                   .help = "The share of the users who are in buildings; none if not given.",
                   .optional = true,
                   .max = 1});
  }
  return all;
}

PathLoss Tr38901::prepare(const Settings& settings, RangeWarnings& warnings) const {
  for (const char* key : {"sender_height", "receiver_height"}) {
    if (is_outdoors && settings.real(key) <= 1) {
      throw SettingError(key, "this model needs more than 1 m");
    }
  }
  if (is_outdoors) {
    warnings.check(settings, "receiver_height", 1.5, 22.5, "m");
  }
  warnings.check_near(settings, "sender_height", sender_height);
  warnings.check_frequency(settings, 500, 100'000);

  const double megahertz = settings.real("frequency");
  const double receiver_height = settings.real("receiver_height");
  ChosenScenario chosen{*this, megahertz, std::log10(megahertz / 1000), std::nullopt};
  if (settings.at("line_of_sight") != Value("random")) {
    chosen.given_chance = settings.flag("line_of_sight") ? 1 : 0;
  }
  Propagation propagation{.find_losses = [chosen](Paths& paths) { find_losses(chosen, paths); },
                          .sender_height = settings.real("sender_height"),
                          .receiver_height = receiver_height,
                          .has_shadowing = true,
                          .draws_sight = !chosen.given_chance,
                          .min_distance = min_distance,
                          .shadowing_distance = shadowing_distance,
                          .sight_distance = sight_distance};
  if (settings.has("indoor_share")) {
    propagation.draw_surroundings =
        Buildings(settings.real("indoor_share"), megahertz / 1000, receiver_height);
  }
  PathLoss loss{.gain = plain_gain(chosen, settings.real("sender_height"), receiver_height),
                .propagation = propagation,
                .lowest_sender = sender_height / 2,
                .highest_sender = 2 * sender_height};
  if (is_outdoors) {
    loss.nearest = 10;
    loss.farthest = 5000;
  }
  return loss;
}

}  // namespace chromasim
