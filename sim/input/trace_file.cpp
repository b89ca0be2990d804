#include "sim/input/trace_file.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "sim/input/date_order.hpp"

namespace chromasim {
namespace {

struct TraceColumns {
  TraceColumns(const Headings& headings, const ColumnNames& named)
      : start(column_for(headings, named, "start",
                         {"start", "starttime", "callstart", "arrivaltime", "arrival", "begin",
                          "started", "startedat", "timestamp", "datetime", "time", "t"})),
        duration(
            column_for(headings, named, "duration",
                       {"duration", "callduration", "holdingtime", "holding", "length", "dur"})),
        end(column_for(headings, named, "end",
                       {"end", "endtime", "callend", "departuretime", "departure", "stop",
                        "stoptime", "finish", "ended", "endedat"})),
        site(column_for(
            headings, named, "site",
            {"site", "siteid", "cell", "cellid", "basestation", "basestationid", "station",
             "stationid", "bs", "tower", "ap", "sitename", "vertex", "node"})) {
    if (named.contains("end") && !named.contains("duration")) {
      duration.reset();
    } else if (duration) {
      end.reset();
    }
  }

  std::optional<std::size_t> start;
  std::optional<std::size_t> duration;
  std::optional<std::size_t> end;
  std::optional<std::size_t> site;
};

std::optional<long double> seconds_in(std::string unit) {
  unit.erase(0, unit.starts_with("in") ? 2 : 0);  // as in "duration (in minutes)"

  const std::vector<std::pair<std::vector<std::string>, long double>> units = {
      {{"s", "sec", "secs", "second", "seconds"}, 1},
      {{"ms", "msec", "milliseconds"}, 1e-3L},
      {{"us", "µs", "μs", "microseconds"}, 1e-6L},
      {{"ns", "nanoseconds"}, 1e-9L},
      {{"m", "min", "mins", "minute", "minutes"}, 60},
      {{"h", "hr", "hrs", "hour", "hours"}, 3600},
      {{"d", "day", "days"}, 86400}};
  for (const auto& [names, seconds] : units) {
    if (std::find(names.begin(), names.end(), unit) != names.end()) {
      return seconds;
    }
  }
  return std::nullopt;
}

/// A date that lost its format is a count of days since 1900. Beside durations in another unit,
/// calls then seem to last longer than the whole trace.
bool has_serial_dates(const TraceFile& trace) {
  const long double first = trace.calls.front().start;
  const long double last = trace.calls.back().start;
  const auto outlasts = [&](const TraceFile::Call& call) {
    return call.end - call.start > last - first;
  };
  const auto count = std::count_if(trace.calls.begin(), trace.calls.end(), outlasts);
  return first > 25'000 && last < 75'000 && first != std::floor(first) && count > 1 &&
         2 * count > std::ssize(trace.calls);
}

class TraceReader {
 public:
  TraceReader(Csv csv, const TraceColumns& columns, std::optional<DateOrder> order)
      : csv_(std::move(csv)),
        start_(columns.start.value_or(0)),
        until_(columns.duration.value_or(columns.end.value_or(0))),
        by_duration_(columns.duration.has_value()),
        site_(columns.site),
        fields_(csv_.take_columns({start_, until_, site_})),
        style_(csv_.row().separator()),
        first_stamp_(Timestamp::parse(fields_[0].front().text)),
        order_(order ? *order : infer_order()) {
    for (const std::size_t role : {0, 1}) {
      if (fields_[role].front().text.find(':') == std::string_view::npos &&
          !Timestamp::parse(fields_[role].front().text)) {
        style_.learn(fields_[role]);
      }
    }
  }

  TraceFile read() {
    TraceFile trace{.calls = {}, .sites = {}, .has_timestamps = first_stamp_.has_value()};
    const auto start_unit = first_stamp_ ? 1 : seconds_in(csv_.headings()[start_].unit);
    const auto until_unit = seconds_in(csv_.headings()[until_].unit);
    const long double scale = start_unit && until_unit ? *until_unit / *start_unit : 1;
    if (by_duration_ && !parse_clock_duration(fields_[1].front().text)) {
      require_comparable_units(fields_[1].front());
    }

    for (std::size_t row = 0; row < fields_[0].size(); ++row) {
      TraceFile::Call call{.start = time(start_, fields_[0][row])};
      const Field& until = fields_[1][row];
      if (!by_duration_) {
        call.end = time(until_, until) * (first_stamp_ ? 1 : scale);
      } else if (const auto seconds = parse_clock_duration(until.text)) {
        call.end = call.start + *seconds / start_unit.value_or(1);
      } else {
        call.end = call.start + scale * style_.read(csv_, until_, until);
      }
      if (call.end < call.start) {
        throw csv_.error(
            until_, until,
            by_duration_ ? "a duration that is not negative" : "an end after the start");
      }
      call.site = site_ ? number_site(*site_, fields_[2][row], trace) : 0;
      trace.calls.push_back(call);
    }
    if (first_stamp_ && !first_stamp_->has_date) {
      refuse_passed_midnight(trace);
    }
    std::stable_sort(trace.calls.begin(), trace.calls.end(),
                     [](const auto& a, const auto& b) { return a.start < b.start; });
    return trace;
  }

 private:
  std::uint32_t number_site(std::size_t column, const Field& site, TraceFile& trace) {
    if (site.text.empty()) {
      throw csv_.error(column, site, "a site");
    }
    const auto [entry, is_new] = site_numbers_.emplace(site.text, site_numbers_.size());
    if (is_new) {
      trace.sites.push_back({std::string(site.text), csv_.row().place(site)});
    }
    return entry->second;
  }

  void require_comparable_units(const Field& duration) const {
    const std::string start = first_stamp_ ? "s" : csv_.headings()[start_].unit;
    const std::string& own = csv_.headings()[until_].unit;
    if (!start.empty() && !own.empty() && start != own &&
        (!seconds_in(start) || !seconds_in(own))) {
      throw InputError(
          csv_.row().place(duration),
          fmt::format("the units {} and {} cannot be compared; use ms, s, min, h or days",
                      in_quotes(start), in_quotes(own)));
    }
  }

  /// Times of day that are in order but for a leap back of over 12 hours have passed midnight.
  void refuse_passed_midnight(const TraceFile& trace) const {
    const Field* leap = nullptr;
    for (std::size_t row = 1; row < trace.calls.size(); ++row) {
      const long double back = trace.calls[row - 1].start - trace.calls[row].start;
      if (back > 0 && back <= 43200) {
        return;
      }
      leap = leap == nullptr && back > 0 ? &fields_[0][row] : leap;
    }
    if (leap != nullptr) {
      throw InputError(
          csv_.row().place(*leap),
          "the times seem to pass midnight here; give them their dates, in the same column");
    }
  }

  [[nodiscard]] DateOrder infer_order() const {
    return first_stamp_ ? infer_date_order(std::span(fields_).first(2), csv_.row())
                        : DateOrder::day_first;
  }

  [[nodiscard]] long double time(std::size_t column, const Field& field) const {
    if (!first_stamp_) {
      return style_.read(csv_, column, field);
    }
    const auto stamp = Timestamp::parse(field.text);
    const auto seconds = stamp ? stamp->seconds(order_) : std::nullopt;
    if (!stamp || !seconds || stamp->has_date != first_stamp_->has_date ||
        stamp->has_zone != first_stamp_->has_zone) {
      throw csv_.error(column, field,
                       stamp && !seconds
                           ? "a day that exists"
                           : "a time in the form of " + in_quotes(fields_[0][0].text));
    }
    return *seconds;
  }

  Csv csv_;
  std::size_t start_;
  std::size_t until_;
  bool by_duration_;
  std::optional<std::size_t> site_;
  std::vector<std::vector<Field>> fields_;  // start, duration or end, site
  std::unordered_map<std::string_view, std::uint32_t> site_numbers_;
  NumberStyle style_;
  std::optional<Timestamp> first_stamp_;
  DateOrder order_;
};

}  // namespace

TraceFile read_trace(std::string_view text, const Place& place, const ColumnNames& named,
                     std::optional<DateOrder> order) {
  const auto test = [&](const Headings& headings) {
    const TraceColumns columns(headings, named);
    return has_named(headings, named) && columns.start && (columns.duration || columns.end);
  };
  Csv csv = Csv::open(
      text, place, test,
      "start, and duration or end (traffic.columns names others)" + describe_named(named));
  const TraceColumns columns(csv.headings(), named);
  const auto is_date = [](const Heading& heading) {
    return heading.name.find("date") != std::string::npos || heading.name == "day";
  };
  const bool has_dates = std::any_of(csv.headings().begin(), csv.headings().end(), is_date);
  const bool has_unit = !csv.headings()[columns.start.value_or(0)].unit.empty();
  TraceFile trace = TraceReader(std::move(csv), columns, order).read();
  if (!trace.has_timestamps && !has_unit && has_serial_dates(trace)) {
    throw InputError(place,
                     "the starts look like a spreadsheet's day numbers; save them as dates, or "
                     "give their unit in the heading, as in 'start (s)'");
  }
  if (has_dates && trace.has_timestamps && trace.calls.back().start < 86400) {
    throw InputError(place,
                     "the dates and the times of day stand in two columns; join them in one");
  }
  return trace;
}

}  // namespace chromasim
