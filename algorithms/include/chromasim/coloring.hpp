#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "chromasim/detail/owned.hpp"
#include "chromasim/detail/word_view.hpp"
#include "chromasim/graph.hpp"

namespace chromasim {

class Sharing;
struct Spectrum;

/// The color of every user, with a journal of the current decision. It says which colors are free
/// and who stands in the way, under all of the scenario's rules.
///
/// Within a decision a colorer may try anything, conflicts included, and roll it back. Only the
/// state that it leaves is checked and counted. Every vertex passed in must be in the graph.
class Coloring {
 public:
  /// One assignment: `vertex` gave up the color `from`.
  struct Step {
    Vertex vertex;
    Color from;
  };
  /// A place in the journal.
  using Mark = std::size_t;

  /// Nobody has a color at first. `graph` must outlive it. Only the simulator can supply the
  /// spectrum rules, the radio and sharing. Throws `std::invalid_argument` if `colors` is 0.
  Coloring(const Graph& graph, std::size_t colors,
           std::shared_ptr<const Spectrum> spectrum = nullptr,
           const detail::Interference* radio = nullptr,
           std::shared_ptr<const Sharing> sharing = nullptr);
  /// A copy follows the same graph. Its colors are its own, and it cannot change widths.
  Coloring(const Coloring& other);
  Coloring(Coloring&& other) noexcept;
  Coloring& operator=(const Coloring& other);
  Coloring& operator=(Coloring&& other) noexcept;
  ~Coloring();

  /// The graph that it colors.
  [[nodiscard]] const Graph& graph() const { return *graph_; }
  /// k, the number of colors.
  [[nodiscard]] std::size_t colors() const { return colors_; }
  /// How many users have a color.
  [[nodiscard]] std::size_t colored() const { return colored_; }

  /// The color of `v`, or `no_color`. A wide user's color is the lowest of its block.
  [[nodiscard]] Color of(Vertex v) const { return current_[v]; }
  /// The color that `v` had when this decision began.
  [[nodiscard]] Color before(Vertex v) const { return settled_[v]; }

  /// Gives `v` a color from 1 to k, or `no_color`. Throws `ColorerError` for any other.
  void assign(Vertex v, Color color);

  /// The widths among which a colorer may choose for `v`, the widest first. It is empty if the
  /// width of `v` is fixed.
  [[nodiscard]] std::span<const std::size_t> widths(Vertex v) const {
    return v < width_choices_.size() ? width_choices_[v].widths : std::span<const std::size_t>();
  }
  /// Takes the color of `v`, and gives it one of its `widths`, for which it then needs a color.
  /// This rolls back like an assignment. A user who ends with another width counts as changed.
  /// Throws `ColorerError` for any other width.
  void set_width(Vertex v, std::size_t width);
  /// Under a Wi-Fi band, the real number of the channel that `color` stands for, or 0 if it stands
  /// for none. Without a band it is the color itself.
  [[nodiscard]] std::size_t channel(Color color) const;

  /// Sets `free` to the colors that `v` may take. Its own color does not stand in its way.
  void free_colors(Vertex v, ColorSet& free) const {
    if (!in_words([&](const auto& view) { free.overwrite(1)[0] = view.free_colors(v); })) {
      find_free_colors(v, free);
    }
  }
  /// Sets `free` to the colors that a newcomer of width 1 could take at `site`, its SINR aside. The
  /// graph must have sites.
  void free_colors(Site site, ColorSet& free) const;
  /// Whether `v` may take `color`.
  [[nodiscard]] bool is_free(Vertex v, Color color) const;
  /// Adds the users who keep `v` from taking `color` to `blockers`. A color may also be barred with
  /// nobody in the way.
  void append_blockers(Vertex v, Color color, std::vector<Vertex>& blockers) const;
  /// Whether the colors of two users would be too near if a link joined them.
  [[nodiscard]] bool would_conflict(Vertex u, Vertex v) const;

  /// Whether a neighbor of `v` holds `color`. Like the next two, it ignores all other rules.
  [[nodiscard]] bool neighbor_holds(Vertex v, Color color) const;
  /// Adds the neighbors of `v` that hold `color` to `holders`.
  void append_holders(Vertex v, Color color, std::vector<Vertex>& holders) const;
  /// Sets `counts[c]`, for c from 1 to k, to the number of neighbors of `v` that hold c.
  void count_neighbors(Vertex v, std::vector<int>& counts) const;

  /// Whether the scenario has `radio`. Without, the next two throw `ColorerError`.
  [[nodiscard]] bool has_radio() const { return static_cast<bool>(radio_); }
  /// The power that the receiver of `v` would get from the others on `color`, in milliwatts.
  [[nodiscard]] double interference(Vertex v, Color color) const;
  /// The SINR that `v` would have on `color`, in dB.
  [[nodiscard]] double sinr(Vertex v, Color color) const;

  /// Whether the scenario has `sharing`. Neighbors may then hold one color, at a cost. A *free*
  /// color is still one that would be free without sharing.
  [[nodiscard]] bool has_sharing() const { return static_cast<bool>(costs_); }
  /// Whether `v` may be left with `color`. Without sharing, that is whether it is free.
  [[nodiscard]] bool is_allowed(Vertex v, Color color) const;
  /// The interference between `v`, if it held `color`, and all others. It is 0 without sharing.
  /// Throws `ColorerError` for a user who is not present, or a color outside 1 to k.
  [[nodiscard]] double cost(Vertex v, Color color) const;
  /// The interference of all pairs of users. It is 0 without sharing.
  [[nodiscard]] double total_cost() const;

  /// The end of the journal, for `since` and `roll_back`. It is 0 when a decision begins.
  [[nodiscard]] Mark mark() const { return journal_.size(); }
  /// The assignments made since `mark`, oldest first. The next assignment invalidates the span.
  [[nodiscard]] std::span<const Step> since(Mark mark) const {
    return std::span(journal_).subspan(mark);
  }
  /// Undoes the assignments made since `mark`.
  void roll_back(Mark mark);

  // The rest is for the built-in colorers, and may change.

  /// What decides which colors are free.
  [[nodiscard]] const detail::Constraint& constraint() const { return *constraint_.get(); }
  /// Null without `radio`.
  [[nodiscard]] const detail::Interference* radio() const { return radio_.get(); }

  /// Null without `sharing`.
  [[nodiscard]] const detail::Costs* costs() const { return costs_.get(); }

  /// Calls `action` with a `WordView`. Returns false instead if the graph is large or has sites,
  /// the colors are many, unequal colors can conflict, or there is a radio or sharing.
  template <class Action>
  [[nodiscard]] bool in_words(const Action& action) const {
    const detail::BitRows* const rows = graph_->bit_rows();
    if (!colors_fit_word_ || rows == nullptr || rows->width() > detail::most_user_words) {
      return false;
    }
    const Word* const first_row = rows->row(Vertex{0}).data();
    if (rows->width() == 1) {
      action(detail::WordView<1>(first_row, holders_.data(), colors_, open_word_));
    } else if (rows->width() == 2) {
      action(detail::WordView<2>(first_row, holders_.data(), colors_, open_word_));
    } else {
      action(detail::WordView<4>(first_row, holders_.data(), colors_, open_word_));
    }
    return true;
  }

  /// The colors held at a site, as an even number of words.
  [[nodiscard]] std::span<const detail::Word> held_at(Site site) const {
    return {&held_[site * site_words_], site_words_};
  }

 private:
  friend class Network;
  friend class Cluster;
  friend class GreedyColorer;
  friend class QuickPass;
  using Word = detail::Word;

  [[nodiscard]] const detail::Interference& radio_for(Vertex v, Color color) const;

  struct WidthChoice {
    std::span<const std::size_t> widths;
    /// The one that it arrived with, and asks for again when it has lost its color.
    std::size_t asked = 1;
  };
  /// The step at `mark` took the color of `vertex`, which then gave up the width `from`.
  struct Resize {
    Mark mark;
    Vertex vertex;
    std::size_t from;
  };

  /// For a color that `free_colors` has just given. Without rules it is not checked again.
  [[gnu::always_inline]] void assign_free(Vertex v, Color color) {
    journal_.push_back({v, current_[v]});
    set(v, color);
  }
  void make_room();
  /// Takes the color of `v` outside any decision.
  void forget(Vertex v);

  [[gnu::always_inline]] void set(Vertex v, Color color) {
    const Color from = std::exchange(current_[v], color);
    colored_ += static_cast<std::size_t>(color != no_color);
    colored_ -= static_cast<std::size_t>(from != no_color);
    if (!held_.empty()) {
      set_at_site(v, from, color);
    } else if (v < holders_.size() && colors_fit_word_) {
      Word* const classes = &holders_[v / detail::word_bits * detail::word_bits];
      classes[from] &= ~detail::bit(v);
      classes[color] |= detail::bit(v);
    } else if (has_listeners_) {
      tell_listeners(v, from);
    }
    if (has_stuck_ && from != no_color) [[unlikely]] {
      unstick_around(v);
    }
  }

  void resize(Vertex v, std::size_t width);
  void roll_back_widths(Mark mark);
  /// Those who hold the color that they began the decision with, but at another width.
  [[nodiscard]] std::vector<Vertex> resized_in_place() const;
  void set_at_site(Vertex v, Color from, Color to);
  void tell_listeners(Vertex v, Color from);
  void set_outage(Color color, Site site, bool begins);
  /// Adds the cost of `v` to the total, or with a `sign` of −1 takes it out, as before it moves.
  void count_cost(Vertex v, int sign);
  void find_free_colors(Vertex v, ColorSet& free) const;
  /// Sets `selected` to those of the uncolored `users` who have a free color.
  void select_with_free_color(std::span<const Vertex> users, std::vector<Vertex>& selected,
                              ColorSet& scratch);
  void unstick_around(Vertex v);

  const Graph* graph_;
  std::size_t colors_;
  detail::Owned<detail::Interference> radio_;
  detail::Owned<detail::Constraint> constraint_;
  detail::Owned<detail::Costs> costs_;
  bool has_listeners_;  // the constraint, the radio or the costs must hear of each change
  bool colors_fit_word_;
  Word open_word_;  // the open colors, if they fit a word
  std::size_t colored_ = 0;
  detail::LargeVector<Color> current_;
  detail::LargeVector<Color> settled_;
  std::vector<Step> journal_;
  /// Whether this decision has used `assign` or `roll_back`.
  bool unchecked_ = false;

  // A user is *stuck* if it was found to have no free color, and none has been given up near it
  // since. Only a `Network` keeps that right, since it sees the links go.
  static constexpr std::size_t long_backlog = 24;  // for a shorter one, keeping them does not pay
  bool may_keep_stuck_ = false;
  bool has_stuck_ = false;
  VertexSet stuck_;

  // The holders of each color as bits, for the slots and colors that a `WordView` covers.
  detail::WordView<detail::most_user_words>::Classes holders_{};

  // With sites: the colors held at each site, as bits, and how many of its users repeat one.
  std::vector<Word> held_;
  std::size_t site_words_ = 0;
  std::vector<std::uint32_t> repeats_;

  // Where widths adapt. Only a `Network` sets these up, and only its own coloring may resize.
  const Coloring* original_ = nullptr;
  Graph* resizable_graph_ = nullptr;
  std::vector<WidthChoice> width_choices_;  // by vertex
  std::vector<Resize> resizes_;
};

}  // namespace chromasim
