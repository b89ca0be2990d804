#include "sim/scenario/point.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/engine/simulation.hpp"
#include "sim/input/channel_numbers.hpp"
#include "sim/input/column_keys.hpp"
#include "sim/models/traffic/slow_start.hpp"
#include "sim/scenario/band.hpp"
#include "sim/scenario/best_policy.hpp"
#include "sim/scenario/classes.hpp"
#include "sim/scenario/colorer_needs.hpp"
#include "sim/scenario/model_section.hpp"
#include "sim/scenario/radio.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/sharing.hpp"
#include "sim/scenario/site_powers.hpp"
#include "sim/scenario/site_setups.hpp"
#include "sim/scenario/spectrum.hpp"
#include "sim/scenario/study_keys.hpp"
#include "sim/scenario/throughput.hpp"
#include "sim/scenario/wifi_flows.hpp"

namespace chromasim {
namespace {

class PointReader {
 public:
  PointReader(const Node& root, const Catalog& catalog, InputFiles& files, const Draw& draw)
      : root_(&root), catalog_(&catalog), files_(&files), draw_(draw), top_(root, "") {}

  Point read() {
    read_study_keys();
    for (const Node& entry : root_->find("colorers")->children) {
      point_.colorers.push_back(read_colorer(entry, catalog_->colorers));
    }
    const ModelSection traffic(*root_, "traffic", catalog_->traffics, {"classes"});
    read_sharing(*root_, point_);
    read_band(*root_, point_);
    read_throughput(*root_, point_);
    read_graph_for(traffic);
    read_site_powers(*root_, *catalog_, *files_, point_);
    settle_colors();
    read_classes(*root_, point_);
    settle_site_setups(use_of_channels(traffic), point_);
    const TrafficContext context{
        .study = point_.conditions,
        .colorers = point_.colorers,
        .files = *files_,
        .colorer = [this](const auto& key, const auto& name) { return find_colorer(key, name); },
        .has_throughput = point_.throughput.has_value()};
    Conditions& conditions = point_.conditions;
    conditions.traffic = traffic.prepare(context);
    conditions.graph = conditions.traffic.graph.value_or(conditions.graph);
    point_.keep_values("traffic.", traffic.settings());
    remark_on_site_values(use_of_channels(traffic), *files_, point_);
    read_radio(*root_, *catalog_, *files_, point_);
    if (conditions.traffic.step_length > 0 && !conditions.radio) {
      throw top_.error("traffic.speed",
                       "among sites, users hand off by what they hear, so it needs `radio`; or use "
                       "`dwell`");
    }
    settle_throughput(*root_, *files_, point_);
    read_spectrum(*root_, *files_, point_);
    settle_sharing(*root_, *files_, point_);
    settle_wifi_flows(top_, context, point_);
    if (conditions.spectrum && !std::isnan(conditions.traffic.ratio_bound)) {
      conditions.traffic.ratio_bound = 1;  // the paper's proofs are for the graph rule
    }
    settle_warmup();
    settle_periods(traffic.replaced());
    conditions.counts_stayed = needs_stayed();

    check_colorers();
    check_precision();
    warn_of_missing_borders();
    for (const std::string& warning :
         point_.auto_warmup ? std::vector<std::string>() : point_.review()) {
      files_->warn(warning);
    }
    std::vector<Settings::Entry> values = study_.entries();
    point_.values.insert(point_.values.begin(), values.begin(), values.end());
    return std::move(point_);
  }

 private:
  static TodaysChannels use_of_channels(const ModelSection<TrafficType>& traffic) {
    if (traffic.settings().has("from_scratch")) {
      return traffic.settings().flag("from_scratch") ? TodaysChannels::from_scratch
                                                     : TodaysChannels::start;
    }
    if (traffic.type().name == planned_traffic().name) {
      return TodaysChannels::plan;
    }
    return traffic.type().name == events_traffic().name ? TodaysChannels::of_log
                                                        : TodaysChannels::of_calls;
  }

  void take_colors_of_band() {
    if (study_.has("colors") || study_.count("extra_colors") > 0) {
      throw top_.error(
          study_.has("colors") ? "colors" : "extra_colors",
          "`band` gives the channels, and `band.channels` chooses among them, so their "
          "number cannot be set or dimensioned");
    }
    if (const auto& lists = point_.conditions.graph.channels; lists && lists->spectrum > 0) {
      throw top_.error("band", "this graph's file has a spectrum of its own");
    }
    point_.conditions.colors = point_.conditions.band->colors();
  }

  /// `colors` may be left to a band, or to a graph that has a spectrum.
  void settle_colors() {
    if (point_.band) {
      take_colors_of_band();
      return;
    }
    const auto& channels = point_.conditions.graph.channels;
    if (!study_.has("colors")) {
      if (!channels || channels->spectrum == 0) {
        throw top_.error("colors", "it is missing; expected " +
                                       find_named(study_parameters(), "colors")->expectation());
      }
      study_.set("colors", static_cast<std::int64_t>(channels->spectrum));
    }
    point_.conditions.colors = study_.count("colors") + study_.count("extra_colors");
    if (point_.conditions.colors > most_colors) {
      throw top_.error("extra_colors", fmt::format("with `colors` it makes {}, and the limit is {}",
                                                   point_.conditions.colors, most_colors));
    }
  }

  void warn_of_empty_plan(const NamedColorer& colorer) const {
    const GraphModel& graph = point_.conditions.graph;
    if (point_.conditions.features().cells && graph.sites->edge_count() == 0 &&
        !catalog_->colorers.needs(colorer.settings).sites.empty()) {
      files_->warn(
          fmt::format("colorers: {} goes by adjacent sites, and none are; give the graph a "
                      "`radius`, or write a "
                      "fixed plan as `radio.color_powers`",
                      in_quotes(colorer.name)));
    }
  }

  void check_colorers() {
    for (std::size_t i = 0; i < point_.colorers.size(); ++i) {
      NamedColorer& colorer = point_.colorers[i];
      auto obstacle = unmet_need(colorer.settings, catalog_->colorers, point_);
      obstacle = obstacle ? obstacle : clash_with_users(colorer, point_.conditions);
      if (!obstacle && colorer.is_best_policy) {
        obstacle = attach_best_policy(colorer, point_.conditions, files_->cache());
        point_.conditions.counts_losses = point_.conditions.traffic.mobile;
      }
      if (obstacle) {
        throw InputError(root_->find("colorers")->children[i].place,
                         fmt::format("colorers: {} {}", in_quotes(colorer.name), *obstacle));
      }
      warn_of_empty_plan(colorer);
      point_.keep_values(fmt::format("colorers.{}.", i), colorer.settings);
    }
    for (const auto& [key, colorer] : traffic_colorers_) {
      if (const auto obstacle = unmet_need(colorer.settings, catalog_->colorers, point_)) {
        throw top_.error("traffic." + key,
                         fmt::format("{} {}", in_quotes(colorer.name), *obstacle));
      }
    }
  }

  /// The measure of a `precision` must be one that this point records.
  void check_precision() const {
    if (!point_.precision) {
      return;
    }
    const Conditions& conditions = point_.conditions;
    const Measure& measure = *point_.precision->measure;
    if (measure.name == "impaired" && (!conditions.radio || conditions.radio->admits)) {
      throw top_.error("replications.of", "impaired needs `radio` with `rule: audit`");
    }
    if (measure.name == "interference" && !conditions.sharing) {
      throw top_.error("replications.of", "interference needs `sharing`");
    }
    if (!measure.is_recorded_with(conditions.features())) {
      throw top_.error("replications.of",
                       fmt::format("this scenario does not record {}", measure.name));
    }
  }

  void warn_of_missing_borders() const {
    const Conditions& conditions = point_.conditions;
    const auto& borders =
        conditions.graph.borders ? conditions.graph.borders : conditions.graph.sites;
    const bool crosses_borders = conditions.traffic.mobile && conditions.traffic.step_length == 0;
    if (conditions.radio && crosses_borders && borders && borders->edge_count() == 0) {
      files_->warn(
          "no site borders on another, so no call hands off; see graph.handoff_radius, or "
          "graph.handoff_threshold");
    }
  }

  void refuse_channels_as_colors() const {
    const Node* const given = top_.find("colors");
    ColorList list;
    for (const Node& item : given != nullptr ? given->children : std::vector<Node>()) {
      list.add(item.text, item.place);
    }
    if (given != nullptr && given->is(Node::Kind::scalar)) {
      list.add(given->text, given->place);
    }
    if (list.written.size() > 1 && looks_like_wifi(list)) {
      throw top_.error("colors", fmt::format("expected the number of colors; {}", wifi_hint));
    }
  }

  void read_study_keys() {
    const Node* replications = top_.find("replications");
    const bool by_precision = replications != nullptr && replications->is(Node::Kind::map) &&
                              replications->find("from") == nullptr;
    std::vector<Parameter> parameters = study_parameters();
    std::erase_if(parameters,
                  [&](auto& key) { return by_precision && key.name == "replications"; });
    refuse_channels_as_colors();
    top_.read(parameters, study_);
    if (by_precision) {
      read_precision(Section(*replications, "replications."));
    } else {
      point_.replications = study_.count("replications");
    }
    Conditions& conditions = point_.conditions;
    conditions.seed = std::stoull(to_text(study_.at("seed")));
    point_.auto_warmup = study_.at("warmup") == Value("auto");
    conditions.warmup = point_.auto_warmup ? 0 : study_.count("warmup");
    if (study_.has("late_penalty")) {
      conditions.late_penalty = study_.real("late_penalty");
    }
  }

  void read_precision(const Section& section) {
    Settings settings;
    section.check_keys(names_of(precision_parameters()));
    section.read(precision_parameters(), settings);
    point_.replications = std::min(settings.count("min"), settings.count("max"));
    point_.precision = {.measure = find_measure(settings.text("of")),
                        .share = settings.real("precision"),
                        .most_replications = settings.count("max")};
    point_.keep_values("replications.", settings);
  }

  void read_graph_for(const ModelSection<TrafficType>& traffic) {
    const Node* given = top_.find("graph");
    const GraphUse use = traffic.type().graph;
    if (use != GraphUse::needed && (given == nullptr || given->is(Node::Kind::null))) {
      return;
    }
    if (use == GraphUse::none) {
      if (traffic.replaced()) {
        return;
      }
      throw top_.error("graph",
                       fmt::format("{} traffic builds its own graph, so leave this key out",
                                   traffic.type().name));
    }
    const bool by_demand = traffic.settings().has("demand") && traffic.settings().flag("demand");
    const ModelSection graph(*root_, "graph", catalog_->graphs);
    Settings wanted = by_demand ? Settings{{"demands", true}} : Settings();
    if (point_.sharing) {
      wanted.set("sharing", true);
    }
    if (point_.is_wifi() || traffic.settings().has("from_scratch")) {
      wanted.set("access_points", true);
    }
    if (const Node* radio = top_.find("radio");
        radio != nullptr && radio->is(Node::Kind::map) && !point_.is_wifi()) {
      const Node* const antenna = radio->find("antenna");
      wanted.set("has_antenna", antenna != nullptr && !antenna->is(Node::Kind::null));
    }
    if (point_.is_wifi()) {
      wanted.set("carrier_sense", point_.wifi.carrier_sense);
    }
    if (point_.band) {
      wanted.set("band", point_.conditions.band->name());
      wanted.set("region", point_.conditions.band->region());
    }
    point_.has_drawn_graph = graph.type().is_drawn;
    if (point_.has_drawn_graph) {
      const std::uint64_t of_run =
          split_seed(draw_.seed.value_or(point_.conditions.seed), draw_.replication);
      wanted.set("seed of draw",
                 std::to_string(
                     split_seed(of_run, static_cast<std::uint64_t>(Simulation::Stream::graph))));
    }
    point_.conditions.graph = graph.prepare(*files_, wanted);
    point_.graph_key = reading_key(graph.settings(), "") + reading_key(wanted, "");
    point_.keep_values("graph.", graph.settings());
  }

  /// A preset comes first, so that no change to a study's colorer can touch the others' runs.
  ColorerFactory find_colorer(const std::string& key, const std::string& name) {
    const Registry& registry = catalog_->colorers;
    const auto preset = registry.preset(name);
    const NamedColorer* own = find_named(point_.colorers, name);
    if (!preset && own == nullptr) {
      throw SettingError(key,
                         fmt::format("expected one of the colorers or of {}, found {}",
                                     fmt::join(names_of(registry.presets), ", "), in_quotes(name)));
    }
    const Settings& settings = preset ? preset->settings : own->settings;
    traffic_colorers_.emplace_back(key, Preset{name, "", settings});
    return registry.factory(settings);
  }

  /// A file's users may come and go within one period, and a held user who is turned away may be of
  /// this period or of an earlier one. So may one who is cut off.
  [[nodiscard]] bool needs_stayed() const {
    const TrafficModel& traffic = point_.conditions.traffic;
    const bool holds = std::any_of(point_.colorers.begin(), point_.colorers.end(),
                                   [](const NamedColorer& colorer) { return colorer.hold > 0; });
    return !traffic.continuous && (traffic.any_length || point_.conditions.has_outages() ||
                                   (holds && traffic.blocked == Blocked::leave));
  }

  void settle_warmup() {
    Conditions& conditions = point_.conditions;
    if (point_.auto_warmup && !conditions.traffic.steady) {
      throw top_.error(
          "warmup",
          "auto needs traffic with a steady state: fixed-rate, always-on, or poisson or flows "
          "without a profile");
    }
    if (top_.find("warmup") == nullptr) {
      conditions.warmup = conditions.traffic.warmup;
      study_.set("warmup", static_cast<std::int64_t>(conditions.warmup));
    }
  }

  /// Sets `periods`, which some traffic decides by itself.
  void settle_periods(bool traffic_replaced) {
    Conditions& conditions = point_.conditions;
    const auto length = conditions.traffic.length;
    if (study_.has("periods") && (!length || conditions.traffic.any_length)) {
      conditions.periods = study_.count("periods");
      return;
    }
    if (!length) {
      throw top_.error("periods", "it is missing; expected a whole number of at least 1");
    }
    if (conditions.warmup >= *length) {
      throw top_.error("warmup",
                       fmt::format("expected less than the traffic's {} periods, found {}", *length,
                                   conditions.warmup));
    }
    conditions.periods = *length - conditions.warmup;
    if (study_.has("periods") && study_.count("periods") != conditions.periods &&
        !traffic_replaced) {
      throw top_.error("periods", fmt::format("this traffic sets its own length, {} periods here, "
                                              "so leave this key out",
                                              conditions.periods));
    }
    study_.erase("periods");
  }

  const Node* root_;
  const Catalog* catalog_;
  InputFiles* files_;
  Draw draw_;
  Section top_;
  Settings study_;
  Point point_;
  /// Those that the traffic names, each with its key.
  std::vector<std::pair<std::string, Preset>> traffic_colorers_;
};

}  // namespace

void Point::keep_values(const std::string& prefix, const Settings& settings) {
  for (const auto& [name, value] : settings.entries()) {
    values.emplace_back(prefix + name, value);
  }
}

std::vector<std::string> Point::review() const {
  std::vector<std::string> warnings;
  const auto add = [&](const std::optional<std::string>& warning) {
    if (warning) {
      warnings.push_back(*warning);
    }
  };
  if (conditions.traffic.review) {
    add(conditions.traffic.review(conditions));
  }
  if (conditions.traffic.blocked == Blocked::wait && conditions.sharing && !conditions.spectrum) {
    add("traffic.blocked: under `sharing` everyone is served at once, so nobody waits here");
  }
  if (outages && outages->take_noticeable_time() && !conditions.traffic.length) {
    add(slow_start_warning(outages->duration, conditions, "spectrum.outages", "outages"));
  }
  return warnings;
}

Point read_point(const Node& root, const Catalog& catalog, InputFiles& files, const Draw& draw) {
  files.cache().next_point();
  return PointReader(root, catalog, files, draw).read();
}

}  // namespace chromasim
