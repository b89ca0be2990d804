#include "algorithms/search/partial_col.hpp"

#include <limits>

namespace chromasim {
namespace {

class PartialCol {
 public:
  PartialCol(const FrozenGraph& graph, std::size_t k, const FrozenColors& colors)
      : graph_(&graph), k_(k), colors_(num_vertices(graph)), cells_(num_vertices(graph) * k) {
    for (std::uint32_t v = 0; v < num_vertices(graph); ++v) {
      if (colors[v] == 0) {
        uncolored_.push_back(v);
      } else {
        paint(v, colors[v]);
      }
    }
  }

  [[nodiscard]] const FrozenColors& colors() const { return colors_; }
  [[nodiscard]] std::size_t uncolored() const { return uncolored_.size(); }

  void move(Random& random) {
    ++now_;
    list_best_moves();
    if (moves_.empty()) {
      return;
    }
    const auto [position, color] = moves_[random.below(moves_.size())];
    const std::uint32_t v = std::exchange(uncolored_[position], uncolored_.back());
    uncolored_.pop_back();
    for (const std::uint32_t neighbor : neighbors_of(v, *graph_)) {
      if (colors_[neighbor] == color) {
        strip(neighbor);
        const std::size_t tenure = 6 * uncolored_.size() / 10 + random.below(10);
        cell(neighbor, color).banned_until = now_ + static_cast<std::uint32_t>(tenure);
      }
    }
    paint(v, color);
  }

 private:
  struct Cell {
    /// The neighbors that hold the color.
    std::uint32_t holders = 0;
    std::uint32_t banned_until = 0;
  };

  Cell& cell(std::uint32_t v, std::uint32_t color) { return cells_[v * k_ + color - 1]; }

  void list_best_moves() {
    moves_.clear();
    std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t position = 0; position < uncolored_.size(); ++position) {
      for (std::uint32_t color = 1; color <= k_; ++color) {
        const auto [holders, banned_until] = cell(uncolored_[position], color);
        if (holders > least || (banned_until >= now_ && holders > 0)) {
          continue;
        }
        if (std::exchange(least, holders) != holders) {
          moves_.clear();
        }
        moves_.emplace_back(position, color);
      }
    }
  }

  void paint(std::uint32_t v, std::uint32_t color) {
    colors_[v] = color;
    for (const std::uint32_t neighbor : neighbors_of(v, *graph_)) {
      ++cell(neighbor, color).holders;
    }
  }

  void strip(std::uint32_t v) {
    const std::uint32_t color = std::exchange(colors_[v], 0);
    uncolored_.push_back(v);
    for (const std::uint32_t neighbor : neighbors_of(v, *graph_)) {
      --cell(neighbor, color).holders;
    }
  }

  const FrozenGraph* graph_;
  std::size_t k_;
  FrozenColors colors_;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> uncolored_;
  std::vector<std::pair<std::size_t, std::uint32_t>> moves_;  // position in `uncolored_`, color
  std::uint32_t now_ = 0;
};

}  // namespace

void partial_col(const FrozenGraph& graph, std::size_t k, FrozenColors& colors, std::size_t enough,
                 std::size_t moves, Random& random) {
  PartialCol search(graph, k, colors);
  for (std::size_t fewest = search.uncolored(); fewest > enough && moves > 0; --moves) {
    search.move(random);
    if (search.uncolored() < fewest) {
      fewest = search.uncolored();
      colors = search.colors();
    }
  }
}

}  // namespace chromasim
