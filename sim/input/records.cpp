#include "sim/input/records.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "sim/input/text.hpp"

namespace chromasim {

Records::Records(std::string_view text, char separator, Place place)
    : text_(text), separator_(separator), place_(std::move(place)) {}

bool Records::next() {
  fields_.clear();
  faults_.clear();
  while (fields_.empty() && position_ < text_.size()) {
    for (bool more = true; more;) {
      take_field();
      more = position_ < text_.size() && text_[position_] != '\n';
      position_ = std::min(position_ + 1, text_.size());
    }
    ++line_;
    line_start_ = position_;
    width_ = fields_.size();
    while (!fields_.empty() && fields_.back().text.empty()) {
      fields_.pop_back();
    }
  }
  return !fields_.empty();
}

void Records::skip_line() {
  position_ = std::min(text_.find('\n', position_), text_.size());
}

Field Records::field(std::size_t index) const {
  return index < fields_.size() ? fields_[index] : Field{.text = "", .line = fields_.back().line};
}

bool Records::ends_field(char letter) const {
  return letter == separator_ || letter == '\n' || (separator_ == ' ' && letter == '\t');
}

void Records::skip_blanks() {
  while (position_ < text_.size() &&
         (text_[position_] == ' ' || (text_[position_] == '\t' && separator_ != '\t'))) {
    ++position_;
  }
}

void Records::take_field() {
  skip_blanks();
  Field field{
      .text = "", .line = line_, .column = static_cast<std::uint32_t>(position_ - line_start_ + 1)};
  const std::size_t start = position_;
  const std::size_t line_start = line_start_;
  const char* fault = nullptr;
  if (text_.substr(start, 1) != "\"") {
    skip_to_field_end();
    field.text = trimmed(text_.substr(start, position_ - start));
  } else if (fault = take_quoted(field);
             (fault != nullptr || line_ > field.line) && is_in_comment()) {
    position_ = start;
    line_ = field.line;
    line_start_ = line_start;
    skip_to_field_end();
    field.text = text_.substr(start, position_ - start);
  } else if (fault != nullptr) {
    if (!tolerant_) {
      throw InputError(place(field), fault);
    }
    position_ = start;
    line_ = field.line;
    line_start_ = line_start;
    skip_stray_quotes();
    field.text = text_.substr(start, position_ - start);
    faults_.emplace_back(fields_.size(), fault);
  }
  fields_.push_back(field);
}

/// A quote in a comment is plain text, unless it encloses a field on that line.
bool Records::is_in_comment() const {
  const auto opens_comment = [&](const Field& field) {
    const bool is_marked =
        field.text.starts_with('#') || field.text.starts_with('%') || field.text.starts_with("//");
    return is_marked && (separator_ == ' ' || field.text.find(' ') <= 2);
  };
  const std::size_t checked = std::min<std::size_t>(fields_.size(), separator_ == ' ' ? 5 : 1);
  return std::ranges::any_of(std::span(fields_).first(checked), opens_comment);
}

void Records::skip_to_field_end() {
  while (position_ < text_.size() && !ends_field(text_[position_])) {
    ++position_;
  }
}

/// Such a field ends at the next quote that could close it, if one is near and on its line.
void Records::skip_stray_quotes() {
  const std::string_view near = text_.substr(position_, 1000);
  for (std::size_t i = 1; i < near.size() && near[i] != '\n'; ++i) {
    const std::size_t after = position_ + i + 1;
    if (near[i] == '"' && (after == text_.size() || ends_field(text_[after]))) {
      position_ = after;
      return;
    }
  }
  skip_to_field_end();
}

const char* Records::take_quoted(Field& field) {
  const std::size_t start = ++position_;
  for (; text_.substr(position_, 1) != "\"" || text_.substr(position_, 2) == "\"\""; ++position_) {
    if (position_ >= text_.size()) {
      return "this quote is never closed";
    }
    if (text_[position_] == '\n') {
      ++line_;
      line_start_ = position_ + 1;
    }
    position_ += static_cast<std::size_t>(text_[position_] == '"');
  }
  std::string_view inside = text_.substr(start, position_++ - start);
  const std::size_t closed = position_;
  skip_to_field_end();
  if (!trimmed(text_.substr(closed, position_ - closed)).empty()) {
    return "this quote is not closed at the end of its field";
  }
  if (inside.find('"') != std::string_view::npos) {
    std::string& plain = unescaped_.emplace_back();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) {
      plain += inside[i];
    }
    inside = plain;
  }
  field.text = trimmed(inside);
  return nullptr;
}

void Records::require_sound(std::size_t index) const {
  for (const auto& [at, fault] : faults_) {
    if (at == index) {
      throw InputError(place(fields_[at]), fault);
    }
  }
}

void Records::require_sound() const {
  if (!faults_.empty()) {
    require_sound(faults_.front().first);
  }
}

}  // namespace chromasim
