#include "algorithms/radio/radio_links.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "chromasim/random.hpp"

namespace chromasim {
namespace {

/// Keeps a power law finite.
constexpr double least_squared = 1e-24;

/// The `index`th draw for a key, uniform strictly between 0 and 1.
double uniform_for(std::uint64_t key, std::uint64_t index) {
  return (static_cast<double>(split_seed(key, index) >> 12U) + 0.5) * 0x1p-52;
}

/// A hexagon of radius 1 with a corner on top is three rhombi, each spanned by two of these.
Point2 in_hexagon(std::uint64_t key) {
  constexpr double half_root = std::numbers::sqrt3 / 2;
  constexpr std::array<Point2, 4> spokes{{{0, 1}, {-half_root, -0.5}, {half_root, -0.5}, {0, 1}}};
  const std::size_t rhombus = split_seed(key, 2) % 3;
  return uniform_for(key, 0) * spokes.at(rhombus) + uniform_for(key, 1) * spokes.at(rhombus + 1);
}

}  // namespace

RadioLinks::RadioLinks(const Radio& radio, std::uint64_t seed)
    : radio_(&radio), place_seed_(split_seed(seed, 0)), power_seed_(split_seed(seed, 1)) {
  const std::size_t placed = radio.sites ? radio.sites->size() : 0;
  const std::size_t sites = radio.measured ? radio.measured->size() : placed;
  // A row pays if a newcomer is compared with more users than there are sites.
  row_length_ = std::isinf(radio.cutoff) && sites <= (radio.admits ? 512 : 64) ? sites : 0;
}

Point2 RadioLinks::place_of(Site site) const {
  return radio_->sites ? (*radio_->sites)[site] : Point2{};
}

void RadioLinks::place(Vertex v, UserId id, Site site, Point2 at) {
  if (v >= links_.size()) {
    links_.resize(v + 1);
    sites_.resize(v + 1);
    rows_.resize((v + 1) * row_length_);
  }
  sites_[v] = site;
  Link& link = links_[v];
  link.id = id;
  link.sender = site != no_site ? place_of(site) : at;
  link.receiver = link.sender + radio_->radius * draw_offset(id, site);
  const double signal = varied(mean_power(site, link.sender, v), site != no_site ? site : id, id);
  link.signal = std::max(signal, std::numeric_limits<double>::min());
  if (row_length_ > 0) {
    fill_row(v);
  }
}

void RadioLinks::fill_row(Vertex v) {
  const std::span row = std::span(rows_).subspan(v * row_length_, row_length_);
  const Link link = links_[v];
  if (radio_->measured) {
    std::ranges::fill(row, 0);
    for (const auto [from, milliwatts] : (*radio_->measured)[sites_[v]]) {
      row[from] = milliwatts;
    }
  } else {
    std::ranges::transform(
        *radio_->sites, row.begin(), [&link, plane = radio_->plane](Point2 sender) {
          return std::max(plane.squared_distance(sender, link.receiver), least_squared);
        });
    radio_->gain.apply(row);
  }
  for (std::size_t from = 0; from < row.size() && is_varied(); ++from) {
    row[from] = varied(row[from], from, link.id);
  }
  const double scale = (radio_->measured ? 1 : radio_->power) / link.signal;
  for (double& ratio : row) {
    ratio *= scale;
  }
}

/// For a radius of 1.
Point2 RadioLinks::draw_offset(UserId id, Site site) const {
  const std::uint64_t key = split_seed(split_seed(place_seed_, site), id);
  if (radio_->spread == Radio::Spread::hexagon) {
    return in_hexagon(key);
  }
  const double angle = 2 * std::numbers::pi * uniform_for(key, 0);
  const double length = radio_->spread == Radio::Spread::disc ? std::sqrt(uniform_for(key, 1)) : 1;
  return {length * std::cos(angle), length * std::sin(angle)};
}

[[gnu::noinline, gnu::flatten]] double RadioLinks::computed_ratio(Vertex from, Vertex to) const {
  const Site site = sites_[from];
  const double mean = mean_power(site, links_[from].sender, to);
  return varied(mean, site != no_site ? site : links_[from].id, links_[to].id) / links_[to].signal;
}

double RadioLinks::mean_power(Site site, Point2 sender, Vertex to) const {
  if (radio_->measured) {
    const auto& heard = (*radio_->measured)[sites_[to]];
    const auto found = std::ranges::lower_bound(heard, site, std::less(), &MeasuredPower::from);
    return found != heard.end() && found->from == site ? found->milliwatts : 0;
  }
  const double squared = radio_->plane.squared_distance(sender, links_[to].receiver);
  const bool is_cut = squared > radio_->cutoff * radio_->cutoff;
  return is_cut ? 0 : radio_->power * radio_->gain(std::max(squared, least_squared));
}

/// With the shadowing and the fading of that sender, a site or a user, and that receiver.
double RadioLinks::varied(double mean, std::uint64_t sender, UserId receiver) const {
  if (!is_varied() || mean == 0) {
    return mean;
  }
  const std::uint64_t key = split_seed(split_seed(power_seed_, sender), receiver);
  if (radio_->shadowing > 0) {
    const double normal = std::sqrt(-2 * std::log(uniform_for(key, 0))) *
                          std::cos(2 * std::numbers::pi * uniform_for(key, 1));  // Box and Muller
    mean *= std::exp(radio_->shadowing * normal * std::numbers::ln10 / 10);
  }
  return radio_->fades ? -mean * std::log(uniform_for(key, 2)) : mean;
}

}  // namespace chromasim
