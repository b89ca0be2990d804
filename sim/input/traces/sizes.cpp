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

/// Words that change what a unit beside them means.
constexpr std::string_view factors_and_rates =
    "k m g t ki mi gi kilo mega giga tera thousand* million* billion* mio 10* 000 e per s sec *ps "
    "rate pb tib";

/// Mb is a megabit to some, and a megabyte to others.
bool has_small_b(const std::string& heading) {
  return std::regex_search(heading, std::regex("((^|[^A-Za-z])[kKmMgGtT]|[a-z][KMGT])b($|[^a-z])"));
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
  const Heading lower = in_lower_case(written);
  std::vector<const SizeUnit*> found = units_in(lower);
  found = found.empty() ? units_in(column.heading) : found;
  const bool is_in_doubt = has_small_b(written) || lower.has_word(factors_and_rates);
  if (found.size() == 1 && !is_in_doubt) {
    return *found.front();
  }
  const bool names_no_unit = found.empty() && lower.unit.empty() && !lower.has_word("*byte* *bit*");
  if (names_no_unit && !is_in_doubt && table.is_named("bytes")) {
    return size_units.front();
  }
  throw table.csv().header_error(
      fmt::format("the column {} does not say clearly what unit its sizes are in; set `size_unit`, "
                  "for example to B, MB or Mbit",
                  in_quotes(written)));
}

}  // namespace chromasim
