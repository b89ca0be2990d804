#include "sim/input/event_file.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include <fmt/format.h>

#include "sim/input/channel_lists.hpp"
#include "sim/input/columns.hpp"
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
  EventReader(Csv csv, const SiteGraph* sites) : csv_(std::move(csv)), sites_(sites) {
    for (std::size_t role = 0; role < columns_.size(); ++role) {
      columns_.at(role) = find_column(csv_.headings(), {event_columns.at(role)}).value_or(0);
    }
    if (sites != nullptr) {
      index_.emplace(*sites);
    }
  }

  EventFile read() {
    while (csv_.next()) {
      read_row();
    }
    if (file_.rows.empty()) {
      throw InputError(csv_.row().place({}), "it holds no event");
    }
    if (!last_period_) {
      file_.length = static_cast<std::size_t>(now_) + 1;
    } else if (placed_ < file_.rows.size() || file_.length == file_.warmup) {
      end_period(file_.length, file_.length + 1);
    }
    if (file_.decisions == 0) {
      decide_at_each_time();
    }
    if (!file_.has_given_start) {
      std::erase_if(file_.rows, [](const EventRow& row) { return row.kind == color; });
    }
    return std::move(file_);
  }

 private:
  enum Role : std::uint8_t { time, event, user, value };
  struct Known {
    bool present = true;
    Site site = no_site;
    double since = 0;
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
    if (kind == period) {
      read_period();
    } else if (kind == decided) {
      note_decision();
      file_.rows.push_back(row);
    } else if (kind == outage || kind == restore) {
      read_outage(row);
      file_.rows.push_back(row);
    } else if (read_user_row(row)) {
      file_.rows.push_back(row);
    }
  }

  /// Returns whether the row is needed.
  bool read_user_row(EventRow& row) {
    if (row.kind == arrive) {
      if (!positions_.emplace(whole(user), known_.size()).second) {
        throw error(user, "a new user, since ids are never reused");
      }
      file_.users.push_back(whole(user));
      file_.class_of_user.emplace_back();
      known_.push_back({.since = now_});
    }
    row.user = present_user(user);
    if (row.kind == user_class) {
      read_class(row.user);
    }
    if (row.kind == user_class || row.kind == evict) {
      return false;  // an eviction follows from the outage, and from what the colorer did
    }
    Known& subject = known_[row.user];
    if (row.kind == arrive || row.kind == move) {
      subject.site = read_site();
      row.value = static_cast<std::uint32_t>(subject.site);
      file_.mobile |= row.kind == move;
    } else if (row.kind == depart) {
      subject.present = false;
    } else if (row.kind == color) {
      row.value = static_cast<std::uint32_t>(std::min<std::uint64_t>(whole(value), 1U << 30U));
      gives_colors_ = true;
      return file_.decisions == 0;
    } else {
      row.value = present_user(value);
      check_link(row);
      return sites_ == nullptr;
    }
    return true;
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
    const auto struck = parse_count(take_word(rest)).value_or(0);
    if (struck == 0 || struck > most_colors) {
      throw error(value, "a color, or a color and a site");
    }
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
    file_.highest_struck = std::max<std::size_t>(file_.highest_struck, struck);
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

  /// A population that is colored at time 0, before recording starts, is where a run starts from.
  void note_decision() {
    if (file_.decisions++ == 0) {
      could_be_start_ = now_ == 0 && gives_colors_ && !last_period_;
      first_cluster_ = known_.size();
    }
    decided_users_ = known_.size();
  }

  void read_period() {
    const std::uint64_t number = whole(value);
    if (last_period_ ? number != *last_period_ + 1 : number > 1) {
      throw error(value, fmt::format("period {}", last_period_ ? *last_period_ + 1 : 0));
    }
    if (number == 0) {
      file_.warmup = static_cast<std::size_t>(std::ceil(now_));
      file_.has_given_start = could_be_start_ && (now_ == 0 || first_cluster_ > 1);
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
          rows[i + 1].closes_period != rows[i].closes_period) {
        file_.rows.push_back({rows[i].time, decided, rows[i].closes_period});
        ++file_.decisions;
      }
    }
  }

  const std::vector<std::string> kinds_{"arrive", "link",   "unlink",  "depart",
                                        "move",   "color",  "decided", "period",
                                        "class",  "outage", "restore", "evict"};
  Csv csv_;
  const SiteGraph* sites_;
  std::optional<SiteIndex> index_;
  std::array<std::size_t, 4> columns_{};
  EventFile file_;
  std::unordered_map<UserId, std::uint32_t> positions_;
  std::vector<Known> known_;
  double now_ = 0;
  std::optional<std::uint64_t> last_period_;
  std::size_t placed_ = 0;  // the rows whose period is known
  std::optional<bool> outages_everywhere_;
  bool gives_colors_ = false;
  bool could_be_start_ = false;
  std::size_t first_cluster_ = 0;
  std::size_t decided_users_ = 0;  // those who had arrived at the latest decision
};

}  // namespace

EventFile read_events(std::string_view text, const Place& place, const SiteGraph* sites) {
  const auto test = [](const Headings& headings) {
    return std::all_of(event_columns.begin(), event_columns.end(),
                       [&](const char* name) { return find_column(headings, {name}).has_value(); });
  };
  return EventReader(Csv::open(text, place, test, "time, event, user and value"), sites).read();
}

}  // namespace chromasim
