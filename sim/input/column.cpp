#include "sim/input/column.hpp"

#include <algorithm>

#include "chromasim/parameters.hpp"
#include "sim/input/number_style.hpp"
#include "sim/input/sites/angles.hpp"
#include "sim/input/traces/durations.hpp"
#include "sim/input/traces/timestamps.hpp"

namespace chromasim {
namespace {

Column::Content content_of(const std::string& text) {
  auto stamp = Timestamp::parse(text);
  stamp = stamp ? stamp : Timestamp::parse_compact(text);
  if (stamp && stamp->has_date) {
    return stamp->has_time ? Column::Content::date_and_time : Column::Content::date;
  }
  if (stamp) {
    return Column::Content::time_of_day;
  }
  if (parse_duration(text) || parse_two_part_duration(text)) {
    return Column::Content::duration;
  }
  return NumberStyle::is_number(text) ? Column::Content::number : Column::Content::text;
}

/// By the first value that is known, if it comes early. Dates may carry a time of 00:00.
Column::Content content_of_all(const std::vector<std::string>& values) {
  auto content = Column::Content::text;
  for (std::size_t i = 0;
       i < std::min<std::size_t>(values.size(), 20) && content == Column::Content::text; ++i) {
    content = content_of(values[i]);
  }
  const auto is_midnight = [](const std::string& text) {
    const auto stamp = Timestamp::parse(text);
    return stamp && stamp->time_of_day == stamp->offset.value_or(0);
  };
  const bool has_no_times =
      content == Column::Content::date_and_time && std::ranges::all_of(values, is_midnight);
  return has_no_times ? Column::Content::date : content;
}

}  // namespace

Column::Column(std::size_t position, Heading own_heading, std::vector<std::string> first_values)
    : index(position),
      heading(std::move(own_heading)),
      sample(std::move(first_values)),
      content(content_of_all(sample)) {}

bool Column::can_hold(std::string_view role) const {
  switch (role_named(role).type) {
    case Role::Type::coordinate:
      return std::ranges::any_of(
          sample, [](const auto& own) { return NumberStyle::is_number(own) || parse_angle(own); });
    case Role::Type::position:
      return std::ranges::any_of(
          sample, [](const auto& own) { return parse_coordinate_pair(own).has_value(); });
    case Role::Type::moment:
      return content != Content::text && content != Content::duration;
    case Role::Type::duration:
      return content != Content::text && content < Content::date;
    default:
      return true;
  }
}

bool Column::has_only(std::string_view list) const {
  return !sample.empty() && std::ranges::all_of(sample, [&](const auto& own) {
    return is_among(fold_name(own), list);
  });
}

}  // namespace chromasim
