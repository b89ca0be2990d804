#include "sim/input/traces/date_order.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

namespace chromasim {
namespace {

using FieldColumns = std::span<const std::vector<Field>* const>;

/// A number above 12 tells the day from the month.
DateOrder tell_day_from_month(FieldColumns columns, const Records& file) {
  const Field* doubtful = nullptr;
  for (const std::vector<Field>* column : columns) {
    for (const Field& field : *column) {
      const auto stamp = Timestamp::parse(field.text);
      if (!stamp || !stamp->order_is_open || stamp->date[1] == stamp->date[2]) {
        continue;
      }
      if (stamp->date[1] > 12 || stamp->date[2] > 12) {
        return stamp->date[1] > 12 ? DateOrder::day_first : DateOrder::month_first;
      }
      doubtful = doubtful != nullptr ? doubtful : &field;
    }
  }
  if (doubtful != nullptr) {
    throw InputError(file.place(*doubtful),
                     fmt::format("day and month cannot be told apart in {}; set "
                                 "traffic.date_order to day-first or month-first",
                                 in_quotes(doubtful->text)));
  }
  return DateOrder::day_first;
}

class TimeSpan {
 public:
  void add(long double time) {
    first_ = std::min(first_, time);
    last_ = std::max(last_, time);
  }
  [[nodiscard]] long double length() const { return std::max(last_ - first_, 0.0L); }

 private:
  long double first_ = std::numeric_limits<long double>::infinity();
  long double last_ = -std::numeric_limits<long double>::infinity();
};

/// 25/03/13 and 25/03/14 lie a year apart, or a day. The shorter span is the likelier.
bool seem_to_begin_with_year(FieldColumns columns, DateOrder order) {
  TimeSpan year_last;
  TimeSpan year_first;
  for (const std::vector<Field>* column : columns) {
    for (const Field& field : *column) {
      const auto stamp = Timestamp::parse(field.text);
      if (!stamp || !stamp->has_date) {
        continue;
      }
      if (!stamp->year_first_date) {
        return false;
      }
      Timestamp other;
      other.date = *stamp->year_first_date;
      other.time_of_day = stamp->time_of_day;
      const auto usual_time = stamp->seconds(order);
      const auto other_time = other.seconds(order);
      if (!usual_time || !other_time) {
        return false;
      }
      year_last.add(*usual_time);
      year_first.add(*other_time);
    }
  }
  return year_first.length() + 1 < year_last.length();  // a second covers any rounding
}

}  // namespace

DateOrder infer_date_order(FieldColumns columns, const Records& file) {
  const DateOrder order = tell_day_from_month(columns, file);
  if (seem_to_begin_with_year(columns, order)) {
    const Field& first = columns.front()->front();
    throw InputError(
        file.place(first),
        fmt::format("dates such as {} seem to begin with the year; set `time_format`, such as "
                    "'%y/%m/%d %H:%M', or traffic.date_order if it stands last",
                    in_quotes(first.text)));
  }
  return order;
}

}  // namespace chromasim
