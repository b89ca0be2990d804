#include "sim/input/sites/site_file.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "sim/input/numbers.hpp"
#include "sim/input/sites/map_checks.hpp"
#include "sim/input/sites/positions.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

using OptionalColumn = std::optional<std::size_t>;

/// The name's column first, if there is one.
std::vector<std::size_t> label_columns(const Headings& headings, const ColumnNames& named,
                                       OptionalColumn name) {
  constexpr std::size_t most_labels = 12;
  std::vector<std::size_t> columns;
  if (!named.contains("name")) {
    columns = columns_where(headings, named, [](const Heading& heading) {
      return names_sites(heading) || heading.has_word({"id", "*name", "nom", "nombre", "nome",
                                                       "naam", "label", "code", "mac"});
    });
    std::erase(columns, name.value_or(SIZE_MAX));
    columns.resize(std::min(columns.size(), most_labels));
  }
  if (name) {
    columns.insert(columns.begin(), *name);
  }
  return columns;
}

class SiteReader {
 public:
  SiteReader(Csv csv, const SiteFileOptions& options)
      : csv_(std::move(csv)),
        options_(&options),
        position_(choose_position_columns(csv_, options.columns.named)),
        name_(column("name", {"site", "siteid", "id", "cell", "cellid", "station", "stationid",
                              "basestation", "objectid", "sitename", "name", "label"})),
        weight_(column("weight", {"weight"})),
        channels_(options.with_channels ? column("channels", {"channels"}) : std::nullopt),
        fields_(take_fields()),
        positions_(csv_, position_, fields_, options.order) {
    positions_.style().learn(fields_[weight]);
  }

  SiteFile read() {
    place_rows();
    settle_degrees();
    doubt_degrees();
    leave_out_zeros();
    keep_strongest_sightings();
    add_names();
    for (const std::size_t row : rows_) {
      if (weight_) {
        add_weight(*weight_, fields_[weight][row]);
      }
      if (channels_) {
        add_channels(*channels_, fields_[channels][row]);
      }
    }
    describe();
    return std::move(file_);
  }

 private:
  /// Positions in `fields_`, after those of the `PositionReader`.
  enum Role : std::uint8_t { weight = 8, channels, mac, strength, first_label };

  [[nodiscard]] OptionalColumn column(const char* role, Names usual) const {
    return column_for(csv_.headings(), options_->columns.named, role, usual);
  }

  std::vector<std::vector<Field>> take_fields() {
    std::vector<OptionalColumn> columns = PositionReader::columns_of(position_);
    const bool is_wigle = column("", {"authmode"}) && column("", {"mac"}) && column("", {"rssi"});
    columns.insert(columns.end(),
                   {weight_, channels_, is_wigle ? column("", {"mac"}) : std::nullopt,
                    is_wigle ? column("", {"rssi"}) : std::nullopt});
    labels_ = label_columns(csv_.headings(), options_->columns.named, name_);
    const std::size_t required = columns.size() + (name_ ? 1 : 0);
    columns.insert(columns.end(), labels_.begin(), labels_.end());
    return csv_.take_columns(columns, required);
  }

  [[nodiscard]] std::size_t line_of(std::size_t row) const { return fields_[0][row].line; }

  void place_rows() {
    std::vector<std::size_t> unplaced;
    for (std::size_t row = 0; row < fields_[0].size(); ++row) {
      const int given = positions_.coordinates_given(row);
      if (given == 2) {
        const auto [x, y] = positions_.read(row);
        file_.sites.x.push_back(x);
        file_.sites.y.push_back(y);
        rows_.push_back(row);
      } else if (csv_.is_short(row) && (given == 1 || !options_->skip_unplaced)) {
        throw csv_.short_row(row, line_of(row));
      } else if (options_->skip_unplaced && unplaced.size() + 1 < fields_[0].size()) {
        unplaced.push_back(row);
      } else {
        throw InputError(
            csv_.row().place(fields_[0][row]),
            options_->skip_unplaced
                ? "no row has a position"
                : "this row has no position; `skip_unplaced: true` leaves such rows out");
      }
    }
    file_.reading.skip(unplaced.size(), "without a position",
                       unplaced.empty() ? 0 : line_of(unplaced.front()));
  }

  void settle_degrees() {
    SiteSet& sites = file_.sites;
    sites.on_earth = positions_.is_on_earth();
    const ColumnNames& named = options_->columns.named;
    const std::string& unit = csv_.headings()[position_.x.value].unit;
    const bool is_said = named.contains("x") || named.contains("y") || unit == "m" || unit == "km";
    if (sites.on_earth || is_said || !look_like_degrees(sites)) {
      return;
    }
    sites.on_earth = options_->prefer_degrees || position_.kind == PositionColumns::Kind::either;
    file_.may_be_degrees = !sites.on_earth;
    file_.reading.warnings.emplace_back(
        sites.on_earth
            ? "took x and y as longitude and latitude, since they look like degrees; `columns.x` "
              "and `columns.y` say that they are lengths"
            : "x and y look like degrees, and were taken as lengths; say which by "
              "`columns.longitude` and `columns.latitude`, or `columns.x` and `columns.y`");
  }

  void doubt_degrees() {
    const SiteSet& sites = file_.sites;
    if (!sites.on_earth || sites.x.size() < 2) {
      return;
    }
    const auto is_whole = [](double degrees) { return degrees == std::floor(degrees); };
    if (positions_.may_be_lengths() && !look_like_degrees(sites)) {
      file_.reading.warnings.emplace_back(
          "took the positions as degrees; `position_order: x-y` says that they are lengths");
    } else if (std::ranges::all_of(sites.x, is_whole) && std::ranges::all_of(sites.y, is_whole)) {
      file_.reading.warnings.emplace_back(
          "all positions are whole degrees, which are 111 km apart; if minutes and seconds stand "
          "in other columns, name those like `lat_min` and `lat_sec`");
    }
  }

  /// Keeps the sites for whose positions in the list `keep` holds. `why` is for the note.
  void keep_sites(const std::function<bool(std::size_t)>& keep, std::string_view why) {
    SiteSet& sites = file_.sites;
    std::size_t kept = 0;
    std::size_t first_line = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (keep(i)) {
        sites.x[kept] = sites.x[i];
        sites.y[kept] = sites.y[i];
        rows_[kept++] = rows_[i];
      } else if (first_line == 0) {
        first_line = line_of(rows_[i]);
      }
    }
    file_.reading.skip(rows_.size() - kept, why, first_line);
    rows_.resize(kept);
    sites.x.resize(kept);
    sites.y.resize(kept);
  }

  void leave_out_zeros() {
    const SiteSet& sites = file_.sites;
    const auto is_placed = [&](std::size_t i) { return sites.x[i] != 0 || sites.y[i] != 0; };
    if (has_stray_zeros(sites) && sites.on_earth) {
      keep_sites(is_placed, "at 0, 0, which stands for no position");
      return;
    }
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      zeros += is_placed(i) ? 0 : 1;
    }
    if (has_stray_zeros(sites) || (sites.on_earth && zeros > 0)) {
      file_.reading.warnings.push_back(
          fmt::format("kept {} at 0, 0; if that stands for no position, empty those fields and set "
                      "`skip_unplaced: true`",
                      counted(zeros, "site")));
    }
  }

  /// WiGLE's log has a row for each time that it heard an access point.
  void keep_strongest_sightings() {
    if (fields_[mac].empty()) {
      return;
    }
    const auto level = [&](std::size_t row) {
      return parse_real(fields_[strength][row].text).value_or(-HUGE_VAL);
    };
    std::unordered_map<std::string_view, std::size_t> strongest;
    for (const std::size_t row : rows_) {
      std::size_t& best = strongest.try_emplace(fields_[mac][row].text, row).first->second;
      best = level(row) > level(best) ? row : best;
    }
    keep_sites([&](std::size_t i) { return strongest.at(fields_[mac][rows_[i]].text) == rows_[i]; },
               "with a weaker sighting of the same MAC");
  }

  bool has_own_names(std::size_t column) {
    std::unordered_set<std::string_view> seen{""};
    for (const Field& name : fields_[first_label]) {
      if (seen.insert(name.text).second) {
        continue;
      }
      if (options_->columns.named.contains("name")) {
        throw csv_.error(column, name, "a name that no other site has");
      }
      file_.reading.notes.push_back(
          fmt::format("line {} has no {} of its own, so the sites go by number", name.line,
                      in_quotes(csv_.headings()[column].written)));
      return false;
    }
    return true;
  }

  void add_names() {
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      auto& label = file_.labels.columns.emplace_back(
          SiteLabels::Column{csv_.headings()[labels_[i]], {}, labels_[i] == name_});
      for (const std::size_t row : rows_) {
        label.values.emplace_back(fields_[first_label + i][row].text);
      }
    }
    if (name_ && !has_own_names(*name_)) {
      name_.reset();
    }
    for (const std::size_t row : rows_) {
      file_.sites.names.push_back(name_ ? std::string(fields_[first_label][row].text)
                                        : std::to_string(row + 1));
    }
  }

  void add_weight(std::size_t column, const Field& field) {
    file_.weights.push_back(positions_.style().read(csv_, column, field));
    if (file_.weights.back() < 0) {
      throw csv_.error(column, field, "a weight of at least 0");
    }
  }

  void add_channels(std::size_t column, const Field& field) {
    ColorList& allowed = file_.channels.allowed.emplace_back();
    const std::string word = Heading(field.text).name;
    const bool is_open = field.text.empty() || word == "na" || word == "nan" || word == "null" ||
                         word == "all" || word == "any";
    if (!is_open && !allowed.add(field.text, csv_.row().place(field))) {
      throw csv_.error(column, field,
                       "colors from 1, such as '1 6 11' or '9-16', or nothing for all; `channels: "
                       "false` ignores this column");
    }
  }

  void describe() {
    Reading& reading = file_.reading;
    const bool on_earth = file_.sites.on_earth;
    reading.format = on_earth ? "sites by latitude and longitude" : "sites by x and y";
    reading.rows = rows_.size();
    positions_.describe(reading, on_earth);
    for (const auto& [role, own] :
         {std::pair("name", name_), {"weight", weight_}, {"channels", channels_}}) {
      if (own) {
        reading.add_column(role, csv_.headings()[*own]);
      }
    }
    const auto [width, height] = map_size(file_.sites);
    file_.span = std::hypot(width, height);
    reading.extent = on_earth
                         ? fmt::format("{:.0f} m by {:.0f} m", width, height)
                         : fmt::format("{:.6g} by {:.6g}, in the unit of x and y", width, height);
    if (weight_) {
      reading.load = fmt::format("the weights add up to {:.6g}",
                                 std::reduce(file_.weights.begin(), file_.weights.end()));
    }
    if (channels_) {
      reading.notes.push_back(
          fmt::format("{} lists the colors that each site may hold; `channels: false` ignores it",
                      in_quotes(csv_.headings()[*channels_].written)));
    }
    csv_.note_short_rows(reading.notes);
  }

  Csv csv_;
  const SiteFileOptions* options_;
  PositionColumns position_;
  OptionalColumn name_;
  OptionalColumn weight_;
  OptionalColumn channels_;
  std::vector<std::size_t> labels_;
  std::vector<std::vector<Field>> fields_;
  PositionReader positions_;
  std::vector<std::size_t> rows_;  // by site
  SiteFile file_;
};

/// OpenCellID's files by country have no header.
bool is_opencellid(std::string_view text) {
  const std::string_view line = trimmed(text).substr(0, trimmed(text).find('\n'));
  const Names radios{"GSM", "UMTS", "LTE", "NR", "CDMA"};
  return std::ranges::count(radios, line.substr(0, line.find(','))) > 0 &&
         std::ranges::count(line, ',') == 13;
}

}  // namespace

bool is_site_file(std::string_view text) {
  const auto test = [](const Headings& headings) {
    return has_position_columns(headings, {}, false);
  };
  return is_opencellid(text) || Csv::find(text, {}, test).has_value();
}

SiteFile read_sites(std::string_view text, const Place& place, const SiteFileOptions& options) {
  if (options.columns.has_header && options.columns.named.empty() && is_opencellid(text)) {
    const Names header{"radio", "mcc", "net", "area", "cell", "unit", "lon", "lat"};
    SiteFile file = SiteReader(Csv::without_header(text, place, header), options).read();
    file.reading.format = "OpenCellID's " + file.reading.format;
    return file;
  }
  const auto test = [&](const Headings& headings, bool by_words) {
    return has_position_columns(headings, options.columns.named, by_words);
  };
  return SiteReader(open_table(text, place, options.columns, test,
                               "latitude and longitude, x and y, or a position",
                               "{latitude: A, longitude: B}"),
                    options)
      .read();
}

}  // namespace chromasim
