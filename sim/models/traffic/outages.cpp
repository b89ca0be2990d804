#include "sim/models/traffic/outages.hpp"

#include "algorithms/constraints/constraint.hpp"
#include "sim/engine/simulation.hpp"

namespace chromasim {
namespace {

/// One Poisson stream aims at all targets, and misses those that are barred already.
class Outages final : public Traffic {
 public:
  explicit Outages(std::shared_ptr<const OutageLaw> law)
      : law_(std::move(law)), struck_(law_->targets()) {}

  void start(Simulation& simulation) override {
    random_ = Random(simulation.seed_of(Simulation::Stream::outages));
    if (law_->rate > 0) {
      schedule_strike(simulation);
    }
  }

  void handle(Simulation& simulation, const Event& event) override {
    const std::uint32_t target = event.subject;
    const Color color = law_->colors[target % law_->colors.size()];
    const Site site = law_->sites > 0 ? Site{target / law_->colors.size()} : no_site;
    if (event.kind == EventKind::outage_end) {
      struck_[target] = false;
      simulation.end_outage(color, site);
      simulation.request_decision();
      return;
    }
    const double end = event.time + law_->duration.draw(random_);
    schedule_strike(simulation);
    const Spectrum& spectrum = simulation.network().coloring().constraint().spectrum();
    if (struck_[target] || (site != no_site && !spectrum.open_at(site).contains(color))) {
      return;
    }
    struck_[target] = true;
    simulation.schedule({end, EventKind::outage_end, target});
    if (simulation.begin_outage(color, site)) {
      simulation.request_decision();
    }
  }

 private:
  void schedule_strike(Simulation& simulation) {
    const double wait =
        draw_exponential(random_) / law_->rate / static_cast<double>(struck_.size());
    simulation.schedule({simulation.now() + wait, EventKind::outage,
                         static_cast<std::uint32_t>(random_.below(struck_.size()))});
  }

  std::shared_ptr<const OutageLaw> law_;
  std::vector<bool> struck_;  // by target
  Random random_{0};
};

}  // namespace

std::unique_ptr<Traffic> make_outages(std::shared_ptr<const OutageLaw> law) {
  return std::make_unique<Outages>(std::move(law));
}

}  // namespace chromasim
