#pragma once

#include "sim/engine/simulation.hpp"
#include "sim/models/traffic/duration.hpp"

namespace chromasim {

/// How calls move: from site to site after a dwell time, or along a way in steps.
struct Mobility {
  static std::vector<Parameter> parameters();
  /// Throws `SettingError` if the keys do not suit the graph.
  Mobility(const Settings& settings, const GraphModel& graph);

  [[nodiscard]] bool any() const { return dwell || speed > 0; }
  /// Says so in a traffic model.
  void describe(TrafficModel& model) const {
    model.mobile = any();
    model.dwells = dwell.has_value();
    model.travels = borders && has_speed;
    model.step_length = borders ? speed * step : 0;
  }

  std::optional<Duration> dwell;
  std::shared_ptr<const SiteGraph> borders;
  /// It may be 0 even so, as at the start of a sweep.
  bool has_speed = false;
  double speed = 0;
  double step = 0.1;
};

/// Carries calls from their start to their end, with a decision at each event. A call that was
/// turned away goes on unseen, so that the draws never depend on the colorer.
class Calls {
 public:
  explicit Calls(Mobility mobility) : mobility_(std::move(mobility)) {}

  void begin(Simulation& simulation, Site site, double end);
  /// For a user whom the engine lets depart when it has been served. Its stays and hand-offs come
  /// from a stream of its own, so that they too are the same under every colorer.
  void begin(Simulation& simulation, Site site, const Demand& demand);
  /// For a departure or a move.
  void handle(Simulation& simulation, const Event& event);

 private:
  struct Call {
    Site site;
    /// It is infinite for a user with a demand, who also has the rest.
    double end = 0;
    double next_move = HUGE_VAL;
    KeyedRandom random = KeyedRandom();
  };

  void schedule_next(Simulation& simulation, Vertex v);
  void cross_border(Simulation& simulation, Vertex v);
  void travel(Simulation& simulation, Vertex v);

  Mobility mobility_;
  std::vector<Call> calls_;  // by vertex, if they move
  std::vector<Vertex> before_;
  std::vector<Vertex> after_;
};

}  // namespace chromasim
