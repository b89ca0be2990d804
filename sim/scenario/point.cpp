#include "sim/scenario/point.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/scenario/classes.hpp"
#include "sim/scenario/model_section.hpp"
#include "sim/scenario/radio.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/spectrum.hpp"
#include "sim/scenario/study_keys.hpp"

namespace chromasim {
namespace {

class PointReader {
 public:
  PointReader(const Node& root, const Catalog& catalog, InputFiles& files)
      : root_(&root), catalog_(&catalog), files_(&files), top_(root, "") {}

  Point read() {
    read_study_keys();
    for (const Node& entry : root_->find("colorers")->children) {
      point_.colorers.push_back(read_colorer(entry, catalog_->colorers));
    }
    const ModelSection traffic(*root_, "traffic", catalog_->traffics, {"classes"});
    read_graph_for(traffic);
    settle_colors();
    read_classes(*root_, point_);
    const TrafficContext context{
        .study = point_.conditions,
        .colorers = point_.colorers,
        .files = *files_,
        .colorer = [this](const auto& key, const auto& name) { return find_colorer(key, name); }};
    Conditions& conditions = point_.conditions;
    conditions.traffic = traffic.prepare(context);
    conditions.graph = conditions.traffic.graph.value_or(conditions.graph);
    point_.keep_values("traffic.", traffic.settings());
    read_radio(*root_, *files_, point_);
    read_spectrum(*root_, *files_, point_);
    if (conditions.spectrum && !std::isnan(conditions.traffic.ratio_bound)) {
      conditions.traffic.ratio_bound = 1;  // the paper's proofs are for the graph rule
    }
    settle_warmup();
    settle_periods(traffic.replaced());
    conditions.counts_stayed = needs_stayed();

    check_colorers();
    check_radio_studies();
    std::vector<Settings::Entry> values = study_.entries();
    point_.values.insert(point_.values.begin(), values.begin(), values.end());
    return std::move(point_);
  }

 private:
  /// `colors` may be left to a graph that has a spectrum.
  void settle_colors() {
    const auto& channels = point_.conditions.graph.channels;
    if (!study_.has("colors")) {
      if (!channels || channels->spectrum == 0) {
        throw top_.error("colors", "it is missing; expected " +
                                       find_named(study_parameters(), "colors")->expectation());
      }
      study_.set("colors", static_cast<std::int64_t>(channels->spectrum));
    }
    point_.conditions.colors = study_.count("colors") + study_.count("extra_colors");
  }

  /// Why a colorer cannot work at this point, if it cannot.
  [[nodiscard]] std::optional<std::string> obstacle_to(const Settings& colorer) const {
    const Registry::Needs needs = catalog_->colorers.needs(colorer);
    const Conditions& conditions = point_.conditions;
    const bool admits = conditions.radio && conditions.radio->admits;
    if (!needs.sites.empty() && !conditions.graph.sites) {
      return "needs a graph with sites, such as hex-grid";
    }
    if (!needs.radio.empty() && !conditions.radio) {
      return fmt::format("needs the section `radio`, since {} asks for interference",
                         in_quotes(needs.radio));
    }
    if (!needs.pairwise_conflicts.empty() && admits) {
      return fmt::format(
          "cannot work under `radio.rule: admit`, since {} needs every conflict to be between two "
          "neighbors; try PACK+CHAIN, or `rule: audit`",
          in_quotes(needs.pairwise_conflicts));
    }
    if (!needs.interchangeable_colors.empty() && conditions.spectrum) {
      return fmt::format("cannot work under {}, since {} needs interchangeable colors",
                         admits ? "`radio.rule: admit`" : "spectrum rules",
                         in_quotes(needs.interchangeable_colors));
    }
    return std::nullopt;
  }

  void check_colorers() {
    for (std::size_t i = 0; i < point_.colorers.size(); ++i) {
      const NamedColorer& colorer = point_.colorers[i];
      if (const auto obstacle = obstacle_to(colorer.settings)) {
        throw InputError(root_->find("colorers")->children[i].place,
                         fmt::format("colorers: {} {}", in_quotes(colorer.name), *obstacle));
      }
      point_.keep_values(fmt::format("colorers.{}.", i), colorer.settings);
    }
    for (const auto& [key, colorer] : traffic_colorers_) {
      if (const auto obstacle = obstacle_to(colorer.settings)) {
        throw top_.error("traffic." + key,
                         fmt::format("{} {}", in_quotes(colorer.name), *obstacle));
      }
    }
  }

  void check_radio_studies() const {
    const Conditions& conditions = point_.conditions;
    if (point_.precision && point_.precision->measure->name == "impaired" &&
        (!conditions.radio || conditions.radio->admits)) {
      throw top_.error("replications.of", "impaired needs `radio` with `rule: audit`");
    }
    const auto& borders =
        conditions.graph.borders ? conditions.graph.borders : conditions.graph.sites;
    if (conditions.radio && conditions.traffic.mobile && borders && borders->edge_count() == 0) {
      files_->warn(
          "no site borders on another, so no call hands off; see graph.handoff_radius, or "
          "graph.handoff_threshold");
    }
  }

  void read_study_keys() {
    const Node* replications = top_.find("replications");
    const bool by_precision = replications != nullptr && replications->is(Node::Kind::map) &&
                              replications->find("from") == nullptr;
    std::vector<Parameter> parameters = study_parameters();
    std::erase_if(parameters,
                  [&](auto& key) { return by_precision && key.name == "replications"; });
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
    point_.conditions.graph =
        graph.prepare(*files_, by_demand ? Settings{{"demands", true}} : Settings());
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
      throw top_.error("warmup",
                       "auto needs traffic with a steady state: fixed-rate, or poisson "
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

Catalog Catalog::with_plugins(const std::vector<std::string>& paths) {
  Catalog catalog;
  for (const std::string& path : paths) {
    catalog.plugins.load(path, Place("--plugin"), catalog.colorers);
  }
  return catalog;
}

Point read_point(const Node& root, const Catalog& catalog, InputFiles& files) {
  return PointReader(root, catalog, files).read();
}

}  // namespace chromasim
