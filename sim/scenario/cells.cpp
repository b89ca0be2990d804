#include "sim/scenario/cells.hpp"

#include "algorithms/cells/cells.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/scenario/model_section.hpp"

namespace chromasim {
namespace {

constexpr double usual_handoff_margin = 3;

template <class Member>
bool has_any(const GraphModel& graph, Member member) {
  return graph.senders && std::ranges::any_of(*graph.senders, [&](const SenderRow& row) {
           return (row.*member).has_value();
         });
}

class CellsReader {
 public:
  CellsReader(const RadioSection& radio, const PathLoss& loss, Point& point, Radio& made)
      : radio_(radio),
        loss_(&loss),
        point_(&point),
        graph_(&point.conditions.graph),
        made_(&made),
        propagation_(propagation_of(loss)) {}

  void read() {
    if (graph_->heights) {
      throw InputError(
          radio_.map.place,
          fmt::format("radio.{}: it needs a flat map, and these sites have a `z` or a "
                      "`floor`; for the antennas' heights set `columns.height` to that "
                      "heading, or else `columns.z` and `columns.floor` to none",
                      key_for_cells(radio_, loss_).value_or("antenna")));
    }
    scale_to_metres();
    read_antenna();
    const bool strongest = read_attachment();
    read_travel(strongest);
    const Settings& settings = radio_.settings;
    made_->cells = std::make_shared<const Cells>(Cells{
        .map = CellMap(senders(), made_->plane, shape(), made_->cutoff),
        .propagation = propagation_,
        .antenna = antenna_,
        .shadowing = read_shadowing(),
        .fades = made_->fades,
        .attaches_to_strongest = strongest,
        .handoff_margin = settings.has("handoff_margin") ? settings.real("handoff_margin") : 0});
    warn_of_heights();
    warn_of_size();
  }

 private:
  /// On a flat map, the sites also get their own origin back, so that a user's place means the same
  /// as a site's.
  void scale_to_metres() {
    if (graph_->plane || graph_->map->on_earth) {
      return;
    }
    const double metres = graph_->labels ? graph_->labels->metres_in_unit.value_or(1) : 1;
    const Point2 corner{std::ranges::min(graph_->map->x), std::ranges::min(graph_->map->y)};
    std::vector<Point2> places;
    for (const Point2 from_corner : *made_->sites) {
      places.push_back(metres * (corner + from_corner));
    }
    made_->sites = std::make_shared<const std::vector<Point2>>(std::move(places));
    made_->plane = {metres * corner,
                    {metres * made_->plane.breadth(), 0},
                    {0, metres * made_->plane.height()},
                    false};
  }

  void note_if_given(const std::string& key, const char* problem) const {
    if (const Node* given = radio_.section.find(key);
        given != nullptr && !given->is(Node::Kind::null)) {
      radio_.files.note("radio." + key, {problem});
    }
  }

  void read_antenna() {
    const Node* const given = radio_.map.find("antenna");
    const bool is_given = given != nullptr && !given->is(Node::Kind::null);
    if (is_given) {
      read_given_antenna();
    }
    const auto has_azimuth = [](double degrees) { return !std::isnan(degrees); };
    const bool has_azimuths = std::ranges::any_of(graph_->map->azimuths, has_azimuth);
    if (antenna_.is_directional && !has_azimuths) {
      throw radio_.section.error(
          "antenna",
          "it faces one way, and no site has an azimuth; use `hex-sites` with several "
          "`sectors`, or a site file with the column `azimuth`");
    }
    if (!is_given && has_azimuths) {
      radio_.files.warn(
          "radio.antenna: it is not given, so the sectors of a mast send alike in all directions; "
          "try `{model: parabolic}`");
    }
  }

  void read_given_antenna() {
    const ModelSection section(radio_.map, "antenna", radio_.catalog.antennas, {}, "radio.");
    const Settings& settings = section.settings();
    if (settings.has("tilt")) {
      const std::optional<double> tilt = tilt_from_zenith(settings.real("tilt"));
      if (!tilt) {
        throw radio_.section.error(
            "antenna.tilt",
            fmt::format("expected {}, found {}", tilt_expectation, settings.real("tilt")));
      }
      tilt_ = *tilt;
    }
    const bool is_tilted = settings.has("tilt") || has_any(*graph_, &SenderRow::tilt);
    antenna_ = section.prepare_with(Settings{{"is_tilted", is_tilted}});
    if (is_tilted && !antenna_.can_tilt) {
      radio_.files.warn(
          "radio.antenna: a tilt has no effect on this antenna; `3gpp` needs several `elements` "
          "for "
          "it");
    }
    point_->keep_values("radio.antenna.", settings);
  }

  bool read_attachment() {
    const TrafficModel& traffic = point_->conditions.traffic;
    // These have one user for each site, or for each carrier that it demands.
    const bool belong_to_sites = traffic.always_on || traffic.revealed;
    if (!radio_.settings.has("attach")) {
      const bool is_usual = graph_->mast_spacing > 0 && !belong_to_sites && !traffic.dwells;
      radio_.settings.set("attach", is_usual || traffic.travels ? "strongest" : "cell");
    }
    const bool strongest = radio_.settings.text("attach") == "strongest";
    if (strongest && (traffic.always_on || graph_->control)) {
      throw radio_.section.error("attach",
                                 "these users are the senders of their sites, so they cannot go to "
                                 "another; use `cell`");
    }
    if (strongest && traffic.dwells) {
      throw radio_.section.error(
          "attach",
          "`traffic.dwell` hands users off at random, whatever they hear; give them a "
          "`traffic.speed` instead, or use `cell`");
    }
    return strongest;
  }

  void read_travel(bool attaches_to_strongest) {
    Settings& settings = radio_.settings;
    if (settings.has("shadowing_distance")) {
      propagation_.shadowing_distance = settings.real("shadowing_distance");
    }
    const double step = point_->conditions.traffic.step_length;
    if (!point_->conditions.traffic.travels) {
      // A log of events may have steps, but it brings its own hand-offs.
      note_if_given("handoff_margin", "it has no effect without `traffic.speed`");
      if (!point_->conditions.traffic.mobile) {
        note_if_given("shadowing_distance", "it has no effect without `traffic.speed`");
      }
      return;
    }
    if (!attaches_to_strongest) {
      throw radio_.section.error("attach", "users who have a `traffic.speed` need `strongest`");
    }
    if (!settings.has("handoff_margin")) {
      settings.set("handoff_margin", usual_handoff_margin);
    }
    if (step > made_->cutoff - made_->radius) {
      throw radio_.section.error(
          "cutoff",
          fmt::format("a user travels {} m in one step, and would leave the sites that it "
                      "hears; raise this, or lower `traffic.step`",
                      step));
    }
    if (step > made_->radius) {
      radio_.files.warn(
          fmt::format("traffic.step: a user travels {:.4g} m in one step, which is more than a "
                      "cell's radius, so "
                      "it misses hand-offs; lower it",
                      step));
    }
  }

  [[nodiscard]] std::optional<double> read_shadowing() const {
    if (radio_.settings.at("shadowing") != Value("standard")) {
      return radio_.settings.real("shadowing");
    }
    if (!propagation_.has_shadowing) {
      throw radio_.section.error(
          "shadowing",
          "only the path losses uma, umi and indoor have their own; give a number of dB");
    }
    return std::nullopt;
  }

  [[nodiscard]] CellShape shape() const {
    const bool is_given = radio_.settings.has("min_distance");
    const CellShape shape{.is_hexagon = made_->spread == Radio::Spread::hexagon,
                          .radius = made_->radius,
                          .min_distance = is_given ? radio_.settings.real("min_distance")
                                                   : propagation_.min_distance};
    if (shape.min_distance > 0.8 * shape.radius) {
      throw radio_.section.error(
          "min_distance",
          fmt::format(
              "{} m{} leaves no room in a cell whose radius is {:.4g} m; give at most {:.4g}",
              shape.min_distance, is_given ? "" : ", which is this path loss's own,", shape.radius,
              0.8 * shape.radius));
    }
    return shape;
  }

  [[nodiscard]] std::vector<Sender> senders() const {
    std::vector<Sender> all;
    const std::vector<double>& azimuths = graph_->map->azimuths;
    for (Site site{0}; site < made_->sites->size(); ++site) {
      const SenderRow row = graph_->senders ? (*graph_->senders)[site] : SenderRow{};
      const std::optional<double> height = row.height ? row.height : propagation_.sender_height;
      if (!height && antenna_.needs_heights) {
        throw radio_.section.error(
            "antenna",
            fmt::format("its vertical pattern needs the height of site {}, and this path "
                        "loss has none; give `graph.height` or the column `height`",
                        in_quotes(graph_->sites->name(site))));
      }
      const double share = made_->site_powers ? (*made_->site_powers)[site] : 1;
      const bool faces_a_way = !azimuths.empty() && !std::isnan(azimuths[site]);
      all.push_back({.at = (*made_->sites)[site],
                     .height = height.value_or(propagation_.receiver_height),
                     .azimuth = faces_a_way ? std::optional(azimuths[site]) : std::nullopt,
                     .tilt = row.tilt.value_or(tilt_),
                     .power = to_decibels(share * made_->power)});
    }
    return all;
  }

  void warn_of_heights() const {
    const auto has_height = [](const SenderRow& row) { return row.height.has_value(); };
    if (graph_->senders && std::ranges::all_of(*graph_->senders, has_height)) {
      note_if_given("path_loss.sender_height",
                    "it has no effect, since every site has its own height");
    }
    const auto is_outside = [&](const SenderRow& row) {
      return row.height &&
             (*row.height < loss_->lowest_sender || *row.height > loss_->highest_sender);
    };
    if (const auto count =
            graph_->senders ? std::ranges::count_if(*graph_->senders, is_outside) : 0;
        count > 0) {
      radio_.files.warn(
          fmt::format("radio.path_loss: it holds for senders from {} to {} m high, and is carried "
                      "on for {} outside that",
                      loss_->lowest_sender, loss_->highest_sender, counted(count, "site")));
    }
  }

  void warn_of_size() const {
    constexpr std::size_t many_sites = 3000;
    if (std::isinf(made_->cutoff) && made_->sites->size() > many_sites) {
      radio_.files.warn(fmt::format(
          "radio.cutoff: it is not given, so each user keeps its power from all {} sites, which "
          "takes much time and memory",
          made_->sites->size()));
    }
  }

  RadioSection radio_;
  const PathLoss* loss_;
  Point* point_;
  const GraphModel* graph_;
  Radio* made_;
  Propagation propagation_;
  Antenna antenna_;
  double tilt_ = 90;
};

}  // namespace

std::optional<std::string> key_for_cells(const RadioSection& radio, const PathLoss* loss) {
  if (const Node* antenna = radio.map.find("antenna");
      antenna != nullptr && !antenna->is(Node::Kind::null)) {
    return "antenna";
  }
  for (const char* key : {"attach", "handoff_margin", "min_distance", "shadowing_distance"}) {
    if (radio.settings.has(key)) {
      return key;
    }
  }
  if (radio.settings.has("shadowing") && radio.settings.at("shadowing") == Value("standard")) {
    return "shadowing";
  }
  if (loss != nullptr && loss->propagation && loss->propagation->draws_sight) {
    return "path_loss.line_of_sight";
  }
  if (loss != nullptr && loss->propagation && loss->propagation->draw_surroundings) {
    return "path_loss.indoor_share";
  }
  return std::nullopt;
}

bool needs_cells(const RadioSection& radio, const PathLoss& loss, const Point& point) {
  const GraphModel& graph = point.conditions.graph;
  // With a cutoff, only cells can sum a full load without a look at every site.
  const bool has_load = radio.settings.has("load") && !graph.heights;
  if (key_for_cells(radio, &loss) || graph.mast_spacing > 0 || has_load ||
      point.conditions.traffic.travels) {
    return true;
  }
  if (!has_any(graph, &SenderRow::height)) {
    return false;
  }
  // Such a column may count from the sea, so it is not taken against what the scenario says.
  const bool is_named =
      std::ranges::count(point.values, "graph.columns.height", &Settings::Entry::first) > 0;
  const bool is_asked_for =
      loss.propagation && radio.section.find("path_loss.sender_height") == nullptr;
  if (!is_named && !is_asked_for) {
    radio.files.warn(
        "radio: did not use the sites' heights, since the path loss has none or is given one; "
        "`graph.columns.height` uses that column, and `graph.ignore_columns` says that this is "
        "right");
  }
  return is_named || is_asked_for;
}

void read_cells(const RadioSection& radio, const PathLoss& loss, Point& point, Radio& made) {
  CellsReader(radio, loss, point, made).read();
}

}  // namespace chromasim
