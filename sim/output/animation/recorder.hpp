#pragma once

#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "sim/engine/simulation.hpp"
#include "sim/support/json.hpp"

namespace chromasim {

/// Runs one colorer, and writes its events as the page plays them. Each is a JSON array: the name
/// of a method in `page/state.js`, and its arguments.
class Recorder final : private Observer {
 public:
  /// By time: the events, each with a comma after it.
  using Steps = std::map<double, std::string>;
  /// It has more events than it may keep.
  class Full : public std::length_error {
    using std::length_error::length_error;
  };

  /// The first three are those of a `Simulation`.
  Recorder(const Conditions& conditions, std::size_t replication, const NamedColorer& colorer,
           std::size_t most_events);

  /// Runs to the next period's end. Returns its counts, or null in the warm-up.
  const PeriodValues* next_period();
  /// Begins to write, with events that build the network as it is now.
  void start();
  /// Those since the last call. The present time is always among them.
  Steps take_steps();
  [[nodiscard]] std::size_t events() const { return events_; }

 private:
  /// What is known of the user in a slot.
  struct Slot {
    UserId id = 0;
    const UserClass* user_class = nullptr;
  };

  void arrived(double time, const Graph& graph, Vertex v) override;
  void classified(double time, UserId user, const UserClass& user_class) override;
  void departed(double time, UserId user) override;
  void linked(double time, UserId user, UserId other, bool joined) override;
  void moved(double time, const Graph& graph, Vertex v) override;
  void placed(double time, UserId user, Position at) override;
  void handed_off(double time, UserId user) override;
  void gave_up(double time, UserId user) override;
  void queued(double time, UserId user) override;
  void released(double time, UserId user) override;
  void outage(double time, const Graph& graph, Color color, Site site, bool begins) override;
  void evicted(double time, UserId user) override;
  void decided(double time, const Network& network, const Outcome& outcome) override;

  template <class... Values>
  void write(double time, const char* name, const Values&... values);
  void count_events(std::size_t count);
  void write_arrival(double time, const Graph& graph, Vertex v);
  void write_interference(double time);
  void write_class(double time, const Slot& slot);
  [[nodiscard]] Json assignment_json(const Coloring& coloring, Vertex v) const;
  void write_refusal(double time, UserId user, const char* series);
  void find_blockers(const Decision& decision);

  const Conditions* conditions_;
  std::size_t most_events_;
  bool is_writing_ = false;
  std::size_t events_ = 0;
  Steps steps_;
  std::vector<Slot> slots_;
  Vertex newest_ = no_vertex;
  /// By color and site: whether the latest outage lasts. Site −1 is everywhere, and came first.
  std::map<std::pair<std::size_t, std::int64_t>, bool> outages_;
  // Until the next decision is counted: who was evicted, and who bars the colors of the uncolored.
  std::set<UserId> evicted_;
  std::map<UserId, Json> blockers_;
  Simulation simulation_;  // last, since it has events as soon as it is made
};

}  // namespace chromasim
