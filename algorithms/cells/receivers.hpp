#pragma once

#include "algorithms/cells/link_budget.hpp"

namespace chromasim {

/// The users of one run among `Cells`: where each is, what it hears, and which site serves it.
///
/// Every draw is a hash of the seed, the user's id and its way so far. So all colorers meet the
/// same users, and a log needs only their places and sites.
class Receivers {
 public:
  /// `cells` must outlive it.
  Receivers(const Cells& cells, std::uint64_t seed);

  // A newcomer is first placed, which gives its site, and then gets its slot.

  /// Somewhere in the cell of `home`. It attaches as the cells say.
  const Reception& place_newcomer(UserId id, Site home);
  /// With its site given. Without a place, it is somewhere in that site's cell.
  const Reception& place_newcomer(UserId id, Site site, std::optional<Point2> at);
  /// Returns its reception once more.
  const Reception& seat_newcomer(Vertex v);

  [[nodiscard]] Point2 place(Vertex v) const { return users_[v].at; }
  [[nodiscard]] bool is_indoors(Vertex v) const { return users_[v].surroundings.is_indoors; }

  /// Draws the user anew, in the cell of `site`.
  const Reception& redraw(Vertex v, Site site);
  /// Takes the user `distance` along a straight line. At the edge of the ground it turns around.
  /// It hands off from `serving` if another site is stronger by the margin.
  const Reception& travel(Vertex v, double distance, Site serving);
  /// The same with the place and the site given.
  const Reception& travel_to(Vertex v, Point2 at, Site site);

 private:
  struct User {
    std::uint64_t key = 0;
    Point2 at;
    Surroundings surroundings;
    /// The masts near this one are those that it may hear.
    std::uint32_t mast = 0;
    std::uint32_t steps = 0;
    bool has_turned = false;
    // Once it has travelled: its draws, by position among those masts.
    Floats shadows = {};
    Floats sights = {};
  };

  void settle(User& user, Site site, std::optional<Point2> at);
  void move(User& user, Point2 at);
  const Reception& attach(const User& user, Site site);
  [[nodiscard]] Site strongest(const User& user) const;

  const Cells* cells_;
  std::uint64_t seed_;
  LinkBudget budget_;
  User newcomer_;
  const Reception* latest_ = nullptr;
  std::vector<User> users_;  // by vertex
};

}  // namespace chromasim
