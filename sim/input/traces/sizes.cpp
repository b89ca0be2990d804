#include "sim/input/traces/sizes.hpp"

#include <algorithm>
#include <regex>

#include <fmt/format.h>

#include "sim/input/error.hpp"

namespace chromasim {
namespace {

/// "KiB" and "kBytes" would each split into two words at their capital letters.
Heading in_lower_case(std::string written) {
  std::ranges::transform(written, written.begin(),
                         [](unsigned char letter) { return std::tolower(letter); });
  return Heading(written);
}

std::vector<const SizeUnit*> units_in(const Heading& heading) {
  std::vector<const SizeUnit*> found;
  for (const SizeUnit& unit : size_units) {
    if (heading.has_word(unit.words)) {
      found.push_back(&unit);
    }
  }
  return found;
}

}  // namespace

const SizeUnit& size_unit_of(const Table& table, const Column& column, std::string_view named) {
  if (!named.empty()) {
    return *std::ranges::find(size_units, named, &SizeUnit::name);
  }
  const std::string& written = column.heading.written;
  std::vector<const SizeUnit*> found = units_in(in_lower_case(written));
  found = found.empty() ? units_in(column.heading) : found;
  // Mb is a megabit to some, and a megabyte to others.
  const bool has_small_b = std::regex_search(
      written, std::regex("(^|[^A-Za-z])[kKmMgG]b($|[^a-z])|[a-z][KMG]b($|[^a-z])"));
  if (found.size() == 1 && !has_small_b) {
    return *found.front();
  }
  if (found.empty() && column.heading.unit.empty() && table.is_named("bytes")) {
    return size_units.front();
  }
  throw table.csv().header_error(
      fmt::format("the column {} does not say clearly what unit its sizes are in; set `size_unit`, "
                  "for example to B, MB or Mbit",
                  in_quotes(written)));
}

}  // namespace chromasim
