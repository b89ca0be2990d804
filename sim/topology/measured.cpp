#include <fmt/format.h>

#include "sim/input/column_keys.hpp"
#include "sim/input/power_file.hpp"
#include "sim/input/text.hpp"
#include "sim/topology/graph_types.hpp"

namespace chromasim {
namespace {

GraphModel measured_model(const PowerFile& file, double threshold) {
  std::vector<SiteGraph::Edge> edges;
  MeasuredPowers powers(file.names.size());
  for (const auto& [from, to, power] : file.pairs) {
    powers[to].push_back({from, from_decibels(power)});
    if (power >= threshold - 1e-9) {  // a mean may be rounded down
      edges.emplace_back(from, to);
    }
  }
  return {.sites = std::make_shared<SiteGraph>(file.names.size(), edges, file.names),
          .powers = std::make_shared<const MeasuredPowers>(std::move(powers))};
}

GraphModel prepare_measured(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  const std::string key = reading_key(settings, {"threshold", "handoff_threshold", "demands"});
  const auto file = files.remember(key, [&] {
    const Place place = files.place(path);
    auto read = std::make_shared<const PowerFile>(
        read_powers(decode_text(files.read(path), place), place, column_choice(settings)));
    files.describe(path, read->reading);
    return read;
  });
  const auto reaching = [&](const char* name) {
    const double threshold =
        settings.has(name) ? settings.real(name) : std::numeric_limits<double>::infinity();
    return files.remember(fmt::format("{} in {}", threshold, key),
                          [&] { return measured_model(*file, threshold); });
  };
  GraphModel model = reaching("threshold");
  model.borders = settings.has("handoff_threshold") ? reaching("handoff_threshold").sites : nullptr;
  return model;
}

}  // namespace

GraphType measured_graph() {
  using Type = Parameter::Type;
  std::vector<Parameter> parameters{
      {.name = "path", .type = Type::path, .help = "A CSV of from, to and power, in dBm."},
      {.name = "threshold",
       .type = Type::real,
       .help = "Sites are adjacent where either direction reaches this, in dBm; else none is.",
       .optional = true,
       .min = -300,
       .max = 200},
      {.name = "handoff_threshold",
       .type = Type::real,
       .help = "The same for the sites that calls hand off to; `threshold` if not given.",
       .optional = true,
       .min = -300,
       .max = 200}};
  add_column_parameters(parameters, {"from", "to", "power"});
  return {.name = "measured",
          .help = "Sites with the powers that they receive from each other.",
          .parameters = parameters,
          .prepare = prepare_measured};
}

}  // namespace chromasim
