#include "sim/input/traces/trace_columns.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/traces/time_column.hpp"
#include "sim/input/traces/timestamps.hpp"

namespace chromasim {
namespace {

bool speaks_of_start(const Heading& heading) {
  return heading.has_word({"start*", "*starttime", "begin*", "arriv*", "debut", "inicio", "inizio",
                           "anfang*", "aanvang*", "setup", "connect", "connected", "origination",
                           "login", "associated", "from", "von", "opened"});
}

bool speaks_of_end(const Heading& heading) {
  return heading.has_word({"end",         "ended",    "ende",      "endtime", "enddate*",
                           "endzeit",     "stop*",    "*stoptime", "finish*", "depart*",
                           "fin",         "fine",     "fim",       "eind*",   "slut*",
                           "disconnect*", "release*", "hangup",    "logout",  "disassociated",
                           "to",          "bis",      "closed"});
}

bool speaks_of_gaps(const Heading& heading) {
  return heading.has_word({"inter", "interarr*", "interval*", "gap", "between"});
}

bool speaks_of_duration(const Heading& heading) {
  return heading.has_word({"*duration*", "dur", "*dauer", "duree", "duracion", "duracao", "durata",
                           "*duur", "varighet", "varighed", "kesto", "trwania", "length",
                           "holding*", "*sessiontime", "talktime", "airtime", "elapsed",
                           "billsec"}) ||
         (heading.has_word({"session", "talk"}) && heading.has_word({"time"}) &&
          !speaks_of_start(heading) && !speaks_of_end(heading));
}

bool speaks_of_date(const Heading& heading) {
  return heading.has_word({"date*", "*date", "day", "*datum", "tag", "fecha", "data", "dato",
                           "jour", "dia", "giorno", "dag"});
}

bool speaks_of_time(const Heading& heading) {
  return speaks_of_date(heading) ||
         heading.has_word({"time*", "*time", "ts", "epoch", "*zeit", "zeitstempel", "zeitpunkt",
                           "heure", "horodat*", "hora", "ora", "orario", "tijd*", "tid", "czas",
                           "godzina", "when", "created"});
}

/// The columns that the scenario or a usual name settles.
struct UsualColumns {
  UsualColumns(const Headings& headings, const ColumnNames& named)
      : start(column_for(headings, named, "start",
                         {"start", "starttime", "callstart", "arrivaltime", "arrival", "begin",
                          "started", "startedat", "timestamp", "datetime", "time", "t"})),
        duration(
            column_for(headings, named, "duration",
                       {"duration", "callduration", "holdingtime", "holding", "length", "dur"})),
        end(column_for(headings, named, "end",
                       {"end", "endtime", "callend", "departuretime", "departure", "stop",
                        "stoptime", "finish", "ended", "endedat"})),
        site(column_for(
            headings, named, "site",
            {"site", "siteid", "cell", "cellid", "basestation", "basestationid", "station",
             "stationid", "bs", "tower", "ap", "sitename", "vertex", "node"})) {}

  std::optional<std::size_t> start;
  std::optional<std::size_t> duration;
  std::optional<std::size_t> end;
  std::optional<std::size_t> site;
};

/// What a column's first values are.
enum class Content : std::uint8_t { other, number, length, time_of_day, date, date_and_time };

Content content_of(const std::string& text) {
  auto stamp = Timestamp::parse(text);
  stamp = stamp ? stamp : Timestamp::parse_compact(text);
  if (stamp && stamp->has_date) {
    return stamp->has_time ? Content::date_and_time : Content::date;
  }
  if (stamp) {
    return Content::time_of_day;
  }
  if (parse_clock_duration(text) || parse_two_part_duration(text) || parse_worded_duration(text)) {
    return Content::length;
  }
  return NumberStyle::is_number(text) ? Content::number : Content::other;
}

/// By the first value that is known, if it comes early. Dates may carry a time of 00:00.
Content content_of_column(const std::vector<std::string>& values) {
  const auto early = std::span(values).first(std::min<std::size_t>(values.size(), 20));
  const auto known =
      std::ranges::find_if(early, [](auto& text) { return content_of(text) != Content::other; });
  const Content content = known != early.end() ? content_of(*known) : Content::other;
  const auto is_midnight = [](const std::string& text) {
    const auto stamp = Timestamp::parse(text);
    return stamp && stamp->time_of_day == 0;
  };
  return content == Content::date_and_time && std::ranges::all_of(values, is_midnight)
             ? Content::date
             : content;
}

class TraceChooser {
 public:
  using Column = std::optional<std::size_t>;
  using Test = std::function<bool(const Heading&, Content)>;

  TraceChooser(const Csv& csv, ColumnNames named)
      : csv_(&csv), named_(std::move(named)), samples_(csv.sample()) {
    std::ranges::transform(samples_, std::back_inserter(contents_), content_of_column);
  }

  TraceColumns choose(const SiteTest& is_site) {
    const bool wants_site = !named_.contains("site") || named_.at("site") != "none";
    const UsualColumns usual(csv_->headings(), named_);
    columns_.start_date = column_for(csv_->headings(), named_, "date", {});
    taken_ = {usual.start, usual.duration, usual.end, usual.site, columns_.start_date};
    choose_lengths(usual);
    choose_start(usual.start);
    choose_dates();
    if (wants_site) {
      columns_.site = usual.site ? usual.site : find_site(is_site);
    }
    const bool has_date = contents_[columns_.start_date.value_or(columns_.start)] >= Content::date;
    for (std::size_t column = 0; column < samples_.size(); ++column) {
      if (std::ranges::count(taken_, column) == 0) {
        add_doubt(csv_->headings()[column], samples_[column], has_date);
      }
    }
    return columns_;
  }

 private:
  /// The only column that passes the first of `tests` that any does. It is then taken.
  Column find(const char* role, std::initializer_list<Test> tests, bool must_be_sure = true) {
    const Headings& headings = csv_->headings();
    for (const Test& test : tests) {
      std::vector<std::size_t> found =
          columns_where(headings, named_, [](const Heading&) { return true; });
      std::erase_if(found, [&](std::size_t column) {
        return std::ranges::count(taken_, column) > 0 || !test(headings[column], contents_[column]);
      });
      if (found.size() > 1 && must_be_sure) {
        throw csv_->header_error(
            fmt::format("several columns may hold the {0}, such as {1}; name one by `columns.{0}`",
                        role, list_headings({headings[found[0]], headings[found[1]]})));
      }
      if (found.size() == 1) {
        return taken_.emplace_back(found.front());
      }
    }
    return std::nullopt;
  }

  static bool is_moment(Content content) {
    return content != Content::other && content != Content::length;
  }

  void choose_lengths(const UsualColumns& usual) {
    const auto is_duration = [](const Heading& heading, Content content) {
      return speaks_of_duration(heading) && content != Content::other && content < Content::date;
    };
    const auto is_end = [](const Heading& heading, Content content) {
      return speaks_of_end(heading) && is_moment(content) &&
             (content != Content::number || speaks_of_time(heading));
    };
    const auto is_end_time = [&](const Heading& heading, Content content) {
      return is_end(heading, content) && content != Content::date;
    };
    columns_.duration =
        named_.contains("end") && !named_.contains("duration") ? std::nullopt : usual.duration;
    columns_.end = usual.end;
    if (!columns_.duration && !columns_.end) {
      const auto is_plain = [&](const Heading& heading, Content content) {
        return is_duration(heading, content) &&
               !heading.has_word({"bill*", "ring*", "setup", "wait*"});
      };
      columns_.duration = find("duration", {is_plain, is_duration});
    }
    if (!columns_.end) {
      columns_.end = find("end", {is_end_time, is_end}, !columns_.duration);
    }
    if (!columns_.duration && !columns_.end) {
      throw csv_->header_error(
          "no column holds durations or ends that can be read; name one by `columns.duration` or "
          "`columns.end`, and give unusual times a `time_format`");
    }
  }

  void choose_start(Column usual) {
    const auto is_time = [](const Heading& heading, Content content) {
      const bool is_marked =
          speaks_of_time(heading) ||
          (speaks_of_start(heading) &&
           (content != Content::number || heading.words.size() == 1 || !heading.unit.empty()));
      return is_marked && is_moment(content) && !speaks_of_end(heading) &&
             !speaks_of_duration(heading) &&
             (content != Content::number || !speaks_of_gaps(heading));
    };
    const auto is_clock = [&](const Heading& heading, Content content) {
      return is_time(heading, content) && content != Content::date;
    };
    const auto is_start = [&](const Heading& heading, Content content) {
      return is_clock(heading, content) && speaks_of_start(heading);
    };
    const auto is_stamp = [&](const Heading& heading, Content content) {
      return is_clock(heading, content) && content != Content::number;
    };
    const auto is_unread = [](const Heading& heading, Content /*content*/) {
      return speaks_of_time(heading) && !speaks_of_end(heading) && !speaks_of_duration(heading) &&
             !speaks_of_gaps(heading);
    };
    const Column start =
        usual ? usual : find("start", {is_start, is_stamp, is_clock, is_time, is_unread});
    if (!start) {
      throw csv_->header_error(
          "no column holds starts that can be read; name one by `columns.start`, and give unusual "
          "times a `time_format`");
    }
    columns_.start = *start;
  }

  void choose_dates() {
    const auto is_date = [](const Heading& heading, Content content) {
      return content == Content::date && !speaks_of_end(heading);
    };
    const auto is_named_date = [&](const Heading& heading, Content content) {
      return is_date(heading, content) && speaks_of_date(heading);
    };
    const auto is_start_date = [&](const Heading& heading, Content content) {
      return is_date(heading, content) && speaks_of_start(heading);
    };
    const auto is_day = [](const Heading& heading, Content content) {
      return speaks_of_date(heading) && !speaks_of_end(heading) &&
             (content != Content::number || heading.name != "data");
    };
    const auto is_time_of_day = [](const Heading& heading, Content content) {
      return content == Content::time_of_day && speaks_of_time(heading) &&
             !speaks_of_end(heading) && !speaks_of_duration(heading);
    };
    const Content start = contents_[columns_.start];
    if (!columns_.start_date && start == Content::time_of_day) {
      columns_.start_date = find("date", {is_start_date, is_named_date, is_date, is_day});
    } else if (const Column time = !columns_.start_date && start == Content::date
                                       ? find("start", {is_time_of_day})
                                       : std::nullopt) {
      columns_.start_date = std::exchange(columns_.start, *time);
    } else if (!columns_.start_date && start == Content::number) {
      columns_.unused_date = find("date", {is_named_date, is_day}, false);
    }
    if (columns_.start_date && columns_.end && contents_[*columns_.end] < Content::date) {
      const auto is_end_date = [](const Heading& heading, Content content) {
        return content == Content::date && speaks_of_end(heading);
      };
      const Column own = find("end", {is_end_date}, false);
      columns_.end_date = own ? own : columns_.start_date;
    }
  }

  /// Says so if a column that is not used seems to change what the times mean.
  void add_doubt(const Heading& heading, const std::vector<std::string>& values, bool has_date) {
    const auto count = [&](Names words) {
      return std::ranges::count_if(
          values, [&](auto& text) { return std::ranges::count(words, fold_name(text)) > 0; });
    };
    const bool has_halves = !values.empty() && count({"am", "pm"}) == std::ssize(values);
    const bool is_calendar =
        heading.words.size() < 3 &&
        heading.has_word({"year", "month", "week*", "dow", "jahr", "monat", "wochentag", "annee",
                          "mois", "ano", "mes", "anno", "mese"});
    const std::string name = in_quotes(heading.written);
    if (has_halves || (is_calendar && !has_date)) {
      columns_.doubts.push_back(fmt::format(
          "the column {} was not used; if it is a part of the starts, join the parts in one column",
          name));
    } else if (count({"start"}) > 0 && count({"stop", "interim-update", "alive"}) > 0) {
      columns_.doubts.push_back(
          fmt::format("by the column {}, a session has several rows, and each was taken for a "
                      "call; keep one row for each, with its start",
                      name));
    }
  }

  /// By the graph's names among its values, or else by its heading. A number proves nothing.
  Column find_site(const SiteTest& is_site) {
    const Heading* const first = csv_->headings().data();
    const auto has_sites = [&](const Heading& heading, Content content) {
      const std::vector<std::string>& values = samples_[&heading - first];
      return is_site && !values.empty() && (content == Content::other || names_sites(heading)) &&
             std::ranges::all_of(values, is_site);
    };
    const auto is_headed = [](const Heading& heading, Content content) {
      return names_sites(heading) && content <= Content::number;
    };
    const auto is_first_site = [&](const Heading& heading, Content content) {
      return is_headed(heading, content) &&
             (speaks_of_start(heading) || heading.has_word({"first", "origin*", "source"}));
    };
    const auto is_sure = [&](const Heading& heading, Content content) {
      return has_sites(heading, content) && is_headed(heading, content) &&
             !speaks_of_end(heading) && !heading.has_word({"last"});
    };
    return find("site", {is_sure, has_sites, is_first_site, is_headed});
  }

  const Csv* csv_;
  ColumnNames named_;
  std::vector<std::vector<std::string>> samples_;
  std::vector<Content> contents_;
  std::vector<Column> taken_;
  TraceColumns columns_;
};

}  // namespace

bool has_trace_columns(const Headings& headings, const ColumnNames& named, bool by_words) {
  const UsualColumns usual(headings, named);
  const auto any = [&](bool (*one)(const Heading&), bool (*other)(const Heading&)) {
    return by_words && headings.size() > 1 &&
           (std::ranges::any_of(headings, one) || std::ranges::any_of(headings, other));
  };
  return (usual.start || any(speaks_of_start, speaks_of_time)) &&
         (usual.duration || usual.end || any(speaks_of_duration, speaks_of_end));
}

bool seems_trace(const Headings& headings) {
  const auto names_an_end = [](const Heading& heading) {
    return heading.has_word({"from", "to", "von", "source", "target", "src", "node", "vertex"}) &&
           heading.words.size() < 3;
  };
  const auto tells_time = [](const Heading& heading) {
    return speaks_of_time(heading) || speaks_of_duration(heading);
  };
  if (find_column(headings, {"source"}) && find_column(headings, {"target"})) {
    return false;
  }
  const bool has_stamps = std::ranges::count_if(headings, tells_time) > 1;
  return has_trace_columns(headings, {}, false) ||
         (has_trace_columns(headings, {}, true) && std::ranges::any_of(headings, tells_time) &&
          (has_stamps || std::ranges::none_of(headings, names_an_end)));
}

TraceColumns choose_trace_columns(const Csv& csv, const ColumnNames& named,
                                  const SiteTest& is_site) {
  return TraceChooser(csv, named).choose(is_site);
}

}  // namespace chromasim
