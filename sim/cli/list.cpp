#include <iostream>

#include <fmt/format.h>

#include "sim/cli/commands.hpp"
#include "sim/scenario/band.hpp"
#include "sim/scenario/color_powers.hpp"
#include "sim/scenario/colorers.hpp"
#include "sim/scenario/point.hpp"
#include "sim/scenario/radio.hpp"
#include "sim/scenario/schema.hpp"
#include "sim/scenario/sharing.hpp"
#include "sim/scenario/spectrum_keys.hpp"
#include "sim/scenario/study_keys.hpp"
#include "sim/scenario/throughput.hpp"

namespace chromasim {
namespace {

void list_parameters(const std::vector<Parameter>& parameters, int indent) {
  constexpr int column = 24;
  for (const Parameter& parameter : parameters) {
    std::string need = parameter.optional ? "optional" : "required";
    if (parameter.fallback) {
      need = "default " + to_text(*parameter.fallback);
    }
    std::cout << fmt::format("{:{}}{:<{}} {}\n{:{}} ({}; {})\n", "", indent, parameter.name,
                             column - indent, parameter.help, "", column, parameter.expectation(),
                             need);
  }
}

template <class Entry>
void list_entries(const char* title, const std::vector<Entry>& entries) {
  std::cout << '\n' << title << '\n';
  for (const Entry& entry : entries) {
    std::cout << fmt::format("  {:<22} {}\n", entry.name, entry.help);
    if constexpr (requires { entry.parameters; }) {
      list_parameters(entry.parameters, 4);
    }
  }
}

}  // namespace

void list_command(const CatalogOptions& options) {
  const Catalog catalog = Catalog::with_plugins(options.plugins);
  std::cout << "Study keys\n";
  list_parameters(study_parameters(), 2);
  list_parameters({plugins_parameter()}, 2);
  std::cout << "\nKeys of `replications`, as a map\n";
  list_parameters(precision_parameters(), 2);
  list_entries("Graph models (graph.model)", catalog.graphs);
  list_entries("Traffic models (traffic.model)", catalog.traffics);
  std::cout << "\nKeys of each of `traffic.classes`, with any traffic model\n";
  list_parameters(class_parameters(), 2);
  std::cout << "\nKeys of `spectrum`\n";
  list_parameters(spectrum_parameters(), 2);
  list_parameters({allowed_parameter()}, 2);
  std::cout << "\nKeys of `spectrum.outages`\n";
  list_parameters(outage_parameters(), 2);
  std::cout << "\nKeys of `sharing`, which may also be true or false\n";
  list_parameters(sharing_parameters(), 2);
  std::cout << "\nKeys of `band`\n";
  list_parameters(band_parameters(), 2);
  list_entries("Throughput models (throughput.model)", throughput_types());
  std::cout << "\nKeys of `radio`\n";
  list_parameters(radio_parameters(), 2);
  list_entries("Path loss models (radio.path_loss.model; the first is the default)",
               catalog.path_losses);
  list_entries("Antennas (radio.antenna.model)", catalog.antennas);
  std::cout << "\nKeys of each of `radio.color_powers`\n";
  list_parameters(color_power_parameters(), 2);
  list_entries("Colorer presets", catalog.colorers.presets);
  std::cout << "\nKeys of every colorer\n";
  list_parameters(engine_parameters(), 2);
  list_entries("Algorithms (a colorer's `algorithm`; the first is the default)",
               catalog.colorers.algorithms);
  list_entries("Orders (a colorer's `order`; the first is the default)", catalog.colorers.orders);
  list_entries("Fits (a colorer's `fit`; the first is the default)", catalog.colorers.fits);
  list_entries("Recolorings (a colorer's `recolor`; the first is the default)",
               catalog.colorers.recolorings);
}

void schema_command(const CatalogOptions& options) {
  std::cout << scenario_schema(Catalog::with_plugins(options.plugins));
}

}  // namespace chromasim
