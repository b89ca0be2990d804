#include "analysis/results/cell.hpp"

#include <cmath>

#include <fmt/format.h>

namespace chromasim {

std::string cell_text(const Cell& cell) {
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) {
    return fmt::to_string(*whole);
  }
  if (const auto* real = std::get_if<double>(&cell)) {
    return std::isfinite(*real) ? fmt::to_string(*real) : "";
  }
  const auto* text = std::get_if<std::string>(&cell);
  return text != nullptr ? *text : "";
}

}  // namespace chromasim
