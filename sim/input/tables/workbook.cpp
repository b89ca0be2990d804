#include "sim/input/tables/workbook.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>
#include <map>
#include <memory>
#include <stdexcept>
#include <utility>

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_time.h>

#include "sim/input/tables/feature_table.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_unpacked_bytes = 256 << 20;

/// The elements of that name within `parent`, which may be null.
std::vector<const CPLXMLNode*> elements(const CPLXMLNode* parent, std::string_view name) {
  std::vector<const CPLXMLNode*> found;
  for (const CPLXMLNode* node = parent != nullptr ? parent->psChild : nullptr; node != nullptr;
       node = node->psNext) {
    if (node->eType == CXT_Element && name == node->pszValue) {
      found.push_back(node);
    }
  }
  return found;
}

/// A text may come in several runs, each with its own font.
std::string rich_text(const CPLXMLNode* item) {
  std::string text = CPLGetXMLValue(item, "t", "");
  for (const CPLXMLNode* run : elements(item, "r")) {
    text += CPLGetXMLValue(run, "t", "");
  }
  return text;
}

/// From 1, by the letters of a reference such as `AB12`. It is 0 without any.
std::size_t column_number(std::string_view reference) {
  std::size_t number = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(reference.size(), 3) &&
                          std::isupper(static_cast<unsigned char>(reference[i])) != 0;
       ++i) {
    number = 26 * number + (reference[i] - 'A' + 1);
  }
  return number;
}

}  // namespace

Workbook::Workbook(const std::string& path) : root_("/vsizip/{" + path + "}/") {
  std::map<std::string, std::string> parts;
  const CPLXMLTreeCloser links = parse_part("xl/_rels/workbook.xml.rels");
  for (const CPLXMLNode* link :
       elements(CPLGetXMLNode(links.get(), "=Relationships"), "Relationship")) {
    const std::string target = CPLGetXMLValue(link, "Target", "");
    const std::string_view type = CPLGetXMLValue(link, "Type", "");
    const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    parts[CPLGetXMLValue(link, "Id", "")] = part;
    if (type.ends_with("/styles")) {
      read_styles(part);
    } else if (type.ends_with("/sharedStrings")) {
      const CPLXMLTreeCloser strings = parse_part(part);
      std::ranges::transform(elements(CPLGetXMLNode(strings.get(), "=sst"), "si"),
                             std::back_inserter(shared_strings_), rich_text);
    }
  }
  const CPLXMLTreeCloser book = parse_part("xl/workbook.xml");
  counts_from_1904_ = CPLTestBool(CPLGetXMLValue(book.get(), "=workbook.workbookPr.date1904", "0"));
  for (const CPLXMLNode* sheet : elements(CPLGetXMLNode(book.get(), "=workbook.sheets"), "sheet")) {
    sheets_.push_back({CPLGetXMLValue(sheet, "name", ""), parts[CPLGetXMLValue(sheet, "id", "")]});
  }
}

std::string Workbook::text_of_part(const std::string& part) const {
  GByte* bytes = nullptr;
  vsi_l_offset size = 0;
  if (part.find("..") != std::string::npos ||
      VSIIngestFile(nullptr, (root_ + part).c_str(), &bytes, &size, most_unpacked_bytes) == 0) {
    throw std::runtime_error(
        "it is damaged or truncated, or a sheet is over 256 MiB when unpacked");
  }
  const std::unique_ptr<GByte, decltype(&VSIFree)> owner(bytes, VSIFree);
  return {bytes, bytes + size};
}

CPLXMLTreeCloser Workbook::parse_part(const std::string& part) const {
  CPLXMLTreeCloser tree(CPLParseXMLString(text_of_part(part).c_str()));
  if (!tree) {
    throw std::runtime_error("it is damaged or truncated");
  }
  CPLStripXMLNamespace(tree.get(), nullptr, TRUE);
  return tree;
}

/// Letters mean nothing in quotes, after a backslash, or in brackets other than those of `[h]`.
Workbook::Shown Workbook::shown_by(std::string_view format) {
  std::string codes;
  for (std::size_t i = 0; i < format.size() && format[i] != ';'; ++i) {
    const std::size_t close =
        std::min(format.find(format[i] == '[' ? ']' : '"', i + 1), format.size());
    const bool is_elapsed = format.find_first_not_of("hmsHMS", i + 1) == close;
    if (format[i] == '"' || format[i] == '[') {
      codes += format[i] == '[' && is_elapsed ? "h" : "";
      i = close;
    } else if (format[i] == '\\' || format[i] == '_' || format[i] == '*') {
      ++i;
    } else {
      codes += static_cast<char>(std::tolower(static_cast<unsigned char>(format[i])));
    }
  }
  const auto has = [&](const char* letters) {
    return codes.find_first_of(letters) != std::string::npos && codes != "standard" &&
           codes.find_first_of("ymdhs") < codes.find_first_of("0#?");
  };
  return {.date = has("yd") || (has("m") && !has("hs")), .time = has("hs")};
}

void Workbook::read_styles(const std::string& part) {
  // The built-in formats of ECMA-376, part 1, 18.8.30. Those from 27 to 58 but 45 to 49 are East
  // Asian.
  std::map<std::string, Shown> formats{{"22", {true, true}}};
  for (const int id : {14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58}) {
    formats[std::to_string(id)].date = true;
  }
  for (const int id : {18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 52, 53, 55, 56}) {
    formats[std::to_string(id)].time = true;
  }
  const CPLXMLTreeCloser styles = parse_part(part);
  for (const CPLXMLNode* format :
       elements(CPLGetXMLNode(styles.get(), "=styleSheet.numFmts"), "numFmt")) {
    formats[CPLGetXMLValue(format, "numFmtId", "")] =
        shown_by(CPLGetXMLValue(format, "formatCode", ""));
  }
  for (const CPLXMLNode* style :
       elements(CPLGetXMLNode(styles.get(), "=styleSheet.cellXfs"), "xf")) {
    styles_.push_back(formats[CPLGetXMLValue(style, "numFmtId", "")]);
  }
}

/// Days count from 30 December 1899, or from 1904. Under a year's worth is a time without a date.
std::string Workbook::spell_serial(double days, Shown shown) const {
  const GIntBig milliseconds = std::llround(std::abs(days) * 86'400'000);
  GIntBig seconds = milliseconds / 1000;
  std::string text = days < 0 ? "-" : "";
  if (days >= 366) {
    std::tm day{};
    CPLUnixTimeToYMDHMS(seconds - GIntBig{86'400} * (counts_from_1904_ ? 24'107 : 25'569), &day);
    text = CPLSPrintf("%04d-%02d-%02d ", 1900 + day.tm_year, day.tm_mon + 1, day.tm_mday);
    seconds %= 86'400;
    if (!shown.time && milliseconds % 86'400'000 == 0) {
      return text;
    }
  }
  text += CPLSPrintf("%02d:%02d:%02d", static_cast<int>(seconds / 3600),
                     static_cast<int>(seconds / 60 % 60), static_cast<int>(seconds % 60));
  return milliseconds % 1000 == 0
             ? text
             : text + CPLSPrintf(".%03d", static_cast<int>(milliseconds % 1000));
}

std::string Workbook::cell_text(const CPLXMLNode* cell) const {
  const std::string_view type = CPLGetXMLValue(cell, "t", "n");
  const char* const value = CPLGetXMLValue(cell, "v", "");
  if (type == "inlineStr" && !elements(cell, "is").empty()) {
    return rich_text(elements(cell, "is").front());
  }
  if (type == "s" && *value != '\0') {
    const auto index = static_cast<std::size_t>(CPLAtoGIntBig(value));
    return index < shared_strings_.size() ? shared_strings_[index]
                                          : throw std::runtime_error("it is damaged or truncated");
  }
  const auto style = static_cast<std::size_t>(CPLAtoGIntBig(CPLGetXMLValue(cell, "s", "0")));
  const Shown shown = style < styles_.size() ? styles_[style] : Shown{};
  const bool is_serial =
      type == "n" && (shown.date || shown.time) && *value != '\0' && std::abs(CPLAtof(value)) < 3e6;
  return is_serial ? spell_serial(CPLAtof(value), shown) : value;
}

bool Workbook::has_values(const Sheet& sheet) const {
  const std::string text = text_of_part(sheet.part);
  return std::ranges::any_of(std::array{"</v>", ":v>", "</is>", ":is>"},
                             [&](const char* tag) { return text.find(tag) != std::string::npos; });
}

std::string Workbook::as_csv(const Sheet& sheet) const {
  constexpr GIntBig most_rows = 1 << 20;
  const CPLXMLTreeCloser tree = parse_part(sheet.part);
  std::vector<std::vector<std::string>> rows;
  std::size_t width = 0;
  for (const CPLXMLNode* row : elements(CPLGetXMLNode(tree.get(), "=worksheet.sheetData"), "row")) {
    const auto number = static_cast<std::size_t>(
        std::clamp<GIntBig>(CPLAtoGIntBig(CPLGetXMLValue(row, "r", "0")), 0, most_rows));
    rows.resize(std::max(number, rows.size() + 1));
    std::size_t column = 0;
    for (const CPLXMLNode* cell : elements(row, "c")) {
      column = std::max(column + 1, column_number(CPLGetXMLValue(cell, "r", "")));
      if (std::string text = cell_text(cell); !text.empty()) {
        rows.back().resize(column);
        rows.back().back() = std::move(text);
        width = std::max(width, column);
      }
    }
    if (rows.size() * width > most_unpacked_bytes / 8) {
      throw std::runtime_error("the sheet has over 33 million cells, which is the limit");
    }
  }
  std::string text;
  for (std::vector<std::string>& row : rows) {
    row.resize(row.empty() ? 0 : width);
    append_row(text, std::exchange(row, {}));
  }
  return text;
}

}  // namespace chromasim
