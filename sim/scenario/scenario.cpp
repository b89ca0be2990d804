#include "sim/scenario/scenario.hpp"

#include <fmt/format.h>

#include "algorithms/search/sat_formula.hpp"
#include "analysis/results/hdf5.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/heading.hpp"
#include "sim/input/text.hpp"
#include "sim/scenario/colorers.hpp"
#include "sim/scenario/key_values.hpp"
#include "sim/scenario/planner.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/set_option.hpp"
#include "sim/scenario/spectrum_keys.hpp"
#include "sim/scenario/study_keys.hpp"
#include "sim/scenario/yaml.hpp"

namespace chromasim {
namespace {

/// `catalog` helps to say where a stray key belongs.
void check_top_keys(const Node& root, const Catalog& catalog) {
  std::vector<std::string> known = names_of(study_parameters());
  known.insert(known.end(), {"graph", "traffic", "spectrum", "radio", "sharing", "band",
                             "throughput", "colorers", "cases", "sweep", "plugins"});
  for (const Node& entry : root.children) {
    const auto blame = [&](const char* section, const auto& types) {
      for (const auto& type : types) {
        if (const Parameter* key = find_named(type.parameters, entry.key)) {
          throw InputError(entry.key_place, fmt::format("unknown key {}; did you mean '{}.{}'?",
                                                        in_quotes(entry.key), section, key->name));
        }
      }
    };
    if (std::find(known.begin(), known.end(), entry.key) == known.end()) {
      blame("traffic", catalog.traffics);
      blame("graph", catalog.graphs);
    }
  }
  Section(root, "").check_keys(known);
}

/// `cases` may name a YAML file that holds the list.
void include_cases(Node& root, const std::filesystem::path& directory) {
  Node* cases = root.find("cases");
  if (cases == nullptr || !cases->is(Node::Kind::scalar)) {
    return;
  }
  try {
    const ScenarioSource file = ScenarioSource::file(directory / cases->text);
    root.put("cases", parse_yaml(file.text, file.place));
  } catch (const UnreadableFile& error) {
    throw InputError(cases->place, fmt::format("cases: {}", error.what()));
  }
}

void load_named_plugins(const Node& root, const ScenarioSource& source, Catalog& catalog) {
  const Node* named = root.find("plugins");
  if (named == nullptr || !source.may_load_plugins ||
      (!named->is(Node::Kind::scalar) && named->children.empty())) {
    return;
  }
  const Value paths = read_value(*named, plugins_parameter(), "plugins");
  for (const std::string& path : std::get<std::vector<std::string>>(paths)) {
    catalog.load(source.directory / path, named->place);
  }
}

/// The traffic's classes stay, since they give the users' widths.
void keep_only_network(Node& root) {
  const auto is_of_runs = [](const Node& entry) {
    return is_among(entry.key.substr(0, entry.key.find('.')),
                    "traffic colorers periods warmup replications late_penalty");
  };
  Node traffic = Node::empty(Node::Kind::map, root.place);
  traffic.put("model", Node::scalar("plan", root.place));
  if (const Node* classes = Section(root, "").find("traffic.classes")) {
    traffic.put("classes", *classes);
  }
  std::erase_if(root.children, is_of_runs);
  if (Node* sweep = root.find("sweep")) {
    std::erase_if(sweep->children, is_of_runs);
  }
  root.put("traffic", std::move(traffic));
  root.put("colorers", Node::scalar("FF", root.place));
}

Node parse_scenario(const ScenarioSource& source, const Catalog& catalog) {
  Node root = parse_yaml(source.text, source.place);
  if (!root.is(Node::Kind::map)) {
    throw InputError(root.place.source ? root.place : source.place.at(1, 1),
                     fmt::format("expected a scenario, with keys such as 'colors: 9', found {}",
                                 root.describe()));
  }
  // Such keys only hold anchors for the rest to use.
  std::erase_if(root.children, [](const Node& entry) { return entry.key.starts_with("x-"); });
  check_top_keys(root, catalog);
  include_cases(root, source.directory);
  flatten_sweep(root);
  return root;
}

}  // namespace

ScenarioSource ScenarioSource::file(const std::filesystem::path& path) {
  const Place place(path.string());
  std::string bytes = read_bytes(path);
  if (h5::is_hdf5(path)) {
    throw InputError(place, "this is a results file, not a scenario; try `chromasim summary`");
  }
  const std::filesystem::path name = path.extension() == ".gz" ? path.stem() : path;
  return {.text = decode_text(unpack(std::move(bytes), place), place),
          .place = place,
          .directory = path.parent_path(),
          .default_name = name.stem().string()};
}

ScenarioSource ScenarioSource::of(const StudySource& study) {
  if (!study.file.empty() && !study.text.empty()) {
    throw InputError("give a scenario's file or its text, not both");
  }
  ScenarioSource source = study.file.empty()
                              ? ScenarioSource{.text = decode_text(study.text, Place("scenario"))}
                              : file(study.file);
  source.changes = study.changes;
  source.plugins = study.plugins;
  source.own = study.own;
  source.own_versions = study.own_versions;
  source.inputs = study.inputs;
  source.may_load_plugins = true;
  return source;
}

Scenario::Scenario(const ScenarioSource& source)
    : catalog_(Catalog::with_plugins(source.plugins)),
      files_(std::make_unique<InputFiles>(source.directory, source.inputs)),
      raise_colors_to_(source.raise_colors_to) {
  catalog_.add(source.own);
  Node root = parse_scenario(source, catalog_);
  load_named_plugins(root, source, catalog_);
  std::vector<Sweep::Key> keys;
  for (const std::string& change : source.changes) {
    const auto changed = apply_set_option(change, root, catalog_.colorers);
    keys.insert(keys.end(), changed.begin(), changed.end());
  }
  if (source.is_for_plan) {
    keep_only_network(root);
    catalog_.traffics = {planned_traffic()};
  }
  if (const Node* name = root.find("name"); name == nullptr || name->is(Node::Kind::null)) {
    root.put("name", Node::scalar(source.default_name, root.place));
  }
  name_colorers(root, catalog_.colorers);
  sweep_ = Sweep(root);
  base_ = root;
  base_.erase("sweep");
  base_.erase("cases");

  layout_.name = root.find("name")->text;
  layout_.inputs = source.inputs;
  for (const auto& [name, version] : source.own_versions) {
    layout_.part_checksums += fmt::format("{}  {}\n", checksum(version), printable(name));
  }
  layout_.program_version = CHROMASIM_VERSION;
  layout_.solver_version = SatFormula::solver_version();
  layout_.directory = std::filesystem::weakly_canonical(source.directory / ".").string();
  survey(root, std::move(keys));
}

Point Scenario::point(std::size_t index, const Draw& draw, const std::string& preset) const {
  Node root = base_;
  sweep_.apply(index, root);
  if (!preset.empty()) {
    Node more = Node::empty(Node::Kind::map, root.place);
    more.put("colorers", Node::scalar(preset, root.place));
    name_colorers(more, catalog_.colorers);
    root.find("colorers")->children.push_back(std::move(more.find("colorers")->children.front()));
  }
  check_top_keys(root, catalog_);
  Point point = read_with_enough_colors(std::move(root), draw);
  if (point.has_drawn_graph && index < layout_.points.size()) {
    check_like_first_draw(point, index, draw);
  }
  const std::vector<std::string>& classes = layout_.classes;
  point.conditions.class_columns = classes.size();
  for (UserClass& own : point.conditions.classes) {
    own.column = std::find(classes.begin(), classes.end(), own.name) - classes.begin();
  }
  for (NamedColorer& colorer : point.colorers) {
    for (auto& [name, series] : colorer.own_series) {
      // Only a colorer that is no part of the study can have a series that the layout lacks.
      const auto known = std::ranges::find(layout_.own_series, name);
      series = known != layout_.own_series.end() ? own_series_at(known - layout_.own_series.begin())
                                                 : series;
    }
  }
  return point;
}

/// The results have room for the sites and the series of the first draw.
void Scenario::check_like_first_draw(const Point& point, std::size_t index,
                                     const Draw& draw) const {
  const GraphModel& graph = point.conditions.graph;
  if (const std::size_t first = layout_.points[index].sites; graph.sites->size() != first) {
    throw InputError(fmt::format(
        "graph: replication {} drew {} nodes, and the first drew {}; every draw must have "
        "the same number",
        draw.replication, graph.sites->size(), first));
  }
  if (graph.values && !layout_.has(Series::value_served)) {
    throw InputError(fmt::format(
        "graph: the nodes of replication {} have values, and those of the first have none",
        draw.replication));
  }
}

Point Scenario::read_with_enough_colors(Node root, const Draw& draw) const {
  while (true) {
    try {
      return read_point(root, catalog_, *files_, draw);
    } catch (const TooFewColors& error) {
      if (error.needed > raise_colors_to_) {
        throw;
      }
      root.put("colors", Node::scalar(std::to_string(error.needed), root.place));
    }
  }
}

/// Validates every point, and completes the layout. Each of `keys` must matter to some point.
void Scenario::survey(const Node& root, std::vector<Sweep::Key> keys) {
  KeyValues values(sweep_.keys());
  Planner planner(layout_);
  for (std::size_t index = 0; index < sweep_.size(); ++index) {
    const Point next = point(index);
    const std::size_t most = next.precision ? next.precision->most_replications : next.replications;
    if (most * next.colorers.size() > most_runs / sweep_.size()) {
      throw Section(root, "").error(
          "replications",
          fmt::format("the study has more than {} runs, which is the limit", most_runs));
    }
    values.add(next);
    planner.add(next);
    if (next.precision) {
      precisions_.emplace(index, *next.precision);
    }
    if (next.auto_warmup) {
      auto_warmups_.push_back(index);
    }
    if (next.has_drawn_graph && most == 1) {
      layout_.add_warning(
          "each replication draws one graph, and there is only one, so these results hold for that "
          "graph alone; raise `replications` to pool over several");
    }
  }
  keys.insert(keys.end(), sweep_.keys().begin(), sweep_.keys().end());
  for (const Sweep::Key& key : keys) {
    values.require_used(key);
  }
  layout_.scenario = emit_yaml(values.resolve(root));
  layout_.swept = values.take_swept(layout_.colorers);
  for (const std::string& warning : files_->warnings()) {
    layout_.add_warning(warning);
  }
  layout_.checksums = files_->checksums();
  layout_.plugin_checksums = catalog_.plugins.checksums();
}

}  // namespace chromasim
