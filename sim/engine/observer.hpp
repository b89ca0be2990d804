#pragma once

#include "sim/engine/models.hpp"

namespace chromasim {

/// Hears every event of a run, right after it has happened unless said otherwise.
class Observer {
 public:
  virtual ~Observer() = default;

  /// `v` has the links that its graph model gave it.
  virtual void arrived(double /*time*/, const Graph& /*graph*/, Vertex /*v*/) {}
  /// After an arrival, if there are classes.
  virtual void classified(double /*time*/, UserId /*user*/, const UserClass& /*user_class*/) {}
  /// After all else that is heard of an arrival, if the traffic has demands.
  virtual void demanded(double /*time*/, UserId /*user*/, const Demand& /*demand*/) {}
  virtual void departed(double /*time*/, UserId /*user*/) {}
  virtual void linked(double /*time*/, UserId /*user*/, UserId /*other*/, bool /*joined*/) {}
  /// Just before `v` changes its site.
  virtual void moving(const Graph& /*graph*/, Vertex /*v*/) {}
  virtual void moved(double /*time*/, const Graph& /*graph*/, Vertex /*v*/) {}
  /// In the plane: after an arrival, and after each step of travel.
  virtual void placed(double /*time*/, UserId /*user*/, Position /*at*/) {}
  /// Among cells, in metres: after an arrival, and at each step of travel, before its hand-off.
  virtual void located(double /*time*/, UserId /*user*/, Point2 /*at*/) {}
  /// A hand-off of `user` has been counted. Its move, if it has a site, comes next.
  virtual void handed_off(double /*time*/, UserId /*user*/) {}
  /// `user` is about to depart before its hold has ended, which counts as blocked.
  virtual void gave_up(double /*time*/, UserId /*user*/) {}
  /// `user` has come to a queue in which others wait. It is not offered, and counts as blocked.
  virtual void queued(double /*time*/, UserId /*user*/) {}
  /// `user` has lost its color in a hand-off.
  virtual void released(double /*time*/, UserId /*user*/) {}
  /// An outage of `color` begins or ends at `site`, or everywhere for `no_site`.
  virtual void outage(double /*time*/, const Graph& /*graph*/, Color /*color*/, Site /*site*/,
                      bool /*begins*/) {}
  /// `user` has lost its color to the outage that has just begun.
  virtual void evicted(double /*time*/, UserId /*user*/) {}
  /// The colorer has had its turn, and those whom it has left without a color are still present.
  virtual void concluding(const Decision& /*decision*/) {}
  /// Those whom it turned away are heard of next, as departures.
  virtual void decided(double /*time*/, const Network& /*network*/, const Outcome& /*outcome*/) {}
  /// Recorded periods count from 1, and 0 marks the start of recording.
  virtual void period_ended(double /*time*/, std::size_t /*period*/) {}
};

}  // namespace chromasim
