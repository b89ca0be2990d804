#include "sim/models/traffic/duration.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace chromasim {
namespace {

constexpr std::array law_names{"exponential", "deterministic", "uniform", "lognormal", "pareto"};

template <class Stream>
double draw_normal(Stream& random) {  // Box and Muller
  const double length = std::sqrt(2 * draw_exponential(random));
  return length * std::cos(2 * std::numbers::pi * random.uniform());
}

}  // namespace

std::vector<Parameter> Duration::parameters(const std::string& group, const std::string& what,
                                            std::optional<double> mean, const std::string& unit) {
  using Type = Parameter::Type;
  return {{.name = group + ".distribution",
           .type = Type::choice,
           .help = "The law of " + what + "; uniform runs from 0 to twice the mean.",
           .fallback = mean ? std::optional<Value>(law_names[0]) : std::nullopt,
           .optional = !mean,
           .words = {law_names.begin(), law_names.end()}},
          {.name = group + ".mean",
           .type = Type::real,
           .help = "The mean of " + what + ", in " + unit + ".",
           .fallback = mean,
           .optional = !mean,
           .min = 1e-6,
           .max = 1e12},
          {.name = group + ".sigma",
           .type = Type::real,
           .help = "For lognormal: the deviation of the logarithm; 1 if not given.",
           .optional = true,
           .max = 10},
          {.name = group + ".shape",
           .type = Type::real,
           .help = "For pareto: the tail's exponent; 2.5 if not given.",
           .optional = true,
           .min = 1,
           .above_min = true}};
}

Duration::Duration(const Settings& settings, const std::string& group)
    : mean_(settings.real(group + ".mean")) {
  if (const std::string key = group + ".distribution"; settings.has(key)) {
    const auto* name = std::find(law_names.begin(), law_names.end(), settings.text(key));
    law_ = static_cast<Law>(name - law_names.begin());
  }
  const auto read = [&](const std::string& key, Law owner, double& value) {
    if (settings.has(key) && law_ != owner) {
      throw SettingError(key, std::string("it goes with 'distribution: ") +
                                  law_names.at(static_cast<std::size_t>(owner)) + "'");
    }
    value = settings.has(key) ? settings.real(key) : value;
  };
  read(group + ".sigma", Law::lognormal, sigma_);
  read(group + ".shape", Law::pareto, shape_);
}

std::optional<Duration> Duration::if_given(const Settings& settings, const std::string& group) {
  if (settings.has(group + ".mean")) {
    return Duration(settings, group);
  }
  for (const char* key : {".distribution", ".sigma", ".shape"}) {
    if (settings.has(group + key)) {
      throw SettingError(group + key, "it needs traffic." + group + ".mean");
    }
  }
  return std::nullopt;
}

double Duration::length_biased_mean() const {
  switch (law_) {
    case Law::exponential:
      return 2 * mean_;
    case Law::uniform:
      return 4 * mean_ / 3;
    case Law::lognormal:
      return mean_ * std::exp(sigma_ * sigma_);
    case Law::pareto:
      return shape_ > 2 ? mean_ * (shape_ - 1) * (shape_ - 1) / (shape_ * (shape_ - 2)) : HUGE_VAL;
    case Law::deterministic:
      break;
  }
  return mean_;
}

double Duration::shortfall(double time) const {
  const double means = time / mean_;
  const auto normal_below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  if (law_ == Law::exponential) {
    return std::exp(-means);
  }
  if (law_ == Law::uniform) {
    return std::pow(std::max(1 - means / 2, 0.0), 2);
  }
  if (law_ == Law::lognormal && sigma_ > 0 && time > 0) {
    const double z = sigma_ / 2 - std::log(means) / sigma_;
    return normal_below(z) - means * normal_below(z - sigma_);
  }
  if (const double least = 1 - 1 / shape_; law_ == Law::pareto && means > least) {
    return std::pow(least / means, shape_ - 1) / shape_;
  }
  return std::max(1 - means, 0.0);  // none has ended yet, or all are equally long
}

template <class Stream>
double Duration::draw(Stream& random) const {
  switch (law_) {
    case Law::exponential:
      return mean_ * draw_exponential(random);
    case Law::uniform:
      return 2 * mean_ * random.uniform();
    case Law::lognormal:
      return mean_ * std::exp(sigma_ * (draw_normal(random) - sigma_ / 2));
    case Law::pareto:
      return mean_ * (1 - 1 / shape_) * std::exp(draw_exponential(random) / shape_);
    case Law::deterministic:
      break;
  }
  return mean_;
}

template double Duration::draw(Random& random) const;
template double Duration::draw(KeyedRandom& random) const;

}  // namespace chromasim
