#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "algorithms/builtin.hpp"
#include "algorithms/core/dispatch.hpp"
#include "algorithms/core/fast_path.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

/// Adds those of the `colors` that are not among a neighbor's `free` ones to `lost`.
CHROMASIM_WIDE void add_lost(std::span<const detail::Word> colors, const detail::Word* free,
                             detail::Word* __restrict lost) {
  for (std::size_t i = 0; i < colors.size(); ++i) {
    lost[i] |= colors[i] & ~free[i];
  }
}

/// A color's votes are the waiting neighbors who have lost it already.
class BestFit final : public Fit {
 public:
  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    if (cluster.users().size() == 1) {
      return free.first();
    }
    voters_.clear();
    for_neighbors_among(cluster.waiting(), v, cluster.graph(), [&](Vertex neighbor) {
      voters_.push_back(cluster.free_colors(neighbor).words().data());
    });
    if (voters_.empty()) {
      return free.first();
    }
    Winner best{free.first(), 0};
    const std::span<const Word> candidates = with_votes(free.words());
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      if (const Winner winner = elect(candidates[i], i); winner.votes > best.votes) {
        best = winner;
      }
    }
    return best.color;
  }

  [[nodiscard]] const detail::FastFit* fast_path() const override {
    static constexpr detail::FastFit fast{
        .first_fit_up_to = 1,
        .choose = detail::FastFit::Choose([](const auto& view, Vertex v, Word free, auto waiting) {
          return view.most_barred(free, view.neighbors(v) & waiting);
        })};
    return &fast;
  }

 private:
  using Word = detail::Word;
  struct Winner {
    Color color = no_color;
    std::size_t votes = 0;
  };

  /// Those of the `free` colors that get any vote. Among many colors most get none, and finding
  /// that out is far quicker than counting. A few are returned as they are.
  std::span<const Word> with_votes(std::span<const Word> free) {
    if (free.size() <= 2) {
      return free;
    }
    voted_.assign(free.size(), 0);
    for (const Word* voter : voters_) {
      add_lost(free, voter, voted_.data());
    }
    return voted_;
  }

  /// The lowest of the most voted among 64 colors. Their tallies are added all at once: word d of
  /// `digits_` holds binary digit d of each.
  Winner elect(Word candidates, std::size_t index) {
    if (candidates == 0) {
      return {};
    }
    const std::size_t length = std::max<std::size_t>(std::bit_width(voters_.size()), 3);
    for (const Word* voter : voters_) {
      Word carry = ~voter[index];
      for (std::size_t d = 0; d < length; ++d) {
        carry &= std::exchange(digits_[d], digits_[d] ^ carry);
      }
    }
    std::size_t votes = 0;
    for (std::size_t d = length; d-- > 0;) {
      const Word ahead = candidates & std::exchange(digits_[d], 0);
      candidates = ahead != 0 ? ahead : candidates;
      votes = 2 * votes + static_cast<std::size_t>(ahead != 0);
    }
    return {Color{index * detail::word_bits + detail::lowest_bit(candidates)}, votes};
  }

  std::vector<const Word*> voters_;  // the free colors of each
  std::vector<Word> voted_;
  std::array<Word, 32> digits_{};  // all zero between calls
};

}  // namespace

PartType<Fit> best_fit() {
  return {.name = "best",
          .help = "The free color that the most waiting neighbors already cannot take.",
          .make = make_plain<BestFit>};
}

}  // namespace chromasim
