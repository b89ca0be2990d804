#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/input/traces/sizes.hpp"
#include "sim/input/traces/trace_file.hpp"
#include "sim/models/traffic/calls.hpp"
#include "sim/models/traffic/queue_keys.hpp"
#include "sim/models/traffic/trace_sites.hpp"

namespace chromasim {
namespace {

/// A trace's calls in the engine's time and at the graph's sites.
struct Timetable {
  struct Call {
    double start;
    double end;
    Site site;
    /// Of a flow, in Mbit.
    double size;
  };
  std::vector<Call> calls;
  double last_end = 0;
  /// The sum of the calls' lengths, and of the periods' ends that they last through.
  double call_periods = 0;
  double ends_met = 0;
};

class Trace final : public Traffic {
 public:
  Trace(std::shared_ptr<const Timetable> timetable, Mobility mobility)
      : timetable_(std::move(timetable)), calls_(std::move(mobility)) {}

  void start(Simulation& simulation) override {
    if (next_ < timetable_->calls.size()) {
      simulation.schedule({timetable_->calls[next_].start, EventKind::arrival});
    }
  }

  void handle(Simulation& simulation, const Event& event) override {
    if (event.kind != EventKind::arrival) {
      calls_.handle(simulation, event);
      return;
    }
    const Timetable::Call& call = timetable_->calls[next_++];
    const SiteGraph* sites = simulation.network().graph().sites();
    const bool needs_site = sites != nullptr && call.site == no_site;
    const Site site = needs_site ? Site{simulation.random().below(sites->size())} : call.site;
    if (const TrafficModel& model = simulation.conditions().traffic; model.has_demands()) {
      calls_.begin(
          simulation, site,
          model.has_sizes ? Demand{.size = call.size} : Demand{.length = call.end - call.start});
    } else {
      calls_.begin(simulation, site, call.end);
    }
    start(simulation);
  }

 private:
  std::shared_ptr<const Timetable> timetable_;
  Calls calls_;
  std::size_t next_ = 0;
};

/// Without a graph, the trace's sites do not interfere with each other.
std::shared_ptr<const SiteGraph> own_sites(const TraceFile& trace) {
  std::vector<std::string> names(trace.sites.size());
  std::transform(trace.sites.begin(), trace.sites.end(), names.begin(),
                 [](const auto& site) { return plain_name(site.name); });
  std::sort(names.begin(), names.end(), [](const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  });
  names.erase(std::unique(names.begin(), names.end()), names.end());
  const std::size_t count = names.size();
  return std::make_shared<SiteGraph>(count, std::span<SiteGraph::Edge>(), std::move(names));
}

/// Timestamps, Unix times and negative times count from the period of the first call.
Timetable make_timetable(const TraceFile& trace, const std::vector<Site>& resolved,
                         double period_length) {
  const long double first = trace.calls.front().start;
  const bool shifted = trace.has_timestamps || first < 0 || first >= 1e9;
  const long double origin = shifted ? std::floor(first / period_length) * period_length : 0;
  // Rounding lets a call that ends at 0.1 + 0.2 make room for one that starts at 0.3.
  const long double ticks = std::abs(first) >= 1e6 ? 1e6 : 1e9;
  const auto in_periods = [&](long double time) {
    const long double periods = std::round((time - origin) * ticks) / ticks / period_length;
    const long double whole = std::round(periods);
    return static_cast<double>(
        std::abs(periods - whole) <= whole * 1e-15L ? whole : std::max(periods, 0.0L));
  };
  Timetable timetable;
  for (const TraceFile::Call& call : trace.calls) {
    timetable.calls.push_back({in_periods(call.start),
                               in_periods(trace.has_sizes ? call.start : call.end),
                               resolved.empty() ? no_site : resolved[call.site], call.size});
    const Timetable::Call& added = timetable.calls.back();
    timetable.last_end = std::max(timetable.last_end, added.end);
    timetable.call_periods += added.end - added.start;
    timetable.ends_met += std::floor(added.end) - std::floor(added.start);
  }
  if (!(timetable.last_end < 2e9)) {
    throw SettingError("period_length", "the trace would last over 2e9 periods; make them longer");
  }
  return timetable;
}

/// With periods of a day, for example, `colored` is always counted at midnight.
void warn_of_unusual_ends(const Timetable& timetable, const std::string& path, InputFiles& files) {
  const double usual = timetable.call_periods;
  if (std::abs(timetable.ends_met - usual) > std::max(usual / 4, 4 * std::sqrt(usual) + 2)) {
    files.warn(
        fmt::format("{}: {:.0f}% as many calls are in progress at the periods' ends as on average, "
                    "so `colored`, "
                    "`coverage` and `impaired`, which are counted there, are not time averages; "
                    "choose a shorter "
                    "`period_length`",
                    printable(path), 100 * timetable.ends_met / usual));
  }
}

TimeOptions time_options(const Settings& settings) {
  TimeOptions options{
      .date_order = chosen<DateOrder>(settings, "date_order", date_order_names),
      .repeated_hour = chosen<RepeatedHour>(settings, "repeated_hour", repeated_hour_names),
      .time_format = text_or_empty(settings, "time_format"),
      .start_unit = text_or_empty(settings, "start_unit"),
      .duration_unit = text_or_empty(settings, "duration_unit")};
  if (settings.has("time_zone")) {
    options.zone = TimeZone::named(settings.text("time_zone"));
    if (!options.zone) {
      throw SettingError(
          "time_zone",
          fmt::format(
              "expected a name from the system's tz database, such as Europe/Berlin, found {}",
              in_quotes(settings.text("time_zone"))));
    }
  }
  if (options.time_format.find("%s") != std::string::npos) {
    throw SettingError("time_format", "for Unix times, set `start_unit: s` in its place");
  }
  if (options.time_format.find("%Z") != std::string::npos) {
    throw SettingError("time_format",
                       "the name of a zone gives no offset; write `%z` for one, or the name itself "
                       "if all rows have the same");
  }
  return options;
}

std::string trace_key(const Settings& settings) {
  return reading_key(settings, "period_length blocked speed dwell.mean patience.mean queue_limit");
}

/// In the unit of the trace's times. With flows a period is a second, since rates are in Mbit/s.
double period_length_of(const Settings& settings, const TraceFile& trace) {
  const double given = settings.real("period_length");
  if (trace.has_sizes && given != 1) {
    throw SettingError("period_length",
                       "with flows a period is a second, so leave this key out; `start_unit` says "
                       "what unit the starts are in");
  }
  return trace.has_sizes ? 1 / trace.unit_seconds.value_or(1) : given;
}

/// A trace is read once for all graphs without names, and for all that come from one site file.
std::shared_ptr<const TraceFile> trace_for(const Settings& settings, const GraphModel& graph,
                                           InputFiles& files) {
  const std::string& path = settings.text("path");
  const bool has_names = graph.sites && !graph.sites->names().empty();
  const auto read = [&] {
    TraceOptions options{
        .columns = column_choice(settings),
        .times = time_options(settings),
        .skip_invalid = settings.has("skip_invalid") && settings.flag("skip_invalid"),
        .may_be_flows = settings.flag("may_be_flows"),
        .size_unit = text_or_empty(settings, "size_unit"),
        .is_site = has_names ? site_test(graph) : nullptr,
        .position_order = chosen<PositionOrder>(settings, "position_order", position_order_names)};
    const TableText table = read_table(files, path, text_or_empty(settings, "layer"));
    if (has_names && graph.map && !graph.map->x.empty()) {
      options.map_is_on_earth = graph.map->on_earth;
      options.map_metres = graph.labels ? graph.labels->metres_in_unit : std::nullopt;
      table.name_geometry(options.columns);
    }
    auto trace = std::make_shared<TraceFile>(read_trace(table.text, table.place, options));
    table.describe(trace->reading);
    files.describe(path, trace->reading);
    return std::shared_ptr<const TraceFile>(std::move(trace));
  };
  const auto weigh = [](const auto& trace) {
    return trace->calls.size() * sizeof(TraceFile::Call);
  };
  if (has_names && !graph.labels) {
    return files.cache().get_for(graph.sites, "trace " + trace_key(settings), read, weigh);
  }
  const void* const names = has_names ? graph.labels.get() : nullptr;
  return files.remember(fmt::format("trace {} {}", names, trace_key(settings)), read);
}

/// For users whose ends the trace cannot tell.
void add_time_to_finish(TrafficModel& model) {
  static constexpr std::size_t added = 60;
  const std::size_t length = model.length.value_or(0) + added;
  model.length = length;
  model.review = [length](const Conditions& conditions) -> std::optional<std::string> {
    if (conditions.warmup + conditions.periods != length || length > 20 * added) {
      return std::nullopt;
    }
    return fmt::format(
        "the last {} of the {} periods only let the trace's users finish, and so they lower the "
        "means over time, such as `colored` and `carried`; `periods` sets another length",
        added, length);
  };
}

TrafficModel prepare_trace(Settings settings, const TrafficContext& context) {
  settings.set("may_be_flows", context.has_throughput || settings.has("columns.bytes"));
  InputFiles& files = context.files;
  const std::string& path = settings.text("path");
  GraphModel graph = context.study.graph;
  const auto trace = trace_for(settings, graph, files);
  if (!graph.sites && !graph.make_topology) {
    if (trace->sites.empty()) {
      throw SettingError("path", fmt::format("the trace has no column of sites, so the scenario "
                                             "needs a graph; or name one of {} by `columns.site`",
                                             trace->headings));
    }
    graph.sites =
        files.remember("sites of " + trace_key(settings), [&] { return own_sites(*trace); });
  }
  const std::shared_ptr<const SiteGraph> sites = graph.sites;
  const auto find_sites = [&] {
    auto found = std::make_shared<const SiteMatch>(graph.sites ? match_sites(*trace, graph)
                                                               : SiteMatch{{}, graph});
    files.note(path, found->notes);
    for (const std::string& warning : found->warnings) {
      files.warn(fmt::format("{}: {}", printable(path), warning));
    }
    if (graph.sites && found->sites.empty() && !settings.has("columns.site")) {
      files.note(path, {fmt::format("it has no column of sites, so each call draws one; "
                                    "`columns.site` names one of {}, or `none`",
                                    trace->headings)});
    } else if (!graph.sites && !trace->sites.empty()) {
      files.note(path, {"ignored its sites, since the graph has none"});
    }
    return found;
  };
  const auto match =
      files.cache().get_for(sites, "sites in " + trace_key(settings), find_sites,
                            [](const auto& found) { return bytes_in(found->graph.sites); });
  if (graph.labels) {
    graph.sites = match->graph.sites;
    graph.map = match->graph.map;
  }
  const double period_length = period_length_of(settings, *trace);
  const auto timetable = files.cache().get_for(
      sites, fmt::format("periods of {} in {}", period_length, trace_key(settings)),
      [&] {
        return std::make_shared<const Timetable>(
            make_timetable(*trace, match->sites, period_length));
      },
      [](const auto& made) { return made->calls.size() * sizeof(Timetable::Call); });
  warn_of_unusual_ends(*timetable, path, files);
  const Mobility mobility(settings, graph);
  TrafficModel model{.make = [=] { return std::make_unique<Trace>(timetable, mobility); },
                     .has_sizes = trace->has_sizes,
                     .length = static_cast<std::size_t>(timetable->last_end) + 1,
                     .any_length = true,
                     .continuous = true,
                     .is_random = mobility.any() ||
                                  (sites && sites->size() > 1 && match->sites.empty()) ||
                                  context.study.classes.size() > 1,
                     .graph = graph};
  mobility.describe(model);
  read_queue(settings, files, model);
  model.is_random |= model.queue.has_patience;
  if (model.has_demands()) {
    add_time_to_finish(model);
  }
  return model;
}

}  // namespace

TrafficType trace_traffic() {
  using Type = Parameter::Type;
  const std::vector<std::string> units{"ns", "us", "ms", "s", "min", "h", "d"};
  std::vector<std::string> size_names(size_units.size());
  std::ranges::transform(size_units, size_names.begin(), &SizeUnit::name);
  std::vector<Parameter> own{
      {.name = "path",
       .type = Type::path,
       .help = "A CSV with start, site, and duration, end or bytes."},
      {.name = "period_length",
       .type = Type::real,
       .help = "In the unit of the starts; in seconds if they are timestamps.",
       .fallback = 1.0,
       .above_min = true},
      choice_parameter("date_order", "How to read a date such as 03/04/2025.", date_order_names),
      {.name = "time_zone",
       .help = "The zone of times without an offset, such as Europe/Berlin; UTC if not given.",
       .optional = true},
      choice_parameter("repeated_hour", "Which time is meant when the clocks were put back.",
                       repeated_hour_names),
      choice_parameter("position_order",
                       "The order within a field that holds both coordinates of a call.",
                       position_order_names),
      {.name = "time_format",
       .help = "A strptime pattern for the starts and ends, such as '%d.%m.%Y %Hh%M'.",
       .optional = true},
      {.name = "start_unit",
       .type = Type::choice,
       .help = "The unit of starts and ends that are numbers. Unix times then count as timestamps.",
       .optional = true,
       .words = units},
      {.name = "duration_unit",
       .type = Type::choice,
       .help = "The unit of the durations; with h, 3:25 is h:mm.",
       .optional = true,
       .words = units},
      {.name = "size_unit",
       .type = Type::choice,
       .help = "The unit of the column of bytes, if its heading does not say.",
       .optional = true,
       .words = size_names},
      {.name = "skip_invalid",
       .type = Type::flag,
       .help = "Leave out the rows that have no usable time or position.",
       .optional = true},
      layer_parameter()};
  add_column_parameters(own, "calls");
  return {.name = "trace",
          .help = "Recorded calls or flows. Their sites interfere only if a graph says so.",
          .parameters = joined({own, Mobility::parameters(), queue_parameters(Blocked::leave)}),
          .prepare = prepare_trace,
          .graph = GraphUse::optional};
}

}  // namespace chromasim
