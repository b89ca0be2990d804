#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "chromasim/detail/color_rule.hpp"
#include "chromasim/detail/word_view.hpp"
#include "chromasim/graph.hpp"

namespace chromasim {

/// The color of every user, with a journal of the current decision. It alone says which colors are
/// free, and who stands in the way.
///
/// Within a decision a colorer may try anything, conflicts included, and roll it back. Only the
/// state that it leaves is checked and counted.
class Coloring {
 public:
  struct Step {
    Vertex vertex;
    Color from;
  };
  /// A place in the journal.
  using Mark = std::size_t;

  Coloring(const Graph& graph, std::size_t colors, const detail::ColorRule* rule = nullptr,
           const detail::Interference* radio = nullptr);
  Coloring(const Coloring& other);
  Coloring(Coloring&& other) noexcept;
  Coloring& operator=(const Coloring& other);
  Coloring& operator=(Coloring&& other) noexcept;
  ~Coloring();

  [[nodiscard]] const Graph& graph() const { return *graph_; }

  /// k, the number of colors.
  [[nodiscard]] std::size_t colors() const { return colors_; }
  /// How many users have a color.
  [[nodiscard]] std::size_t colored() const { return colored_; }
  [[nodiscard]] Color of(Vertex v) const { return current_[v]; }
  /// The color that `v` had when this decision began.
  [[nodiscard]] Color before(Vertex v) const { return settled_[v]; }

  /// Gives `v` a color from 1 to k, or `no_color`. Throws `ColorerError` for any other.
  void assign(Vertex v, Color color);

  /// Sets `free` to the colors that `v` may take. A wide user's color is the lowest of its block.
  void free_colors(Vertex v, ColorSet& free) const {
    if (!in_words([&](const auto& view) { free.overwrite(1)[0] = view.free_colors(v); })) {
      find_free_colors(v, free);
    }
  }
  /// The colors that a newcomer of width 1 could take at `site`.
  void free_colors(Site site, ColorSet& free) const;
  /// Whether `v` may take `color`.
  [[nodiscard]] bool is_free(Vertex v, Color color) const;
  /// Adds the users who keep `v` from taking `color` to `blockers`. A color may also be barred with
  /// nobody in the way.
  void append_blockers(Vertex v, Color color, std::vector<Vertex>& blockers) const;
  /// Whether the colors of two users would be too near if a link joined them.
  [[nodiscard]] bool would_conflict(Vertex u, Vertex v) const;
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

  /// Null without `radio`.
  [[nodiscard]] const detail::Interference* radio() const { return radio_.get(); }
  /// Null if the graph rule is the only one.
  [[nodiscard]] const detail::ColorRule* rule() const { return rule_.get(); }
  /// For the fast paths: calls `action` with a `WordView`. Returns false instead if the graph is
  /// large or has sites, the colors are many, or there is another rule or a radio.
  template <class Action>
  [[nodiscard]] bool in_words(const Action& action) const {
    const detail::BitRows* const rows = graph_->bit_rows();
    if (!colors_fit_word_ || rows == nullptr || rows->width() > detail::most_user_words) {
      return false;
    }
    const Word* const first_row = rows->row(Vertex{0}).data();
    if (rows->width() == 1) {
      action(detail::WordView<1>(first_row, holders_.data(), colors_));
    } else if (rows->width() == 2) {
      action(detail::WordView<2>(first_row, holders_.data(), colors_));
    } else {
      action(detail::WordView<4>(first_row, holders_.data(), colors_));
    }
    return true;
  }

  /// For the fast paths on a graph with sites: the colors held at one, as an even number of words.
  [[nodiscard]] std::span<const detail::Word> held_at(Site site) const {
    return {&held_[site * site_words_], site_words_};
  }

  [[nodiscard]] Mark mark() const { return journal_.size(); }
  /// The assignments made since `mark`, oldest first. The next assignment invalidates the span.
  [[nodiscard]] std::span<const Step> since(Mark mark) const {
    return std::span(journal_).subspan(mark);
  }
  void roll_back(Mark mark);

 private:
  friend class Network;
  friend class Cluster;
  friend class GreedyColorer;
  friend class QuickPass;

  using Word = detail::Word;

  /// For a color that `free_colors` has just given. Under the graph rule alone it is not checked
  /// again.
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
    } else if (is_watched_) {
      tell_watchers(v, from);
    }
    if (has_stuck_ && from != no_color) [[unlikely]] {
      unstick_around(v);
    }
  }
  void unstick_around(Vertex v);
  /// Sets `hopeful` to those of the uncolored `users` who have a free color.
  void drop_stuck(std::span<const Vertex> users, std::vector<Vertex>& hopeful, ColorSet& scratch);
  void set_at_site(Vertex v, Color from, Color to);
  void tell_watchers(Vertex v, Color from);
  void find_free_colors(Vertex v, ColorSet& free) const;
  [[nodiscard]] bool no_neighbor_holds(Vertex v, Color color) const;

  const Graph* graph_;
  std::size_t colors_;
  detail::Owned<detail::ColorRule> rule_;
  detail::Owned<detail::Interference> radio_;
  bool is_watched_;  // by either of the two
  bool colors_fit_word_;
  std::size_t colored_ = 0;
  ColorSet palette_;
  detail::LargeVector<Color> current_;
  detail::LargeVector<Color> settled_;
  std::vector<Step> journal_;
  /// Whether this decision has used `assign` or `roll_back`.
  bool unchecked_ = false;

  // Users who were found to have no free color, and near whom none has been given up since. Only
  // a `Network` under the graph rule keeps them right, since it sees the links go.
  static constexpr std::size_t long_backlog = 24;  // for a shorter one they do not pay
  bool may_keep_stuck_ = false;
  bool has_stuck_ = false;
  VertexSet stuck_;

  // Up to 63 colors, for the slots that a `WordView` covers.
  detail::WordView<detail::most_user_words>::Classes holders_{};
  // With sites: the colors held at each site, as bits, and how many of its users repeat one.
  std::vector<Word> held_;
  std::size_t site_words_ = 0;  // even, since they are read in pairs
  std::vector<std::uint32_t> repeats_;
};

}  // namespace chromasim
