#include "sim/input/sites/heights.hpp"

#include <algorithm>
#include <cmath>

#include "sim/input/one_reading.hpp"

namespace chromasim {

std::optional<double> metres_in(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, double>, 6> units{{{"m meters metres", 1},
                                                                      {"km", 1000},
                                                                      {"cm", 0.01},
                                                                      {"mm", 0.001},
                                                                      {"ft feet", 0.3048},
                                                                      {"mi miles", 1609.344}}};
  const auto* const found =
      std::ranges::find_if(units, [&](const auto& own) { return is_among(unit, own.first); });
  return found != units.end() ? std::optional(found->second) : std::nullopt;
}

/// A column with gaps or words is passed over with a warning, unless the scenario insists on it.
bool HeightReader::is_complete(const Column* column, std::string_view role) const {
  if (column == nullptr || table_->is_named(role)) {
    return column != nullptr;
  }
  const auto& rows = table_->rows();
  const auto gap = std::ranges::find_if(
      rows, [&](std::size_t row) { return !NumberStyle::is_number(column->text(row)); });
  if (gap != rows.end()) {
    table_->note(fmt::format("{} was not used, since it has no number on line {}",
                             in_quotes(column->heading.written), table_->place(*gap).line));
  }
  return gap == rows.end();
}

std::vector<double> HeightReader::read_z(std::string_view map_unit) const {
  const auto map_metres = metres_in(map_unit);
  const auto own_metres = metres_in(z_->heading.unit);
  if (!own_metres && map_metres >= 1000) {
    throw table_->csv().header_error(
        "z may be in metres or in the unit of x and y; give its heading a unit, as in `z (m)`, or "
        "set `columns.z: none`");
  }
  if (!map_metres && own_metres.value_or(1) != 1) {
    table_->warn(
        "z has a unit and x has none, so x and y were taken as metres; a heading such as `x (ft)` "
        "says otherwise");
  }
  table_->learn_numbers(z_);
  std::vector<double> heights;
  for (const std::size_t row : table_->rows()) {
    const double z = table_->number(*z_, row, "z");
    if (std::ranges::count(std::array{-999, -9999, -32768, -99999, 9999, 99999}, z) > 0) {
      throw table_->error(
          *z_, row, "a height, and no placeholder for one; `columns.z: none` leaves the map flat");
    }
    heights.push_back(own_metres ? z * *own_metres / map_metres.value_or(1) : z);
  }
  table_->use_as("z", z_, z_->heading.unit);
  return heights;
}

std::vector<double> HeightReader::read_floors(double step) const {
  std::vector<double> heights;
  for (const std::size_t row : table_->rows()) {
    heights.push_back(step * table_->number(*floor_, row, "floor"));
  }
  return heights;
}

Heights HeightReader::read(std::string_view map_unit, std::optional<double> floor_height) const {
  const auto rise = [](const std::vector<double>& heights) {
    return heights.empty() ? 0 : std::ranges::max(heights) - std::ranges::min(heights);
  };
  const double step = floor_height.value_or(3 / metres_in(map_unit).value_or(1));
  std::vector<double> heights = is_complete(z_, "z") ? read_z(map_unit) : std::vector<double>();
  const std::vector<double> floors =
      is_complete(floor_, "floor") ? read_floors(step) : std::vector<double>();
  // A z that rises about as the floors do counts from the ground, and has them in it.
  const bool adds_floors = table_->is_named("floor") || rise(heights) == 0;
  if (!floors.empty() && !adds_floors && rise(heights) < rise(floors) / 2) {
    const auto reading = [](const char* key, double height) {
      return Candidate<std::string>{key, key, fmt::format("a map about {:.3g} high", height)};
    };
    one_reading<std::string>(
        {reading("columns.floor: none", rise(heights)),
         reading(("columns.floor: " + printable(floor_->heading.written)).c_str(), rise(floors))},
        table_->csv().header_place(), "z may count from the ground, or from each site's floor");
  }
  if (!floors.empty()) {
    table_->use_as("floor", floor_,
                   adds_floors ? fmt::format("{:.4g} apart", step) : "z stands for it");
  }
  if (rise(floors) > 0 && adds_floors) {
    heights.resize(floors.size());
    std::ranges::transform(heights, floors, heights.begin(), std::plus());
    if (!floor_height) {
      table_->note(
          "took the floors as 3 m apart; `floor_height` says otherwise, in the unit of `radius`");
    }
  }
  if (rise(heights) == 0) {
    return {};
  }
  std::vector<double> numbers = floors.empty() ? std::vector<double>() : read_floors(1);
  const double lowest = std::ranges::min(heights);
  for (std::size_t i = 0; floors.empty() && step > 0 && i < heights.size(); ++i) {
    numbers.push_back(std::round((heights[i] - lowest) / step));
  }
  return {heights, rise(numbers) > 0 ? numbers : std::vector<double>()};
}

}  // namespace chromasim
