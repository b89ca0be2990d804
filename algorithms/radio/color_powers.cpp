#include "algorithms/radio/color_powers.hpp"

#include <map>

namespace chromasim {
namespace {

/// What reaches the color at `index` from the colors that are not `apart`.
double power_reaching(const ColorPowers::Shares& sent, std::span<const double> leakage,
                      std::size_t index, Block apart) {
  const std::size_t reach = leakage.size() - 1;
  double sum = 0;
  for (std::size_t from = index - std::min(index, reach);
       from <= std::min(index + reach, sent.size() - 1); ++from) {
    const bool is_apart = from + 1 >= apart.lowest && from + 1 < apart.lowest + apart.width;
    sum += is_apart ? 0 : sent[from] * leakage[std::max(from, index) - std::min(from, index)];
  }
  return sum;
}

}  // namespace

ColorPowers::ColorPowers(const Spectrum& spectrum, std::size_t sites, std::vector<double> leakage,
                         const std::function<double(Site, Color)>& share)
    : leakage_(std::move(leakage)) {
  std::map<Shares, std::uint32_t> groups;
  for (Site site{0}; site < sites; ++site) {
    Shares shares(spectrum.colors, 0);
    spectrum.open_at(site).for_each([&](Color color) { shares[color - 1] = share(site, color); });
    const auto [group, is_new] = groups.try_emplace(shares, sent_.size());
    if (is_new) {
      sent_.push_back(std::move(shares));
    }
    group_of_site_.push_back(group->second);
  }
  for (const Shares& sent : sent_) {
    Shares& reaching = reaching_.emplace_back();
    for (std::size_t index = 0; index < sent.size(); ++index) {
      reaching.push_back(power_reaching(sent, leakage_, index, {}));
    }
  }
}

/// A block that passes the last color ends there.
double ColorPowers::mean_over(const Shares& shares, Block block) {
  if (block.width == 1) {
    return shares[block.lowest - 1];
  }
  const std::size_t end = std::min(block.lowest - 1 + block.width, shares.size());
  double sum = 0;
  for (std::size_t index = block.lowest - 1; index < end; ++index) {
    sum += shares[index];
  }
  return sum / static_cast<double>(end + 1 - block.lowest);
}

double ColorPowers::leaking(Site site, Block block) const {
  if (leakage_.size() == 1) {
    return 0;
  }
  double sum = 0;
  for (std::size_t i = 0; i < block.width; ++i) {
    sum += power_reaching(sent_[group_of(site)], leakage_, block.lowest - 1 + i, block);
  }
  return sum / static_cast<double>(block.width);
}

}  // namespace chromasim
