#include "sim/input/column_keys.hpp"
#include "sim/input/scans/scanned_network.hpp"
#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

std::vector<std::string> ignored_addresses(const Settings& settings) {
  std::vector<std::string> addresses;
  for (const std::string& text :
       settings.has("ignore") ? settings.texts("ignore") : std::vector<std::string>()) {
    const auto bssid = bssid_in(text);
    if (!bssid) {
      throw SettingError("ignore",
                         "expected an address such as 02:00:5e:10:00:01, found " + in_quotes(text));
    }
    addresses.push_back(*bssid);
  }
  return addresses;
}

GraphModel prepare_scans(const Settings& settings, InputFiles& files) {
  if (!settings.has("band")) {
    throw SettingError("model", "scans need the section `band`, such as `band: {name: wifi-5}`");
  }
  const std::string& path = settings.text("path");
  const std::string own = text_or_empty(settings, "own");
  const auto scans = files.remember(fmt::format("scans {} {}", path, own), [&] {
    return std::make_shared<const OwnScans>(read_own_scans(files, path, own));
  });
  const std::string key = reading_key(settings, "carrier_sense site_table sharing");
  const auto network = files.remember(key, [&] {
    const Band band(settings.text("band"), settings.text("region"));
    auto joined = std::make_shared<const ScannedNetwork>(
        join_scans(*scans, band, settings.real("busy"), ignored_addresses(settings)));
    files.describe(path, joined->powers.reading);
    return joined;
  });
  GraphModel graph = graph_of_powers(network->powers, settings.real("carrier_sense"), key, files);
  graph.access_points = {network, &network->access_points};
  return graph;
}

}  // namespace

GraphType scans_graph() {
  using Type = Parameter::Type;
  return {.name = "scans",
          .help = "Your access points and their neighbors, from Wi-Fi scans. It needs `band`.",
          .parameters = {{.name = "path",
                          .type = Type::path,
                          .help = "A scan, or a folder with one from each of your access points."},
                         {.name = "own",
                          .type = Type::path,
                          .help = "A table of your sites and BSSIDs; the folder's own.csv if not "
                                  "given.",
                          .optional = true},
                         {.name = "busy",
                          .type = Type::real,
                          .help = "The share of the time that a neighbor has something to send.",
                          .fallback = 0.25,
                          .max = 1},
                         {.name = "ignore",
                          .type = Type::texts,
                          .help = "The BSSIDs of radios to leave out.",
                          .optional = true}},
          .prepare = prepare_scans};
}

}  // namespace chromasim
