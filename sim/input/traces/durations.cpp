#include "sim/input/traces/durations.hpp"

#include <algorithm>
#include <array>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

/// Takes the run of these letters off the front of `rest`, and the blanks after it.
std::string_view take_run(std::string_view& rest, std::string_view letters) {
  const std::string_view run = rest.substr(0, rest.find_first_not_of(letters));
  rest = trimmed(rest.substr(run.size()));
  return run;
}

/// So many numbers with colons between them, in the unit of the last.
std::optional<long double> parse_sexagesimal(std::string_view text, std::ptrdiff_t parts) {
  if (std::ranges::count(text, ':') != parts - 1) {
    return std::nullopt;
  }
  long double total = 0;
  for (std::ptrdiff_t part = 1; part <= parts; ++part) {
    std::string digits(take_run(text, part < parts ? "0123456789" : "0123456789.,"));
    std::ranges::replace(digits, ',', '.');
    const auto number = parse_real(digits);
    if (!number || *number >= (part > 1 ? 60 : 1e6) ||
        (part < parts && take_run(text, ":").empty())) {
      return std::nullopt;
    }
    total = 60 * total + *number;
  }
  return text.empty() ? std::optional(total) : std::nullopt;
}

}  // namespace

std::optional<long double> seconds_in(std::string_view unit) {
  unit.remove_prefix(unit.starts_with("in") ? 2 : 0);  // as in "duration (in minutes)"
  constexpr std::array<std::pair<std::string_view, long double>, 7> units{
      {{"s sec secs second seconds sekunden secondes segundos secondi", 1},
       {"ms msec millis milliseconds", 1e-3L},
       {"us µs μs microseconds", 1e-6L},
       {"ns nanoseconds", 1e-9L},
       {"m min mins minute minutes minuten minutos minuti", 60},
       {"h hr hrs hour hours std stunden heures horas ore uren", 3600},
       {"d day days", 86400}}};
  const auto* const found =
      std::ranges::find_if(units, [&](const auto& own) { return is_among(unit, own.first); });
  return found != units.end() ? std::optional(found->second) : std::nullopt;
}

std::string time_unit_of(const Heading& heading) {
  if (!heading.unit.empty() || heading.words.size() < 2) {
    return heading.unit;
  }
  // A letter counts only at the end, and `min` at the start stands for the least.
  const auto is_unit = [&](const std::string& word) {
    const bool is_last = &word == &heading.words.back();
    const bool is_first = &word == &heading.words.front();
    return seconds_in(word) && !word.starts_with("day") &&
           (is_last || word.size() > (is_first ? 3 : 1));
  };
  const auto found = std::find_if(heading.words.rbegin(), heading.words.rend(), is_unit);
  return found != heading.words.rend() ? *found : "";
}

std::optional<long double> parse_duration(std::string_view text) {
  if (text.find_first_of("hmsdHMSD") == std::string_view::npos) {
    return parse_sexagesimal(text, 3);
  }
  std::string folded = fold_name(text);
  if (folded.starts_with('p')) {
    if (folded.find('m') < folded.find('t')) {
      return std::nullopt;  // a month has no fixed length
    }
    std::erase(folded, 't');
    std::ranges::replace(folded, ',', '.');
    folded.erase(0, 1);
  }
  long double seconds = 0;
  for (std::string_view rest = folded; !rest.empty(); take_run(rest, ",:")) {
    if (const auto clock = parse_sexagesimal(rest, 3)) {
      return seconds + *clock;
    }
    const auto number = parse_real(take_run(rest, "0123456789."));
    const auto unit = seconds_in(take_run(rest, "abcdefghijklmnopqrstuvwxyz"));
    if (!number || !unit) {
      return std::nullopt;
    }
    seconds += *number * *unit;
  }
  return seconds;
}

std::optional<long double> parse_two_part_duration(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of(".,"), text.size());
  return text.find(':') + 3 == end ? parse_sexagesimal(text, 2) : std::nullopt;
}

}  // namespace chromasim
