#include <algorithm>
#include <cmath>

#include "algorithms/builtin.hpp"
#include "algorithms/colorers/channel_plan.hpp"
#include "algorithms/core/site_options.hpp"
#include "algorithms/fits/packing.hpp"
#include "algorithms/fits/site_loads.hpp"
#include "algorithms/rules/color_bits.hpp"
#include "algorithms/rules/spectrum.hpp"

namespace chromasim {
namespace {

/// An owner's price is divided by 1 + this for each color that it could borrow in turn.
constexpr double relief_of_borrowing = 0.1;

/// In calls, for each owner of a borrowed color. It keeps a quiet network near the plan, and so
/// ready for a rise in load. It sways the choice, but refuses nobody.
constexpr double bias_to_plan = 0.08;

/// The colors that a site owns, and what it costs to take one.
class Owner {
 public:
  explicit Owner(ColorSet colors) : colors_(std::move(colors)), prices_(colors_.size() + 2) {}

  [[nodiscard]] const ColorSet& colors() const { return colors_; }

  /// The calls that it will lose for one of its `free` colors: B(C, A) / B(C − free, A), with
  /// Erlang's B for its C colors and load A (Krishnan and Ott 1986).
  [[nodiscard]] double price(std::size_t free) const { return prices_[free]; }

  void set_load(double erlangs) {
    const std::size_t count = prices_.size() - 2;
    double blocking = 1;
    for (std::size_t servers = 1; servers <= count; ++servers) {
      const double ratio = erlangs / (static_cast<double>(servers) + erlangs * blocking);
      prices_[count + 1 - servers] = ratio;  // B(servers) / B(servers − 1), which cannot underflow
      blocking *= ratio;
    }
    for (std::size_t free = 2; free <= count; ++free) {
      prices_[free] *= prices_[free - 1];
    }
  }

 private:
  ColorSet colors_;
  std::vector<double> prices_;  // by the number of its colors that are free
};

class BorrowFit final : public Fit {
 public:
  BorrowFit(std::shared_ptr<ChannelPlans> plans, const Settings& settings)
      : plans_(std::move(plans)) {
    // An owner can call a color back by a change, so the more of those, the less the prices count.
    double changes = settings.has("change_budget") ? settings.real("change_budget") : HUGE_VAL;
    changes = settings.text("recolor") != "none" ? changes : 0;
    option_in_calls_ = std::min(0.01 + 0.3 * changes, 0.1);
    const double usual_limit = 1.1 + 4 * changes;
    max_price_ = settings.has("max_price") ? settings.real("max_price") : usual_limit;
  }

  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    const Coloring& coloring = cluster.coloring();
    const double limit = cluster.decision().moved.contains(v)
                             ? HUGE_VAL
                             : max_price_ * static_cast<double>(cluster.graph().width(v));
    if (limit == HUGE_VAL && free.next(Color{free.first() + 1}, no_color) == no_color) {
      return free.first();
    }
    deal(coloring);
    free.for_each([&](Color color) { costs_[color] = {}; });
    if (coloring.rule() == nullptr) {
      price(coloring, cluster.graph().site(v), free);
    } else {
      price_under_rules(coloring, v, free);
    }
    Color best = no_color;
    double least = HUGE_VAL;
    free.for_each([&](Color color) {
      const auto [calls, options] = costs_[color];
      if (const double cost = calls + option_in_calls_ * options; calls <= limit && cost < least) {
        best = color;
        least = cost;
      }
    });
    return best;
  }

  void learn(const Decision& decision) override {
    deal(decision.coloring);
    if (loads_.count(decision)) {
      for (Site site{0}; site < owners_.size(); ++site) {
        owners_[site].set_load(loads_.erlangs()[site]);
      }
    }
  }

 private:
  struct Cost {
    double calls = 0;
    double options = 0;
  };

  void deal(const Coloring& coloring) {
    if (owners_.empty()) {
      for (ColorSet& colors : plans_->of(coloring)->filled(coloring)) {
        owners_.emplace_back(std::move(colors));
      }
      costs_.resize(coloring.colors() + 1);
    }
  }

  /// An owner who has lost a color to m others already loses it for longer, by 1 / (m + 1) of a
  /// holding time. More than two count as two.
  void price(const Coloring& coloring, Site site, const ColorSet& candidates) {
    options_.start(coloring);
    const std::size_t words = candidates.words().size();
    for (const Site near : options_.reach(site)) {
      const Owner& owner = owners_[near];
      const detail::Word* const free = options_.free(near);
      const double option = option_worth(options_.free_count(near));
      for_each_color(
          words, [&](std::size_t i) { return candidates.word(i) & free[i]; },
          [&](Color color) { costs_[color].options += option; });
      for_each_color(
          words, [&](std::size_t i) { return candidates.word(i) & owner.colors().word(i); },
          [&](Color color) {
            std::size_t left = 0;
            for (std::size_t i = 0; i < words; ++i) {
              left += detail::count_bits(free[i] & owner.colors().word(i));
            }
            const double holders = has_color(options_.held_once(near), color) ? 1 : 2;
            const double calls =
                has_color(free, color) ? owner.price(left) : owner.price(left + 1) / (holders + 1);
            const auto to_borrow = static_cast<double>(options_.free_count(near) - left);
            costs_[color].calls += calls / (1 + relief_of_borrowing * to_borrow);
            costs_[color].options += near != site ? bias_to_plan / option_in_calls_ : 0;
          });
    }
  }

  /// A block takes from each owner all the colors that are too near it.
  void price_under_rules(const Coloring& coloring, Vertex v, const ColorSet& candidates) {
    const Graph& graph = coloring.graph();
    const Spectrum& spectrum = coloring.rule()->spectrum();
    packing_.price(graph, coloring, v, candidates);
    candidates.for_each([&](Color color) {
      costs_[color].options = static_cast<double>(packing_.cost(color)) / Packing::one_option;
    });
    for (const auto& near : spectrum.separations->around(graph.site(v))) {
      const Owner& owner = owners_[near.site];
      coloring.free_colors(near.site, left_);
      const std::size_t free = left_.size();
      const auto words = left_.overwrite(left_.words().size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        words[i] &= owner.colors().word(i);
      }
      const std::size_t left = left_.size();
      const double relief = 1 + relief_of_borrowing * static_cast<double>(free - left);
      // The plan has no room for wide blocks, so nothing draws those to it.
      const bool is_biased = near.site != graph.site(v) && spectrum.widths.front() == 1;
      candidates.for_each([&](Color color) {
        const ColorRange range =
            too_near({color, graph.width(v)}, near.separation, 1, spectrum.colors);
        const std::size_t lost = count_within(left_, range);
        const std::size_t lost_before = count_within(owner.colors(), range) - lost;
        const double calls = owner.price(left) * static_cast<double>(lost) +
                             owner.price(left + 1) * static_cast<double>(lost_before) / 2;
        const auto borrowed = static_cast<double>(is_biased ? lost + lost_before : 0);
        costs_[color].calls += calls / relief;
        costs_[color].options += borrowed * bias_to_plan / option_in_calls_;
      });
    }
  }

  std::shared_ptr<ChannelPlans> plans_;
  double option_in_calls_;  // beside the prices; it makes the colors pack
  double max_price_;
  std::vector<Owner> owners_;  // by site
  SiteLoads loads_;
  SiteOptions options_;
  Packing packing_;
  ColorSet left_;
  std::vector<Cost> costs_;  // by color
};

}  // namespace

PartType<Fit> borrow_fit() {
  const auto make = [plans = std::make_shared<ChannelPlans>()](const Settings& settings) {
    return std::make_unique<BorrowFit>(plans, settings);
  };
  return {.name = "borrow",
          .help = "The color that will cost its owners in a fixed plan the fewest calls.",
          .parameters = {{.name = "max_price",
                          .type = Parameter::Type::real,
                          .help = "Refuse a new user who would cost others more than this many "
                                  "calls. It is 1.1 by default, and more with a recoloring.",
                          .optional = true}},
          .make = make,
          .needs_sites = true};
}

}  // namespace chromasim
