#include "sim/input/event_file.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include <fmt/format.h>

#include "sim/input/channel_lists.hpp"
#include "sim/input/number_style.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

using EventRow = EventFile::Row;

constexpr double latest_time = 1e9;
constexpr std::array event_columns{"time", "event", "user", "value"};

class EventReader {
  using enum EventFile::Kind;

 public:
  EventReader(Csv csv, const SiteGraph* sites, ChannelNumbers numbers)
      : csv_(std::move(csv)), sites_(sites), numbers_(numbers) {
    for (std::size_t role = 0; role < columns_.size(); ++role) {
      columns_.at(role) = find_column(csv_.headings(), event_columns.at(role)).value_or(0);
    }
    for (std::size_t column = 0; column < csv_.headings().size(); ++column) {
      const std::string& heading = csv_.headings()[column].written;
      if (!heading.empty() && std::ranges::count(columns_, column) == 0) {
        file_.warnings.push_back(fmt::format("the column {} was not used", in_quotes(heading)));
      }
    }
    if (sites != nullptr) {
      index_.emplace(*sites);
    }
  }

  EventFile read() {
    while (csv_.next()) {
      // These two follow from the other rows.
      if (field(event).text != "interference" && field(event).text != "block") {
        read_row();
      }
    }
    if (file_.rows.empty()) {
      throw InputError(csv_.row().place({}), "it holds no event");
    }
    if (!last_period_) {
      file_.length = static_cast<std::size_t>(now_) + 1;
    } else if (placed_ < file_.rows.size() || file_.length == file_.warmup) {
      end_period(file_.length, file_.length + 1);
    }
    const bool is_log =
        decisions_ > 0 && recorded_from_user_ && *recorded_from_user_ < known_.size();
    file_.continuous = is_log && has_arrival_within_period(*recorded_from_user_);
    if (file_.demands.empty()) {
      settle_start();
    } else {
      settle_demands();
    }
    if (decisions_ == 0) {
      decide_at_each_time();
    }
    file_.continuous |= !is_log && decisions_ > file_.length + 1;
    return std::move(file_);
  }

 private:
  enum Role : std::uint8_t { time, event, user, value };
  struct Known {
    bool present = true;
    Site site = no_site;
    double since = 0;
    std::size_t width = 0;
  };

  [[nodiscard]] Field field(Role role) const { return csv_.row().field(columns_.at(role)); }
  [[nodiscard]] InputError error(Role role, std::string_view expected) const {
    return csv_.error(columns_.at(role), field(role), expected);
  }

  [[nodiscard]] std::uint64_t whole(Role role) const {
    if (const auto number = parse_count(field(role).text)) {
      return *number;
    }
    throw error(role, "a whole number");
  }

  [[nodiscard]] std::uint32_t present_user(Role role) const {
    const auto found = positions_.find(whole(role));
    if (found == positions_.end() || !known_[found->second].present) {
      throw error(role, "a user who has arrived and not departed");
    }
    return found->second;
  }

  void read_row() {
    const double when = NumberStyle(';').read(csv_, columns_[time], field(time), true);
    if (when < now_ || when > latest_time) {
      throw error(time, fmt::format("a time from {} to {}, since events stand in order", now_,
                                    latest_time));
    }
    now_ = when;
    const auto kind = static_cast<EventFile::Kind>(
        position_of(field(event).text, kinds_, csv_.row().place(field(event))));
    EventRow row{.time = now_, .kind = kind};
    watch_departures(kind);
    if (kind == period) {
      read_period();
    } else if (kind == decided) {
      read_decision();
      file_.rows.push_back(row);
    } else if (kind == outage || kind == restore) {
      read_outage(row);
      row.kind = changes_outage(row) ? kind : evict;  // which does nothing, but keeps its time
      file_.rows.push_back(row);
    } else if (read_user_row(row)) {
      file_.rows.push_back(row);
    }
  }

  /// Those who leave right after a decision were turned away by it. But where there was a
  /// population from the start, they would have been replaced in any case.
  void watch_departures(EventFile::Kind kind) {
    const bool was_turned_away = kind == depart && decided_at_ == now_ && file_.start.empty();
    file_.has_departures |= kind == depart && !was_turned_away;
    decided_at_ = kind == decided || was_turned_away ? now_ : -1;
  }

  /// Returns whether the row is needed.
  bool read_user_row(EventRow& row) {
    if (row.kind == arrive) {
      if (!positions_.emplace(whole(user), known_.size()).second) {
        throw error(user, "a new user, since ids are never reused");
      }
      file_.users.push_back(whole(user));
      file_.class_of_user.emplace_back();
      file_.place_of_user.emplace_back();
      known_.push_back({.since = now_});
    }
    row.user = present_user(user);
    if (row.kind == user_class) {
      read_class(row.user);
    }
    if (row.kind == user_class || row.kind == evict) {
      return false;  // an eviction follows from the outage, and from what the colorer did
    }
    if (row.kind == size || row.kind == length || row.kind == patience) {
      read_demand(row);
      return false;
    }
    if (row.kind == place) {
      return read_place(row);
    }
    Known& subject = known_[row.user];
    if (row.kind == width) {
      subject.width = numbers_.colors_in(whole(value), csv_.row().place(field(value)));
      return false;  // like a color, it counts only at the start
    }
    if (row.kind == arrive || row.kind == move) {
      subject.site = read_site();
      row.value = static_cast<std::uint32_t>(subject.site);
      file_.mobile |= row.kind == move;
    } else if (row.kind == depart) {
      subject.present = false;
    } else if (row.kind == color) {
      read_color(row.user);
      return decisions_ == 0;  // without `decided` rows, its time has a decision
    } else {
      row.value = present_user(value);
      check_link(row);
      return sites_ == nullptr;
    }
    return true;
  }

  void read_demand(const EventRow& row) {
    file_.demands.resize(known_.size());
    Demand& demand = file_.demands[row.user];
    const bool has_it = row.kind == patience
                            ? std::isfinite(demand.patience)
                            : !std::isnan(demand.size) || !std::isnan(demand.length);
    if (has_it || known_[row.user].since < now_) {
      throw error(user, "a user who has just arrived, and has no such row yet");
    }
    const auto amount = parse_real(field(value).text);
    if (!amount || *amount < 0 || *amount > 1e30) {
      throw error(value, row.kind == size ? "a size in Mbit" : "a time in periods");
    }
    if (row.kind == patience) {
      demand.patience = *amount;
    } else {
      (row.kind == size ? demand.size : demand.length) = *amount;
    }
  }

  /// The engine lets such users end, and takes the decisions that follow from that by itself.
  void settle_demands() {
    file_.demands.resize(known_.size());
    const bool has_sizes = !std::isnan(file_.demands.front().size);
    for (std::size_t i = 0; i < known_.size(); ++i) {
      if (std::isnan(has_sizes ? file_.demands[i].size : file_.demands[i].length)) {
        throw InputError(csv_.row().place({}),
                         fmt::format("user {} lacks a `{}` row; either every user has a `size`, or "
                                     "every user a `length`, or none has such rows",
                                     file_.users[i], has_sizes ? "size" : "length"));
      }
    }
    if (std::erase_if(file_.rows, [](const EventRow& row) { return row.kind == depart; }) > 0) {
      file_.notes.emplace_back(
          "ignored its `depart` rows, since a user ends when it has been served");
    }
    std::vector<EventRow> kept;
    for (const EventRow& row : file_.rows) {
      const bool follows_event =
          !kept.empty() && kept.back().kind != decided && kept.back().time == row.time;
      if (row.kind != color && (row.kind != decided || follows_event)) {
        kept.push_back(row);
      }
    }
    file_.rows = std::move(kept);
    file_.start.clear();
    file_.continuous = file_.has_departures = true;
  }

  /// Returns whether it is a step of travel, and not the place of an arrival.
  bool read_place(EventRow& row) {
    std::string_view rest = field(value).text;
    const auto x = parse_real(take_word(rest));
    const auto y = parse_real(trimmed(rest));
    if (!x || !y || std::max(std::abs(*x), std::abs(*y)) > 1e12) {
      throw error(value, "x and y in metres, with a space between them");
    }
    if (!file_.place_of_user[row.user] && known_[row.user].since == now_) {
      file_.place_of_user[row.user] = Point2{*x, *y};
      return false;
    }
    row.value = static_cast<std::uint32_t>(file_.places.size());
    file_.places.push_back({*x, *y});
    file_.mobile = true;
    return true;
  }

  void read_color(std::uint32_t holder) {
    const Place where = csv_.row().place(field(value));
    const std::size_t number = std::min<std::uint64_t>(whole(value), 1U << 30U);
    const Color given = number > 0 ? numbers_.color_at(number, where) : no_color;
    if (const auto known = start_positions_.find(holder);
        now_ == 0 && known != start_positions_.end() && known->second < decided_start_.colors) {
      // A decision that changes the start is the run's own, as OPT's first one may be.
      file_.start.resize(decided_start_.colors);
      last_start_row_ = decided_start_.last_row;
      start_is_over_ = true;
    }
    if (now_ > 0 || last_period_ || start_is_over_) {
      file_.has_later_colors = true;
      late_starters_ += static_cast<std::size_t>(now_ == 0 && decisions_ == 0);
      return;
    }
    const std::size_t position = start_positions_.emplace(holder, file_.start.size()).first->second;
    file_.start.resize(start_positions_.size());
    file_.start[position] = {holder, given, known_[holder].width, where};  // its last counts
    last_start_row_ = file_.rows.size();
  }

  /// A color is barred while any of its outages lasts.
  bool changes_outage(const EventRow& row) {
    std::size_t& lasting = lasting_outages_[{row.user, row.value}];
    if (row.kind == outage) {
      return ++lasting == 1;
    }
    lasting -= std::min<std::size_t>(lasting, 1);
    return lasting == 0;
  }

  void read_class(std::uint32_t member) {
    if (file_.class_of_user[member] || known_[member].since < now_) {
      throw error(user, "a user who has just arrived, and has no class yet");
    }
    auto& classes = file_.classes;
    const auto is_it = [&](const auto& own) { return own.first == field(value).text; };
    const std::size_t position =
        std::find_if(classes.begin(), classes.end(), is_it) - classes.begin();
    if (position == classes.size()) {
      if (field(value).text.empty() || position == most_classes) {
        throw error(value, fmt::format("the name of one of at most {} classes", most_classes));
      }
      classes.emplace_back(field(value).text, csv_.row().place(field(value)));
    }
    file_.class_of_user[member] = static_cast<std::uint16_t>(position);
  }

  /// Its value is a color, and then a site unless it holds everywhere.
  void read_outage(EventRow& row) {
    std::string_view rest = field(value).text;
    const auto number = parse_count(take_word(rest)).value_or(0);
    if (number == 0 || number > most_colors) {
      throw error(value, "a color, or a color and a site");
    }
    const Color struck = numbers_.color_at(number, csv_.row().place(field(value)));
    const bool everywhere = trimmed(rest).empty();
    const auto site = index_ ? index_->find(trimmed(rest)) : std::nullopt;
    if (!everywhere && !site) {
      throw error(value, index_ ? "a color and " + index_->expectation()
                                : "a color alone; an outage at a site needs the scenario's graph");
    }
    if (std::exchange(outages_everywhere_, everywhere) == !everywhere) {
      throw error(value, "a site in every outage, or in none");
    }
    row.user = static_cast<std::uint32_t>(struck);
    row.value = static_cast<std::uint32_t>(everywhere ? no_site : site.value_or(no_site));
    file_.highest_outage_color = std::max<std::size_t>(file_.highest_outage_color, struck);
  }

  [[nodiscard]] Site read_site() const {
    if (!index_) {
      return no_site;
    }
    if (const auto site = index_->find(field(value).text)) {
      return *site;
    }
    throw error(value, index_->expectation());
  }

  void check_link(const EventRow& row) {
    const Known& one = known_[row.user];
    const Known& other = known_[row.value];
    if (row.user == row.value) {
      throw error(value, "another user");
    }
    if (sites_ != nullptr && sites_->interfere(one.site, other.site) != (row.kind == link)) {
      throw InputError(
          csv_.row().place(field(event)),
          "this disagrees with the sites of the scenario's graph; leave `graph` out to "
          "use the file's own links");
    }
    file_.mobile |=
        std::max(one.since, other.since) < now_ || std::max(row.user, row.value) < decided_users_;
  }

  void read_decision() {
    if (decisions_++ == 0 && !field(value).text.empty()) {
      const auto replication = parse_count(field(value).text);
      file_.replication = replication.value_or(0);
      if (!replication) {
        file_.warnings.emplace_back(
            "ignored the value of the first `decided` row, which is no replication's number");
      }
    }
    first_cluster_ = decisions_ == 1 ? known_.size() : first_cluster_;
    decided_users_ = known_.size();
    decided_start_ = {file_.start.size(), last_start_row_};
  }

  [[nodiscard]] bool has_arrival_within_period(std::size_t first_user) const {
    return std::ranges::any_of(file_.rows, [&](const EventRow& row) {
      return row.kind == arrive && row.user >= first_user && !row.closes_period;
    });
  }

  /// The colors that are given at time 0, before any `period` row, are where a run starts from.
  void settle_start() {
    if (!file_.start.empty() && file_.continuous && file_.warmup > 0 && first_cluster_ == 1) {
      file_.start.clear();
      file_.notes.emplace_back(
          "took the colors at time 0 for those of a log's first calls, and not for a starting "
          "plan");
    } else if (late_starters_ > 1) {
      file_.warnings.emplace_back(
          "ignored the colors at time 0 that come after a `period` row; put that row after them to "
          "start from them");
    } else if (file_.start.empty() && file_.has_later_colors && !last_period_) {
      file_.warnings.emplace_back(
          "ignored its colors; a run starts only from those that are given at time 0");
    }
    if (!file_.start.empty()) {
      make_start_one_decision();
    }
  }

  /// That decision comes before recording begins.
  void make_start_one_decision() {
    auto& rows = file_.rows;
    const auto is_decision = [](const EventRow& row) { return row.kind == decided; };
    const auto end =
        std::find_if(rows.begin() + static_cast<std::ptrdiff_t>(last_start_row_), rows.end(),
                     [&](const EventRow& row) { return is_decision(row) || row.time > 0; });
    std::vector<EventRow> start;
    std::remove_copy_if(rows.begin(), end, std::back_inserter(start), is_decision);
    if (decisions_ > 0) {
      start.push_back({.kind = decided});
    }
    for (EventRow& row : start) {
      row.closes_period = true;
    }
    const bool has_own_decision = end != rows.end() && end->time == 0;
    rows.insert(rows.erase(rows.begin(), has_own_decision ? end + 1 : end), start.begin(),
                start.end());
  }

  void read_period() {
    const std::uint64_t number = whole(value);
    if (last_period_ ? number != *last_period_ + 1 : number > 1) {
      throw error(value, fmt::format("period {}", last_period_ ? *last_period_ + 1 : 0));
    }
    if (number == 0) {
      file_.warmup = static_cast<std::size_t>(std::ceil(now_));
      recorded_from_user_ = known_.size();
    }
    last_period_ = number;
    end_period(file_.length, file_.warmup + number);
  }

  /// The rows since the last `period` row lie between these times, whatever they say.
  void end_period(std::size_t from, std::size_t to) {
    for (; placed_ < file_.rows.size(); ++placed_) {
      EventRow& row = file_.rows[placed_];
      row.time = std::clamp(row.time, static_cast<double>(from), static_cast<double>(to));
      row.closes_period = row.time == static_cast<double>(to);
    }
    file_.length = to;
  }

  void decide_at_each_time() {
    const std::vector<EventRow> rows = std::exchange(file_.rows, {});
    for (std::size_t i = 0; i < rows.size(); ++i) {
      file_.rows.push_back(rows[i]);
      if (i + 1 == rows.size() || rows[i + 1].time != rows[i].time ||
          rows[i + 1].closes_period != rows[i].closes_period ||
          (!file_.demands.empty() && rows[i + 1].kind == arrive)) {
        file_.rows.push_back({rows[i].time, decided, rows[i].closes_period});
        ++decisions_;
      }
    }
  }

  const std::vector<std::string> kinds_{"arrive",  "link",   "unlink", "depart", "move",    "color",
                                        "decided", "period", "class",  "outage", "restore", "evict",
                                        "width",   "place",  "size",   "length", "patience"};
  Csv csv_;
  const SiteGraph* sites_;
  ChannelNumbers numbers_;
  std::optional<SiteIndex> index_;
  std::array<std::size_t, 4> columns_{};
  EventFile file_;
  std::unordered_map<UserId, std::uint32_t> positions_;
  std::vector<Known> known_;
  double now_ = 0;
  std::optional<std::uint64_t> last_period_;
  std::size_t placed_ = 0;  // the rows whose period is known
  std::optional<bool> outages_everywhere_;
  /// By color and site: how many outages have begun and not ended.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> lasting_outages_;
  std::size_t decisions_ = 0;
  /// The time of the latest decision, if only departures have followed it; else −1.
  double decided_at_ = -1;
  /// How many users had arrived at the row `period` 0, if there is one.
  std::optional<std::size_t> recorded_from_user_;
  std::unordered_map<std::uint32_t, std::size_t> start_positions_;  // by user, into the start
  /// How many rows came before the last starting color.
  std::size_t last_start_row_ = 0;
  /// The start as it was at the latest decision.
  struct {
    std::size_t colors = 0;
    std::size_t last_row = 0;
  } decided_start_;
  bool start_is_over_ = false;
  /// The colors of the first decision that are at time 0, but after a `period` row.
  std::size_t late_starters_ = 0;
  std::size_t first_cluster_ = 0;  // the users who had arrived at the first decision
  std::size_t decided_users_ = 0;  // those who had arrived at the latest decision
};

}  // namespace

EventFile read_events(std::string_view text, const Place& place, const SiteGraph* sites,
                      ChannelNumbers numbers) {
  const auto test = [](const Headings& headings) {
    return std::all_of(event_columns.begin(), event_columns.end(),
                       [&](const char* name) { return find_column(headings, name).has_value(); });
  };
  auto csv = Csv::find(text, place, test);
  if (!csv) {
    throw Csv::no_header(text, place, "time, event, user and value");
  }
  return EventReader(std::move(*csv), sites, numbers).read();
}

}  // namespace chromasim
