#include "algorithms/builtin.hpp"
#include "algorithms/recolorings/chain_search.hpp"
#include "algorithms/recolorings/retry_pace.hpp"
#include "algorithms/recolorings/shift_search.hpp"

namespace chromasim {
namespace {

/// Searches over sites. It searches over users only where sites cannot tell: in a graph without
/// any, or if the obstacle is the user's own, as its SINR is.
class ShiftRecoloring final : public Recoloring {
 public:
  explicit ShiftRecoloring(const Settings& settings) : over_users_(settings) {}

  void start(Decision& decision) override { pace_.advance(decision); }

  void admit(Decision& decision, Vertex v) override {
    if (!pace_.is_due(decision, v)) {
      return;
    }
    if (needs_search_over_users(decision.coloring, v)) {
      over_users_.admit(decision, v, over_users_.max_changes());
    }
  }

 private:
  /// Returns false if the search over sites has admitted `v`, or has found that it cannot.
  bool needs_search_over_users(Coloring& coloring, Vertex v) {
    const Site site = coloring.graph().site(v);
    if (site == no_site) {
      return true;
    }
    const Constraint& constraint = coloring.constraint();
    constraint.free_colors(coloring, site, coloring.graph().width(v),
                           free_at_site_.overwrite(constraint.words()).data());
    if (!free_at_site_.empty()) {
      return true;
    }
    if (!over_sites_) {
      over_sites_ = ShiftSearch::make(coloring, over_users_.max_changes());
    }
    const auto [color, was_refused] = over_sites_->free_a_color(coloring, v);
    if (color != no_color) {
      coloring.assign(v, color);
    }
    return was_refused;
  }
  ChainSearch over_users_;
  std::unique_ptr<ShiftSearch> over_sites_;
  RetryPace pace_;
  ColorSet free_at_site_;
};

}  // namespace

PartType<Recoloring> shift_recoloring() {
  return {
      .name = "shift",
      .help = "Admits a blocked user by a short chain of changes, searched over sites.",
      .parameters = ChainSearch::parameters(),
      .make = [](const Settings& settings) { return std::make_unique<ShiftRecoloring>(settings); }};
}

}  // namespace chromasim
