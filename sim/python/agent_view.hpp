#pragma once

#include <span>
#include <vector>

#include "chromasim/coloring.hpp"

namespace chromasim {

/// Where one observation is written. docs/learning.md says what each holds.
struct ObservationArrays {
  // The columns of `features`.
  static constexpr std::size_t features_in_v0 = 4;
  static constexpr std::size_t features_in_v1 = 6;
  static constexpr std::size_t features_of_user = 4;
  /// The length of `report`, whose entries `chromasim.observation.REPORT` names.
  static constexpr std::size_t reported = 11;

  [[nodiscard]] bool is_v1() const { return !user.empty(); }

  std::span<float> features;    // k × its columns
  std::span<std::int8_t> mask;  // k + 1
  std::span<std::int8_t> site;  // sites
  std::span<std::int8_t> use;   // sites × k
  // These are empty in version 0.
  std::span<float> user;
  std::span<double> report;
};

/// Maps a number of at least 0 into the range from 0 to 1, in a way that can be undone.
inline float squashed(double amount) {
  return static_cast<float>(amount / (1 + amount));
}

/// Why a user asks for a color, unless it is new.
struct Occasion {
  bool has_moved = false;
  bool is_displaced = false;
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
  void describe(Vertex v, Occasion occasion = {});

 private:
  /// A user as it was last counted.
  struct Counted {
    Color color = no_color;
    Site site = no_site;
    std::size_t width = 1;
  };

  void count(const Counted& user, int sign);
  std::size_t count_options_around(Vertex v);
  void describe_for_v1(Vertex v, Occasion occasion);

  const Coloring* coloring_;
  ObservationArrays arrays_;
  std::size_t colors_;
  std::vector<Counted> counted_;  // by vertex
  Site marked_site_ = no_site;
  // Colors count from 0 in these.
  std::vector<float> holders_;
  /// By site and color: the holders at that site and the adjacent ones.
  std::vector<std::int32_t> near_holders_;
  /// The same at that site alone. Under sharing there may be several.
  std::vector<std::int32_t> site_holders_;
  std::vector<std::int32_t> options_;
  std::vector<int> blockers_;
  ColorSet free_;
};

}  // namespace chromasim
