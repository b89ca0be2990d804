#pragma once

#include <span>
#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// Where one observation is written. docs/python.md says what each holds.
struct ObservationArrays {
  static constexpr std::size_t features_of_color = 4;

  std::span<float> features;    // k × `features_of_color`
  std::span<std::int8_t> mask;  // k + 1
  std::span<std::int8_t> site;  // sites
  std::span<std::int8_t> use;   // sites × k
};

/// Keeps an observation up to date with a coloring, at a cost that follows its changes.
class AgentView {
 public:
  /// The coloring and the arrays must outlive it.
  AgentView(const Coloring& coloring, const ObservationArrays& arrays);

  /// `v` has another color or site now.
  void update(Vertex v);
  void forget(Vertex v);
  /// Completes the arrays for an offered user, or for `no_vertex` if nobody is left to come.
  void describe(Vertex v);

 private:
  /// A user as it was last counted.
  struct Counted {
    Color color = no_color;
    Site site = no_site;
    std::size_t width = 1;
  };

  void count(const Counted& user, int sign);
  std::size_t count_options_around(Vertex v);

  const Coloring* coloring_;
  ObservationArrays arrays_;
  std::size_t colors_;
  std::vector<Counted> counted_;  // by vertex
  Site marked_site_ = no_site;
  // Colors count from 0 in these.
  std::vector<float> holders_;
  /// By site and color: the holders at that site and the adjacent ones.
  std::vector<std::int32_t> near_holders_;
  std::vector<std::int32_t> options_;
  ColorSet free_;
};

}  // namespace chromasim
