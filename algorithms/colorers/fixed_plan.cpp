#include "algorithms/builtin.hpp"
#include "algorithms/colorers/admission.hpp"
#include "algorithms/colorers/channel_plan.hpp"

namespace chromasim {
namespace {

class FixedAssignment final : public Colorer {
 public:
  FixedAssignment(std::shared_ptr<ChannelPlans> plans, std::size_t guard)
      : plans_(std::move(plans)), guard_(guard) {}

  void decide(Decision& decision) override {
    for (const Vertex v : decision.offered) {
      const ChannelPlan& plan = plan_for(decision.coloring);
      const Site site = decision.graph.site(v);
      const std::size_t width = decision.graph.width(v);
      decision.coloring.free_colors(v, free_);
      std::size_t to_pass = decision.moved.contains(v) ? 0 : guard_;
      for (Color color = plan.next(site, no_color);
           color != no_color && color <= decision.coloring.colors();
           color = plan.next(site, color)) {
        if (free_.contains(color) && (width == 1 || plan.owns(site, color, width)) &&
            to_pass-- == 0) {
          decision.coloring.assign(v, color);
          break;
        }
      }
    }
  }

  void notice_move(const Graph& /*graph*/, const Coloring& coloring, Vertex /*v*/,
                   Site /*to*/) override {
    plan_for(coloring);
  }

  bool may_keep(const Graph& graph, Vertex v, Color color) override {
    if (!plan_) {  // a colorer that wraps this one may not pass the notices on
      plan_for(Coloring(graph, color));
    }
    return plan_->owns(graph.site(v), color, graph.width(v));
  }

 private:
  const ChannelPlan& plan_for(const Coloring& coloring) {
    if (!plan_) {
      plan_ = plans_->of(coloring);
    }
    return *plan_;
  }

  std::shared_ptr<ChannelPlans> plans_;
  std::shared_ptr<const ChannelPlan> plan_;
  std::size_t guard_;
  ColorSet free_;
};

}  // namespace

PartType<Colorer> fixed_plan_algorithm() {
  return {.name = "fixed-plan",
          .help = "Each site owns some colors, by a coloring of the sites.",
          .parameters = {guard_parameter()},
          .make =
              [plans = std::make_shared<ChannelPlans>()](const Settings& settings) {
                return std::make_unique<FixedAssignment>(plans, settings.count("guard"));
              },
          .needs_sites = true};
}

}  // namespace chromasim
