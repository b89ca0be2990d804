#pragma once

#include <ostream>
#include <string_view>
#include <vector>

#include "sim/engine/observer.hpp"
#include "sim/input/channel_numbers.hpp"

namespace chromasim {

/// Prints a run as CSV: `time,event,user,value`.
class EventLog final : public Observer {
 public:
  /// Unless it is 0, the first decision names the `replication` whose streams the run has.
  explicit EventLog(std::ostream& out, std::size_t replication = 0, ChannelNumbers numbers = {});

  void arrived(double time, const Graph& graph, Vertex v) override;
  void classified(double time, UserId user, const UserClass& user_class) override;
  void demanded(double time, UserId user, const Demand& demand) override;
  void departed(double time, UserId user) override;
  void linked(double time, UserId user, UserId other, bool joined) override;
  void located(double time, UserId user, Point2 at) override;
  void moving(const Graph& graph, Vertex v) override;
  void moved(double time, const Graph& graph, Vertex v) override;
  void released(double time, UserId user) override;
  void outage(double time, const Graph& graph, Color color, Site site, bool begins) override;
  void evicted(double time, UserId user) override;
  void gave_up(double time, UserId user) override;
  void queued(double time, UserId user) override;
  void concluding(const Decision& decision) override;
  void decided(double time, const Network& network, const Outcome& outcome) override;
  void period_ended(double time, std::size_t period) override;

 private:
  template <class User, class Detail>
  void print(double time, std::string_view event, const User& user, const Detail& value);

  std::ostream* out_;
  std::size_t unsaid_replication_;
  ChannelNumbers numbers_;
  std::vector<UserId> old_neighbors_;
  /// By slot: the latest user whose first request has failed there, and the reason.
  struct Refusal {
    UserId user = 0;
    const char* reason = nullptr;
  };
  std::vector<Refusal> refusals_;
};

}  // namespace chromasim
