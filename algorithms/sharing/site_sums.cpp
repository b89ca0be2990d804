#include "algorithms/sharing/site_sums.hpp"

#include "algorithms/constraints/constraint.hpp"
#include "algorithms/radio/interference.hpp"

namespace chromasim::detail {

bool SiteSums::suit(const Coloring& coloring, const Sharing& sharing) {
  constexpr std::size_t most_sums = std::size_t{1} << 22U;
  const SiteGraph* const sites = coloring.graph().sites();
  const Spectrum& spectrum = coloring.constraint().spectrum();
  return sites != nullptr && sites->size() * coloring.colors() <= most_sums &&
         sharing.adjacent.empty() && !sharing.has_separations() && !spectrum.control &&
         spectrum.widths.front() == 1 &&
         (!sharing.by_radio || coloring.radio()->links().has_rows());
}

SiteSums::SiteSums(const Coloring& coloring, const Sharing& sharing, double per_unit)
    : sharing_(&sharing),
      sites_(coloring.graph().sites()->size()),
      per_unit_(per_unit),
      highest_cost_(sharing.highest_cost()),
      holders_(sites_ * coloring.colors()),
      heard_(sharing.by_radio ? holders_.size() : 0) {}

void SiteSums::count(const Coloring& coloring, Vertex v, Color color, int sign) {
  holders_[row_of(color) + coloring.graph().site(v)] += sign;
  if (sharing_->by_radio) {
    const std::span<const double> ratios = coloring.radio()->links().ratios(v);
    const std::span heard = std::span(heard_).subspan(row_of(color), sites_);
    std::ranges::transform(heard, ratios, heard.begin(),
                           [&](Units sum, double ratio) { return sum + sign * in_units(ratio); });
  }
}

SiteSums::Units SiteSums::units(const Coloring& coloring, Vertex v, Color color,
                                bool is_counted) const {
  const Site own = coloring.graph().site(v);
  const std::span holders = std::span(holders_).subspan(row_of(color), sites_);
  Units sum = 0;
  if (sharing_->by_radio) {
    const std::span<const double> ratios = coloring.radio()->links().ratios(v);
    for (std::size_t site = 0; site < sites_; ++site) {
      sum += holders[site] * in_units(ratios[site]);
    }
    return sum + heard_[row_of(color) + own] - (is_counted ? 2 * in_units(ratios[own]) : 0);
  }
  const std::span<const Site> reach = coloring.graph().sites()->reach(own);
  const std::span<const SharedLink> links = sharing_->links_around(own);
  for (std::size_t i = 0; i < reach.size(); ++i) {
    sum += holders[reach[i]] * in_units(links[i].weight);
  }
  return sum - (is_counted ? in_units(links.front().weight) : 0);
}

}  // namespace chromasim::detail
