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
      const std::size_t spare = decision.moved.contains(v) ? 0 : guard_;
      if (const Color color = lowest_own_color(decision.coloring, v, spare); color != no_color) {
        decision.coloring.assign(v, color);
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
  /// The lowest free color of its site's plan, or `no_color` unless more than `spare` are free.
  Color lowest_own_color(const Coloring& coloring, Vertex v, std::size_t spare) {
    const ChannelPlan& plan = plan_for(coloring);
    const Site site = coloring.graph().site(v);
    const std::size_t width = coloring.graph().width(v);
    coloring.free_colors(v, free_);
    Color lowest = no_color;
    std::size_t found = 0;
    for (Color color = plan.next(site, no_color); color != no_color && color <= coloring.colors();
         color = plan.next(site, color)) {
      if (free_.contains(color) && (width == 1 || plan.owns(site, color, width))) {
        lowest = found == 0 ? color : lowest;
        if (++found > spare) {
          return lowest;
        }
      }
    }
    return no_color;
  }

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
