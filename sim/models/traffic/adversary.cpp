#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

/// The spoiler of Propositions 1 to 3. It reveals stable clusters, and links each newcomer to the
/// users whom the colorer served at once. Without late coloring, those are all who have a color.
class Spoiler final : public Traffic {
 public:
  Spoiler(std::size_t users, std::size_t cluster) : left_(users), cluster_(cluster) {}

  void start(Simulation& simulation) override {
    simulation.schedule({.time = 1, .kind = EventKind::cluster_arrival});
  }

  void handle(Simulation& simulation, const Event& event) override {
    std::copy_if(latest_.begin(), latest_.end(), std::back_inserter(targets_),
                 [&](Vertex v) { return simulation.network().coloring().of(v) != no_color; });
    latest_.clear();
    for (; left_ > 0 && latest_.size() < cluster_; --left_) {
      latest_.push_back(simulation.arrive());
      for (const Vertex target : targets_) {
        simulation.link(latest_.back(), target);
      }
    }
    simulation.request_decision();
    if (left_ > 0) {
      simulation.schedule({.time = event.time + 1, .kind = EventKind::cluster_arrival});
    }
  }

 private:
  std::size_t left_;
  std::size_t cluster_;
  std::vector<Vertex> latest_;
  std::vector<Vertex> targets_;
};

double proved_ratio(std::size_t proposition, double n, const Conditions& study) {
  const auto k = static_cast<double>(study.colors);
  if (proposition < 3) {
    return k / ((proposition == 1 ? n : std::sqrt(n)) - 1);
  }
  if (!study.late_penalty) {
    throw SettingError("proposition", "3 is about late coloring, so it needs the key late_penalty");
  }
  return (k + (n - k - 1) / *study.late_penalty) / (n - 1);
}

TrafficModel prepare_adversary(const Settings& settings, const TrafficContext& context) {
  const std::size_t proposition = settings.count("proposition");
  const std::size_t users = settings.count("users");
  for (const NamedColorer& colorer : context.colorers) {
    if (colorer.hold > 0 && proposition < 3) {
      throw SettingError("proposition",
                         fmt::format("only 3 allows late coloring, and {} holds users back",
                                     in_quotes(colorer.name)));
    }
  }
  if (context.study.warmup > 0) {
    throw SettingError("model", "an adversary's game is judged whole, so leave out warmup");
  }
  const auto n = static_cast<double>(users);
  const std::size_t cluster = proposition == 2 ? static_cast<std::size_t>(std::sqrt(n)) : 1;
  return {.make = [=] { return std::make_unique<Spoiler>(users, cluster); },
          .blocked = proposition == 3 ? Blocked::retry : Blocked::stay,
          .length = (users + cluster - 1) / cluster,
          .revealed = true,
          .is_random = context.study.classes.size() > 1,
          .ratio_bound = std::min(proved_ratio(proposition, n, context.study), 1.0)};
}

}  // namespace

TrafficType adversary_traffic() {
  using Type = Parameter::Type;
  return {.name = "adversary",
          .help = "The paper's spoiler builds a graph against each colorer's choices.",
          .parameters = {{.name = "proposition",
                          .type = Type::integer,
                          .help = "1: one by one; 2: by clusters; 3: with late coloring.",
                          .fallback = std::int64_t{1},
                          .min = 1,
                          .max = 3},
                         {.name = "users",
                          .type = Type::integer,
                          .help = "n, the users revealed in all.",
                          .min = 2,
                          .max = 1e5}},
          .prepare = prepare_adversary,
          .graph = GraphUse::none};
}

}  // namespace chromasim
