#include "sim/input/plan_file.hpp"

#include <set>

#include "sim/input/numbers.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/sites/access_points.hpp"

namespace chromasim {
namespace {

class PlanReader {
 public:
  PlanReader(Table& table, const PlanLimits& limits)
      : table_(&table),
        limits_(&limits),
        index_(*limits.sites),
        channel_(take("channel")),
        site_(take(table.usual("name") != nullptr ? "name" : "access_point")),
        carrier_(take("carrier")),
        width_(take(limits.numbers.band != nullptr ? "width" : "width_in_colors")),
        power_(limits.has_powers ? take("sent_power") : nullptr),
        pinned_(take("pinned")),
        rows_at_(limits.users.size()) {}

  PlanFile read() {
    if (site_ == nullptr || channel_ == nullptr) {
      throw table_->csv().header_error("a plan needs the columns `site` and `channel`");
    }
    for (const Column& column : table_->columns()) {
      if (is_among(column.heading.written,
                   "was interference interference_before airtime throughput throughput_before "
                   "width_before power_before")) {
        table_->use(column);  // a plan's own figures
      }
    }
    table_->load();
    PlanFile file;
    for (const std::size_t row : table_->rows()) {
      file.rows.push_back(read_row(row));
    }
    for (const auto& [role, column] : {std::pair("site", site_),
                                       {"carrier", carrier_},
                                       {"channel", channel_},
                                       {"width", width_},
                                       {"power", power_},
                                       {"pinned", pinned_}}) {
      table_->use_as(role, column);
    }
    file.reading = table_->account("");
    if (!file.reading.unused.empty()) {
      file.reading.warnings.push_back(fmt::format(
          "these columns were not used: {}. A plan's are site, carrier, channel, width and pinned",
          file.reading.unused));
    }
    return file;
  }

 private:
  const Column* take(std::string_view role) { return table_->take(table_->usual(role)); }

  [[nodiscard]] std::size_t whole(const Column& column, std::size_t row, std::size_t first,
                                  std::size_t last, const char* what) const {
    const auto number = parse_count(column.text(row));
    if (!number || *number < first || *number > last) {
      throw table_->error(column, row, fmt::format("{} from {} to {}", what, first, last));
    }
    return *number;
  }

  /// Our own tables put an apostrophe before a name that a spreadsheet would run.
  [[nodiscard]] Site read_site(std::size_t row) const {
    const std::string_view name = site_->text(row);
    auto site = index_.find(name);
    site = !site && name.starts_with('\'') ? index_.find(name.substr(1)) : site;
    if (!site || limits_->users[*site] == 0) {
      throw table_->error(*site_, row,
                          site ? "a site that demands a channel" : index_.expectation());
    }
    return *site;
  }

  [[nodiscard]] std::size_t read_color(std::size_t row) const {
    const std::size_t first = limits_->first_channel;
    const std::size_t last = first + limits_->colors - 1;
    const std::size_t channel = parse_count(channel_->text(row)).value_or(0);
    if (limits_->numbers.band != nullptr) {
      return limits_->numbers.color_at(whole(*channel_, row, 1, most_colors, "a channel"),
                                       table_->place(row));
    }
    if (first == 1 && channel > last && looks_like_wifi(channel)) {
      throw InputError(fmt::format(
          "{}; {}",
          table_->error(*channel_, row, fmt::format("a channel from 1 to {}", last)).what(),
          wifi_hint));
    }
    return whole(*channel_, row, first, last, "a channel") + 1 - first;
  }

  PlanRow read_row(std::size_t row) {
    PlanRow own{.site = read_site(row),
                .power = read_power_field(*table_, power_, row),
                .is_pinned = read_flag_field(*table_, pinned_, row),
                .place = table_->place(row)};
    const std::size_t users = limits_->users[own.site];
    own.carrier = carrier_ != nullptr ? whole(*carrier_, row, 1, users, "a carrier") - 1
                                      : rows_at_[own.site]++;
    if (own.carrier >= users || !listed_.emplace(own.site, own.carrier).second) {
      throw InputError(
          own.place,
          fmt::format("site {} has {}, and an earlier row has this one already",
                      in_quotes(limits_->sites->name(own.site)), counted(users, "carrier")));
    }
    if (table_->is_short(row) && channel_->text(row).empty()) {
      throw table_->error(*channel_, row, "a channel");
    }
    if (own.is_pinned || !is_blank_value(channel_->text(row))) {
      own.color = read_color(row);
    }
    if (const std::size_t width = read_width_field(*table_, width_, row); width > 0) {
      own.width = limits_->numbers.band != nullptr
                      ? limits_->numbers.colors_in(width, own.place)
                      : whole(*width_, row, 1, limits_->colors, "a width in colors");
    }
    return own;
  }

  Table* table_;
  const PlanLimits* limits_;
  SiteIndex index_;
  const Column* channel_;
  const Column* site_;
  const Column* carrier_;
  const Column* width_;
  const Column* power_;
  const Column* pinned_;
  std::vector<std::size_t> rows_at_;  // by site
  std::set<std::pair<Site, std::size_t>> listed_;
};

}  // namespace

PlanFile read_plan(std::string_view text, const Place& place, const PlanLimits& limits) {
  Table table(text, place, {}, {{"name channel"}, "`site` and `channel`", ""});
  return PlanReader(table, limits).read();
}

}  // namespace chromasim
