#include <fmt/format.h>

#include "algorithms/constraints/constraint.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/models/traffic/given_start.hpp"
#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

/// Gives each offered user the block that its site's file names.
class FileChannels final : public Colorer {
 public:
  explicit FileChannels(const Conditions& conditions) : conditions_(&conditions) {}

  void decide(Decision& decision) override {
    for (const Vertex v : decision.offered) {
      const Color color{conditions_->setup_at(decision.graph.site(v))->start.lowest};
      if (!decision.coloring.is_allowed(v, color)) {
        throw explain(decision.coloring, v, color);
      }
      decision.coloring.assign(v, color);
    }
  }

 private:
  [[nodiscard]] InputError explain(const Coloring& coloring, Vertex v, Color color) const {
    const Graph& graph = coloring.graph();
    const auto name = [&](Vertex user) { return in_quotes(graph.sites()->name(graph.site(user))); };
    std::vector<Vertex> blockers;
    coloring.append_blockers(v, color, blockers);
    const bool is_usable = coloring.constraint().is_usable(graph.site(v), {color, graph.width(v)});
    std::string cause = "the scenario does not allow that block there";
    if (is_usable && !blockers.empty()) {
      cause = fmt::format("it is too near that of site {}{}", name(blockers.front()),
                          coloring.has_sharing() ? "" : "; `sharing: true` lets them share");
    }
    return InputError{fmt::format(
        "traffic: site {} cannot start on channel {}, since {}. `traffic.from_scratch: true` keeps "
        "only the pinned channels",
        name(v), conditions_->setup_at(graph.site(v))->primary_channel, cause)};
  }

  const Conditions* conditions_;
};

/// Users who are there for good. Those whose channel is given are on the air before recording
/// begins. The others arrive right after that, so what the colorer does at the start is counted.
class AlwaysOn final : public Traffic {
 public:
  explicit AlwaysOn(std::shared_ptr<const std::vector<Site>> sites) : sites_(std::move(sites)) {}

  void start(Simulation& simulation) override {
    simulation.schedule({.time = 0, .kind = before_recording});
    simulation.schedule({.time = 0, .kind = EventKind::arrival});
  }

  void handle(Simulation& simulation, const Event& event) override {
    const bool is_turn_of_given = event.kind == before_recording;
    for (std::size_t user = 0; user < sites_->size(); ++user) {
      if (is_given(simulation.conditions(), user) == is_turn_of_given) {
        simulation.arrive(user + 1, (*sites_)[user]);
      }
    }
    if (!is_turn_of_given) {
      simulation.request_decision();
    } else if (simulation.network().graph().size() > 0) {
      FileChannels given(simulation.conditions());
      simulation.color_first_users(given);
    }
  }

 private:
  /// At time 0, events of this kind come before the first period begins.
  static constexpr EventKind before_recording = EventKind::cluster_arrival;

  /// A site's channel is that of its first user.
  [[nodiscard]] bool is_given(const Conditions& conditions, std::size_t user) const {
    const SiteSetup* const setup = conditions.setup_at((*sites_)[user]);
    return setup != nullptr && setup->start.lowest != 0 &&
           (user == 0 || (*sites_)[user - 1] != (*sites_)[user]);
  }

  std::shared_ptr<const std::vector<Site>> sites_;
};

TrafficModel prepare_always_on(Settings settings, const TrafficContext& context) {
  const GraphModel& graph = context.study.graph;
  settings.set("demand", settings.flag("demand") && graph.demands);
  const auto sites = std::make_shared<const std::vector<Site>>(sites_of_users(settings, graph));
  return {.make = [=] { return std::make_unique<AlwaysOn>(sites); },
          .blocked = Blocked::come_back,
          .continuous = true,
          .steady = true,
          .always_on = true,
          .is_random = context.study.classes.size() > 1,
          .graph = graph_of_carriers(
              graph, sites->size(),
              [&](std::size_t user) { return std::pair<UserId, Site>(user + 1, (*sites)[user]); }),
          .review = [](const Conditions& conditions) -> std::optional<std::string> {
            if (conditions.setups) {
              play_start(conditions);
            }
            return std::nullopt;
          }};
}

}  // namespace

TrafficType always_on_traffic() {
  using Type = Parameter::Type;
  return {.name = "always-on",
          .help = "One user at each site, who stays for good, as an access point does.",
          .parameters = {{.name = "from_scratch",
                          .type = Type::flag,
                          .help = "Start without the file's channels and widths, but the pinned.",
                          .fallback = false},
                         {.name = "demand",
                          .type = Type::flag,
                          .help = "A site has as many users as its file demands, if it says.",
                          .fallback = true},
                         {.name = "users",
                          .type = Type::integer,
                          .help = "How many there are, in a graph without sites.",
                          .optional = true,
                          .min = 1,
                          .max = most_users},
                         {.name = "blocked",
                          .type = Type::choice,
                          .help = "Its users never leave, so both values mean return.",
                          .fallback = "return",
                          .words = {"return", "retry"}}},
          .prepare = prepare_always_on};
}

}  // namespace chromasim
