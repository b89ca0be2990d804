#include "sim/scenario/radio.hpp"

#include <algorithm>
#include <numbers>

#include <fmt/format.h>

#include "algorithms/cells/cells.hpp"
#include "sim/input/sites/access_points.hpp"
#include "sim/input/sites/projection.hpp"
#include "sim/input/sites/senders.hpp"
#include "sim/scenario/cells.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/site_powers.hpp"

namespace chromasim {
namespace {

class RadioReader {
 public:
  RadioReader(Node map, const Catalog& catalog, InputFiles& files, Point& point)
      : map_(std::move(map)),
        section_(map_, "radio."),
        catalog_(&catalog),
        files_(&files),
        point_(&point),
        graph_(&point.conditions.graph) {}

  void read() {
    std::vector<std::string> known = names_of(radio_parameters());
    known.insert(known.end(), {"path_loss", "antenna", "color_powers"});
    section_.check_keys(known);
    if (point_->is_wifi() && !is_given("sinr")) {
      warn_of_keys_for_sinr();
      return;
    }
    std::vector<Parameter> parameters = radio_parameters();
    if (const Node* leakage = map_.find("leakage");
        leakage != nullptr && leakage->is(Node::Kind::list) && leakage->children.empty()) {
      std::erase_if(parameters, [](const Parameter& key) { return key.name == "leakage"; });
      settings_.set("leakage", std::vector<double>());
    }
    if (point_->sharing || !is_given("sinr")) {
      std::ranges::find(parameters, "rule", &Parameter::name)->fallback = "audit";
    }
    section_.read(parameters, settings_,
                  point_->is_wifi() ? Settings{{"power", point_->wifi.power}} : Settings());
    if (point_->sharing && settings_.text("rule") == "admit") {
      throw section_.error(
          "rule", "`admit` blocks users, and under `sharing` everyone is served; use `audit`");
    }
    read_receivers();
    read_load();
    if (graph_->powers) {
      refuse_cells(nullptr);
      pass_over({"power", "path_loss", "link_distance", "cell_radius", "cutoff"});
      radio_->audible = audible_sites();
      radio_->measured = with_signals();
    } else {
      read_geometry();
      read_loss();
    }
    for (const auto& [name, value] : point_->wifi.radio_keys.entries()) {
      settings_.erase(name);  // the point has it already
    }
    point_->keep_values("radio.", settings_);
    point_->keep_values("radio.path_loss.", path_loss_);
    point_->conditions.radio = radio_;
  }

 private:
  [[nodiscard]] bool is_given(const char* key) const {
    return map_.find(key) != nullptr && !map_.find(key)->is(Node::Kind::null);
  }

  /// Whether Wi-Fi takes its powers from that key, whose name is folded.
  [[nodiscard]] bool gives_powers(const std::string& key) const {
    const auto is_it = [&](const Settings::Entry& entry) { return fold_name(entry.first) == key; };
    return std::ranges::any_of(point_->wifi.radio_keys.entries(), is_it) ||
           (key == fold_name("path_loss") && point_->wifi.derives_powers);
  }

  void warn_of_keys_for_sinr() {
    for (const Node& entry : map_.children) {
      if (!entry.is(Node::Kind::null) && !gives_powers(entry.folded_key)) {
        files_->warn(
            fmt::format("radio.{}: it has no effect on the throughput of this graph, and there is "
                        "no `radio.sinr`",
                        printable(entry.key)));
      }
    }
  }

  /// For the keys that this graph has no use for.
  void pass_over(std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
      if (is_given(key) && !gives_powers(fold_name(key))) {
        files_->note(fmt::format("radio.{}", key), {"it has no effect with this graph"});
      } else {
        settings_.erase(key);
      }
    }
  }

  [[nodiscard]] bool has_wide_users() const {
    const Conditions& conditions = point_->conditions;
    const auto is_wide = [](const SiteSetup& setup) { return setup.widths.asked > 1; };
    return conditions.widths.widest > 1 ||
           (conditions.setups && std::ranges::any_of(*conditions.setups, is_wide));
  }

  RadioSection as_read() { return {map_, section_, settings_, *catalog_, *files_}; }

  /// For a graph whose users have no place among sites.
  void refuse_cells(const PathLoss* loss) {
    std::optional<std::string> key = key_for_cells(as_read(), loss);
    if (point_->is_wifi() && (key || graph_->mast_spacing > 0)) {
      throw section_.error(key.value_or("sinr"),
                           "Wi-Fi has no masts and sectors, so this does not go with `band` or "
                           "`throughput`");
    }
    if (key) {
      throw section_.error(*key,
                           "it needs sites with positions: a graph that is hex-sites, hex-grid "
                           "or sites, or a cost259 file with positions (LOC)");
    }
  }

  void read_load() {
    radio_->is_fully_loaded = settings_.has("load") && settings_.text("load") == "full";
    if (!radio_->is_fully_loaded && !is_given("color_powers")) {
      return;
    }
    const char* const key = radio_->is_fully_loaded ? "load" : "color_powers";
    if (!graph_->sites) {
      throw section_.error(key, "it needs a graph with sites");
    }
    if (point_->is_wifi()) {
      throw section_.error(key,
                           "an access point sends on one block, so this does not go with `band` "
                           "or `throughput`");
    }
  }

  void read_receivers() {
    radio_->admits = settings_.text("rule") == "admit";
    if (!settings_.has("sinr")) {
      if (is_given("rule")) {
        throw section_.error("sinr",
                             "it is missing, and `rule` needs the SINR to admit or audit by");
      }
      settings_.erase("rule");
    }
    radio_->threshold = settings_.has("sinr") ? from_decibels(settings_.real("sinr")) : 0;
    radio_->noise = settings_.has("noise") ? from_decibels(settings_.real("noise")) : 0;
    radio_->shadowing =
        settings_.at("shadowing") == Value("standard") ? 0 : settings_.real("shadowing");
    radio_->fades = settings_.text("fading") == "rayleigh";
    if (settings_.has("leakage")) {
      std::ranges::transform(settings_.reals("leakage"), std::back_inserter(radio_->leakage),
                             from_decibels);
    } else if (point_->band) {
      std::ranges::copy(point_->conditions.band->overlaps(), std::back_inserter(radio_->leakage));
    }
    radio_->spreads_power = point_->band.has_value();
    if (point_->band && !point_->conditions.band->is_aligned() && has_wide_users()) {
      throw section_.error("sinr", "the SINR knows only channels of 20 MHz in 2.4 GHz");
    }
  }

  std::shared_ptr<const SiteGraph> audible_sites() {
    const MeasuredPowers& powers = *graph_->powers;
    const auto make = [&] {
      std::vector<SiteGraph::Edge> edges;
      for (Site site{0}; site < powers.size(); ++site) {
        for (const MeasuredPower& heard : powers[site]) {
          edges.emplace_back(heard.from, site);
        }
      }
      return std::make_shared<const SiteGraph>(powers.size(), edges);
    };
    // Powers from positions come with sites of their own, and measured ones stay for the study.
    return point_->wifi.derives_powers
               ? files_->cache().get_for(graph_->sites, "audible", make, bytes_in)
               : files_->remember(fmt::format("audible {}", fmt::ptr(&powers)), make);
  }

  /// The measured powers, in which each site that has none from itself gets `signal`.
  std::shared_ptr<const MeasuredPowers> with_signals() {
    const double signal = settings_.has("signal") ? from_decibels(settings_.real("signal")) : 0;
    const auto make = [&] {
      MeasuredPowers powers = *graph_->powers;
      for (Site site{0}; site < powers.size(); ++site) {
        const auto own =
            std::ranges::lower_bound(powers[site], site, std::less(), &MeasuredPower::from);
        if (own != powers[site].end() && own->from == site) {
          continue;
        }
        if (signal == 0) {
          throw section_.error("signal", fmt::format("it is missing, and site {} has no row to "
                                                     "itself; give the wanted power in dBm",
                                                     in_quotes(graph_->sites->name(site))));
        }
        powers[site].insert(own, {site, signal});
      }
      return std::make_shared<const MeasuredPowers>(std::move(powers));
    };
    return files_->cache().get_for(
        radio_->audible, fmt::format("signal {}", signal), make,
        [&](const auto& /*powers*/) { return bytes_in(radio_->audible); });
  }

  void read_geometry() {
    const bool has_places = graph_->map && !graph_->map->x.empty();
    if (graph_->sites ? !has_places : !graph_->plane) {
      refuse_cells(nullptr);
      throw InputError(
          map_.place,
          "radio: it needs distances or powers: a graph that is geometric, hex-grid, "
          "hex-sites, sites or measured, or a cost259 file with positions (LOC); and with "
          "`events`, one that has sites");
    }
    pass_over({"signal", graph_->sites ? "link_distance" : "cell_radius"});
    radio_->radius = settings_.real(graph_->sites ? "cell_radius" : "link_distance");
    if (graph_->mast_spacing > 0) {
      pass_over({"cell_radius"});
      radio_->radius = graph_->mast_spacing / std::numbers::sqrt3;
    }
    radio_->plane = graph_->plane.value_or(Plane());
    if (graph_->sites) {
      place_sites();
    }
    if (settings_.has("cutoff")) {
      radio_->cutoff = settings_.real("cutoff");
      if (radio_->cutoff < 2 * radio_->radius) {
        throw section_.error("cutoff",
                             fmt::format("expected at least {} m, twice the longest wanted link",
                                         2 * radio_->radius));
      }
    }
  }

  void place_sites() {
    if (graph_->mast_spacing > 0) {
      auto sites = std::make_shared<std::vector<Point2>>();
      std::ranges::transform(graph_->map->x, graph_->map->y, std::back_inserter(*sites),
                             [](double x, double y) { return Point2{x, y}; });
      radio_->sites = sites;
      radio_->spread = Radio::Spread::hexagon;
      return;
    }
    const double scale = graph_->plane ? std::numbers::sqrt3 * radio_->radius : 1;
    const auto sites = std::make_shared<std::vector<Point2>>(in_plane(*graph_->map));
    std::ranges::transform(*sites, sites->begin(), [&](Point2 point) { return scale * point; });
    radio_->sites = sites;
    if (graph_->plane) {
      radio_->spread = Radio::Spread::hexagon;
      radio_->plane = radio_->plane.scaled(scale);
      return;
    }
    radio_->spread = Radio::Spread::disc;
    radio_->heights = graph_->heights;
    radio_->plane = {std::ranges::max(*sites, {}, &Point2::x).x + 1e-9,
                     {0, std::ranges::max(*sites, {}, &Point2::y).y + 1e-9},
                     false};
    if (!is_given("cell_radius")) {
      files_->note("radio.cell_radius",
                   {"it is not given, so receivers lie within 500 m of their site"});
    }
    if (graph_->map->on_earth && radio_->plane.diameter() > 3e6) {
      files_->warn(
          "radio: the sites span over 3,000 km, and their flat map stretches distances by over 1%");
    }
  }

  void read_loss() {
    const auto [loss, settings] = read_path_loss(map_, *catalog_, *files_, *point_);
    path_loss_ = settings;
    radio_->power = from_decibels(settings_.real("power"));
    radio_->gain = loss.gain;
    if (loss.floor_loss && radio_->heights && !graph_->map->floors.empty()) {
      radio_->floor_gain = [map = graph_->map, floor_loss = loss.floor_loss](Site from, Site to) {
        return from_decibels(-floor_loss(std::abs(map->floors[from] - map->floors[to])));
      };
    }
    read_own_powers();
    if (!graph_->sites || point_->is_wifi()) {
      refuse_cells(&loss);
    } else if (needs_cells(as_read(), loss, *point_)) {
      read_cells(as_read(), loss, *point_, *radio_);
    }
    check_distances(loss, settings.text("model"));
  }

  void read_own_powers() {
    const auto shares_in = [&](const auto& rows) {
      std::vector<double> shares;
      shares.reserve(rows.size());
      for (const auto& row : rows) {
        shares.push_back(row.power ? from_decibels(*row.power) / radio_->power : 1);
      }
      if (std::ranges::any_of(shares, [](double share) { return share != 1; })) {
        radio_->site_powers = std::make_shared<const std::vector<double>>(std::move(shares));
      }
    };
    if (graph_->senders) {
      shares_in(*graph_->senders);
    }
    if (graph_->access_points && !point_->is_wifi()) {
      shares_in(*graph_->access_points);
    }
  }

  void check_distances(const PathLoss& loss, const std::string& model) {
    const bool are_kept_away =
        radio_->cells && radio_->cells->map.shape().min_distance >= loss.nearest;
    const double ratio = are_kept_away ? 0 : loss.nearest / radio_->radius;
    const double too_near =
        graph_->sites ? std::min(ratio * ratio, 1.0) : std::floor(std::min(ratio, 1.0));
    if (too_near >= 0.01) {
      files_->warn(
          fmt::format("radio.path_loss: {} holds from {:.4g} m, and about {:.0f}% of the receivers "
                      "are nearer to their sender",
                      model, loss.nearest, 100 * too_near));
    }
    const double longest = std::min(radio_->plane.diameter() + radio_->radius, radio_->cutoff);
    if (longest > loss.farthest) {
      files_->warn(
          fmt::format("radio.path_loss: {} holds up to {:.0f} m, and is carried on for senders up "
                      "to about {:.0f} m away",
                      model, loss.farthest, longest));
    }
    if (settings_.has("cutoff") && (radio_->cells || radio_->site_powers)) {
      files_->note(
          "radio.cutoff",
          {"it flatters the SINR, most where a far site is strong, high or in sight; compare "
           "with a larger one"});
    } else if (settings_.has("cutoff")) {
      const double margin = to_decibels(loss.gain(radio_->radius * radio_->radius) /
                                        loss.gain(radio_->cutoff * radio_->cutoff));
      files_->note("radio.cutoff",
                   {fmt::format("each sender that it leaves out is, before shadowing and fading, "
                                "at least {:.1f} dB below the wanted power",
                                margin)});
    }
  }

  Node map_;
  Section section_;
  const Catalog* catalog_;
  InputFiles* files_;
  Point* point_;
  const GraphModel* graph_;
  Settings settings_;
  Settings path_loss_;
  std::shared_ptr<Radio> radio_ = std::make_shared<Radio>();
};

}  // namespace

void read_radio(const Node& root, const Catalog& catalog, InputFiles& files, Point& point) {
  Node map = map_at(root, "radio", "radio", "{sinr: 9}");
  if (map.is(Node::Kind::map)) {
    RadioReader(std::move(map), catalog, files, point).read();
  }
}

}  // namespace chromasim
