#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/input/traces/trace_file.hpp"
#include "sim/traffic/calls.hpp"
#include "sim/traffic/trace_sites.hpp"
#include "sim/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

/// A trace's calls in the engine's time and at the graph's sites.
struct Timetable {
  struct Call {
    double start;
    double end;
    Site site;
  };
  std::vector<Call> calls;
  double last_end = 0;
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
    calls_.begin(simulation,
                 needs_site ? Site{simulation.random().below(sites->size())} : call.site, call.end);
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
    timetable.calls.push_back({in_periods(call.start), in_periods(call.end),
                               resolved.empty() ? no_site : resolved[call.site]});
    timetable.last_end = std::max(timetable.last_end, timetable.calls.back().end);
  }
  if (!(timetable.last_end < 2e9)) {
    throw SettingError("period_length", "the trace would last over 2e9 periods; make them longer");
  }
  return timetable;
}

TraceOptions trace_options(const Settings& settings) {
  TraceOptions options{
      .columns = column_choice(settings),
      .time_format = text_or_empty(settings, "time_format"),
      .start_unit = text_or_empty(settings, "start_unit"),
      .duration_unit = text_or_empty(settings, "duration_unit"),
      .skip_invalid = settings.has("skip_invalid") && settings.flag("skip_invalid")};
  if (settings.has("date_order")) {
    options.date_order =
        settings.text("date_order") == "day-first" ? DateOrder::day_first : DateOrder::month_first;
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

/// A trace is read once for all graphs that have the same names.
std::shared_ptr<const TraceFile> trace_for(const Settings& settings, const GraphModel& graph,
                                           InputFiles& files) {
  const std::string& path = settings.text("path");
  const bool has_names = graph.sites && !graph.sites->names().empty();
  const void* const names =
      graph.labels ? static_cast<const void*>(graph.labels.get()) : graph.sites.get();
  const std::string key =
      fmt::format("trace {} {}", has_names ? names : nullptr,
                  reading_key(settings, {"period_length", "blocked", "speed", "dwell.mean"}));
  return files.remember(key, [&] {
    TraceOptions options = trace_options(settings);
    options.is_site = has_names ? site_test(graph) : nullptr;
    const Table table = read_table(files, path, text_or_empty(settings, "layer"));
    auto trace = std::make_shared<TraceFile>(read_trace(table.text, table.place, options));
    table.describe(trace->reading);
    files.describe(path, trace->reading);
    return std::shared_ptr<const TraceFile>(std::move(trace));
  });
}

TrafficModel prepare_trace(const Settings& settings, const TrafficContext& context) {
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
    graph.sites = files.remember(fmt::format("sites of {}", fmt::ptr(trace.get())),
                                 [&] { return own_sites(*trace); });
  }
  const std::string key =
      fmt::format("{} on {}", fmt::ptr(trace.get()), fmt::ptr(graph.sites.get()));
  const auto match = files.remember(key, [&] {
    auto found = std::make_shared<const SiteMatch>(graph.sites ? match_sites(*trace, graph)
                                                               : SiteMatch{{}, graph});
    files.note(path, found->notes);
    if (graph.sites && trace->sites.empty() && !settings.has("columns.site")) {
      files.note(path, {fmt::format("it has no column of sites, so each call draws one; "
                                    "`columns.site` names one of {}, or `none`",
                                    trace->headings)});
    } else if (!graph.sites && !trace->sites.empty()) {
      files.note(path, {"ignored its sites, since the graph has none"});
    }
    return found;
  });
  if (graph.labels) {
    graph.sites = match->graph.sites;
    graph.map = match->graph.map;
  }
  const double period_length = settings.real("period_length");
  const auto timetable = files.remember(fmt::format("{} of {}", period_length, key), [&] {
    return std::make_shared<const Timetable>(make_timetable(*trace, match->sites, period_length));
  });
  const Mobility mobility(settings, graph);
  return {.make = [=] { return std::make_unique<Trace>(timetable, mobility); },
          .blocked = blocked_policy(settings),
          .length = static_cast<std::size_t>(timetable->last_end) + 1,
          .any_length = true,
          .continuous = true,
          .mobile = mobility.any(),
          .graph = graph};
}

}  // namespace

TrafficType trace_traffic() {
  using Type = Parameter::Type;
  const std::vector<std::string> units{"ns", "us", "ms", "s", "min", "h", "d"};
  std::vector<Parameter> own{
      {.name = "path", .type = Type::path, .help = "A CSV with start, duration or end, and site."},
      {.name = "period_length",
       .type = Type::real,
       .help = "In the unit of the starts; in seconds if they are timestamps.",
       .fallback = 1.0,
       .above_min = true},
      {.name = "date_order",
       .type = Type::choice,
       .help = "How to read a date such as 03/04/2025.",
       .optional = true,
       .words = {"day-first", "month-first"}},
      {.name = "time_format",
       .help = "A strptime pattern for the starts and ends, such as '%d.%m.%Y %Hh%M'.",
       .optional = true},
      {.name = "start_unit",
       .type = Type::choice,
       .help = "Of starts and ends that are numbers. Unix times then count as timestamps.",
       .optional = true,
       .words = units},
      {.name = "duration_unit",
       .type = Type::choice,
       .help = "Of the durations; with h, 3:25 is h:mm.",
       .optional = true,
       .words = units},
      {.name = "skip_invalid",
       .type = Type::flag,
       .help = "Leave out the rows that have no usable time.",
       .optional = true},
      layer_parameter()};
  add_column_parameters(own, {"start", "date", "duration", "end", "site"});
  return {.name = "trace",
          .help = "Recorded calls. Without a graph, their sites do not interfere with each other.",
          .parameters = joined({own, Mobility::parameters(), {blocked_parameter(Blocked::leave)}}),
          .prepare = prepare_trace,
          .graph = GraphUse::optional};
}

}  // namespace chromasim
