#include "sim/input/sites/site_file.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "sim/input/numbers.hpp"
#include "sim/input/sites/heights.hpp"
#include "sim/input/sites/map_checks.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

RequiredColumns required_of_sites() {
  return {{"latitude longitude", "x y", "position"},
          "latitude and longitude, x and y, or a position",
          "{latitude: A, longitude: B}"};
}

PositionColumns required_positions(Table& table) {
  if (const auto columns = take_position_columns(table)) {
    return *columns;
  }
  throw table.csv().header_error(
      "no column holds positions that can be read; name them by `columns.latitude` and "
      "`columns.longitude`, `columns.x` and `columns.y`, or `columns.position`");
}

class SiteReader {
 public:
  SiteReader(Table& table, const SiteFileOptions& options)
      : table_(&table),
        options_(&options),
        position_(required_positions(table)),
        name_(table.take(table.usual("name"))) {
    if (name_ == nullptr && options.with_access_points && !table.is_named("name")) {
      name_ = table.take(table.usual("access_point"));
    }
  }

  SiteFile read() {
    const HeightReader heights(*table_);
    const SiteValueReader values(*table_, options_->with_demands, options_->with_access_points);
    const SenderReader senders(*table_, options_->senders);
    take_sightings();
    take_labels();
    table_->load();
    values.learn_numbers();
    const PositionReader positions(*table_, position_, options_->order);
    place_rows(positions);
    settle_degrees(positions);
    leave_out_zeros();
    keep_strongest_sightings();
    collect_positions();
    positions.describe(file_.sites.on_earth);
    Heights found = heights.read(file_.sites.on_earth ? "m" : position_.axes[0].value->heading.unit,
                                 options_->floor_height);
    file_.heights = std::move(found.heights);
    file_.sites.floors = std::move(found.floors);
    file_.labels.metres_in_unit = metres_in(position_.axes[0].value->heading.unit);
    add_names();
    file_.values = values.read(OtherValues::warn);
    file_.sites.azimuths = senders.read_azimuths();
    file_.senders = senders.read(!file_.heights.empty());
    describe();
    return std::move(file_);
  }

 private:
  /// WiGLE's log has a row for each time that it heard an access point.
  void take_sightings() {
    const auto column = [&](std::string_view name) {
      const auto index = find_column(table_->csv().headings(), name);
      return index ? &table_->columns()[*index] : nullptr;
    };
    if (column("authmode") != nullptr && column("mac") != nullptr && column("rssi") != nullptr) {
      mac_ = column("mac");
      strength_ = table_->take(column("rssi"));
    }
  }

  /// The columns by which a trace may name the sites, the name's first.
  void take_labels() {
    constexpr std::size_t most_labels = 12;
    labels_ = table_->free_columns(
        [&](const Column& own) { return !table_->is_named("name") && own.speaks_of("name"); });
    labels_.resize(std::min(labels_.size(), most_labels));
    labels_.insert(labels_.begin(), name_ != nullptr ? 1 : 0, name_);
    for (const Column* label : labels_) {
      table_->take(label, false);
    }
    table_->take(mac_);
  }

  void place_rows(const PositionReader& positions) {
    points_.resize(table_->rows().size());
    const auto is_unplaced = [&](std::size_t row) {
      const bool is_placed = positions.has_position(row, options_->skip_unplaced, "skip_unplaced");
      points_[row] = is_placed ? positions.read(row) : Point2{};
      return !is_placed;
    };
    table_->leave_out(is_unplaced, "without a position");
    collect_positions();
  }

  void collect_positions() {
    file_.sites.x.clear();
    file_.sites.y.clear();
    for (const std::size_t row : table_->rows()) {
      file_.sites.x.push_back(points_[row].x);
      file_.sites.y.push_back(points_[row].y);
    }
  }

  void settle_degrees(const PositionReader& positions) {
    SiteSet& sites = file_.sites;
    sites.on_earth = positions.is_on_earth();
    const bool is_said =
        ((table_->is_named("x") || table_->is_named("y")) && !options_->named_by_format) ||
        metres_in(position_.axes[0].value->heading.unit);
    const auto is_whole = [](double degrees) { return degrees == std::floor(degrees); };
    if (!sites.on_earth && !is_said && look_like_degrees(sites)) {
      sites.on_earth = options_->prefer_degrees || position_.kind == PositionColumns::Kind::either;
      file_.may_be_degrees = !sites.on_earth;
      table_->warn(
          sites.on_earth
              ? "took x and y as longitude and latitude, since they look like degrees; `columns.x` "
                "and `columns.y` say that they are lengths"
              : "x and y look like degrees, and were taken as lengths; say which by "
                "`columns.longitude` and `columns.latitude`, or `columns.x` and `columns.y`");
    } else if (!sites.on_earth || sites.x.size() < 2) {
      return;
    } else if (positions.may_be_lengths() && !look_like_degrees(sites)) {
      table_->warn(
          "took the positions as degrees; `position_order: x-y` says that they are lengths");
    } else if (std::ranges::all_of(sites.x, is_whole) && std::ranges::all_of(sites.y, is_whole)) {
      table_->warn(
          "all positions are whole degrees, which are 111 km apart; if minutes and seconds stand "
          "in other columns, name those like `lat_min` and `lat_sec`");
    }
  }

  void leave_out_zeros() {
    const auto is_at_zero = [&](std::size_t row) {
      return points_[row].x == 0 && points_[row].y == 0;
    };
    const bool are_stray = has_stray_zeros(file_.sites);
    const auto zeros = std::ranges::count_if(table_->rows(), is_at_zero);
    if (are_stray && file_.sites.on_earth) {
      table_->leave_out(is_at_zero, "at 0, 0, which stands for no position");
    } else if (are_stray || (file_.sites.on_earth && zeros > 0)) {
      table_->warn(
          fmt::format("kept {} at 0, 0; if that stands for no position, empty those fields and set "
                      "`skip_unplaced: true`",
                      counted(zeros, "site")));
    }
  }

  void keep_strongest_sightings() {
    if (mac_ == nullptr) {
      return;
    }
    const auto level = [&](std::size_t row) {
      return parse_real(strength_->text(row)).value_or(-HUGE_VAL);
    };
    std::unordered_map<std::string_view, std::size_t> strongest;
    for (const std::size_t row : table_->rows()) {
      std::size_t& best = strongest.try_emplace(mac_->text(row), row).first->second;
      best = level(row) > level(best) ? row : best;
    }
    table_->leave_out([&](std::size_t row) { return strongest.at(mac_->text(row)) != row; },
                      "with a weaker sighting of the same MAC");
  }

  bool has_own_names() {
    std::unordered_set<std::string_view> seen{""};
    for (std::size_t row = 0; row < name_->fields.size(); ++row) {
      if (seen.insert(name_->text(row)).second) {
        continue;
      }
      if (table_->is_named("name")) {
        throw table_->error(*name_, row, "a name that no other site has");
      }
      table_->note(fmt::format("line {} has no {} of its own, so the sites go by number",
                               name_->fields[row].line, in_quotes(name_->heading.written)));
      return false;
    }
    return true;
  }

  void add_names() {
    for (const Column* column : labels_) {
      auto& label = file_.labels.columns.emplace_back(
          SiteLabels::Column{column->heading, {}, column == name_});
      for (const std::size_t row : table_->rows()) {
        label.values.emplace_back(column->text(row));
      }
    }
    const bool has_names = name_ != nullptr && has_own_names();
    for (const std::size_t row : table_->rows()) {
      file_.sites.names.push_back(has_names ? std::string(name_->text(row))
                                            : std::to_string(row + 1));
    }
    table_->use_as("name", has_names ? name_ : nullptr);
  }

  void describe() {
    if (!file_.values.channels.empty()) {
      table_->note(
          "the column of channels lists the colors that each site may hold; `channels: false` "
          "ignores it");
    }
    if (!file_.values.values.empty() && !table_->is_named("value")) {
      table_->note(
          "the column `value` says what it is worth to serve a user at each site; `columns.value: "
          "none` ignores it");
    }
    Reading& reading = file_.reading = table_->account("sites");
    const bool on_earth = file_.sites.on_earth;
    reading.format = on_earth ? "sites by latitude and longitude" : "sites by x and y";
    const auto [width, depth] = map_size(file_.sites);
    reading.extent = on_earth
                         ? fmt::format("{:.0f} m by {:.0f} m", width, depth)
                         : fmt::format("{:.6g} by {:.6g}, in the unit of x and y", width, depth);
    file_.span = std::hypot(width, depth);
    if (!file_.heights.empty()) {
      const double height = std::ranges::max(file_.heights) - std::ranges::min(file_.heights);
      reading.extent += fmt::format(", and {:.6g}{} high", height, on_earth ? " m" : "");
      file_.span = std::hypot(file_.span, height);
    }
    if (const std::vector<double>& weights = file_.values.weights; !weights.empty()) {
      reading.load =
          fmt::format("the weights add up to {:.6g}", std::reduce(weights.begin(), weights.end()));
    }
  }

  Table* table_;
  const SiteFileOptions* options_;
  PositionColumns position_;
  const Column* name_;
  std::vector<const Column*> labels_;
  const Column* mac_ = nullptr;
  const Column* strength_ = nullptr;
  std::vector<Point2> points_;  // by row
  SiteFile file_;
};

/// OpenCellID's files by country have no header.
bool is_opencellid(std::string_view text) {
  const std::string_view line = trimmed(text).substr(0, trimmed(text).find('\n'));
  return is_among(line.substr(0, line.find(',')), "GSM UMTS LTE NR CDMA") &&
         std::ranges::count(line, ',') == 13;
}

}  // namespace

bool is_site_file(std::string_view text) {
  const auto test = [required = required_of_sites()](const Headings& headings) {
    return required.are_in(headings, {}, false);
  };
  return is_opencellid(text) || Csv::find(text, {}, test).has_value();
}

SiteFile read_sites(std::string_view text, const Place& place, const SiteFileOptions& options) {
  const ColumnChoice& choice = options.columns;
  const auto names_none = [](const auto& entry) { return entry.second == "none"; };
  if (choice.has_header && std::ranges::all_of(choice.named, names_none) && is_opencellid(text)) {
    Table table(Csv::without_header(text, place, "radio mcc net area cell unit lon lat"), choice);
    SiteFile file = SiteReader(table, options).read();
    file.reading.format = "OpenCellID's " + file.reading.format;
    return file;
  }
  Table table(text, place, choice, required_of_sites());
  return SiteReader(table, options).read();
}

}  // namespace chromasim
