#include "sim/input/text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <memory>
#include <optional>

#include <boost/locale/utf.hpp>
#include <fmt/format.h>
#include <iconv.h>

namespace chromasim {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// Nothing if `bytes` are not valid in that encoding.
std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw std::runtime_error(fmt::format("this system cannot convert from {}", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> owner(converter, iconv_close);
  std::string text;
  std::array<char, 4096> block{};
  char* input = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* output = block.data();
    std::size_t room = block.size();
    if (iconv(converter, &input, &left, &output, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG) {
      return std::nullopt;
    }
    text.append(block.data(), output);
  }
  return text;
}

/// By its byte-order mark, or by the zero bytes of two ASCII letters. Null for 8-bit text.
const char* wide_encoding(std::string_view bytes) {
  constexpr auto marks = std::to_array<std::pair<std::string_view, const char*>>({
      {"\xFF\xFE\0\0"sv, "UTF-32LE"},
      {"\0\0\xFE\xFF"sv, "UTF-32BE"},
      {"\xFF\xFE"sv, "UTF-16LE"},
      {"\xFE\xFF"sv, "UTF-16BE"},
  });
  for (const auto& [mark, encoding] : marks) {
    if (bytes.starts_with(mark)) {
      return encoding;
    }
  }
  if (bytes.size() < 4 || (bytes[0] == 0) != (bytes[2] == 0) ||
      (bytes[1] == 0) != (bytes[3] == 0) || (bytes[0] == 0) == (bytes[1] == 0)) {
    return nullptr;
  }
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

/// In a code page, bytes form a UTF-8 character only by rare chance.
bool is_damaged_utf8(std::string_view bytes) {
  std::size_t characters = 0;
  std::size_t strays = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (static_cast<unsigned char>(bytes[i]) >= 0x80) {
      const std::size_t length = std::countl_one(static_cast<unsigned char>(bytes[i]));
      const bool is_valid = is_utf8(bytes.substr(i, length));
      ++(is_valid ? characters : strays);
      i += is_valid ? length - 1 : 0;
    }
  }
  return characters >= strays || bytes.starts_with(byte_order_mark);
}

std::optional<std::string> from_any_encoding(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    return to_utf8(bytes, encoding);
  }
  if (is_utf8(bytes)) {
    return bytes;
  }
  return is_damaged_utf8(bytes) ? std::nullopt : to_utf8(bytes, "WINDOWS-1252");
}

void unify_line_ends(std::string& text) {
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

bool is_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\n';
}

}  // namespace

std::string decode_text(std::string bytes, const Place& place) {
  if (bytes.starts_with("PK\x03\x04")) {
    throw InputError(place, "this is a zip archive or a spreadsheet; unpack it, or save it as CSV");
  }
  auto text = from_any_encoding(std::move(bytes));
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(
        place,
        "this is not text in UTF-8, UTF-16 or Windows-1252, or it mixes them; save it as UTF-8");
  }
  while (text->starts_with(byte_order_mark)) {
    text->erase(0, byte_order_mark.size());
  }
  if (text->ends_with('\x1A')) {
    text->pop_back();  // DOS's end of file
  }
  unify_line_ends(*text);
  return std::move(*text);
}

bool is_utf8(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  for (const char* next = bytes.begin(); next != bytes.end();) {
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, bytes.end()))) {
      return false;
    }
  }
  return true;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  while (!text.empty() && (is_blank(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_blank(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_blank(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_blank(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

std::string_view take_word(std::string_view& text) {
  const auto* const first = std::find_if_not(text.begin(), text.end(), is_blank);
  const auto* const last = std::find_if(first, text.end(), is_blank);
  text = {last, text.end()};
  return {first, last};
}

bool Lines::next() {
  if (rest_.empty()) {
    return false;
  }
  line_ = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
  ++number_;
  return true;
}

}  // namespace chromasim
