#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// The users who wait for a color, first come first served among those who can be served.
///
/// Users who need the same stand in one *line*: if its first cannot be served, none can. A *round*
/// goes through the first of each line, in order of arrival.
class WaitingLines {
 public:
  /// `coloring` must outlive it. With `by_site`, users of one site and width need the same.
  /// Otherwise each has a line of its own.
  WaitingLines(const Coloring& coloring, bool by_site);

  [[nodiscard]] bool contains(Vertex v) const { return v < places_.size() && places_[v]; }
  /// Whether someone waits who needs the same as `v`.
  [[nodiscard]] bool has_line_for(Vertex v) const { return lines_.contains(need_of(v)); }
  /// How many wait at that site, or anywhere for `no_site` in a graph without sites.
  [[nodiscard]] std::size_t length_at(Site site) const { return lengths_[index_of(site)]; }

  /// `v` takes its place by the time of its arrival.
  void join(Vertex v);
  /// Does nothing unless `v` waits. If it was first in its line, the next one joins the round.
  void leave(Vertex v);

  void begin_round();
  /// `no_vertex` if the round is over.
  Vertex next_in_round();

 private:
  /// The site, the width, the least width, and a user who has a line of its own.
  using Need = std::tuple<Site, std::size_t, std::size_t, UserId>;
  /// By seniority.
  using Line = std::map<std::uint64_t, Vertex>;

  struct Place {
    Need need;
    std::uint64_t seniority;
  };

  static std::size_t index_of(Site site) { return site != no_site ? site.value() : 0; }
  [[nodiscard]] Need need_of(Vertex v) const;

  const Coloring* coloring_;
  bool by_site_;
  std::map<Need, Line> lines_;
  std::vector<std::optional<Place>> places_;  // by vertex
  std::vector<std::size_t> lengths_;
  Line round_;
};

}  // namespace chromasim
