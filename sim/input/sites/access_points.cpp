#include "sim/input/sites/access_points.hpp"

#include "algorithms/radio/radio.hpp"
#include "chromasim/parameters.hpp"
#include "sim/input/channel_lists.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

bool has_field_value(const Column* column, std::size_t row) {
  return column != nullptr && !is_blank_value(column->text(row));
}

/// The field in lower case, without `unit` at its end.
std::string without_unit(std::string_view field, std::string_view unit) {
  std::string text(field);
  std::ranges::transform(text, text.begin(), [](unsigned char own) { return std::tolower(own); });
  text.resize(text.size() - (text.ends_with(unit) ? unit.size() : 0));
  if (const std::size_t comma = text.find(',');
      comma != std::string::npos && text.size() - comma != 4) {
    text[comma] = '.';  // before three digits, it may stand for thousands
  }
  return std::string(trimmed(text));
}

}  // namespace

std::size_t read_width_field(const Table& table, const Column* column, std::size_t row) {
  if (!has_field_value(column, row)) {
    return 0;
  }
  std::string text = without_unit(column->text(row), "mhz");
  if (const std::size_t digit = text.find_first_of("0123456789");
      is_among(std::string_view(text).substr(0, digit), "ht vht he eht")) {
    text.erase(0, digit);  // as OpenWrt writes it
  }
  const std::size_t width = parse_count(text).value_or(0);
  if (width == 0 || width > most_colors) {
    throw table.error(*column, row, "a width, in MHz under a Wi-Fi band and else in colors");
  }
  return width;
}

std::optional<double> read_power_field(const Table& table, const Column* column, std::size_t row,
                                       double most) {
  constexpr double least = -30;
  if (!has_field_value(column, row)) {
    return std::nullopt;
  }
  const Heading& heading = column->heading;
  const bool is_in_watts = is_among(heading.unit, "w watt watts");
  const bool is_linear = is_in_watts || heading.unit == "mw";
  if (heading.written.find('%') != std::string::npos ||
      (!is_linear && !heading.unit.empty() && heading.unit != "dbm")) {
    throw table.csv().header_error(fmt::format(
        "expected powers in dBm, mW or W, found the heading {}", in_quotes(heading.written)));
  }
  auto power = parse_real(without_unit(column->text(row), is_linear ? heading.unit : "dbm"));
  if (power && is_linear) {
    power = to_decibels(std::max(*power, 0.0)) + (is_in_watts ? 30 : 0);
  }
  if (!power || *power < least || *power > most) {
    throw table.error(*column, row, fmt::format("a power from {} to {} dBm", least, most));
  }
  return power;
}

bool read_flag_field(const Table& table, const Column* column, std::size_t row) {
  const std::string word = column != nullptr ? fold_name(column->text(row)) : "";
  const bool is_set = is_among(word, "true yes y 1 1.0 x pinned");
  if (column != nullptr && !is_set && !word.empty() && !is_among(word, "false no n 0 0.0")) {
    throw table.error(*column, row, "true, false or nothing");
  }
  return is_set;
}

AccessPointReader::AccessPointReader(Table& table)
    : table_(&table),
      channel_(table.take(table.usual("channel"))),
      width_(table.take(table.usual("width"))),
      power_(table.take(table.usual(table.is_named("power") ? "power" : "sent_power"))),
      busy_(table.take(table.usual("busy"))),
      pinned_(table.take(table.usual("pinned"))),
      neighbor_(table.take(table.usual("neighbor"))) {}

std::size_t AccessPointReader::read_channel(std::size_t row) const {
  if (!has_field_value(channel_, row) || fold_name(channel_->text(row)) == "auto") {
    return 0;
  }
  const auto channel = parse_count(channel_->text(row));
  if (!channel || *channel > most_colors) {
    throw table_->error(*channel_, row, "a channel's number, or nothing");
  }
  return *channel;
}

std::optional<double> AccessPointReader::read_busy(std::size_t row) const {
  if (!has_field_value(busy_, row)) {
    return std::nullopt;
  }
  const bool is_percent =
      busy_->text(row).ends_with('%') || busy_->heading.written.find('%') != std::string::npos;
  const double share =
      parse_real(without_unit(busy_->text(row), "%")).value_or(-1) / (is_percent ? 100 : 1);
  if (share < 0 || share > 1) {
    throw table_->error(*busy_, row, "a share from 0 to 1, or a percentage such as 30%");
  }
  return share;
}

std::vector<AccessPointRow> AccessPointReader::read() const {
  bool has_any = false;
  for (const auto& [role, column] : {std::pair("channel", channel_),
                                     {"width", width_},
                                     {"power", power_},
                                     {"busy", busy_},
                                     {"pinned", pinned_},
                                     {"neighbor", neighbor_}}) {
    table_->use_as(role, column);
    has_any |= column != nullptr;
  }
  std::vector<AccessPointRow> rows;
  for (std::size_t i = 0; has_any && i < table_->rows().size(); ++i) {
    const std::size_t row = table_->rows()[i];
    const bool is_neighbor = read_flag_field(*table_, neighbor_, row);
    rows.push_back({.channel = read_channel(row),
                    .width = read_width_field(*table_, width_, row),
                    .power = read_power_field(*table_, power_, row),
                    .busy = read_busy(row),
                    .is_pinned = read_flag_field(*table_, pinned_, row) || is_neighbor,
                    .is_neighbor = is_neighbor,
                    .place = table_->place(row)});
  }
  return rows;
}

}  // namespace chromasim
