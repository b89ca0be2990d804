#pragma once

#include "sim/engine/rates.hpp"
#include "sim/engine/running_percentile.hpp"
#include "sim/engine/soonest_first.hpp"
#include "sim/engine/tally.hpp"

namespace chromasim {

/// Follows how many bits each flow has left, and says which one ends next.
///
/// The flows of a sender get equal shares of its time. So it keeps one *virtual time* for them: the
/// seconds for which a flow that had always been there would have been served. A flow ends at a
/// fixed virtual time, which moves only if its peak rate does. One that comes or goes changes only
/// the pace of that clock, whatever the number of the others.
class FlowMeter {
 public:
  /// The arguments must outlive it.
  FlowMeter(const Conditions& conditions, Tally& tally);

  /// For a newcomer, whose `size` is in Mbit.
  void add(double now, Vertex v, double size);
  /// The flow in that slot, if there is one, may have moved or got another block.
  void touch(Vertex v) {
    touched_.push_back(v);
    is_settled_ = false;
  }
  /// Counts a flow whose last bit is through, and forgets it.
  void finish(double now, Vertex v);
  /// The same for one that leaves with bits unsent.
  void abandon(double now, Vertex v);

  /// Takes on the rates that follow from the coloring. Call it before time passes.
  void settle(double now, const Coloring& coloring);
  /// The time of the next end, with the slot of its flow. It is infinite unless this is settled.
  SoonestFirst::Entry next_end();

  /// Adds the period's bits and times to the tally.
  void end_period(double now);
  /// Forgets the throughputs of the flows so far.
  void start_recording();

 private:
  /// The flows of one sender, or those that have no color.
  struct Group {
    /// Its virtual time at the time `since`, and the pace of that.
    double virtual_time = 0;
    double since = 0;
    double share = 0;
    // Sums over its flows.
    double peaks = 0;
    double bases = 0;
    std::vector<Vertex> flows;
    /// By position among those.
    SoonestFirst virtual_ends;
    bool is_unsettled = false;
  };

  struct Flow {
    /// It has `base` − `peak` × its group's virtual time left, in Mbit.
    double base = 0;
    double peak = 0;
    std::uint32_t group = 0;
    std::uint32_t position = 0;
    double size = 0;
    double arrival = 0;
    Block block = {};
    Site site = no_site;
    bool is_present = false;
  };

  static constexpr std::uint32_t uncolored = 0;
  static std::uint32_t group_of(SenderId sender) { return sender + 1; }

  Group& advance(double now, std::uint32_t number);
  static void set_peak(Group& group, Flow& flow, double peak);
  void join_group(double now, Vertex v, std::uint32_t number, double left);
  double leave_group(double now, Vertex v);
  void assign(double now, Vertex v, std::uint32_t group, double peak);
  double remove(double now, Vertex v);
  void count_flows(double now, int change);

  Tally* tally_;
  Rates rates_;
  std::vector<Flow> flows_;  // by vertex
  std::vector<Group> groups_;
  SoonestFirst next_ends_;  // of the groups
  std::vector<Vertex> touched_;
  std::vector<std::uint32_t> unsettled_;
  bool is_settled_ = true;

  /// How many flows have been present since `counted_until_`.
  double present_ = 0;
  double counted_until_ = 0;
  RunningPercentile slowest_{0.05};
};

}  // namespace chromasim
