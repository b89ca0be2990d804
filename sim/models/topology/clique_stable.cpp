#include <fmt/format.h>

#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

GraphModel prepare_clique_stable(const Settings& settings, InputFiles& files) {
  const std::size_t clique = settings.count("clique");
  const std::size_t all = clique + settings.count("stable");
  check_edge_limit("clique", static_cast<double>(clique * all));
  return cached_graph(files, fmt::format("clique-stable {} {}", clique, all), [&] {
    std::vector<SiteGraph::Edge> edges;
    for (Site member{0}; member < clique; ++member) {
      for (Site other{member + 1}; other < all; ++other) {
        edges.emplace_back(member, other);
      }
    }
    return GraphModel{.sites = std::make_shared<SiteGraph>(all, edges)};
  });
}

}  // namespace

GraphType clique_stable_graph() {
  using Type = Parameter::Type;
  return {.name = "clique-stable",
          .help = "The paper's hard graph H: a clique, each site linked to all of a stable set.",
          .parameters = {{.name = "clique",
                          .type = Type::integer,
                          .help = "The sites of the clique, which come first.",
                          .min = 1,
                          .max = 1e4},
                         {.name = "stable",
                          .type = Type::integer,
                          .help = "The sites of the stable set.",
                          .max = 1e7}},
          .prepare = prepare_clique_stable};
}

}  // namespace chromasim
