#include <algorithm>
#include <iostream>
#include <numeric>

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/cli/loading.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/graphs/cost259.hpp"
#include "sim/input/graphs/formats.hpp"
#include "sim/input/graphs/graph_file.hpp"
#include "sim/input/site_file.hpp"
#include "sim/input/text.hpp"
#include "sim/tables/json.hpp"
#include "sim/topology/graph_types.hpp"
#include "sim/topology/proximity.hpp"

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

Facts graph_facts(const GraphFile& file) {
  const SiteGraph& graph = *file.graph;
  std::size_t isolated = 0;
  std::size_t max_degree = 0;
  for (Site site{0}; site < graph.size(); ++site) {
    isolated += static_cast<std::size_t>(graph.neighbors(site).empty());
    max_degree = std::max(max_degree, graph.neighbors(site).size());
  }
  const auto vertices = static_cast<double>(graph.size());
  const double mean_degree = 2 * static_cast<double>(graph.edge_count()) / vertices;
  return {{"format", file.format},
          {"vertices", whole_cell(graph.size())},
          {"edges", whole_cell(graph.edge_count())},
          {"isolated", whole_cell(isolated)},
          {"components", whole_cell(count_components(graph))},
          {"density", vertices > 1 ? mean_degree / (vertices - 1) : 0.0},
          {"mean_degree", mean_degree},
          {"max_degree", whole_cell(max_degree)}};
}

void print_facts(const Facts& facts, Format format) {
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

/// Adds what only some formats have to `more`.
GraphFile read_file(const GraphOptions& options, Facts& more) {
  const Place place(options.path);
  std::string bytes = unpack(read_bytes(options.path), place);
  if (!options.radius && !is_binary_dimacs(bytes) && is_cost259(decode_text(bytes, place))) {
    const auto file = std::make_shared<const Cost259File>(
        read_cost259(decode_text(std::move(bytes), place), place));
    more = network_facts(*file);
    return {.format = "COST 259",
            .graph = cost259_model(file, std::nullopt).sites,
            .notes = file->notes};
  }
  if (!options.radius) {
    return read_graph(std::move(bytes), place, {.separations = options.separations});
  }
  const SiteFile file = read_sites(decode_text(std::move(bytes), place), place);
  try {
    return {.format = file.sites.on_earth ? "sites by latitude and longitude" : "sites by x and y",
            .graph = std::make_shared<SiteGraph>(link_within(file.sites, *options.radius)),
            .notes = file.notes};
  } catch (const SettingError& error) {
    throw InputError(Place("--radius"), error.what());
  }
}

}  // namespace

void graph_command(const GraphOptions& options) {
  Facts more;
  const GraphFile file = read_file(options, more);
  if (options.separations && more.empty()) {
    std::uint32_t largest = 1;
    for (const SiteSeparation& pair : file.separations) {
      largest = std::max(largest, pair.separation);
    }
    more.emplace_back("max_sep", whole_cell(largest));
  }
  print_each("note", file.notes);
  Facts facts = graph_facts(file);
  facts.insert(facts.end(), more.begin(), more.end());
  print_facts(facts, options.format);
}

}  // namespace chromasim
