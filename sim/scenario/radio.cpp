#include "sim/scenario/radio.hpp"

#include <algorithm>
#include <numbers>

#include <fmt/format.h>

#include "sim/path_loss/path_loss_types.hpp"
#include "sim/scenario/model_section.hpp"
#include "sim/topology/projection.hpp"

namespace chromasim {
namespace {

class RadioReader {
 public:
  RadioReader(Node map, InputFiles& files, Point& point)
      : map_(std::move(map)),
        section_(map_, "radio."),
        files_(&files),
        point_(&point),
        graph_(&point.conditions.graph) {}

  void read() {
    std::vector<std::string> known = names_of(radio_parameters());
    known.emplace_back("path_loss");
    section_.check_keys(known);
    std::vector<Parameter> parameters = radio_parameters();
    if (const Node* leakage = map_.find("leakage");
        leakage != nullptr && leakage->is(Node::Kind::list) && leakage->children.empty()) {
      std::erase_if(parameters, [](const Parameter& key) { return key.name == "leakage"; });
      settings_.set("leakage", std::vector<double>());
    }
    section_.read(parameters, settings_);
    read_receivers();
    if (graph_->powers) {
      pass_over({"power", "path_loss", "link_distance", "cell_radius", "cutoff"});
      radio_->measured = with_signals();
    } else {
      read_geometry();
      read_path_loss();
    }
    point_->keep_values("radio.", settings_);
    point_->keep_values("radio.path_loss.", path_loss_);
    point_->conditions.radio = radio_;
  }

 private:
  [[nodiscard]] bool is_given(const char* key) const {
    return map_.find(key) != nullptr && !map_.find(key)->is(Node::Kind::null);
  }

  /// For the keys that this graph has no use for.
  void pass_over(std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
      if (is_given(key)) {
        files_->note(fmt::format("radio.{}", key), {"it has no effect with this graph"});
      } else {
        settings_.erase(key);
      }
    }
  }

  void read_receivers() {
    radio_->threshold = from_decibels(settings_.real("sinr"));
    radio_->admits = settings_.text("rule") == "admit";
    radio_->noise = settings_.has("noise") ? from_decibels(settings_.real("noise")) : 0;
    radio_->shadowing = settings_.real("shadowing");
    radio_->fades = settings_.text("fading") == "rayleigh";
    if (settings_.has("leakage")) {
      std::ranges::transform(settings_.reals("leakage"), std::back_inserter(radio_->leakage),
                             from_decibels);
    }
  }

  /// The measured powers, in which each site that has none from itself gets `signal`.
  std::shared_ptr<const MeasuredPowers> with_signals() {
    const double signal = settings_.has("signal") ? from_decibels(settings_.real("signal")) : 0;
    return files_->remember(
        fmt::format("powers {} {}", fmt::ptr(graph_->powers.get()), signal), [&] {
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
        });
  }

  void read_geometry() {
    const bool has_places = graph_->map && !graph_->map->x.empty();
    if (graph_->sites ? !has_places : !graph_->plane) {
      throw InputError(map_.place,
                       "radio: it needs distances or powers: a graph that is geometric, hex-grid, "
                       "sites or measured, or a cost259 file with positions (LOC); and with "
                       "`events`, one that has sites");
    }
    pass_over({"signal", graph_->sites ? "link_distance" : "cell_radius"});
    radio_->radius = settings_.real(graph_->sites ? "cell_radius" : "link_distance");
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
    const double scale = graph_->plane ? std::numbers::sqrt3 * radio_->radius : 1;
    const auto sites =
        files_->remember(fmt::format("places {} {}", fmt::ptr(graph_->map.get()), scale), [&] {
          std::vector<Point2> points = in_plane(*graph_->map);
          std::ranges::transform(points, points.begin(),
                                 [&](Point2 point) { return scale * point; });
          return std::make_shared<const std::vector<Point2>>(std::move(points));
        });
    radio_->sites = sites;
    if (graph_->plane) {
      radio_->spread = Radio::Spread::hexagon;
      radio_->plane = radio_->plane.scaled(scale);
      return;
    }
    radio_->spread = Radio::Spread::disc;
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

  void read_path_loss() {
    const std::vector<PathLossType> types = path_loss_types();
    Node parent = map_;
    Node& given = is_given("path_loss")
                      ? *parent.find("path_loss")
                      : parent.put("path_loss", Node::empty(Node::Kind::map, map_.place));
    if (given.is(Node::Kind::map) && given.find("model") == nullptr) {
      given.put("model", Node::scalar(types.front().name, given.place));
    }
    const ModelSection section(parent, "path_loss", types, {}, "radio.");
    RangeWarnings warnings;
    const PathLoss loss = section.prepare(warnings);
    path_loss_ = section.settings();
    radio_->power = from_decibels(settings_.real("power"));
    radio_->gain = loss.gain;
    for (const std::string& line : warnings.lines) {
      files_->warn(line);
    }
    check_distances(loss, section.type().name);
  }

  void check_distances(const PathLoss& loss, const std::string& model) {
    const double ratio = loss.nearest / radio_->radius;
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
    if (settings_.has("cutoff")) {
      const double margin = 10 * std::log10(loss.gain(radio_->radius * radio_->radius) /
                                            loss.gain(radio_->cutoff * radio_->cutoff));
      files_->note("radio.cutoff",
                   {fmt::format("each sender that it leaves out is, before shadowing and fading, "
                                "at least {:.1f} dB below the wanted power",
                                margin)});
    }
  }

  Node map_;
  Section section_;
  InputFiles* files_;
  Point* point_;
  const GraphModel* graph_;
  Settings settings_;
  Settings path_loss_;
  std::shared_ptr<Radio> radio_ = std::make_shared<Radio>();
};

}  // namespace

void read_radio(const Node& root, InputFiles& files, Point& point) {
  Node map = map_at(root, "radio", "radio", "{sinr: 9}");
  if (map.is(Node::Kind::map)) {
    RadioReader(std::move(map), files, point).read();
  }
}

}  // namespace chromasim
