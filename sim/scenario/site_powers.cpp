#include "sim/scenario/site_powers.hpp"

#include "sim/input/column_keys.hpp"
#include "sim/input/sites/projection.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/models/topology/proximity.hpp"
#include "sim/scenario/model_section.hpp"
#include "sim/scenario/radio.hpp"

namespace chromasim {
namespace {

/// Powers this far below carrier sense are left out. At −82 dBm, that is the noise on 20 MHz.
constexpr double faintest_decibels = 12;
constexpr double usual_station_distance = 5;

/// The powers that follow from the positions of the sites.
class PowerMap {
 public:
  PowerMap(const Point& point, const PathLoss& loss)
      : graph_(&point.conditions.graph),
        loss_(&loss),
        places_(in_plane(*graph_->map)),
        metres_(graph_->map->on_earth ? 1 : graph_->labels->metres_in_unit.value_or(1)),
        signal_(point.wifi.signal),
        sensed_(from_decibels(point.wifi.carrier_sense)),
        faintest_(sensed_ * from_decibels(-faintest_decibels)) {
    for (Site site{0}; site < places_.size(); ++site) {
      const auto own = graph_->access_points ? (*graph_->access_points)[site].power : std::nullopt;
      powers_.push_back(from_decibels(own.value_or(point.wifi.power)));
    }
  }

  /// The graph with its powers. Its sites are a new object, so that whatever is kept for them is
  /// for these powers.
  [[nodiscard]] GraphModel graph(double station_distance) const {
    const SiteGraph near =
        link_within(*graph_->map, graph_->heights ? *graph_->heights : std::span<const double>(),
                    range() / metres_, "radius");
    MeasuredPowers heard(places_.size());
    std::vector<SiteGraph::Edge> edges;
    for (Site to{0}; to < places_.size(); ++to) {
      for (const Site from : near.neighbors(to)) {
        const double power = powers_[from] * gain(from, to);
        if (power >= faintest_) {
          heard[to].push_back({from, power});
        }
        if (power >= sensed_) {
          edges.emplace_back(from, to);
        }
      }
      const double signal = signal_
                                ? from_decibels(*signal_)
                                : powers_[to] * loss_->gain(station_distance * station_distance);
      heard[to].insert(std::ranges::lower_bound(heard[to], to, {}, &MeasuredPower::from),
                       {to, signal});
    }
    GraphModel graph = *graph_;
    graph.powers = std::make_shared<const MeasuredPowers>(std::move(heard));
    graph.sites = graph.lacks_links
                      ? std::make_shared<SiteGraph>(places_.size(), edges, graph.sites->names())
                      : std::make_shared<SiteGraph>(*graph.sites);
    return graph;
  }

 private:
  /// In metres: no site is heard farther away.
  [[nodiscard]] double range() const {
    const double strongest = std::ranges::max(powers_);
    double metres = 1;
    while (metres < 1e9 && strongest * loss_->gain(metres * metres) >= faintest_) {
      metres *= 1.05;
    }
    return metres;
  }

  [[nodiscard]] double gain(Site from, Site to) const {
    constexpr double nearest = 1;  // in metres, since two sites may have one position
    const double rise = graph_->heights ? (*graph_->heights)[from] - (*graph_->heights)[to] : 0;
    const double distance = metres_ * std::hypot(places_[from].x - places_[to].x,
                                                 places_[from].y - places_[to].y, rise);
    const std::vector<double>& floors = graph_->map->floors;
    const double floor_loss = loss_->floor_loss && !floors.empty()
                                  ? loss_->floor_loss(std::abs(floors[from] - floors[to]))
                                  : 0;
    return loss_->gain(std::max(distance * distance, nearest)) * from_decibels(-floor_loss);
  }

  const GraphModel* graph_;
  const PathLoss* loss_;
  std::vector<Point2> places_;
  double metres_;  // in the unit of the map
  /// If set, every site's stations get this, in dBm.
  std::optional<double> signal_;
  // In milliwatts.
  double sensed_;
  double faintest_;
  std::vector<double> powers_;  // by site
};

void derive_powers(const Node& radio, const Catalog& catalog, Settings& settings, InputFiles& files,
                   Point& point) {
  GraphModel& graph = point.conditions.graph;
  // Stations are at `link_distance`, or else at the edge of the cell.
  const bool by_cell = settings.has("cell_radius") && !settings.has("link_distance");
  const char* const distance = by_cell ? "cell_radius" : "link_distance";
  settings.erase(by_cell ? "link_distance" : "cell_radius");
  if (!settings.has(distance)) {
    settings.set(distance, usual_station_distance);
  }
  const PathLossChoice choice = read_path_loss(radio, catalog, files, point);
  if (const auto& own = choice.loss.propagation;
      own && (own->draws_sight || own->draw_surroundings)) {
    throw InputError(radio.place,
                     "radio.path_loss: Wi-Fi's powers are those between access points, so they "
                     "have no random `line_of_sight` and no `indoor_share`");
  }
  point.keep_values("radio.path_loss.", choice.settings);
  const std::string key =
      fmt::format("powers {} {} {} {}", point.graph_key, reading_key(settings, ""),
                  reading_key(choice.settings, ""), point.wifi.carrier_sense);
  const auto make = [&] {
    try {
      return PowerMap(point, choice.loss).graph(settings.real(distance));
    } catch (const SettingError& error) {
      throw InputError(radio.place, fmt::format("radio.path_loss: {}", error.what()));
    }
  };
  graph =
      files.cache().get(key, make, [](const GraphModel& made) { return 8 * bytes_in(made.sites); });
  point.wifi.derives_powers = true;
}

}  // namespace

PathLossChoice read_path_loss(const Node& radio, const Catalog& catalog, InputFiles& files,
                              const Point& point) {
  const std::vector<PathLossType>& types = catalog.path_losses;
  Node parent = radio.is(Node::Kind::map) ? radio : Node::empty(Node::Kind::map, radio.place);
  if (const Node* own = parent.find("path_loss"); own == nullptr || own->is(Node::Kind::null)) {
    parent.put("path_loss", Node::empty(Node::Kind::map, radio.place));
  }
  if (Node& given = *parent.find("path_loss"); given.is(Node::Kind::map)) {
    if (given.find("model") == nullptr) {
      const std::string usual = point.is_wifi() ? tgax_office_loss().name : types.front().name;
      given.put("model", Node::scalar(usual, given.place));
    }
    const PathLossType* const type = find_named(types, given.find("model")->text);
    if (point.band && type != nullptr && find_named(type->parameters, "frequency") != nullptr &&
        given.find("frequency") == nullptr) {
      given.put("frequency",
                Node::scalar(to_text(point.conditions.band->frequency()), given.place));
    }
  }
  const ModelSection section(parent, "path_loss", types, {}, "radio.");
  RangeWarnings warnings;
  PathLossChoice choice{section.prepare(warnings), section.settings()};
  for (const std::string& line : warnings.lines) {
    files.warn(line);
  }
  return choice;
}

void read_site_powers(const Node& root, const Catalog& catalog, InputFiles& files, Point& point) {
  if (!point.is_wifi()) {
    return;
  }
  const Node radio = map_at(root, "radio", "radio", "{power: 20}");
  const GraphModel& graph = point.conditions.graph;
  const bool has_own_powers =
      graph.access_points && std::ranges::any_of(*graph.access_points, [](const auto& row) {
        return row.power.has_value();
      });
  const bool has_keys_for_powers = std::ranges::any_of(
      radio.children, [](const Node& entry) { return entry.folded_key != "signal"; });
  const bool derives = graph.labels && (graph.lacks_links || has_own_powers || has_keys_for_powers);
  std::vector<Parameter> parameters = radio_parameters();
  std::erase_if(parameters, [&](const Parameter& key) {
    return !is_among(key.name, derives ? "power signal link_distance cell_radius" : "power signal");
  });
  for (Parameter& key : parameters) {
    key.fallback = std::nullopt;
    key.optional = true;
  }
  Settings settings;
  Section(radio, "radio.").read(parameters, settings);
  point.wifi.power = settings.has("power") ? settings.real("power") : point.wifi.power;
  if (settings.has("signal")) {
    point.wifi.signal = settings.real("signal");
  }
  if (derives) {
    settings.set("power", point.wifi.power);
    derive_powers(radio, catalog, settings, files, point);
  }
  point.keep_values("radio.", settings);
  point.wifi.radio_keys = std::move(settings);
}

}  // namespace chromasim
