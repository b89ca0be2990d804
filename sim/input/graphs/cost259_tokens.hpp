#pragma once

#include <algorithm>
#include <string_view>

#include <fmt/format.h>

#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {

/// Splits a COST 259 file into words, marks, and texts between bars. `#` starts a comment.
class Cost259Tokens {
 public:
  Cost259Tokens(std::string_view text, const Place& place) : rest_(text), place_(place.at(1, 1)) {
    take();
  }

  /// Empty at the file's end.
  [[nodiscard]] std::string_view next() const { return next_; }
  [[nodiscard]] const Place& place() const { return place_; }

  std::string_view take() {
    const std::string_view taken = next_;
    pass(next_.size());
    while (!rest_.empty() && std::string_view(" \t\n#").find(rest_.front()) != npos) {
      pass(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
    if (rest_.starts_with('|')) {
      next_ = rest_.substr(0, std::min(rest_.find('|', 1), rest_.size()) + 1);
    } else {
      next_ = rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\n#{}();,|"), 1));
    }
    return taken;
  }

  bool take_if(std::string_view token) {
    if (next_ != token) {
      return false;
    }
    take();
    return true;
  }

  void expect(std::string_view token) {
    if (!take_if(token)) {
      throw error(in_quotes(token));
    }
  }

  std::string_view take_name(std::string_view what) {
    if (next_.empty() || next_.find_first_of("{}();,") == 0) {
      throw error(what);
    }
    return take();
  }

  std::uint32_t take_whole(std::string_view what, std::size_t min, std::size_t max) {
    const auto number = parse_count(next_);
    if (!number || *number < min || *number > max) {
      throw error(fmt::format("{}, from {} to {}", what, min, max));
    }
    take();
    return static_cast<std::uint32_t>(*number);
  }

  double take_real(std::string_view what, double min, double max) {
    const auto number = parse_real(next_);
    if (!number || *number < min || *number > max) {
      throw error(what);
    }
    take();
    return *number;
  }

  [[nodiscard]] InputError error(std::string_view expected) const {
    return {place_, fmt::format("expected {}, found {}", expected,
                                next_.empty() ? "the file's end" : in_quotes(next_))};
  }

 private:
  static constexpr std::size_t npos = std::string_view::npos;

  void pass(std::size_t count) {
    for (const char letter : rest_.substr(0, count)) {
      place_.column = letter == '\n' ? 1 : place_.column + 1;
      place_.line += static_cast<std::size_t>(letter == '\n');
    }
    rest_.remove_prefix(count);
  }

  std::string_view rest_;  // from `next_` on
  std::string_view next_;
  Place place_;
};

}  // namespace chromasim
