#include "sim/models/traffic/trace_sites.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "sim/input/site_index.hpp"
#include "sim/input/sites/map_checks.hpp"
#include "sim/input/sites/site_file.hpp"
#include "sim/models/topology/proximity.hpp"

namespace chromasim {
namespace {

using LabelColumn = SiteLabels::Column;

/// The trace's sites as one column of a site file has them.
struct LabelMatch {
  LabelMatch(const TraceFile& trace, const LabelColumn& own, const GraphModel& graph)
      : column(&own) {
    const SiteSet& map = *graph.map;
    std::unordered_map<std::string, Site> first;
    std::unordered_set<std::string> scattered;
    for (Site site{0}; site < own.values.size(); ++site) {
      const auto [entry, is_new] = first.emplace(plain_name(own.values[site]), site);
      repeats |= !is_new;
      const Site other = entry->second;
      const bool is_above = graph.heights && (*graph.heights)[site] != (*graph.heights)[other];
      if (map.x[site] != map.x[other] || map.y[site] != map.y[other] || is_above) {
        scattered.insert(entry->first);
      }
    }
    for (const TraceFile::NamedSite& named : trace.sites) {
      const auto found = first.find(plain_name(named.name));
      if (found == first.end()) {
        missing = &named;
        return;
      }
      doubtful = doubtful == nullptr && scattered.contains(found->first) ? &named : doubtful;
      sites.push_back(found->second);
    }
  }

  const LabelColumn* column;
  std::vector<Site> sites;
  bool repeats = false;
  const TraceFile::NamedSite* missing = nullptr;
  /// A name that rows at different positions share.
  const TraceFile::NamedSite* doubtful = nullptr;
};

std::vector<Site> sites_by_name(const TraceFile& trace, const SiteGraph& sites) {
  const SiteIndex index(sites);
  std::vector<Site> resolved;
  for (const auto& [name, first_use] : trace.sites) {
    const auto site = index.find(name);
    if (!site) {
      throw InputError(
          first_use,
          fmt::format(
              "unknown site {}; expected {}\n  `traffic.columns.site` names the trace's column, or "
              "`none`, and `graph.columns.name` a site file's. The trace has {}.",
              in_quotes(name), index.expectation(), trace.headings));
    }
    resolved.push_back(*site);
  }
  return resolved;
}

/// Null if the sites' own names are meant, be they numbers of rows.
const LabelMatch* choose_label(const TraceFile& trace, const std::vector<LabelMatch>& matches) {
  const auto stem = [](const Heading& heading) {
    return heading.name.substr(0, heading.name.size() - (heading.name.ends_with("id") ? 2 : 0));
  };
  const auto is_whole = [](const LabelMatch& match) { return match.missing == nullptr; };
  const auto has_heading = [&](const LabelMatch& match) {
    return trace.site_heading && stem(match.column->heading) == stem(*trace.site_heading);
  };
  for (const LabelMatch& match : matches) {
    if (has_heading(match) && is_whole(match)) {
      return &match;
    }
  }
  const LabelMatch* only = nullptr;
  for (const LabelMatch& match : matches) {
    if (!is_whole(match) || (match.doubtful != nullptr && !match.column->is_name)) {
      continue;
    }
    if (match.column->is_name) {
      return &match;
    }
    if (only != nullptr && only->sites != match.sites) {
      throw InputError(
          trace.sites.front().first_use,
          fmt::format(
              "these sites may be those of {} in the site file; name one by `graph.columns.name`",
              list_headings({only->column->heading, match.column->heading})));
    }
    only = only != nullptr ? only : &match;
  }
  const auto meant = std::ranges::find_if(matches, has_heading);
  return only == nullptr && meant != matches.end() ? &*meant : only;
}

GraphModel with_names(GraphModel graph, const std::vector<std::string>& names) {
  std::vector<SiteGraph::Edge> edges;
  for (Site site{0}; site < graph.sites->size(); ++site) {
    for (const Site near : graph.sites->neighbors(site)) {
      edges.emplace_back(site, near);
    }
  }
  graph.sites = std::make_shared<const SiteGraph>(names.size(), edges, names);
  auto map = std::make_shared<SiteSet>(*graph.map);
  map->names = names;
  graph.map = std::move(map);
  return graph;
}

SiteMatch match_positions(const SiteSet& positions, const GraphModel& graph) {
  const std::vector<NearestSite> nearest = nearest_sites(*graph.map, positions);
  SiteMatch match{std::vector<Site>(nearest.size()), graph};
  std::ranges::transform(nearest, match.sites.begin(), &NearestSite::site);
  const double longest = std::ranges::max(nearest, {}, &NearestSite::distance).distance;
  const std::string spelled =
      positions.on_earth ? fmt::format("{:.0f} m", longest) : fmt::format("{:.6g}", longest);
  match.notes.push_back(
      fmt::format("gave each call to the nearest site, at most {} away; with `columns.site: none` "
                  "each draws a site",
                  spelled));
  const auto [width, depth] = map_size(*graph.map);
  if (graph.sites->size() > 1 && longest > 2 * std::hypot(width, depth)) {
    match.warnings.push_back(fmt::format(
        "a call is {} from its nearest site, which is far outside the map; check its position",
        spelled));
  }
  if (graph.heights) {
    match.warnings.emplace_back(
        "the sites are at different heights, and calls went to the nearest as seen from above; a "
        "column of sites would be exact");
  }
  return match;
}

}  // namespace

SiteTest site_test(const GraphModel& graph) {
  auto labels = std::make_shared<std::unordered_set<std::string>>();
  for (std::size_t i = 0; graph.labels && i < graph.labels->columns.size(); ++i) {
    for (const std::string& value : graph.labels->columns[i].values) {
      labels->insert(plain_name(value));
    }
  }
  return [labels, index = SiteIndex(*graph.sites)](const std::string& text) {
    return index.find(text) || labels->contains(plain_name(text));
  };
}

SiteMatch match_sites(const TraceFile& trace, const GraphModel& graph) {
  if (!trace.positions.x.empty()) {
    return match_positions(trace.positions, graph);
  }
  std::vector<LabelMatch> matches;
  for (std::size_t i = 0; graph.labels && !trace.sites.empty() && i < graph.labels->columns.size();
       ++i) {
    matches.emplace_back(trace, graph.labels->columns[i], graph);
  }
  const LabelMatch* const chosen = choose_label(trace, matches);
  const bool goes_by_number = matches.empty() || matches.front().column->values != graph.map->names;
  if (chosen == nullptr || chosen->column->values == graph.map->names) {
    SiteMatch plain{sites_by_name(trace, *graph.sites), graph};
    if (!matches.empty() && goes_by_number) {
      plain.notes.emplace_back(
          "took its sites as the numbers of the site file's rows; `graph.columns.name` names a "
          "column instead");
    }
    return plain;
  }
  const std::string heading = in_quotes(chosen->column->heading.written);
  if (chosen->missing != nullptr) {
    throw InputError(chosen->missing->first_use,
                     fmt::format("unknown site {}; the site file's column {} lacks it, and "
                                 "`graph.columns.name` names another",
                                 in_quotes(chosen->missing->name), heading));
  }
  if (chosen->doubtful != nullptr) {
    throw InputError(
        chosen->doubtful->first_use,
        fmt::format("rows at different positions have the {} {}; name columns that tell them apart "
                    "by `graph.columns.name` and `traffic.columns.site`",
                    heading, in_quotes(chosen->doubtful->name)));
  }
  const bool renames =
      goes_by_number && !chosen->repeats && std::ranges::count(chosen->column->values, "") == 0;
  return {
      chosen->sites,
      renames ? with_names(graph, chosen->column->values) : graph,
      {fmt::format("found its sites in the site file's column {}{}", heading,
                   chosen->repeats ? ", and took the first of the rows that share a name" : "")}};
}

}  // namespace chromasim
