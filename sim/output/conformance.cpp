#include "sim/output/conformance.hpp"

#include <array>
#include <sstream>

#include <fmt/format.h>

#include "chromasim/boost_graph.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/output/event_log.hpp"
#include "sim/scenario/scenario.hpp"
#include "sim/scenario/yaml.hpp"

namespace chromasim {
namespace {

struct TestCase {
  const char* graph;
  const char* traffic;
  const char* colors;
  double hold = 0;
  const char* spectrum = "null";
  /// If not given, a colorer that needs a radio gets one that only audits.
  const char* radio = nullptr;
};

/// The sizes straddle those at which the graph and the coloring change their storage.
constexpr auto test_cases = std::to_array<TestCase>({
    {"hex-grid, rows: 3, columns: 3", "poisson, erlangs: 2, dwell: {mean: 1}", "[1, 7, 14]"},
    {"hex-grid, rows: 1, columns: 3, reuse_distance: 2", "poisson, erlangs: 30", "[63, 64, 65]"},
    {"hex-grid, rows: 4, columns: 4", "fixed-rate, users: 20, rate: 4", "[2, 8]"},
    {"clique-stable, clique: 3, stable: 5", "reveal, cluster: 2", "[1, 3, 4]"},
    {"erdos-renyi, density: 0", "fixed-rate, users: 1, rate: 1", "[1, 1000]"},
    {"erdos-renyi, density: 1", "fixed-rate, users: 5, rate: 5", "[1, 4, 5]"},
    {"erdos-renyi, density: 0.3", "fixed-rate, users: 20, rate: 3", "[2, 4]"},
    {"erdos-renyi, density: 0.3", "fixed-rate, users: 20, rate: 4", "[4]", 2},
    {"erdos-renyi, density: 0.08", "fixed-rate, users: 66, rate: 9", "[4]"},
    {"erdos-renyi, density: 0.003", "fixed-rate, users: 600, rate: 9", "[3]"},
    {"erdos-renyi, density: 0.3", "poisson, rate: 0.5", "[1]"},
    {"geometric, radius: 0.3", "poisson, rate: 15, speed: 0.5", "[2, 4]"},
});

constexpr auto spectrum_cases = std::to_array<TestCase>({
    {"hex-grid, rows: 2, columns: 3", "poisson, erlangs: 2, dwell: {mean: 1}", "[9, 24]", 0,
     "{separation: {same_site: 3, adjacent: 2}, allowed: {2: [1-4]}, outages: {rate: 0.3, scope: "
     "site}}"},
    {"hex-grid, rows: 1, columns: 3",
     "fixed-rate, users: 12, rate: 3, classes: [{width: 1}, {width: 4}]", "[16, 130]", 0,
     "{barred: [6], outages: {rate: 0.1}}"},
    {"geometric, radius: 0.3", "poisson, rate: 15, speed: 0.5, classes: [{width: 1}, {width: 2}]",
     "[7]", 0, "{separation: {adjacent: 2}, blocks: contiguous}"},
    {"hex-grid, rows: 2, columns: 3, reuse_distance: 1", "poisson, erlangs: 3, dwell: {mean: 1}",
     "[8]", 0, "null", "{sinr: 9, leakage: [-20]}"},
    {"geometric, radius: 0.1", "fixed-rate, users: 20, rate: 4", "[4]", 0, "null",
     "{sinr: 6, link_distance: 0.1, fading: rayleigh}"},
});

/// Checks the whole coloring, without the network's shortcuts.
void check_proper(const Graph& graph, const Coloring& coloring) {
  for (const Edge link : boost::make_iterator_range(edges(graph))) {
    if (coloring.of(link.source) != no_color &&
        coloring.of(link.source) == coloring.of(link.target)) {
      throw ColorerError("two neighbors hold one color");
    }
  }
}

/// Gives a colorer a fresh random stream, so that two instances draw alike.
class Reseeded final : public Colorer {
 public:
  explicit Reseeded(Colorer& colorer) : colorer_(&colorer) {}

  void decide(Decision& decision) override {
    Decision own{decision.graph, decision.coloring, decision.offered, random_, decision.moved};
    colorer_->decide(own);
  }
  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override {
    colorer_->notice_departure(graph, coloring, v);
  }

 private:
  Colorer* colorer_;
  Random random_{1};
};

/// How many of k users who all interfere `colorer` serves in an empty network, at each site in
/// turn.
std::size_t count_served(Network& network, Colorer& colorer, UserId& last_id) {
  Reseeded reseeded(colorer);
  const SiteGraph* sites = network.graph().sites();
  std::size_t served = 0;
  for (Site site{0}; site < (sites != nullptr ? sites->size() : 1); ++site) {
    for (std::size_t user = 0; user < std::min<std::size_t>(network.coloring().colors(), 70);
         ++user) {
      const Vertex v = network.arrive(++last_id, sites != nullptr ? site : no_site);
      if (sites == nullptr) {
        network.link(v, network.reserved());
      }
      network.decide(reseeded);
    }
    served += network.coloring().colored();
    VertexSet(network.reserved()).for_each([&](Vertex v) { network.depart(v, &reseeded); });
  }
  return served;
}

/// Once all have left, a colorer that keeps state of its own must find as much room as a new one.
void check_state(Simulation& simulation, const NamedColorer& named) {
  Network& network = simulation.network();
  Colorer& used = simulation.colorer();
  VertexSet(network.reserved()).for_each([&](Vertex v) { network.depart(v, &used); });
  UserId last_id = UserId{1} << 32U;
  const std::size_t expected = count_served(network, *named.make(), last_id);
  // One that merely adapts to the load gets some time for that.
  for (int attempt = 0; attempt < 3; ++attempt) {
    if (count_served(network, used, last_id) >= expected) {
      return;
    }
  }
  throw ColorerError(
      "after all users had left, it served fewer than a new instance does, so its own state has "
      "drifted; see `notice_departure`, `notice_move` and `notice_color`");
}

std::string events_of(const Point& point, std::size_t replication) {
  std::ostringstream events;
  EventLog log(events);
  Simulation simulation(point.conditions, replication, point.colorers.front(), &log);
  while (simulation.next_period()) {
    check_proper(simulation.network().graph(), simulation.network().coloring());
  }
  if (replication > 0 && !point.colorers.front().offline && !point.conditions.spectrum) {
    check_state(simulation, point.colorers.front());
  }
  return std::move(events).str();
}

std::optional<std::string> try_point(const Point& point) {
  try {
    const std::string first = events_of(point, 0);
    events_of(point, 1);
    if (events_of(point, 0) != first) {
      return "the same run went differently a second time; keep no global state, and draw only "
             "from the decision's random stream";
    }
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return "it threw something that is no std::exception";
  }
  return std::nullopt;
}

Registry::Needs needs_of(const std::string& colorer, const StudySource& parts) {
  Catalog catalog = Catalog::with_plugins(parts.plugins);
  catalog.colorers.add(parts.own);
  Node root = parse_yaml("colorers: [" + colorer + "]", Place("the colorer"));
  name_colorers(root, catalog.colorers);
  const Node& entry = root.find("colorers")->children.front();
  return catalog.colorers.needs(read_colorer(entry, catalog.colorers).settings);
}

/// As after `--set`: the colorer, and the throughput if it needs one.
std::vector<std::string> changes_for(const std::string& colorer, const Registry::Needs& needs) {
  std::vector<std::string> changes{"colorers=[" + colorer + "]"};
  if (!needs.throughput.empty()) {
    changes.emplace_back("throughput={model: csma}");
  }
  return changes;
}

bool serves_anyone(const std::string& colorer, const StudySource& parts) {
  const Scenario scenario(
      {.text = "{colors: 100, graph: {model: hex-grid, rows: 2, columns: 2}, traffic: {model: "
               "poisson, erlangs: 1}, periods: 50, radio: {sinr: 0, rule: audit}, colorers: [FF]}",
       .changes = changes_for(colorer, needs_of(colorer, parts)),
       .plugins = parts.plugins,
       .own = parts.own});
  const Point point = scenario.point(0);
  Simulation simulation(point.conditions, 0, point.colorers.front());
  while (simulation.network().coloring().colored() == 0 && simulation.next_period()) {
  }
  return simulation.network().coloring().colored() > 0;
}

bool suits(const TestCase& test, const Registry::Needs& needs) {
  const std::string_view graph = test.graph;
  const bool has_sites = graph.starts_with("hex") || graph.starts_with("clique");
  const bool has_classes = std::string_view(test.traffic).find("classes") != std::string_view::npos;
  return (needs.sites.empty() || has_sites) &&
         (needs.throughput.empty() || (has_sites && !has_classes)) &&
         (needs.radio.empty() || graph.starts_with("hex") || graph.starts_with("geometric")) &&
         (needs.pairwise_conflicts.empty() || test.radio == nullptr);
}

std::optional<std::string> first_fault(std::span<const TestCase> cases, const std::string& colorer,
                                       const StudySource& parts) {
  const Registry::Needs needs = needs_of(colorer, parts);
  const char* const usual_radio = needs.radio.empty() ? "null" : "{sinr: 9, rule: audit}";
  for (const TestCase& test : cases) {
    if (!suits(test, needs)) {
      continue;
    }
    const auto& [graph, traffic, colors, hold, spectrum, radio] = test;
    const bool reveals = std::string_view(traffic).starts_with("reveal");
    const std::string text = fmt::format(
        "graph: {{model: {}}}\ntraffic: {{model: {}}}\n{}spectrum: {}\nradio: {}\ncolorers: [FF]\n"
        "sweep: {{colors: {}, traffic.blocked: [retry, stay, leave]}}\n",
        graph, traffic, reveals ? "" : "periods: 4\n", spectrum,
        radio != nullptr ? radio : usual_radio, colors);
    const Scenario scenario({.text = text,
                             .changes = changes_for(colorer, needs),
                             .plugins = parts.plugins,
                             .own = parts.own});
    for (std::size_t index = 0; index < scenario.layout().points.size(); ++index) {
      Point point = scenario.point(index);
      if (NamedColorer& tried = point.colorers.front(); !tried.offline) {
        tried.hold = std::max(tried.hold, hold);
      }
      if (const auto fault = try_point(point)) {
        return fmt::format("{} (graph {}; traffic {}; blocked {}; {} colors)", *fault, graph,
                           traffic, cell_text(scenario.layout().swept[1].values[index]),
                           point.conditions.colors);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_nonconformity(const std::string& colorer,
                                              const StudySource& parts) {
  auto fault = first_fault(test_cases, colorer, parts);
  if (!fault && !serves_anyone(colorer, parts)) {
    return "it gave nobody a color, in a network with room for all; a colorer must assign the "
           "colors that it chooses";
  }
  return fault;
}

std::optional<std::string> find_broken_rule(const std::string& colorer, const StudySource& parts) {
  try {
    return first_fault(spectrum_cases, colorer, parts);
  } catch (const InputError&) {
    return "it says that it needs interchangeable colors";
  }
}

}  // namespace chromasim
