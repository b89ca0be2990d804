#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/power_file.hpp"
#include "sim/input/text.hpp"
#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

/// Joins the sites of which one gets at least `threshold` dBm from the other.
std::shared_ptr<const SiteGraph> sites_reaching(const PowerFile& file, double threshold) {
  std::vector<SiteGraph::Edge> edges;
  for (const auto& [from, to, power] : file.pairs) {
    if (power >= threshold - 1e-9) {  // a mean may be rounded down
      edges.emplace_back(from, to);
    }
  }
  return std::make_shared<const SiteGraph>(file.names.size(), edges, file.names);
}

std::shared_ptr<const MeasuredPowers> powers_of(const PowerFile& file) {
  MeasuredPowers powers(file.names.size());
  for (const auto& [from, to, power] : file.pairs) {
    powers[to].push_back({from, from_decibels(power)});
  }
  return std::make_shared<const MeasuredPowers>(std::move(powers));
}

PowerOptions power_options(const Settings& settings) {
  PowerOptions options{.columns = column_choice(settings)};
  if (settings.has("placeholders")) {
    std::vector<double>& placeholders = options.placeholders.emplace();
    for (const std::string& text : settings.texts("placeholders")) {
      if (const auto value = parse_real(text)) {
        placeholders.push_back(*value);
      } else if (text != "none") {
        throw SettingError("placeholders", "expected numbers, or none, found " + in_quotes(text));
      }
    }
  }
  if (settings.has("ignore_case")) {
    options.ignore_case = settings.flag("ignore_case");
  }
  if (settings.has("senders")) {
    options.rows_send = settings.text("senders") == "rows";
  }
  return options;
}

GraphModel prepare_measured(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  const std::string key = reading_key(settings,
                                      "threshold handoff_threshold demands site_table sharing "
                                      "access_points carrier_sense band region has_antenna");
  const auto file = files.remember(key, [&] {
    const Place place = files.place(path);
    auto read = std::make_shared<const PowerFile>(
        read_powers(decode_text(files.read(path), place), place, power_options(settings)));
    files.describe(path, read->reading);
    return read;
  });
  double threshold = settings.has("carrier_sense") ? settings.real("carrier_sense") : HUGE_VAL;
  threshold = settings.has("threshold") ? settings.real("threshold") : threshold;
  GraphModel graph = graph_of_powers(*file, threshold, key, files);
  if (settings.has("handoff_threshold")) {
    graph.borders = graph_of_powers(*file, settings.real("handoff_threshold"), key, files).sites;
  }
  return graph;
}

}  // namespace

GraphModel graph_of_powers(const PowerFile& file, double threshold, const std::string& key,
                           InputFiles& files) {
  return {.sites = files.cache().get(
              fmt::format("{} in {}", threshold, key),
              [&] { return sites_reaching(file, threshold); }, bytes_in),
          .powers = files.remember("powers in " + key, [&] { return powers_of(file); })};
}

GraphType measured_graph() {
  using Type = Parameter::Type;
  std::vector<Parameter> parameters{
      {.name = "path",
       .type = Type::path,
       .help = "A CSV of from, to and power, in dBm; or a square table."},
      {.name = "threshold",
       .type = Type::real,
       .help = "Sites are adjacent where either direction reaches this, in dBm; else none is, or "
               "for Wi-Fi those that sense each other.",
       .optional = true,
       .min = -300,
       .max = 200},
      {.name = "handoff_threshold",
       .type = Type::real,
       .help = "The same for the sites that calls hand off to; `threshold` if not given.",
       .optional = true,
       .min = -300,
       .max = 200},
      {.name = "placeholders",
       .type = Type::texts,
       .help = "The values that stand for no measurement, or none; all others are then real.",
       .optional = true},
      {.name = "ignore_case",
       .type = Type::flag,
       .help = "Whether names that differ only in letter case are one site.",
       .optional = true},
      choice_parameter("senders", "Where a square table has them.", std::array{"rows", "columns"})};
  add_column_parameters(parameters, "powers");
  return {.name = "measured",
          .help = "Sites with the powers that they receive from each other.",
          .parameters = parameters,
          .prepare = prepare_measured};
}

}  // namespace chromasim
