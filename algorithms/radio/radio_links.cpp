#include "algorithms/radio/radio_links.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

#include "algorithms/radio/color_powers.hpp"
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

/// It keeps four sums, so that each addition need not wait for the one before.
double sum_of(std::span<const double> values) {
  std::array<double, 4> sums{};
  for (; values.size() >= sums.size(); values = values.subspan(sums.size())) {
    std::ranges::transform(sums, values, sums.begin(), std::plus());
  }
  return std::accumulate(values.begin(), values.end(), (sums[0] + sums[1]) + (sums[2] + sums[3]));
}

}  // namespace

RadioLinks::RadioLinks(const Radio& radio, std::uint64_t seed)
    : radio_(&radio), place_seed_(split_seed(seed, 0)), power_seed_(split_seed(seed, 1)) {
  const std::size_t sites = radio.site_count();
  // A row pays if a newcomer is compared with more users than there are sites.
  const bool depends_on_site_alone = std::isinf(radio.cutoff) && !radio.spreads_power;
  const bool row_pays = radio.cells || sites <= (radio.admits || radio.takes_turns ? 512 : 64);
  row_length_ = depends_on_site_alone && row_pays ? sites : 0;
  groups_ = radio.is_fully_loaded ? radio.color_powers->groups() : 0;
}

Point2 RadioLinks::place_of(Site site) const {
  return radio_->sites ? (*radio_->sites)[site] : Point2{};
}

double RadioLinks::squared_rise(Site from, Site to) const {
  const double rise = (*radio_->heights)[to] - (*radio_->heights)[from];
  return rise * rise;
}

void RadioLinks::place(Vertex v, UserId id, Site site, Point2 at) {
  if (v >= links_.size()) {
    links_.resize(v + 1);
    sites_.resize(v + 1);
    rows_.resize((v + 1) * row_length_);
    loads_.resize((v + 1) * groups_);
    coupling_losses_.resize(radio_->cells ? v + 1 : 0);
    heard_.resize(radio_->cells && row_length_ == 0 ? v + 1 : 0);
  }
  links_[v].id = id;
  links_[v].key = id;
  links_[v].density = 1;
  if (!radio_->cells) {
    settle(v, site, at);
  }
}

void RadioLinks::move(Vertex v, const Reception& reception) {
  sites_[v] = reception.site;
  links_[v].sender = place_of(reception.site);
  links_[v].signal = std::max(reception.signal, std::numeric_limits<double>::min());
  coupling_losses_[v] = reception.coupling_loss;
  if (row_length_ > 0) {
    std::ranges::copy(reception.ratios, std::span(rows_).subspan(v * row_length_).begin());
  } else {
    heard_[v].clear();
    for (std::size_t i = 0; i < reception.sites.size(); ++i) {
      if (reception.ratios[i] > 0) {
        heard_[v].push_back({reception.sites[i], reception.ratios[i]});
      }
    }
  }
  sum_loads(v);
}

void RadioLinks::sum_loads(Vertex v) {
  if (groups_ == 0) {
    return;
  }
  const std::span loads = std::span(loads_).subspan(v * groups_, groups_);
  const Site own = sites_[v];
  if (groups_ == 1 && row_length_ > 0) {
    loads[0] = sum_of(ratios(v).first(own)) + sum_of(ratios(v).subspan(own + 1));
    return;
  }
  std::ranges::fill(loads, 0);
  const auto add = [&](Site from, double ratio) {
    loads[radio_->color_powers->group_of(from)] += from != own ? ratio : 0;
  };
  const Link& link = links_[v];
  if (row_length_ > 0) {
    for (Site from{0}; from < row_length_; ++from) {
      add(from, ratios(v)[from]);
    }
  } else if (radio_->cells) {
    for (const auto [from, ratio] : heard_[v]) {
      add(from, ratio);
    }
  } else if (radio_->measured) {
    for (const auto [from, milliwatts] : (*radio_->measured)[own]) {
      add(from, varied(milliwatts, from, link.key) / link.signal);
    }
  } else {
    for (Site from{0}; from < radio_->sites->size(); ++from) {
      add(from, varied(mean_power(from, place_of(from), v), from, link.key) / link.signal);
    }
  }
}

void RadioLinks::set_width(Vertex v, std::size_t width) {
  if (radio_->spreads_power) {
    Link& link = links_[v];
    link.signal /= std::exchange(link.density, 1 / static_cast<double>(width));
    link.signal *= link.density;
  }
}

void RadioLinks::move(Vertex v, Site site, Point2 at) {
  if (site != no_site) {
    links_[v].key = split_seed(links_[v].key, site);
  }
  settle(v, site, at);
}

void RadioLinks::settle(Vertex v, Site site, Point2 at) {
  sites_[v] = site;
  Link& link = links_[v];
  link.sender = site != no_site ? place_of(site) : at;
  link.receiver = link.sender + radio_->radius * draw_offset(link.key, site);
  const double signal =
      varied(mean_power(site, link.sender, v), site != no_site ? site : link.key, link.key);
  link.signal = std::max(signal * link.density, std::numeric_limits<double>::min());
  if (row_length_ > 0) {
    fill_row(v);
  }
  sum_loads(v);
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
    for (Site from{0}; radio_->heights && from < row.size(); ++from) {
      row[from] += squared_rise(from, sites_[v]);
    }
    radio_->gain.apply(row);
    for (Site from{0}; radio_->floor_gain && from < row.size(); ++from) {
      row[from] *= radio_->floor_gain(from, sites_[v]);
    }
    for (Site from{0}; radio_->site_powers && from < row.size(); ++from) {
      row[from] *= (*radio_->site_powers)[from];
    }
  }
  for (std::size_t from = 0; from < row.size() && is_varied(); ++from) {
    row[from] = varied(row[from], from, link.key);
  }
  const double scale = (radio_->measured ? 1 : radio_->power) / link.signal;
  for (double& ratio : row) {
    ratio *= scale;
  }
}

/// For a radius of 1.
Point2 RadioLinks::draw_offset(std::uint64_t user, Site site) const {
  const std::uint64_t key = split_seed(split_seed(place_seed_, site), user);
  if (radio_->spread == Radio::Spread::hexagon) {
    return in_hexagon(key);
  }
  const double angle = 2 * std::numbers::pi * uniform_for(key, 0);
  const double length = radio_->spread == Radio::Spread::disc ? std::sqrt(uniform_for(key, 1)) : 1;
  return {length * std::cos(angle), length * std::sin(angle)};
}

[[gnu::noinline, gnu::flatten]] double RadioLinks::computed_ratio(Vertex from, Vertex to) const {
  const Site site = sites_[from];
  if (radio_->cells) {
    return computed_site_ratio(site, to);
  }
  const double mean = links_[from].density * mean_power(site, links_[from].sender, to);
  return varied(mean, site != no_site ? site : links_[from].key, links_[to].key) /
         links_[to].signal;
}

double RadioLinks::computed_site_ratio(Site from, Vertex to) const {
  if (radio_->cells) {
    const auto found = std::ranges::lower_bound(heard_[to], from, std::less(), &HeardSite::site);
    return found != heard_[to].end() && found->site == from ? found->ratio : 0;
  }
  return varied(mean_power(from, place_of(from), to), from, links_[to].key) / links_[to].signal;
}

double RadioLinks::mean_power(Site site, Point2 sender, Vertex to) const {
  if (radio_->measured) {
    const auto& heard = (*radio_->measured)[sites_[to]];
    const auto found = std::ranges::lower_bound(heard, site, std::less(), &MeasuredPower::from);
    return found != heard.end() && found->from == site ? found->milliwatts : 0;
  }
  double squared = radio_->plane.squared_distance(sender, links_[to].receiver);
  double power = radio_->power * (radio_->site_powers ? (*radio_->site_powers)[site] : 1);
  if (radio_->heights) {
    squared += squared_rise(site, sites_[to]);
    power *= radio_->floor_gain ? radio_->floor_gain(site, sites_[to]) : 1;
  }
  const bool is_cut = squared > radio_->cutoff * radio_->cutoff;
  return is_cut ? 0 : power * radio_->gain(std::max(squared, least_squared));
}

/// With the shadowing and the fading of that sender, a site or a user, and that receiver.
double RadioLinks::varied(double mean, std::uint64_t sender, std::uint64_t receiver) const {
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
