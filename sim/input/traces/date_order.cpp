#include "sim/input/traces/date_order.hpp"

#include "sim/input/one_reading.hpp"

namespace chromasim {
namespace {

/// All dates of a file, in one order.
struct DatesInOrder {
  void add(const Timestamp& stamp) {
    const auto day = stamp.day(order);
    misfits += day ? 0 : 1;
    if (day) {
      first = std::min(first, seconds_in_day * *day + stamp.time_of_day);
      last = std::max(last, seconds_in_day * *day + stamp.time_of_day);
    }
  }

  [[nodiscard]] Candidate<DateOrder> candidate() const {
    return {order,
            fmt::format("date_order: {}", date_order_names.at(static_cast<std::size_t>(order))),
            fmt::format("dates from {} to {}", spell_time(first).substr(0, 10),
                        spell_time(last).substr(0, 10))};
  }

  DateOrder order;
  std::size_t misfits = 0;
  long double first = 1e30L;
  long double last = -1e30L;
};

}  // namespace

DateOrder infer_date_order(const Table& table, const std::vector<const Column*>& columns) {
  DatesInOrder by_day{DateOrder::day_first};
  DatesInOrder by_month{DateOrder::month_first};
  DatesInOrder by_year{DateOrder::year_first};
  const Field* doubtful = nullptr;
  bool have_short_years = true;
  for (const Column* column : columns) {
    for (const std::size_t row : table.rows()) {
      const auto stamp = Timestamp::parse(column->text(row));
      if (!stamp || !stamp->has_date) {
        continue;
      }
      for (DatesInOrder* dates : {&by_day, &by_month, &by_year}) {
        dates->add(*stamp);
      }
      have_short_years &= stamp->has_short_year;
      if (doubtful == nullptr && !stamp->is_dotted && stamp->days[0] != stamp->days[1]) {
        doubtful = &column->fields[row];
      }
    }
  }
  // A date that fits no order is refused later, with its line.
  const DatesInOrder& year_last = by_month.misfits < by_day.misfits ? by_month : by_day;
  std::vector candidates{year_last.candidate()};
  std::string_view doubt = "day and month cannot be told apart";
  if (doubtful != nullptr && by_day.misfits == by_month.misfits) {
    candidates.push_back(by_month.candidate());
  }
  // By custom the year stands last, unless the dates lie closer together with the year first.
  if (have_short_years && by_year.misfits == 0 &&
      by_year.last - by_year.first + 1 < year_last.last - year_last.first) {
    candidates.push_back(by_year.candidate());
    doubt = "the dates may begin with the year";
  }
  const Place place =
      doubtful != nullptr ? table.csv().row().place(*doubtful) : table.place(table.rows().front());
  return one_reading(candidates, place, doubt);
}

}  // namespace chromasim
