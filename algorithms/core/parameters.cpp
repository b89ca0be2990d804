#include "chromasim/parameters.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace chromasim {

std::string to_text(const Value& value) {
  const auto spell = []<class Held>(const Held& held) {
    if constexpr (std::is_arithmetic_v<Held> || std::is_same_v<Held, std::string>) {
      return fmt::format("{}", held);
    } else {
      return fmt::format("[{}]", fmt::join(held, ", "));
    }
  };
  return std::visit(spell, value);
}

std::string fold_name(std::string_view name) {
  std::string folded;
  for (const char letter : name) {
    if (letter >= 'A' && letter <= 'Z') {
      folded += static_cast<char>(letter - 'A' + 'a');
    } else {
      folded += letter == '_' ? '-' : letter;
    }
    if (folded.ends_with("colour")) {
      folded.erase(folded.size() - 2, 1);
    }
  }
  return folded;
}

std::string Parameter::expectation() const {
  switch (type) {
    case Type::flag:
      return words.empty() ? "true or false"
                           : fmt::format("true, false or {}", fmt::join(words, ", "));
    case Type::seed:
      return "a whole number from 0 to 2^64 - 1";
    case Type::choice:
      return fmt::format("one of {}", fmt::join(words, ", "));
    case Type::text:
      return "text";
    case Type::path:
      return "a path";
    case Type::texts:
      return "a list of names";
    case Type::reals:
      return !std::isinf(max) ? fmt::format("a list of numbers from {} to {}", min, max)
                              : fmt::format("a list of numbers of at least {}", min);
    case Type::integer:
    case Type::real:
      break;
  }
  std::string text = type == Type::integer ? "a whole number" : "a number";
  if (above_min) {
    text += fmt::format(" above {}", min);
    text += std::isinf(max) ? "" : fmt::format(", at most {}", max);
  } else if (std::isinf(max)) {
    text += fmt::format(" of at least {}", min);
  } else {
    text += fmt::format(" from {} to {}", min, max);
  }
  return words.empty() ? text : fmt::format("{}, or {}", text, fmt::join(words, ", "));
}

bool Parameter::in_range(double value) const {
  return (above_min ? value > min : value >= min) && value <= max;
}

void Settings::set(std::string_view name, Value value) {
  for (Entry& entry : entries_) {
    if (entry.first == name) {
      entry.second = std::move(value);
      return;
    }
  }
  entries_.emplace_back(name, std::move(value));
}

void Settings::erase(std::string_view name) {
  std::erase_if(entries_, [&](const Entry& entry) { return entry.first == name; });
}

const Value* Settings::find(std::string_view name) const {
  for (const Entry& entry : entries_) {
    if (entry.first == name) {
      return &entry.second;
    }
  }
  return nullptr;
}

const Value& Settings::at(std::string_view name) const {
  if (const Value* value = find(name)) {
    return *value;
  }
  throw std::out_of_range(fmt::format("no value is set for '{}'", name));
}

bool Settings::flag(std::string_view name) const {
  return std::get<bool>(at(name));
}

std::size_t Settings::count(std::string_view name) const {
  return static_cast<std::size_t>(std::get<std::int64_t>(at(name)));
}

double Settings::real(std::string_view name) const {
  const Value& value = at(name);
  const auto* whole = std::get_if<std::int64_t>(&value);
  return whole != nullptr ? static_cast<double>(*whole) : std::get<double>(value);
}

const std::string& Settings::text(std::string_view name) const {
  return std::get<std::string>(at(name));
}

const std::vector<double>& Settings::reals(std::string_view name) const {
  return std::get<std::vector<double>>(at(name));
}

const std::vector<std::string>& Settings::texts(std::string_view name) const {
  return std::get<std::vector<std::string>>(at(name));
}

}  // namespace chromasim
