#include "algorithms/builtin.hpp"
#include "algorithms/recolorings/chain_search.hpp"
#include "algorithms/recolorings/retry_pace.hpp"
#include "algorithms/recolorings/shift_search.hpp"

namespace chromasim {
namespace {

/// A site's users are alike only under the graph rule. Elsewhere the search goes over users.
class ShiftRecoloring final : public Recoloring {
 public:
  explicit ShiftRecoloring(const Settings& settings)
      : over_users_(settings), over_sites_(over_users_.max_changes()) {}

  void start(Decision& decision) override { pace_.advance(decision); }

  void admit(Decision& decision, Vertex v) override {
    if (!pace_.is_due(decision, v)) {
      return;
    }
    const Site site = decision.graph.site(v);
    if (site == no_site || decision.coloring.rule() != nullptr) {
      over_users_.admit(decision, v, over_users_.max_changes());
    } else if (const Color color = over_sites_.free_a_color(decision.coloring, site);
               color != no_color) {
      decision.coloring.assign(v, color);
    }
  }

 private:
  ChainSearch over_users_;
  ShiftSearch over_sites_;
  RetryPace pace_;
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
