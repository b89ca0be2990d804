#include <algorithm>
#include <iostream>
#include <numeric>

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/cli/loading.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/tables/table_file.hpp"
#include "sim/input/text.hpp"
#include "sim/input/traces/trace_file.hpp"
#include "sim/models/topology/graph_types.hpp"
#include "sim/models/traffic/traffic_types.hpp"
#include "sim/scenario/model_section.hpp"
#include "sim/scenario/overrides.hpp"
#include "sim/scenario/set_option.hpp"
#include "sim/support/json.hpp"

namespace chromasim {
namespace {

using Facts = std::vector<std::pair<std::string, Cell>>;

std::size_t count_components(const SiteGraph& sites) {
  std::vector<std::uint32_t> ranks(sites.size());
  std::vector<std::uint32_t> parents(sites.size());
  boost::disjoint_sets<std::uint32_t*, std::uint32_t*> sets(ranks.data(), parents.data());
  for (std::uint32_t site = 0; site < sites.size(); ++site) {
    sets.make_set(site);
    for (const Site other : sites.neighbors(Site{site})) {
      if (other < site) {
        sets.union_set(site, static_cast<std::uint32_t>(other));
      }
    }
  }
  std::size_t roots = 0;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    roots += static_cast<std::size_t>(parents[site] == site);
  }
  return roots;
}

Facts graph_facts(const SiteGraph& graph) {
  std::size_t isolated = 0;
  std::size_t max_degree = 0;
  for (Site site{0}; site < graph.size(); ++site) {
    isolated += static_cast<std::size_t>(graph.neighbors(site).empty());
    max_degree = std::max(max_degree, graph.neighbors(site).size());
  }
  const auto vertices = static_cast<double>(graph.size());
  const double mean_degree = 2 * static_cast<double>(graph.edge_count()) / vertices;
  return {{"vertices", whole_cell(graph.size())},
          {"edges", whole_cell(graph.edge_count())},
          {"isolated", whole_cell(isolated)},
          {"components", whole_cell(count_components(graph))},
          {"density", vertices > 1 ? mean_degree / (vertices - 1) : 0.0},
          {"mean_degree", mean_degree},
          {"max_degree", whole_cell(max_degree)}};
}

void print_facts(const Facts& facts, Format format) {
  if (format == Format::latex || format == Format::markdown) {
    TableWriter table(format, std::cout, {"property", "value"});
    for (const auto& [name, cell] : facts) {
      const auto* real = std::get_if<double>(&cell);
      table.row({name, real != nullptr ? fmt::format("{:.4g}", *real) : cell});
    }
    table.finish();
    return;
  }
  std::string names;
  std::string values;
  Json object;
  for (const auto& [name, cell] : facts) {
    const char* separator = values.empty() ? "" : ",";
    if (format == Format::json) {
      object[name] = json_of(cell);
    } else if (format == Format::csv) {
      names += separator + name;
      values += separator + csv_field(cell);
    } else {
      const auto* real = std::get_if<double>(&cell);
      values += fmt::format("{:<12} {}\n", name,
                            real != nullptr ? fmt::format("{:.4g}", *real) : cell_text(cell));
    }
  }
  if (format == Format::json) {
    std::cout << json_text(object, 2) << '\n';
  } else {
    std::cout << (format == Format::csv ? fmt::format("{}\n{}\n", names, values) : values);
  }
}

Facts network_facts(const Cost259File& file) {
  using Relation = Cost259File::Relation;
  const auto count = [&](auto has_it) {
    return whole_cell(std::ranges::count_if(file.relations, has_it));
  };
  return {{"masts", whole_cell(file.masts.size())},
          {"cells", whole_cell(file.demands.size())},
          {"demand", whole_cell(std::reduce(file.demands.begin(), file.demands.end()))},
          {"colors", whole_cell(file.channels.spectrum)},
          {"usable", whole_cell(file.usable_channels)},
          {"relations", whole_cell(file.relations.size())},
          {"with_h", count([](const Relation& own) { return own.hands_over; })},
          {"with_s", count([](const Relation& own) { return own.separation.has_value(); })},
          {"with_da", count([](const Relation& own) { return own.co_channel.has_value(); })}};
}

/// The keys of `--set` as a section, which lacks only what the file's content tells.
Node section_of(const GraphOptions& options) {
  Node section = Node::empty(Node::Kind::map, Place(options.path));
  section.put("path", Node::scalar(options.path, section.place)).quoted = true;
  if (options.radius) {
    section.put("radius", Node::scalar(to_text(*options.radius), Place("--radius")));
  }
  if (options.separations) {
    section.put("separations", Node::scalar("true", Place("--separations")));
  }
  for (const std::string& change : options.changes) {
    std::vector<Node> entries;
    flatten(parse_set_option(change), [](const Node&) { return false; }, entries);
    for (const Node& entry : entries) {
      const KeyPath path = split_key(entry.key);
      const bool has_prefix = path.size() > 1 && (path[0] == "graph" || path[0] == "traffic");
      put_at(section, std::span(path).subspan(has_prefix ? 1 : 0), entry);
    }
  }
  return section;
}

/// The model that reads a file, by the keys that are set and else by the content.
std::string model_for(const Node& section, const std::string& bytes) {
  const auto has = [&](const char* key) { return find_at(section, split_key(key)) != nullptr; };
  if (has("radius")) {
    return "sites";
  }
  if (has("columns.power") || has("placeholders") || has("senders")) {
    return "measured";
  }
  for (const char* const key :
       {"columns.start", "columns.duration", "columns.end", "columns.site", "columns.date",
        "time_format", "start_unit", "duration_unit", "skip_invalid", "date_order", "time_zone",
        "columns.session", "columns.status"}) {
    if (has(key)) {
      return "trace";
    }
  }
  for (const char* const key :
       {"columns.latitude", "columns.x", "columns.position", "skip_unplaced"}) {
    if (has(key)) {
      return "sites";
    }
  }
  if (has("format") || has("columns") || is_binary_dimacs(bytes) ||
      !table_format_of(bytes).empty()) {
    return "file";
  }
  const std::string text = decode_text(bytes, section.place);
  if (is_cost259(text)) {
    return "cost259";
  }
  return is_trace_file(text) ? "trace" : "file";
}

/// Prepares the section as a scenario would.
GraphModel prepare_model(const Node& section, InputFiles& files) {
  Node root = Node::empty(Node::Kind::map, section.place);
  if (section.find("model")->text != "trace") {
    root.put("graph", section);
    return ModelSection(root, "graph", graph_types()).prepare(files);
  }
  root.put("traffic", section);
  Conditions study;
  study.graph.make_topology = [](std::uint64_t /*seed*/) {
    return nullptr;
  };  // so that the trace needs no sites
  const std::vector<NamedColorer> colorers;
  const TrafficContext context{.study = study, .colorers = colorers, .files = files, .colorer = {}};
  std::ignore = ModelSection(root, "traffic", traffic_types()).prepare(context);
  return {};
}

Facts table_facts(const Reading& reading, const GraphModel& model) {
  Facts facts{{"columns", reading.columns},
              {"rows", whole_cell(reading.rows)},
              {"skipped", whole_cell(reading.skipped)},
              {model.sites ? "extent" : "span", reading.extent}};
  if (!reading.unused.empty()) {
    facts.emplace_back("unused", reading.unused);
  }
  if (!reading.load.empty()) {
    facts.emplace_back("load", reading.load);
  }
  return facts;
}

}  // namespace

void graph_command(const GraphOptions& options) {
  const Place place(options.path);
  const std::string bytes =
      unpack(read_bytes(options.path), place);  // once, since it may be a pipe
  Node section = section_of(options);
  if (section.find("model") == nullptr) {
    section.put("model", Node::scalar(model_for(section, bytes), place));
  }
  const std::string model_name = section.find("model")->text;
  if (model_name != "file") {
    section.erase("separations");
  }
  InputFiles files({}, {{options.path, bytes}});
  const GraphModel model = with_progress("reading", [&] { return prepare_model(section, files); });
  if (files.readings().empty()) {
    throw InputError(section.find("model")->place, "expected a model that reads a file");
  }
  const Reading& reading = files.readings().front().second;
  Facts facts{{"format", reading.format}};
  const auto add = [&](const Facts& more) { facts.insert(facts.end(), more.begin(), more.end()); };
  add(model.sites ? graph_facts(*model.sites) : Facts());
  add(reading.columns.empty() ? Facts() : table_facts(reading, model));
  if (model_name == "cost259") {
    add(network_facts(read_cost259(decode_text(bytes, place), place)));
  } else if (options.separations || section.find("separations") != nullptr) {
    std::uint32_t largest = 1;
    for (std::size_t i = 0; model.separations && i < model.separations->size(); ++i) {
      largest = std::max(largest, (*model.separations)[i].separation);
    }
    facts.emplace_back("max_sep", whole_cell(largest));
  }
  print_each("note", reading.notes);
  print_each("warning", files.warnings());
  print_facts(facts, options.format);
}

}  // namespace chromasim
