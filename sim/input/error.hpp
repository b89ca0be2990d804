#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace chromasim {

/// Where something was written: a file or a command-line option. Lines and columns count from 1,
/// and 0 means that there is none.
struct Place {
  Place() = default;
  explicit Place(std::string name) : source(std::make_shared<std::string>(std::move(name))) {}

  [[nodiscard]] Place at(std::size_t new_line, std::size_t new_column = 0) const;
  /// As in `file:3:7`.
  [[nodiscard]] std::string text() const;

  std::shared_ptr<const std::string> source;
  std::size_t line = 0;
  std::size_t column = 0;
};

/// The user's input is wrong, and the program exits with status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const Place& place, std::string_view problem);
};

/// A rule or a file names or needs more colors than the point has.
class TooFewColors : public InputError {
 public:
  TooFewColors(const InputError& error, std::size_t least) : InputError(error), needed(least) {}

  std::size_t needed;
};

/// Users' text for a message: in quotes, and cut if it is long.
std::string in_quotes(std::string_view text);

/// The end of a message, which offers the one of `names` that is nearest to `wrong`.
std::string suggestion(std::string_view wrong, const std::vector<std::string>& names);

/// Where `name` stands among `names`: the exact one first, else one in another letter case.
std::size_t position_of(std::string_view name, const std::vector<std::string>& names,
                        const Place& place);

}  // namespace chromasim
