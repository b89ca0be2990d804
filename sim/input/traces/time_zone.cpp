#include "sim/input/traces/time_zone.hpp"

#include <algorithm>
#include <cmath>

#include <absl/time/time.h>

namespace chromasim {
namespace {

absl::Time whole_second(long double seconds) {
  return absl::FromUnixSeconds(
      static_cast<std::int64_t>(std::clamp(std::floor(seconds), -1e15L, 1e15L)));
}

}  // namespace

struct TimeZone::Rules {
  absl::TimeZone zone;
};

std::optional<TimeZone> TimeZone::named(const std::string& name) {
  // The library would also take a path, or `localtime`, which differs between machines.
  const bool is_name = name.find_first_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 0 &&
                       name.find_first_of(".:") == std::string::npos;
  const auto rules = std::make_shared<Rules>();
  return is_name && absl::LoadTimeZone(name, &rules->zone) ? std::optional(TimeZone(rules))
                                                           : std::nullopt;
}

std::vector<long double> TimeZone::instants(ClockTime time) const {
  if (time.offset) {
    return {time.utc()};
  }
  const auto found =
      rules_->zone.At(absl::ToCivilSecond(whole_second(time.value), absl::UTCTimeZone()));
  const long double fraction = time.value - std::floor(time.value);
  std::vector<long double> both{absl::ToUnixSeconds(found.pre) + fraction,
                                absl::ToUnixSeconds(found.post) + fraction};
  both.resize(found.kind == absl::TimeZone::TimeInfo::REPEATED ? 2 : 1);
  return found.kind == absl::TimeZone::TimeInfo::SKIPPED ? std::vector<long double>() : both;
}

bool TimeZone::changes_between(long double first, long double last) const {
  absl::TimeZone::CivilTransition change;
  return rules_->zone.NextTransition(whole_second(first), &change) &&
         rules_->zone.At(change.to).trans <= whole_second(last);
}

}  // namespace chromasim
