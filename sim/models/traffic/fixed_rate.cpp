#include <fmt/format.h>

#include "sim/engine/simulation.hpp"
#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

/// The paper's permanent regime (section 6.3).
class FixedRate final : public Traffic {
 public:
  FixedRate(std::size_t users, std::size_t rate, std::unique_ptr<Colorer> initial)
      : population_(users), rate_(rate), initial_(std::move(initial)) {}

  void start(Simulation& simulation) override {
    simulation.schedule({.time = 0, .kind = EventKind::cluster_arrival});
  }

  // Flattened, since calls and their frames were a fifth of a small network's time.
  [[gnu::flatten]] void handle(Simulation& simulation, const Event& event) override {
    if (event.kind == EventKind::cluster_departure) {
      thin_out(simulation);
      simulation.schedule({.time = event.time, .kind = EventKind::cluster_arrival});
      return;
    }
    while (users_.size() < population_) {
      users_.push_back(simulation.arrive());
    }
    if (event.time == 0) {
      simulation.color_first_users(*initial_);
    } else {
      simulation.request_decision();
    }
    simulation.schedule({.time = event.time + 1, .kind = EventKind::cluster_departure});
  }

 private:
  void thin_out(Simulation& simulation) {
    for (std::size_t i = 0; i < rate_; ++i) {
      Vertex& chosen = users_[simulation.random().below(users_.size())];
      simulation.depart(chosen);
      chosen = users_.back();
      users_.pop_back();
    }
  }

  std::size_t population_;
  std::size_t rate_;
  std::unique_ptr<Colorer> initial_;
  std::vector<Vertex> users_;  // those turned away too, so that the draws ignore the colorer
};

TrafficModel prepare_fixed_rate(const Settings& settings, const TrafficContext& context) {
  const std::size_t users = settings.count("users");
  const std::size_t rate = settings.count("rate");
  if (rate > users) {
    throw SettingError(
        "rate", fmt::format("expected at most traffic.users, which is {}, found {}", users, rate));
  }
  const ColorerFactory initial = context.colorer("initial", settings.text("initial"));
  return {.make = [=] { return std::make_unique<FixedRate>(users, rate, initial()); },
          .blocked = blocked_policy(settings),
          .steady = true};
}

}  // namespace

TrafficType fixed_rate_traffic() {
  using Type = Parameter::Type;
  return {.name = "fixed-rate",
          .help = "In each period, some users leave at random and as many arrive.",
          .parameters = {{.name = "users",
                          .type = Type::integer,
                          .help = "The population.",
                          .min = 1,
                          .max = most_users},
                         {.name = "rate",
                          .type = Type::integer,
                          .help = "How many are replaced in a period.",
                          .max = most_users},
                         {.name = "initial",
                          .help = "The preset or named colorer that colors the first users.",
                          .fallback = "LF"},
                         blocked_parameter(Blocked::retry)},
          .prepare = prepare_fixed_rate};
}

}  // namespace chromasim
