#include <algorithm>
#include <cmath>
#include <optional>

#include "algorithms/builtin.hpp"
#include "algorithms/colorers/channel_plan.hpp"
#include "algorithms/constraints/site_options.hpp"
#include "algorithms/fits/site_loads.hpp"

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
  Owner(ColorSet colors, std::size_t words)
      : colors_(std::move(colors)), prices_(colors_.size() + 2) {
    colors_.overwrite(words);
  }

  [[nodiscard]] const detail::Word* colors() const { return colors_.words().data(); }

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
    price(coloring, v, free);
    Color best = no_color;
    double least = HUGE_VAL;
    free.for_each([&](Color color) {
      const double cost = calls_[color] + option_in_calls_ * options_lost_[color];
      if (calls_[color] <= limit && cost < least) {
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
  void deal(const Coloring& coloring) {
    if (owners_.empty()) {
      for (ColorSet& colors : plans_->filled(coloring)) {
        owners_.emplace_back(std::move(colors), coloring.constraint().words());
      }
      calls_.resize(coloring.colors() + 1);
      options_lost_.resize(coloring.colors() + 1);
      // A site owns too few adjacent colors for wide users, so keeping to the plan would not pay.
      const bool has_wide_users = coloring.constraint().spectrum().widths.front() > 1;
      bias_in_options_ = has_wide_users ? 0 : bias_to_plan / option_in_calls_;
    }
  }

  /// Sets `calls_` and `options_lost_` for each of `candidates`.
  [[gnu::flatten]] void price(const Coloring& coloring, Vertex v, const ColorSet& candidates) {
    const Site site = coloring.graph().site(v);
    const std::size_t width = coloring.graph().width(v);
    candidates.for_each([&](Color color) {
      calls_[color] = 0;
      options_lost_[color] = 0;
    });
    options_.start(coloring);
    options_.for_each_near(site, [&](SiteOptions::Near near) {
      // Of options that lie closer together than the separation, only one can serve a call.
      const auto worth = [&](std::size_t free) { return option_worth(free) / near.separation; };
      options_.add_losses(near, candidates.words(), width, worth, options_lost_.data());
      const Owner& owner = owners_[near.site];
      std::optional<std::size_t> own_free;  // most owners have none of the candidates
      const auto charge_owner = [&](Color color, std::uint32_t owned) {
        const SiteOptions::Sets sets = options_.at(near.site, 1);
        own_free = own_free ? *own_free : options_.count_common(sets.free, owner.colors());
        const ColorRange taken = too_near({color, width}, near.separation, 1, coloring.colors());
        calls_[color] += calls_lost(owner, sets, *own_free, taken);
        options_lost_[color] += near.site != site ? bias_in_options_ * owned : 0;
      };
      for_each_loss(candidates.words(), width, owner.colors(), 1, near.separation,
                    coloring.colors(), charge_owner);
    });
  }

  /// What it costs an owner, who has `left` of its colors free, to lose those in `taken`. One who
  /// has lost a color to m sites already loses it for longer, by 1 / (m + 1) of a holding time.
  /// More than two count as two.
  static double calls_lost(const Owner& owner, const SiteOptions::Sets& options, std::size_t left,
                           ColorRange taken) {
    double calls = 0;
    for (std::size_t color = taken.first; color <= taken.last; ++color) {
      if (has_color(owner.colors(), color)) {
        const double holders = has_color(options.sole, color) ? 1 : 2;
        calls += has_color(options.free, color) ? owner.price(left)
                                                : owner.price(left + 1) / (holders + 1);
      }
    }
    const auto to_borrow = static_cast<double>(options.free_count - left);
    return calls / (1 + relief_of_borrowing * to_borrow);
  }

  std::shared_ptr<ChannelPlans> plans_;
  /// What an option that a site loses counts for, in calls. It makes the colors pack.
  double option_in_calls_;
  double bias_in_options_ = 0;
  double max_price_;
  std::vector<Owner> owners_;  // by site
  SiteLoads loads_;
  SiteOptions options_{SiteOptions::Finds::free_and_sole};
  // By color: the calls that its owners would lose, and the worth of the options that it removes.
  std::vector<double> calls_;
  std::vector<double> options_lost_;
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
