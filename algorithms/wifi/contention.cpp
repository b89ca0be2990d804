#include "algorithms/wifi/contention.hpp"

#include "algorithms/radio/radio.hpp"

namespace chromasim {

float Contention::density_of(const Emission& emission) const {
  const double power = emission.power_cut != 0 ? from_decibels(-emission.power_cut) : 1;
  return static_cast<float>(20 * power /
                            static_cast<double>(csma_->megahertz(emission.block.width)));
}

/// Calls `visit(other, sensing)` for each sender in earshot whose block overlaps. The shares are
/// not yet limited to 1.
template <class Visitor>
void Contention::for_each_overlap(Site site, const Emission& emission, const Visitor& visit) const {
  constexpr float at_one_site = 1e9;
  const std::size_t clear = csma_->band ? csma_->band->clear_distance() : 1;
  const float density = density_of(emission);
  const auto visit_site = [&](const Csma::Link& link) {
    for (const Sender other : by_site_[link.other]) {
      if (const State& held = senders_[other];
          are_too_near(emission.block, held.emission.block, clear)) {
        visit(other, Sensing{link.heard * held.density, link.sent * density});
      }
    }
  };
  visit_site({site, at_one_site, at_one_site});
  std::ranges::for_each(csma_->sites[site].links, visit_site);
}

void Contention::add_contender(Sender v, Sender other, Sensing sensing) {
  State& own = senders_[v];
  const auto is_weaker = [&](const Sensing& known) {
    return known.heard + known.sent < sensing.heard + sensing.sent;
  };
  const auto position = std::ranges::find_if(own.sensings, is_weaker) - own.sensings.begin();
  own.others.insert(own.others.begin() + position, other);
  own.sensings.insert(own.sensings.begin() + position, sensing);
}

void Contention::switch_on(Sender v, Site site, const Emission& emission) {
  senders_.resize(std::max<std::size_t>(senders_.size(), v + 1));
  State& own = senders_[v];
  own.site = site;
  own.emission = emission;
  own.density = density_of(emission);
  if (csma_->sites[site].busy == 0) {
    return;  // it never sends, so it contends with nobody
  }
  for_each_overlap(site, emission, [&](Sender other, Sensing sensing) {
    const float stronger = std::max(sensing.heard, sensing.sent);
    if (stronger < csma_->faintest) {
      return;
    }
    const auto counted = [&](float share) { return share >= csma_->faintest ? share : 0; };
    sensing =
        stronger >= 1 ? Sensing{1, 1} : Sensing{counted(sensing.heard), counted(sensing.sent)};
    add_contender(v, other, sensing);
    add_contender(other, v, {sensing.sent, sensing.heard});
  });
  by_site_[site].push_back(v);
}

void Contention::switch_off(Sender v) {
  if (!is_on(v)) {
    return;
  }
  State& own = senders_[v];
  for (const Sender other : own.others) {
    State& theirs = senders_[other];
    const auto position = std::ranges::find(theirs.others, v) - theirs.others.begin();
    theirs.others.erase(theirs.others.begin() + position);
    theirs.sensings.erase(theirs.sensings.begin() + position);
  }
  own.others.clear();
  own.sensings.clear();
  own.emission = {};
  std::erase(by_site_[own.site], v);
}

void Contention::find_near(Sender v, std::vector<Sender>& found, std::size_t enough) {
  found.assign(1, v);
  search_.run(implicit_graph<Sender>(senders_.size(), [&](Sender u) { return contenders(u); }),
              found, [&](std::size_t /*first*/) { return found.size() < enough; });
}

double Contention::overlapping_power(Site site, const Emission& emission) const {
  double sum = 0;
  for_each_overlap(site, emission,
                   [&](Sender /*other*/, Sensing sensing) { sum += sensing.heard + sensing.sent; });
  return sum;
}

}  // namespace chromasim
