#include <algorithm>
#include <iostream>

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/cli/loading.hpp"
#include "sim/input/bytes.hpp"
#include "sim/input/graphs/graph_file.hpp"
#include "sim/input/site_file.hpp"
#include "sim/input/text.hpp"
#include "sim/tables/json.hpp"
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

GraphFile read_file(const GraphOptions& options) {
  const Place place(options.path);
  std::string bytes = unpack(read_bytes(options.path), place);
  if (!options.radius) {
    return read_graph(std::move(bytes), place);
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
  const GraphFile file = read_file(options);
  print_each("note", file.notes);
  print_facts(graph_facts(file), options.format);
}

}  // namespace chromasim
