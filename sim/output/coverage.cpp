#include "sim/output/coverage.hpp"

#include "algorithms/cells/link_budget.hpp"
#include "algorithms/radio/color_powers.hpp"
#include "algorithms/radio/interference.hpp"
#include "sim/input/error.hpp"

namespace chromasim {
namespace {

constexpr double points_on_longer_side = 300;

/// The middles of the squares of that `side` which cover the masts and their ground.
std::vector<double> grid_line(std::pair<double, double> range, double side) {
  std::vector<double> line(
      static_cast<std::size_t>(std::ceil((range.second - range.first) / side)));
  for (std::size_t i = 0; i < line.size(); ++i) {
    line[i] = range.first + (static_cast<double>(i) + 0.5) * side;
  }
  return line;
}

std::pair<double, double> range_along(const CellMap& map, double Point2::* axis) {
  const auto [low, high] = std::ranges::minmax(
      map.masts(), {}, [&](const CellMap::Mast& mast) { return mast.at.*axis; });
  return {low.at.*axis - map.shape().radius, high.at.*axis + map.shape().radius};
}

/// By row and column: the nearest of the masts whose own ground has that point, if any has.
std::vector<std::optional<std::uint32_t>> nearest_masts(const CellMap& map,
                                                        const std::vector<double>& xs,
                                                        const std::vector<double>& ys) {
  std::vector<std::optional<std::uint32_t>> nearest(xs.size() * ys.size());
  const double radius = map.shape().radius;
  const auto first_beyond = [](const std::vector<double>& line, double at) {
    return static_cast<std::size_t>(std::ranges::lower_bound(line, at) - line.begin());
  };
  for (std::uint32_t mast = 0; mast < map.masts().size(); ++mast) {
    const Point2 centre = map.masts()[mast].at;
    for (auto row = first_beyond(ys, centre.y - radius); row < first_beyond(ys, centre.y + radius);
         ++row) {
      for (auto column = first_beyond(xs, centre.x - radius);
           column < first_beyond(xs, centre.x + radius); ++column) {
        const Point2 at{xs[column], ys[row]};
        std::optional<std::uint32_t>& known = nearest[row * xs.size() + column];
        const auto distance = [&](std::uint32_t own) {
          return dot(at - map.masts()[own].at, at - map.masts()[own].at);
        };
        if (map.covers(mast, at) && (!known || distance(mast) < distance(*known))) {
          known = mast;
        }
      }
    }
  }
  return nearest;
}

/// The radio under full load, without fading. Where it has no powers by color, they are all equal.
std::shared_ptr<const Radio> at_full_load(const Conditions& conditions) {
  auto radio = std::make_shared<Radio>(*conditions.radio);
  auto cells = std::make_shared<Cells>(*radio->cells);
  cells->fades = false;
  radio->cells = cells;
  radio->is_fully_loaded = true;
  if (!radio->color_powers) {
    radio->color_powers = std::make_shared<const ColorPowers>(
        conditions.spectrum ? *conditions.spectrum : Spectrum::without_rules(conditions.colors),
        radio->sites->size(), radio->leakage, [](Site /*site*/, Color /*color*/) { return 1.0; });
  }
  return radio;
}

/// One user, who is put at one place after the other.
class Probe {
 public:
  explicit Probe(const Conditions& conditions)
      : radio_(at_full_load(conditions)),
        colors_(conditions.colors),
        budget_(*radio_->cells),
        sums_(radio_, colors_, 1, 0) {
    sums_.add(user, 1, 1, Site{0}, {});
  }

  const Reception& receive(Point2 at, std::uint32_t mast) {
    const KeyedDraws tie_breaks(0, 0);
    budget_.select(mast);
    std::ranges::fill(budget_.shadows(), 0);
    std::ranges::fill(budget_.sights(), 0.5);
    budget_.find_powers(at,
                        {.height = static_cast<float>(radio_->cells->propagation.receiver_height)});
    const Reception& reception = budget_.reception(budget_.strongest(tie_breaks), tie_breaks);
    sums_.move(user, reception);
    return reception;
  }

  /// In dB, at the latest place.
  [[nodiscard]] double best_sinr() const {
    double best = 0;
    for (Color color{1}; color <= colors_; ++color) {
      best = std::max(best, sums_.sinr(user, color));
    }
    return std::clamp<double>(to_decibels(best), lowest_sinr_bin, highest_sinr_bin);
  }

 private:
  static constexpr Vertex user{0};

  std::shared_ptr<const Radio> radio_;
  std::size_t colors_;
  LinkBudget budget_;
  detail::Interference sums_;
};

}  // namespace

Json coverage_map(const Conditions& conditions) {
  if (!conditions.features().cells) {
    throw InputError(
        "a coverage map needs `radio` on `hex-sites`, or with `radio.attach` on other sites that "
        "have positions");
  }
  const CellMap& map = conditions.radio->cells->map;
  const auto across = range_along(map, &Point2::x);
  const auto up = range_along(map, &Point2::y);
  const double side =
      std::max(across.second - across.first, up.second - up.first) / points_on_longer_side;
  const std::vector<double> xs = grid_line(across, side);
  const std::vector<double> ys = grid_line(up, side);
  const auto masts = nearest_masts(map, xs, ys);

  const Json blank(ys.size(), Json(xs.size(), Json()));
  Json sites = blank;
  Json losses = blank;
  Json sinrs = blank;
  Probe probe(conditions);
  for (std::size_t point = 0; point < masts.size(); ++point) {
    if (const std::optional<std::uint32_t> mast = masts[point]) {
      const std::size_t row = point / xs.size();
      const std::size_t column = point % xs.size();
      const Reception& reception = probe.receive({xs[column], ys[row]}, *mast);
      sites[row][column] = reception.site + 1;
      losses[row][column] = reception.coupling_loss;
      sinrs[row][column] = probe.best_sinr();
    }
  }
  Json all{{"x", xs}, {"y", ys}, {"site", sites}, {"coupling_loss", losses}, {"sinr", sinrs}};
  for (const Sender& sender : map.senders()) {
    all["senders"].push_back({sender.at.x, sender.at.y, sender.azimuth.value_or(unknown)});
  }
  return all;
}

}  // namespace chromasim
