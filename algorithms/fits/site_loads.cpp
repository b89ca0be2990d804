#include "algorithms/fits/site_loads.hpp"

#include <algorithm>

namespace chromasim {
namespace {

constexpr std::size_t arrivals_between_estimates = 4;  // a site

/// A sum remembers the longer of these.
struct Memory {
  double arrivals;
  double holding_times;

  /// The share that it keeps over `count` arrivals.
  [[nodiscard]] double kept(double count, double users) const {
    const double length = std::max(arrivals, holding_times * users);
    return length / (length + count);
  }
};

}  // namespace

bool SiteLoads::count(const Decision& decision) {
  const Graph& graph = decision.graph;
  widths_.resize(graph.sites()->size());
  for (const Vertex v : decision.offered) {
    if (graph.seniority(v) < next_seniority_ || decision.moved.contains(v)) {
      continue;
    }
    next_seniority_ = graph.seniority(v) + 1;
    const bool is_served = decision.coloring.of(v) != no_color;
    ++since_estimate_;
    arrivals_ += 1;
    served_ += is_served ? 1 : 0;
    colored_ += static_cast<double>(decision.coloring.colored() - (is_served ? 1 : 0));
    widths_[graph.site(v)] += static_cast<double>(graph.width(v));
  }
  if (since_estimate_ < arrivals_between_estimates * widths_.size()) {
    return false;
  }
  estimate();
  return true;
}

void SiteLoads::estimate() {
  const double users = colored_ / std::max(served_, 1.0);
  const auto count = static_cast<double>(since_estimate_);
  const auto sites = static_cast<double>(widths_.size());

  // The shares need 200 arrivals a site for 7% of noise. The total can follow a day more closely.
  const double kept_of_shares = Memory{200 * sites, 20}.kept(count, users);
  const double kept_of_total = Memory{500, 1}.kept(count, users);
  erlangs_.clear();
  for (double& width : widths_) {
    erlangs_.push_back(users * width / arrivals_);
    width *= kept_of_shares;
  }
  arrivals_ *= kept_of_shares;
  served_ *= kept_of_total;
  colored_ *= kept_of_total;
  since_estimate_ = 0;
}

}  // namespace chromasim
