#include "sim/input/traces/trace_file.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "sim/input/traces/date_order.hpp"
#include "sim/input/traces/time_column.hpp"
#include "sim/input/traces/trace_checks.hpp"

namespace chromasim {
namespace {

class TraceReader {
 public:
  TraceReader(Csv csv, const TraceOptions& options)
      : csv_(std::move(csv)),
        options_(&options),
        columns_(choose_trace_columns(csv_, options.columns.named, options.is_site)),
        fields_(csv_.take_columns(
            {columns_.start, columns_.start_date, columns_.duration, columns_.site, columns_.end,
             columns_.end_date, columns_.unused_date},
            columns_.duration ? end : unused_date)),
        style_(csv_.row().separator()),
        start_unit_(options.start_unit.empty() ? time_unit_of(heading(columns_.start))
                                               : options.start_unit),
        starts_(time_column(columns_.start, start, columns_.start_date, start_date)) {
    if (columns_.end) {
      ends_.emplace(time_column(*columns_.end, end, columns_.end_date, end_date));
    }
    for (const Role role : {start, columns_.duration ? duration : end}) {
      const auto first = std::ranges::find_if_not(fields_[role], is_blank_value, &Field::text);
      if (first != fields_[role].end() && NumberStyle::is_number(first->text)) {
        style_.learn(fields_[role]);
      }
    }
    settle_order();
    settle_units();
  }

  TraceFile read() {
    std::vector<std::size_t> skipped;
    for (std::size_t row = 0; row < fields_[start].size(); ++row) {
      if (!add_call(row)) {
        skipped.push_back(fields_[start][row].line);
      }
    }
    trace_.reading.skip(skipped.size(), "without a usable time",
                        skipped.empty() ? 0 : skipped.front());
    check_in_file_order();
    std::ranges::stable_sort(trace_.calls, {}, &TraceFile::Call::start);
    check_numbers();
    describe();
    return std::move(trace_);
  }

 private:
  /// Positions in `fields_`.
  enum Role : std::uint8_t { start, start_date, duration, site, end, end_date, unused_date };

  [[nodiscard]] const Heading& heading(std::size_t column) const { return csv_.headings()[column]; }

  [[nodiscard]] TimeColumn time_column(std::size_t column, Role role,
                                       std::optional<std::size_t> dates, Role role_of_dates) const {
    std::optional<TimeColumn::Source> apart;
    if (dates) {
      apart = {*dates, &fields_[role_of_dates]};
    }
    return {csv_,
            {column, &fields_[role]},
            apart,
            {options_->time_format, seconds_in(start_unit_) ? start_unit_ : ""}};
  }

  void settle_order() {
    std::vector<const std::vector<Field>*> dated{starts_.dated_fields(),
                                                 ends_ ? ends_->dated_fields() : nullptr};
    std::erase(dated, nullptr);
    order_ = options_->date_order ? *options_->date_order : infer_date_order(dated, csv_.row());
  }

  /// Where only one of two headings has a unit, both columns are in it.
  void settle_units() {
    const auto first = std::ranges::find_if(fields_[start], NumberStyle::is_number, &Field::text);
    const bool has_numbers = first != fields_[start].end() &&
                             (!starts_.has_dates() || columns_.start_date) &&
                             options_->time_format.empty();
    if (columns_.start_date && has_numbers && !seconds_in(start_unit_)) {
      throw csv_.error(
          columns_.start, *first,
          "a time of day; for numbers set `start_unit`, or a `time_format` such as '%H%M%S'");
    }
    trace_.has_timestamps = starts_.has_timestamps();
    if (!trace_.has_timestamps && has_numbers && !options_->start_unit.empty()) {
      const long double unit = seconds_in(start_unit_).value_or(1);
      trace_.has_timestamps = unit * style_.read(csv_, columns_.start, *first) >= 1e8;  // Unix time
      start_scale_ = trace_.has_timestamps ? unit : 1;
    }
    unit_ = trace_.has_timestamps ? "s" : start_unit_;
    const std::string end_unit = columns_.end ? time_unit_of(heading(*columns_.end)) : "";
    end_scale_ = starts_.has_timestamps() ? 1 : ratio(end_unit, unit_).value_or(start_scale_);
    if (columns_.duration) {
      duration_unit_ = options_->duration_unit.empty() ? time_unit_of(heading(*columns_.duration))
                                                       : options_->duration_unit;
      unit_ = unit_.empty() && !options_->duration_unit.empty() ? "s" : unit_;
    }
  }

  static std::optional<long double> ratio(const std::string& unit, const std::string& base) {
    const auto own = seconds_in(unit);
    const auto other = seconds_in(base);
    return own && other ? std::optional(*own / *other) : std::nullopt;
  }

  /// In the unit of the calls.
  std::optional<long double> read_duration(std::size_t column, const Field& field) {
    const long double unit = seconds_in(unit_).value_or(1);
    if (const auto seconds = parse_clock_duration(field.text)) {
      return *seconds / unit;
    }
    if (const auto seconds = parse_worded_duration(field.text)) {
      return *seconds / unit;
    }
    if (const auto sixtieths = parse_two_part_duration(field.text)) {
      const bool has_hours = duration_unit_.starts_with('h');
      two_part_form_ = has_hours ? "h:mm" : "m:ss";
      return *sixtieths * (has_hours ? 60 : 1) / unit;
    }
    if (!NumberStyle::is_number(field.text)) {
      return std::nullopt;
    }
    if (!duration_scale_) {
      duration_scale_ = ratio(duration_unit_, unit_);
      if (!duration_scale_ && !unit_.empty() && !duration_unit_.empty() &&
          unit_ != duration_unit_) {
        throw InputError(csv_.row().place(field),
                         fmt::format("the units {} and {} cannot be compared; set `start_unit` and "
                                     "`duration_unit` to ms, s, min, h or d",
                                     in_quotes(unit_), in_quotes(duration_unit_)));
      }
      duration_scale_ = duration_scale_.value_or(1);
    }
    return *duration_scale_ * style_.read(csv_, column, field);
  }

  /// An end that shares the date of its start may lie on the next day.
  [[nodiscard]] std::optional<long double> read_end(const TimeColumn& ends, std::size_t row,
                                                    long double begun) const {
    const auto time = ends.read(row, style_, order_);
    if (!time || ends.has_timestamps() != starts_.has_timestamps()) {
      return std::nullopt;
    }
    long double ended = *time * end_scale_;
    if (starts_.has_dates() && !ends.has_dates()) {
      ended += 86400 * std::floor(begun / 86400);
    }
    const bool shares_date =
        starts_.has_dates() &&
        (!ends.has_dates() || (columns_.end_date && columns_.end_date == columns_.start_date));
    return shares_date && ended < begun - 43200 ? ended + 86400 : ended;
  }

  /// Returns false for a row that is skipped.
  bool add_call(std::size_t row) {
    const auto begun = starts_.read(row, style_, order_);
    TraceFile::Call call{.start = begun.value_or(0) * start_scale_};
    std::optional<long double> ended;
    if (columns_.duration) {
      const auto length = read_duration(*columns_.duration, fields_[duration][row]);
      ended = length ? std::optional(call.start + *length) : std::nullopt;
    } else if (ends_) {
      ended = read_end(*ends_, row, call.start);
    }
    if (!begun || !ended || *ended < call.start) {
      if (options_->skip_invalid && (!trace_.calls.empty() || row + 1 < fields_[start].size())) {
        return false;
      }
      throw invalid_row(row, begun.has_value(), ended.has_value());
    }
    call.end = *ended;
    compare_with_end(row, call);
    call.site = columns_.site ? number_site(*columns_.site, row) : 0;
    trace_.calls.push_back(call);
    rows_.push_back(row);
    return true;
  }

  [[nodiscard]] InputError invalid_row(std::size_t row, bool has_start, bool has_end) const {
    const Field& until = fields_[columns_.duration ? duration : end][row];
    if (csv_.is_short(row)) {
      return csv_.short_row(row, until.line);
    }
    if (!has_start || (!has_end && !columns_.duration && ends_)) {
      return (has_start && ends_ ? *ends_ : starts_).error(row, order_);
    }
    const char* const expected = columns_.duration
                                     ? "a duration that is not negative, as a number or h:mm:ss"
                                     : "an end after the start";
    const bool is_lost_anyway = is_blank_value(until.text) || (has_end && columns_.duration);
    return InputError{
        csv_.error(columns_.duration.value_or(columns_.end.value_or(0)), until, expected).what() +
        (is_lost_anyway ? advice_on_time("") : "")};
  }

  void compare_with_end(std::size_t row, const TraceFile::Call& call) {
    if (!columns_.duration || !ends_) {
      return;
    }
    try {
      if (const auto ended = read_end(*ends_, row, call.start); ended && *ended >= call.start) {
        const auto is_whole = [](long double time, long double step) {
          return std::fmod(time, step) == 0;
        };
        const bool in_minutes =
            trace_.has_timestamps && is_whole(call.start, 60) && is_whole(*ended, 60);
        const long double step = is_whole(call.start, 1) && is_whole(*ended, 1) ? 1 : 0;
        durations_.add(call.end - call.start, *ended - call.start,
                       in_minutes ? 60 : std::max(step, duration_scale_.value_or(1)),
                       fields_[start][row].line);
      }
    } catch (const InputError&) {
      return;  // the end is only a check
    }
  }

  std::uint32_t number_site(std::size_t column, std::size_t row) {
    const Field& field = fields_[site][row];
    if (field.text.empty()) {
      throw csv_.is_short(row)
          ? csv_.short_row(row, field.line)
          : csv_.error(column, field, "a site; `columns.site` names another column, or `none`");
    }
    const auto [entry, is_new] = site_numbers_.emplace(field.text, site_numbers_.size());
    if (is_new) {
      trace_.sites.push_back({std::string(field.text), csv_.row().place(field)});
    }
    return entry->second;
  }

  void check_in_file_order() {
    if (const auto leap = starts_.has_timestamps() && !starts_.has_dates()
                              ? passed_midnight(trace_.calls)
                              : std::nullopt) {
      throw InputError(
          csv_.row().place(fields_[start][rows_[*leap]]),
          "the times seem to pass midnight here; name the column of their dates by `columns.date`");
    }
    if (columns_.unused_date && !trace_.has_timestamps) {
      std::vector<std::string_view> days;
      days.reserve(rows_.size());
      for (const std::size_t row : rows_) {
        days.push_back(fields_[unused_date][row].text);
      }
      const std::string name = in_quotes(heading(*columns_.unused_date).written);
      const char* const advice =
          "set `columns.date` to it, with a `time_format` such as '%H%M%S' for a clock's digits, "
          "or `start_unit` for a count";
      if (restarts_each_day(trace_.calls, days)) {
        throw csv_.header_error(
            fmt::format("the starts seem to count from each day in {}; {}", name, advice));
      }
      trace_.reading.warnings.push_back(
          fmt::format("the column {} was not used, since the starts are plain numbers; if they are "
                      "times of day, {}",
                      name, advice));
    }
    const std::string finding = durations_.finding();
    if (durations_.is_far_off() && !options_->columns.named.contains("duration") &&
        options_->duration_unit.empty()) {
      throw csv_.header_error(
          finding +
          "; set `duration_unit`, or say by `columns.end` or `columns.duration` which one counts");
    }
    if (!finding.empty()) {
      trace_.reading.warnings.push_back(finding +
                                        "; the duration counts, unless `columns.end` is set");
    }
  }

  void check_numbers() {
    if (trace_.has_timestamps || !start_unit_.empty()) {
      return;
    }
    if (has_serial_dates(trace_)) {
      throw csv_.header_error(
          "the starts look like a spreadsheet's day numbers; set `start_unit: d` and "
          "`duration_unit`, or else `start_unit: s`");
    }
    if (const long double first = trace_.calls.front().start; first >= 1e11 && first < 1e19) {
      trace_.reading.warnings.push_back(
          fmt::format("the starts look like Unix {}; the durations and `period_length` were taken "
                      "in that unit too, unless `start_unit` is set",
                      first < 1e14 ? "milliseconds" : "microseconds or nanoseconds"));
    }
  }

  void describe() {
    Reading& reading = trace_.reading;
    reading.format = "trace";
    const std::string numbers = start_unit_.empty() ? "numbers" : start_unit_;
    reading.add_column("start", heading(columns_.start),
                       starts_.has_timestamps() ? "timestamps" : printable(numbers));
    if (columns_.start_date) {
      reading.add_column("date", heading(*columns_.start_date));
    }
    if (columns_.duration) {
      const std::string unit = duration_unit_.empty() ? unit_ : duration_unit_;
      const std::string clock = two_part_form_.empty() ? "h:mm:ss" : two_part_form_;
      const std::string plain = unit.empty() ? "the unit of the starts" : printable(unit);
      reading.add_column("duration", heading(*columns_.duration), duration_scale_ ? plain : clock);
    }
    if (columns_.end) {
      reading.add_column("end", heading(*columns_.end), columns_.duration ? "as a check" : "");
    }
    if (columns_.site) {
      trace_.site_heading = heading(*columns_.site);
      reading.add_column("site", heading(*columns_.site));
    }
    if (two_part_form_ == "m:ss" && duration_unit_.empty()) {
      reading.notes.emplace_back("took the durations as m:ss; for h:mm, set `duration_unit: h`");
    }
    reading.warnings.insert(reading.warnings.end(), columns_.doubts.begin(), columns_.doubts.end());
    if (!columns_.duration && ends_ && ends_->has_zone() != starts_.has_zone()) {
      reading.warnings.emplace_back(
          "only one of start and end has a time zone, so the other was taken as UTC");
    }
    trace_.headings = list_headings(csv_.headings());
    csv_.note_short_rows(reading.notes);
    describe_calls(trace_, unit_);
  }

  Csv csv_;
  const TraceOptions* options_;
  TraceColumns columns_;
  std::vector<std::vector<Field>> fields_;  // by role
  NumberStyle style_;
  std::string start_unit_;
  TimeColumn starts_;
  std::optional<TimeColumn> ends_;
  DateOrder order_ = DateOrder::day_first;

  std::string unit_;  // of the calls; empty if the file does not say
  std::string duration_unit_;
  std::string two_part_form_;
  // From each column's numbers to the unit of the calls.
  long double start_scale_ = 1;
  long double end_scale_ = 1;
  std::optional<long double> duration_scale_;

  DurationCheck durations_;
  std::unordered_map<std::string_view, std::uint32_t> site_numbers_;
  std::vector<std::size_t> rows_;  // by call, in the file's order
  TraceFile trace_;
};

}  // namespace

bool is_trace_file(std::string_view text) {
  return Csv::find(text, {}, seems_trace).has_value();
}

TraceFile read_trace(std::string_view text, const Place& place, const TraceOptions& options) {
  ColumnChoice choice = options.columns;
  if (const auto site = choice.named.find("site");
      site != choice.named.end() && site->second == "none") {
    choice.named.erase(site);
  }
  const auto test = [&](const Headings& headings, bool by_words) {
    return has_trace_columns(headings, choice.named, by_words);
  };
  return TraceReader(open_table(text, place, choice, test, "start, and duration or end",
                                "{start: A, duration: B, site: C}"),
                     options)
      .read();
}

}  // namespace chromasim
