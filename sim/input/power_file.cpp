#include "sim/input/power_file.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "sim/input/numbers.hpp"
#include "sim/input/site_index.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

/// Those of the sender, the receiver and the power.
using PowerColumns = std::array<std::size_t, 3>;

std::optional<PowerColumns> power_columns(const Headings& headings, const ColumnNames& named) {
  const auto from =
      column_for(headings, named, "from", {"from", "src", "source", "sender", "transmitter", "tx"});
  const auto to =
      column_for(headings, named, "to", {"to", "dst", "destination", "target", "receiver", "rx"});
  const auto power = column_for(headings, named, "power",
                                {"rxpower", "receivedpower", "rssi", "meanrssi", "rssidbm", "rss",
                                 "rsrp", "power", "powerdbm", "dbm"});
  return from && to && power ? std::optional(PowerColumns{*from, *to, *power}) : std::nullopt;
}

/// The names of both ends, each once.
std::vector<std::string> names_in(const Csv& csv, const PowerColumns& columns,
                                  const std::vector<std::vector<Field>>& fields) {
  std::vector<std::string> names;
  std::unordered_set<std::string> seen;
  for (std::size_t i = 0; i < 2 * fields[0].size(); ++i) {
    const Field& field = fields[i % 2][i / 2];
    if (field.text.empty()) {
      throw csv.error(columns.at(i % 2), field, "a site's name");
    }
    if (std::string name = plain_name(field.text); seen.insert(name).second) {
      names.push_back(std::move(name));
    }
  }
  if (std::ranges::all_of(names, [](const auto& name) { return parse_count(name).has_value(); })) {
    std::ranges::stable_sort(names, {}, parse_count);
  }
  return names;
}

}  // namespace

PowerFile read_powers(std::string_view text, const Place& place, const ColumnChoice& choice) {
  const ColumnNames& named = choice.named;
  const auto test = [&](const Headings& headings, bool /*by_words*/) {
    return power_columns(headings, named).has_value();
  };
  Csv csv =
      open_table(text, place, choice, test, "from, to and power", "{from: A, to: B, power: C}");
  const PowerColumns columns = power_columns(csv.headings(), named).value_or(PowerColumns{});
  if (const Heading& heading = csv.headings()[columns[2]]; heading.unit.ends_with('w')) {
    throw InputError(csv.row().place({}),
                     fmt::format("{} must be in dBm; convert it", in_quotes(heading.written)));
  }
  const auto fields = csv.take_columns({columns[0], columns[1], columns[2]});
  NumberStyle style(csv.row().separator());
  style.learn(fields[2]);

  PowerFile file{.names = names_in(csv, columns, fields),
                 .pairs = {},
                 .reading = {.format = "measured powers"}};
  Reading& reading = file.reading;
  reading.add_column("from", csv.headings()[columns[0]]);
  reading.add_column("to", csv.headings()[columns[1]]);
  reading.add_column("power", csv.headings()[columns[2]], "dBm");
  std::unordered_map<std::string, Site> sites;
  for (const std::string& name : file.names) {
    sites.emplace(name, Site{sites.size()});
  }
  struct Rows {
    double sum = 0;
    double count = 0;
  };
  std::map<std::pair<Site, Site>, Rows> by_receiver;
  std::vector<std::uint32_t> unheard;
  for (std::size_t row = 0; row < fields[2].size(); ++row) {
    const Field& field = fields[2][row];
    if (field.text.empty()) {
      unheard.push_back(field.line);
      continue;
    }
    const double power = style.read(csv, columns[2], field, true);
    if (power < -300 || power > 100) {
      throw csv.error(columns[2], field, "a received power from -300 to 100 dBm");
    }
    Rows& rows = by_receiver[{sites.at(plain_name(fields[1][row].text)),
                              sites.at(plain_name(fields[0][row].text))}];
    rows = {rows.sum + power, rows.count + 1};
  }
  for (const auto& [ends, rows] : by_receiver) {
    file.pairs.push_back({.from = ends.second, .to = ends.first, .power = rows.sum / rows.count});
  }
  reading.skip(unheard.size(), "without a power", unheard.empty() ? 0 : unheard.front());
  reading.rows = fields[2].size() - unheard.size();
  reading.extent = counted(file.names.size(), "site");
  if (reading.rows > file.pairs.size()) {
    reading.notes.push_back(fmt::format("averaged {} rows in dB, to {}", reading.rows,
                                        counted(file.pairs.size(), "ordered pair")));
  }
  if (!file.pairs.empty() && std::ranges::min(file.pairs, {}, &PowerFile::Pair::power).power > 0) {
    reading.notes.emplace_back(
        "every power is above 0 dBm; if these are losses, or lack their sign, convert them");
  }
  return file;
}

}  // namespace chromasim
