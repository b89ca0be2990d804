// The rule of all readers: input has one reading, or it is refused.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "sim/input/error.hpp"

namespace chromasim {

/// One way to read some input, which fits all of it.
template <class Result>
struct Candidate {
  Result result;
  /// The setting that asks for it, such as `format: matrix`.
  std::string key;
  /// What it gives, such as "4 vertices and 5 edges".
  std::string outcome;
};

/// The result of the candidates, of which there must be at least one. If `are_same` does not hold
/// for their results, it throws an error that starts with `doubt` and shows each with its key.
template <class Result, class Equal = std::equal_to<>>
Result one_reading(std::vector<Candidate<Result>> candidates, const Place& place,
                   std::string_view doubt, Equal are_same = {}) {
  const auto agrees = [&](const auto& other) {
    return are_same(candidates.front().result, other.result);
  };
  if (std::all_of(candidates.begin() + 1, candidates.end(), agrees)) {
    return std::move(candidates.front().result);
  }
  constexpr std::size_t most_shown = 6;
  std::string message = fmt::format("{}; say which is meant:", doubt);
  for (std::size_t i = 0; i < std::min(candidates.size(), most_shown); ++i) {
    message += fmt::format("\n  `{}` gives {}", candidates[i].key, candidates[i].outcome);
  }
  throw InputError(place, message);
}

}  // namespace chromasim
