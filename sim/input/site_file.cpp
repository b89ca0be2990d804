#include "sim/input/site_file.hpp"

#include <cmath>
#include <unordered_set>

#include <fmt/format.h>

#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

struct PositionColumns {
  std::size_t x = 0;
  std::size_t y = 0;
  bool on_earth = false;
};

/// Latitude and longitude win over x and y, unless the scenario names those.
std::optional<PositionColumns> position_columns(const Headings& headings,
                                                const ColumnNames& named) {
  const auto longitude =
      column_for(headings, named, "longitude", {"longitude", "lon", "lng", "long"});
  const auto latitude = column_for(headings, named, "latitude", {"latitude", "lat"});
  if (longitude && latitude && !named.contains("x") && !named.contains("y")) {
    return PositionColumns{*longitude, *latitude, true};
  }
  const auto x = column_for(headings, named, "x", {"x", "xcoord", "posx", "easting"});
  const auto y = column_for(headings, named, "y", {"y", "ycoord", "posy", "northing"});
  return x && y ? std::optional(PositionColumns{*x, *y, false}) : std::nullopt;
}

bool is_blank_value(std::string_view text) {
  const std::string word = Heading(text).name;
  return word.empty() || word == "na" || word == "nan" || word == "null" || word == "none";
}

/// Where a name is missing or comes a second time.
const Field* first_bad_name(const std::vector<Field>& names) {
  std::unordered_set<std::string_view> seen{""};
  for (const Field& name : names) {
    if (!seen.insert(name.text).second) {
      return &name;
    }
  }
  return nullptr;
}

class SiteReader {
 public:
  SiteReader(Csv csv, const ColumnNames& named, bool with_channels)
      : csv_(std::move(csv)),
        position_(position_columns(csv_.headings(), named).value_or(PositionColumns{})),
        name_(column_for(csv_.headings(), named, "name",
                         {"site", "siteid", "id", "cell", "cellid", "station", "stationid",
                          "basestation", "objectid", "sitename", "name", "label"})),
        weight_(column_for(csv_.headings(), named, "weight", {"weight"})),
        channels_(with_channels ? column_for(csv_.headings(), named, "channels", {"channels"})
                                : std::nullopt),
        fields_(csv_.take_columns({position_.x, position_.y, name_, weight_, channels_})),
        style_(csv_.row().separator()) {
    for (const std::size_t numeric : {x, y, weight}) {
      style_.learn(fields_[numeric]);
    }
    check_units();
    if (const Field* bad = first_bad_name(fields_[name]); name_ && bad != nullptr) {
      if (named.contains("name")) {
        throw csv_.error(*name_, *bad, "a name that no other site has");
      }
      file_.notes.push_back(fmt::format("line {} has no {} of its own, so the sites go by number",
                                        bad->line, in_quotes(csv_.headings()[*name_].written)));
      name_.reset();
    }
  }

  SiteFile read(bool skip_unplaced) {
    std::vector<std::uint32_t> skipped;
    for (std::size_t row = 0; row < fields_[x].size(); ++row) {
      if (!is_blank_value(fields_[x][row].text) && !is_blank_value(fields_[y][row].text)) {
        add_site(row);
      } else if (skip_unplaced && skipped.size() + 1 < fields_[x].size()) {
        skipped.push_back(fields_[x][row].line);
      } else {
        throw InputError(csv_.row().place(fields_[x][row]),
                         "this row has no position; in a scenario, `skip_unplaced: true` leaves "
                         "such rows out");
      }
    }
    if (!skipped.empty()) {
      file_.notes.push_back(fmt::format("left out {} without a position, the first on line {}",
                                        counted(skipped.size(), "row"), skipped.front()));
    }
    if (channels_) {
      file_.notes.push_back(
          fmt::format("{} lists the colors that each site may hold; `channels: false` ignores it",
                      in_quotes(csv_.headings()[*channels_].written)));
    }
    file_.sites.on_earth = position_.on_earth;
    return std::move(file_);
  }

 private:
  enum Role : std::uint8_t { x, y, name, weight, channels };

  void check_units() const {
    const std::string& across = csv_.headings()[position_.x].unit;
    const std::string& up = csv_.headings()[position_.y].unit;
    const auto is_length = [](const std::string& unit) {
      return unit == "m" || unit == "km" || unit == "ft" || unit == "mi";
    };
    if (position_.on_earth ? across.starts_with("rad") || up.starts_with("rad")
                           : across != up && is_length(across) && is_length(up)) {
      throw InputError(csv_.row().place({}),
                       "positions must be in degrees, or x and y in one unit; convert them");
    }
  }

  void add_site(std::size_t row) {
    file_.sites.x.push_back(coordinate(position_.x, fields_[x][row], -180, 360));
    file_.sites.y.push_back(coordinate(position_.y, fields_[y][row], -90, 90));
    file_.sites.names.push_back(name_ ? std::string(fields_[name][row].text)
                                      : std::to_string(row + 1));
    if (weight_) {
      file_.weights.push_back(style_.read(csv_, *weight_, fields_[weight][row]));
      if (file_.weights.back() < 0) {
        throw csv_.error(*weight_, fields_[weight][row], "a weight of at least 0");
      }
    }
    if (channels_) {
      add_channels(*channels_, fields_[channels][row]);
    }
  }

  void add_channels(std::size_t column, const Field& field) {
    ColorList& allowed = file_.channels.allowed.emplace_back();
    const std::string word = Heading(field.text).name;
    const bool is_open = field.text.empty() || word == "na" || word == "nan" || word == "null" ||
                         word == "all" || word == "any";
    if (!is_open && !allowed.add(field.text, csv_.row().place(field))) {
      throw csv_.error(column, field,
                       "colors from 1, such as '1 6 11' or '9-16', or nothing for all; in a "
                       "scenario, `channels: false` ignores this column");
    }
  }

  [[nodiscard]] double coordinate(std::size_t column, const Field& field, double min,
                                  double max) const {
    const double value = style_.read(csv_, column, field, position_.on_earth);
    if (position_.on_earth && (value < min || value > max)) {
      throw csv_.error(column, field, fmt::format("degrees from {} to {}", min, max));
    }
    if (std::abs(value) > 1e100) {
      throw csv_.error(column, field, "a coordinate within 1e100 of 0");
    }
    return value;
  }

  Csv csv_;
  PositionColumns position_;
  std::optional<std::size_t> name_;
  std::optional<std::size_t> weight_;
  std::optional<std::size_t> channels_;
  std::vector<std::vector<Field>> fields_;  // by role
  NumberStyle style_;
  SiteFile file_;
};

}  // namespace

bool is_site_file(std::string_view text) {
  const auto test = [](const Headings& headings) {
    return position_columns(headings, {}).has_value();
  };
  return Csv::find(text, {}, test).has_value();
}

SiteFile read_sites(std::string_view text, const Place& place, const ColumnNames& named,
                    bool skip_unplaced, bool with_channels) {
  const auto test = [&](const Headings& headings) {
    return has_named(headings, named) && position_columns(headings, named);
  };
  const std::string wanted = "latitude and longitude, or x and y" + describe_named(named);
  return SiteReader(Csv::open(text, place, test, wanted), named, with_channels).read(skip_unplaced);
}

}  // namespace chromasim
