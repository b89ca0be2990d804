// NetworkManager's `nmcli dev wifi`, as a table or with `-t`. The user chooses its columns, and the
// terse form has no header, so the columns are known by their values.

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "sim/input/heading.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/scans/formats.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

using ScanFields = std::vector<std::string>;

/// Colons part the fields, and a backslash guards the next letter.
ScanFields split_terse(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  ScanFields fields(1);
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == ':') {
      fields.emplace_back();
    } else {
      i += line[i] == '\\' && i + 1 < line.size() ? 1 : 0;
      fields.back() += line[i];
    }
  }
  return fields;
}

/// Two blanks or more part the fields. Only the first, which marks the network in use, can be
/// empty.
ScanFields split_aligned(std::string_view line) {
  ScanFields fields(line.starts_with("  ") ? 1 : 0);
  for (line = trimmed(line); !line.empty(); line = trimmed(line.substr(fields.back().size()))) {
    fields.emplace_back(line.substr(0, line.find("  ")));
  }
  return fields;
}

bool is_terse_row(std::string_view line) {
  return std::ranges::any_of(split_terse(line), [](const std::string& field) {
    return field.find(':') != std::string::npos && bssid_in(field).has_value();
  });
}

bool is_nmcli_header(std::string_view line) {
  const ScanFields fields = split_aligned(line);
  return fields.size() >= 3 &&
         std::ranges::any_of(fields, [](const auto& own) { return is_among(own, "SSID BSSID"); });
}

/// The number in a value such as `5180 MHz`, or 0.
double megahertz_in(const std::string& field) {
  const bool has_unit = field.ends_with(" MHz") || field.ends_with(" МГц");
  return has_unit ? leading_number(field).value_or(0) : 0;
}

class NmcliReader {
 public:
  NmcliReader(std::string_view text, Place place) : place_(std::move(place)) {
    for (Lines lines(text, place_); lines.next();) {
      add_line(lines.line(), lines.number());
    }
  }

  std::vector<Sighting> read() {
    if (rows_.empty()) {
      return {};
    }
    is_taken_.resize(rows_.front().size());
    name_ = headed("SSID");
    const auto bssid = take([](const std::string& field) { return bssid_in(field).has_value(); });
    const auto frequency = take([](const std::string& field) { return megahertz_in(field) > 700; });
    const auto width = take([](const std::string& field) { return megahertz_in(field) >= 20; });
    const auto channel = take_channel(frequency);
    const std::size_t signal = take_signal(frequency || channel);
    name_ = name_ || !bssid ? name_ : name_beside(*bssid);
    std::vector<Sighting> sightings;
    for (const ScanFields& row : rows_) {
      // NetworkManager maps −100 to −40 dBm evenly to 0 to 100.
      Sighting own{.bssid = bssid ? bssid_in(row[*bssid]).value_or("") : "",
                   .name = name_ && row[*name_] != "--" ? row[*name_] : "",
                   .width = width ? static_cast<std::size_t>(megahertz_in(row[*width])) : 0,
                   .signal = 0.6 * parse_real(row[signal]).value_or(0) - 100,
                   .is_connected = name_ != 0 && is_among(row.front(), "* yes"),
                   .place = place_.at(lines_[sightings.size()])};
      if (frequency) {
        tune_to_frequency(own, megahertz_in(row[*frequency]));
      } else if (channel) {
        tune_to_channel(own, parse_count(row[*channel]).value_or(0));
      }
      sightings.push_back(std::move(own));
    }
    return sightings;
  }

 private:
  using Test = std::function<bool(const std::string&)>;

  void add_line(std::string_view line, std::size_t number) {
    if (rows_.empty() && header_.empty() && !is_terse_row(line)) {
      header_ = is_nmcli_header(trimmed(line)) ? split_aligned(trimmed(line)) : ScanFields();
      return;
    }
    ScanFields row = header_.empty() ? split_terse(line) : split_aligned(line);
    if (line.find_first_not_of(" \t-") == std::string_view::npos || row == header_) {
      return;  // each device has a table of its own
    }
    const auto name = std::ranges::find(header_, "SSID") - header_.begin();
    while (name < std::ssize(header_) && row.size() > header_.size()) {
      row[name] += "  " + row[name + 1];  // a name with two blanks in it
      row.erase(row.begin() + name + 1);
    }
    const std::size_t expected =
        header_.empty() && !rows_.empty() ? rows_[0].size() : header_.size();
    if (expected > 0 && row.size() != expected) {
      throw InputError(place_.at(number),
                       fmt::format("expected {} fields as above, found {}", expected, row.size()));
    }
    rows_.push_back(std::move(row));
    lines_.push_back(number);
  }

  std::optional<std::size_t> headed(std::string_view heading) {
    const std::size_t column = std::ranges::find(header_, heading) - header_.begin();
    if (column == header_.size()) {
      return std::nullopt;
    }
    is_taken_[column] = true;
    return column;
  }

  /// The columns that are not taken, and all of whose fields pass the test.
  [[nodiscard]] std::vector<std::size_t> columns_where(const Test& test) const {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < is_taken_.size(); ++i) {
      if (!is_taken_[i] && std::ranges::all_of(rows_, [&](auto& row) { return test(row[i]); })) {
        columns.push_back(i);
      }
    }
    return columns;
  }

  std::optional<std::size_t> take(const Test& test) {
    const std::vector<std::size_t> columns = columns_where(test);
    if (columns.empty()) {
      return std::nullopt;
    }
    is_taken_[columns.front()] = true;
    return columns.front();
  }

  static bool is_quality(const std::string& field) {
    return parse_count(field).value_or(101) <= 100;
  }

  static bool is_channel(const std::string& field) {
    Sighting tuned;
    tune_to_channel(tuned, parse_count(field).value_or(0));
    return !tuned.band.empty();
  }

  [[nodiscard]] bool agrees(std::size_t channel, std::size_t frequency) const {
    return std::ranges::all_of(rows_, [&](const ScanFields& row) {
      Sighting tuned;
      tune_to_frequency(tuned, megahertz_in(row[frequency]));
      return tuned.band.empty() || parse_count(row[channel]) == tuned.channel;
    });
  }

  std::optional<std::size_t> take_channel(std::optional<std::size_t> frequency) {
    if (const auto column = headed("CHAN")) {
      return column;
    }
    std::vector<std::size_t> columns =
        columns_where([](const std::string& field) { return parse_count(field).has_value(); });
    if (frequency) {
      std::erase_if(columns, [&](std::size_t column) { return !agrees(column, *frequency); });
      if (columns.empty() || columns_where(is_quality) == std::vector{columns.front()}) {
        return std::nullopt;
      }
    } else if (columns = columns_where(is_channel); columns.empty()) {
      return std::nullopt;
    } else if (columns.size() > 1 && !has_usual_order(columns[0], columns[1])) {
      throw InputError(place_.at(lines_.front()),
                       "two columns may hold the channel; add FREQ to the fields of nmcli");
    }
    is_taken_[columns.front()] = true;
    return columns.front();
  }

  /// By default, the channel, the rate and the signal follow each other.
  [[nodiscard]] bool has_usual_order(std::size_t channel, std::size_t signal) const {
    return signal == channel + 2 && rows_.front()[channel + 1].find('/') != std::string::npos;
  }

  std::size_t take_signal(bool has_channel) {
    const auto named = headed("SIGNAL");
    const std::vector<std::size_t> columns =
        named ? std::vector{*named} : columns_where(is_quality);
    if (!has_channel || columns.size() != 1) {
      throw InputError(place_.at(lines_.front()),
                       "expected one column of signals from 0 to 100, and one of channels or "
                       "frequencies; scan with `nmcli -t -f bssid,ssid,freq,signal dev wifi`");
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (!is_quality(rows_[row][columns.front()])) {
        throw InputError(place_.at(lines_[row]), "expected a signal from 0 to 100");
      }
    }
    is_taken_[columns.front()] = true;
    return columns.front();
  }

  /// Without a header, the name is the text after the address, or else that before it.
  [[nodiscard]] std::optional<std::size_t> name_beside(std::size_t bssid) const {
    const auto modes = columns_where(
        [](const std::string& field) { return is_among(field, "Infra Ad-Hoc Mesh"); });
    for (const std::size_t column : {bssid + 1, bssid - 1}) {
      if (column < is_taken_.size() && !is_taken_[column] &&
          std::ranges::count(modes, column) == 0) {
        return column;
      }
    }
    return std::nullopt;
  }

  Place place_;
  ScanFields header_;  // empty in the terse form
  std::vector<ScanFields> rows_;
  std::vector<std::size_t> lines_;  // by row
  std::vector<bool> is_taken_;      // by column
  std::optional<std::size_t> name_;
};

}  // namespace

ScanFormat nmcli_format() {
  return {
      "nmcli", [](std::string_view line) { return is_terse_row(line) || is_nmcli_header(line); },
      [](std::string_view text, const Place& place) { return NmcliReader(text, place).read(); }};
}

}  // namespace chromasim
