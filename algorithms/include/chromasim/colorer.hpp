#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <string_view>

#include "chromasim/coloring.hpp"
#include "chromasim/graph.hpp"
#include "chromasim/random.hpp"

namespace chromasim {

namespace detail {

/// Bounds on α_k, the most vertices that k colors can serve. They are equal if it is proved.
struct OptimumBounds {
  std::size_t low = 0;
  std::size_t high = 0;
  /// Under sharing: the optimum has at least this interference.
  double least_interference = 0;
  /// Where users have values: no coloring serves more than this.
  double most_value = 0;
};

/// Where `Decision::record` adds up the series of a colorer's own.
class OwnSeries {
 public:
  virtual ~OwnSeries() = default;
  virtual void add(std::string_view name, double amount) = 0;
};

}  // namespace detail

/// All that a colorer may see and touch in one call.
struct Decision {
  /// Adds `amount` to this period's total of one of the series that the colorer has declared in
  /// `PartType::series`. Throws `ColorerError` for another name. Outside a study it does nothing.
  void record(std::string_view series, double amount = 1) const {
    if (own_series != nullptr) {
      own_series->add(series, amount);
    }
  }

  /// The users present, and their links.
  const Graph& graph;
  /// Their colors, which the colorer changes.
  Coloring& coloring;
  /// The users who ask for a color: those who have `moved`, then the others in order of arrival.
  std::span<const Vertex> offered;
  /// The colorer's own stream, which the traffic does not share.
  Random& random;
  /// The offered users who lost their color in a hand-off or an outage. They leave unless they get
  /// another.
  const VertexSet& moved;
  /// The users who are in the graph, but whose hold has not ended. They must get no color.
  std::span<const Vertex> held = {};
  /// In periods since the start, warm-up included.
  double time = 0;
  detail::OwnSeries* own_series = nullptr;
};

/// An online coloring algorithm. One instance serves one run, and may keep state: the notices tell
/// it of every departure, move and color that is not of its own making.
class Colorer {
 public:
  virtual ~Colorer() = default;

  /// Colors as many users as it sees fit. It may change colors, but must leave the coloring proper
  /// and leave a color to everyone who had one.
  virtual void decide(Decision& decision) = 0;

  /// `v` is about to leave, and still has its color and links. That includes a user who is turned
  /// away or dropped.
  virtual void notice_departure(const Graph& /*graph*/, const Coloring& /*coloring*/,
                                Vertex /*v*/) {}
  /// `v` has moved to another site, where its color is free. Returns whether it may keep it.
  virtual bool may_keep(const Graph& /*graph*/, Vertex /*v*/, Color /*color*/) { return true; }

  /// `v` is about to move to the site `to`.
  virtual void notice_move(const Graph& /*graph*/, const Coloring& /*coloring*/, Vertex /*v*/,
                           Site /*to*/) {}

  /// `v` held `from`, and has lost it in a hand-off or an outage, or got a color from the colorer
  /// of the first users. Under sharing, it may also have got the cheapest color because `decide`
  /// left it without one.
  virtual void notice_color(const Graph& /*graph*/, const Coloring& /*coloring*/, Vertex /*v*/,
                            Color /*from*/) {}

  /// Null for every online colorer. The offline reference returns the bounds from its latest
  /// decision. It alone may take colors away, and none of its users is dropped.
  [[nodiscard]] virtual const detail::OptimumBounds* optimum() const { return nullptr; }
};

/// A colorer broke the rules of `Colorer::decide`.
class ColorerError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Makes a preset such as "LF+10TS". Throws `std::invalid_argument` if there is none by that name.
std::unique_ptr<Colorer> make_colorer(std::string_view preset);

}  // namespace chromasim
