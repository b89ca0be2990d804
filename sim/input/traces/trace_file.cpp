#include "sim/input/traces/trace_file.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "chromasim/parameters.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/sites/heights.hpp"
#include "sim/input/traces/durations.hpp"
#include "sim/input/traces/sizes.hpp"
#include "sim/input/traces/trace_checks.hpp"

namespace chromasim {
namespace {

class TraceReader {
 public:
  TraceReader(Table& table, const TraceOptions& options)
      : table_(&table),
        options_(&options),
        columns_(take_trace_columns(table, options.is_site, options.may_be_flows)) {}

  TraceFile read() {
    const bool may_have_positions =
        options_->map_is_on_earth && columns_.site == nullptr && !table_->is_named("site");
    const auto position = may_have_positions ? take_position_columns(*table_) : std::nullopt;
    table_->load();
    calls_.resize(table_->rows().size());
    keep_stop_records();
    table_->learn_numbers(columns_.bytes);
    CallTimes times(*table_, columns_, options_->times);
    read_times(times);
    if (columns_.bytes != nullptr) {
      read_sizes(times);
    }
    const TraceChecks checks(*table_, columns_, times, calls_);
    checks.merge_repeated_sessions();
    checks.check_years(options_->skip_invalid);
    checks.check_cycle();
    checks.check_durations(table_->is_named("duration") || !options_->times.duration_unit.empty());
    checks.check_numbers();
    if (!options_->times.zone) {
      checks.note_clock_changes();
    }
    times.describe();
    if (position) {
      read_positions(*position);
    }
    collect_calls();
    describe(times, checks.span());
    return std::move(trace_);
  }

 private:
  /// A session's Stop record has all that its others have. RADIUS numbers that kind 2.
  void keep_stop_records() {
    const auto is_stop = [&](std::size_t row) {
      return is_among(fold_name(columns_.status->text(row)), "stop 2");
    };
    if (columns_.status != nullptr && std::ranges::any_of(table_->rows(), is_stop)) {
      table_->leave_out(std::not_fn(is_stop), "with a status other than Stop");
    }
  }

  void read_times(CallTimes& times) {
    std::size_t unread = table_->rows().size();
    bool has_any = false;
    const auto is_invalid = [&](std::size_t row) {
      const auto call = times.read(row);
      has_any |= call.has_value();
      if (--unread; !call && (!options_->skip_invalid || (!has_any && unread == 0))) {
        throw times.error(row);
      }
      calls_[row] = call.value_or(Interval{});
      return !call;
    };
    table_->leave_out(is_invalid, "without a usable time");
  }

  void read_sizes(const CallTimes& times) {
    const Column& column = *columns_.bytes;
    const SizeUnit& unit = size_unit_of(*table_, column, options_->size_unit);
    sizes_.resize(calls_.size());
    const auto is_unknown = [&](std::size_t row) {
      return options_->skip_invalid && is_blank_value(column.text(row));
    };
    table_->leave_out(is_unknown, "without a size");
    for (const std::size_t row : table_->rows()) {
      sizes_[row] = unit.megabits * table_->number(column, row);
      if (sizes_[row] < 0 || sizes_[row] > 1e18) {
        throw table_->error(column, row, "a size from 0 to 1e18 Mbit");
      }
    }
    table_->leave_out([&](std::size_t row) { return sizes_[row] == 0; }, "with nothing to send");
    table_->use_as("bytes", &column, unit.name);
    trace_.has_sizes = true;
    trace_.unit_seconds = seconds_in(times.unit());
    if (!trace_.unit_seconds && !times.unit().empty()) {
      throw table_->csv().header_error(
          fmt::format("flows need their starts in a known unit, and {} is none; set `start_unit`",
                      in_quotes(times.unit())));
    }
    if (!trace_.unit_seconds) {
      table_->note("took the starts as seconds; `start_unit` says otherwise");
    }
  }

  void read_positions(const PositionColumns& columns) {
    const bool on_earth = options_->map_is_on_earth.value_or(false);
    const auto order = on_earth ? options_->position_order : PositionOrder::lengths;
    const PositionReader positions(*table_, columns, order);
    if (positions.is_on_earth() != on_earth) {
      table_->warn(
          on_earth
              ? "its positions were not used, since the sites are in degrees; if these are too, "
                "name them by `columns.latitude` and `columns.longitude`"
              : "its positions were not used, since they are in degrees and the sites are not");
      return;
    }
    const auto is_unplaced = [&](std::size_t row) {
      return !positions.has_position(row, options_->skip_invalid, "skip_invalid");
    };
    table_->leave_out(is_unplaced, "without a position");
    const auto metres = on_earth ? std::nullopt : metres_in(columns.axes[0].value->heading.unit);
    if (metres.value_or(1) != 1 && !options_->map_metres) {
      table_->warn(
          "its x and y have a unit and the sites' have none, so both were taken to be in that "
          "unit");
    }
    const double scale = metres && options_->map_metres ? *metres / *options_->map_metres : 1;
    trace_.positions.on_earth = on_earth;
    for (const std::size_t row : table_->rows()) {
      const auto [x, y] = scale * positions.read(row);
      trace_.positions.x.push_back(x);
      trace_.positions.y.push_back(y);
    }
    positions.describe(on_earth);
  }

  void collect_calls() {
    std::unordered_map<std::string_view, std::uint32_t> numbers;
    for (const std::size_t row : table_->rows()) {
      auto site = static_cast<std::uint32_t>(trace_.calls.size());
      if (columns_.site != nullptr) {
        const Field& field = columns_.site->fields[row];
        if (field.text.empty()) {
          throw table_->error(*columns_.site, row,
                              "a site; `columns.site` names another column, or `none`");
        }
        const auto [entry, is_new] = numbers.emplace(field.text, numbers.size());
        if (is_new) {
          trace_.sites.push_back({std::string(field.text), table_->csv().row().place(field)});
        }
        site = entry->second;
      }
      trace_.calls.push_back(
          {calls_[row].start, calls_[row].end, site, sizes_.empty() ? 0 : sizes_[row]});
    }
    std::vector<std::string> names(trace_.sites.size());
    std::ranges::transform(trace_.sites, names.begin(), &TraceFile::NamedSite::name);
    if (const auto doubt = doubt_about_case(names)) {
      table_->warn(*doubt);
    }
    std::ranges::stable_sort(trace_.calls, {}, &TraceFile::Call::start);
  }

  void describe(const CallTimes& times, Interval span) {
    table_->use_as("site", columns_.site);
    table_->use_as("session", columns_.session);
    table_->use_as("status", columns_.status);
    trace_.has_timestamps = times.has_timestamps();
    trace_.site_heading =
        columns_.site != nullptr ? std::optional(columns_.site->heading) : std::nullopt;
    trace_.headings = list_headings(table_->csv().headings());
    long double busy = 0;
    for (const TraceFile::Call& call : trace_.calls) {
      busy += call.end - call.start;
    }
    const long double length = span.end - span.start;
    const std::string unit = times.unit().empty() ? "" : ' ' + printable(times.unit());
    const bool is_dated = times.has_timestamps() && span.start > 1e8 && span.end < 1e11;
    const std::string date = spell_time(span.start) + (options_->times.zone ? " UTC" : "");
    Reading& reading = trace_.reading = table_->account("calls");
    reading.format = "trace";
    reading.extent = fmt::format("{:.8g}{} from {}", static_cast<double>(length), unit,
                                 is_dated ? date : fmt::to_string(static_cast<double>(span.start)));
    reading.load = fmt::format("{:.4g} Erlangs offered, in calls of {:.4g}{} on average",
                               static_cast<double>(length > 0 ? busy / length : 0),
                               static_cast<double>(busy / trace_.calls.size()), unit);
    if (trace_.has_sizes) {
      const double megabits =
          std::accumulate(trace_.calls.begin(), trace_.calls.end(), 0.0,
                          [](double sum, const TraceFile::Call& flow) { return sum + flow.size; });
      reading.load = fmt::format("{:.4g} Mbit offered, in flows of {:.4g} Mbit on average",
                                 megabits, megabits / static_cast<double>(trace_.calls.size()));
    }
    reading.load += trace_.sites.empty() ? "" : ", at " + counted(trace_.sites.size(), "site");
  }

  Table* table_;
  const TraceOptions* options_;
  TraceColumns columns_;
  std::vector<Interval> calls_;  // by row
  std::vector<double> sizes_;    // by row, for flows
  TraceFile trace_;
};

}  // namespace

bool is_trace_file(std::string_view text) {
  return Csv::find(text, {}, seems_trace).has_value();
}

TraceFile read_trace(std::string_view text, const Place& place, const TraceOptions& options) {
  Table table(text, place, options.columns, required_of_calls(options.may_be_flows));
  return TraceReader(table, options).read();
}

}  // namespace chromasim
