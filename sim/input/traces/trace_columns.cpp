#include "sim/input/traces/trace_columns.hpp"

#include <algorithm>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"

namespace chromasim {
namespace {

using Content = Column::Content;

bool has_clock_times(const Column& column) {
  return column.content == Content::time_of_day || column.content == Content::date_and_time;
}

/// Whether its heading speaks of a time, and not of an end or a length.
bool may_be_start(const Column& column) {
  return column.speaks_of("time") && !column.speaks_of("end") && !column.speaks_of("duration");
}

class TraceChooser {
 public:
  explicit TraceChooser(Table& table) : table_(&table) {}

  TraceColumns choose(const SiteTest& is_site, bool may_be_flows) {
    columns_.time = take_usual("start");
    columns_.date = take_usual("date");
    columns_.site = take_usual("site");
    columns_.session = table_->take(table_->usual("session"), false);
    if (may_be_flows) {
      choose_sizes();
    }
    choose_lengths();
    columns_.time != nullptr ? check_usual_start() : find_start();
    choose_dates();
    choose_status();
    if (columns_.site == nullptr && !table_->is_named("site")) {
      columns_.site = find_site(is_site);
    }
    warn_of_other_parts();
    return columns_;
  }

 private:
  const Column* take_usual(std::string_view role) { return table_->take(table_->usual(role)); }

  /// The one free column that passes the test, where doubt is no reason to refuse the file.
  const Column* take_if_only(const Table::Test& test) {
    const auto found = table_->free_columns(test);
    return found.size() == 1 ? table_->take(found.front(), false) : nullptr;
  }

  /// A scenario that names the durations or the ends, and not the sizes, asks for calls.
  void choose_sizes() {
    const auto is_size = [](const Column& own) { return own.speaks_of("bytes"); };
    const bool asks_for_calls =
        (table_->is_named("duration") && table_->usual("duration") != nullptr) ||
        (table_->is_named("end") && table_->usual("end") != nullptr);
    if (table_->is_named("bytes")) {
      columns_.bytes = take_usual("bytes");
    } else if (!asks_for_calls) {
      columns_.bytes = table_->find("bytes", {is_size});
    }
  }

  void refuse_sizes_beside_lengths() const {
    const Column* const length = columns_.duration != nullptr ? columns_.duration : columns_.end;
    if (columns_.bytes != nullptr && length != nullptr && !table_->is_named("bytes")) {
      throw table_->csv().header_error(fmt::format(
          "the rows may be flows of the sizes in {0}, or calls that last as {1} says; for flows "
          "set "
          "`columns.bytes` to {0}, and for calls to `none`",
          in_quotes(columns_.bytes->heading.written), in_quotes(length->heading.written)));
    }
  }

  void choose_lengths() {
    const auto is_duration = [&](const Column& own) {
      return own.suits("duration") && !table_->is_named("duration");
    };
    const auto is_whole_call = [&](const Column& own) {
      return is_duration(own) && !own.heading.has_word("bill* ring* setup wait*");
    };
    const auto is_end = [&](const Column& own) {
      return own.suits("end") && (own.content != Content::number || own.speaks_of("time")) &&
             !table_->is_named("end");
    };
    const auto is_end_time = [&](const Column& own) {
      return is_end(own) && own.content != Content::date;
    };
    const Column* const end = table_->usual("end");
    const bool end_counts = end != nullptr && table_->is_named("end") &&
                            !table_->is_named("duration") && columns_.time != nullptr;
    columns_.duration = table_->take(table_->usual("duration"), !end_counts);
    if (columns_.duration == nullptr && end == nullptr) {
      columns_.duration = table_->find("duration", {is_whole_call, is_duration});
    }
    columns_.duration = end_counts ? nullptr : columns_.duration;
    if (end != nullptr) {
      columns_.end = table_->take(end, columns_.duration == nullptr);
    } else if (columns_.duration == nullptr) {
      columns_.end = table_->find("end", {is_end_time, is_end});
    } else {
      columns_.end = take_if_only(is_end_time);
    }
    refuse_sizes_beside_lengths();
    if (columns_.duration == nullptr && columns_.end == nullptr && columns_.bytes == nullptr) {
      throw table_->csv().header_error(
          "no column holds durations or ends that can be read; name one by `columns.duration` or "
          "`columns.end`, and give unusual times a `time_format`");
    }
  }

  /// A heading such as `time` does not say which time it is, so a column of timestamps may rival
  /// it.
  void check_usual_start() const {
    const Column& usual = *columns_.time;
    if (table_->is_named("start") || usual.speaks_of("start") || usual.content == Content::date) {
      return;
    }
    const bool is_count =
        usual.content == Content::number && parse_real(usual.sample.front()).value_or(0) < 1e8;
    std::vector<const Column*> rivals = table_->free_columns([&](const Column& own) {
      return own.content == Content::date_and_time && !own.speaks_of("end") &&
             !own.speaks_of("duration") &&
             (own.speaks_of("start") || (is_count && own.speaks_of("time")));
    });
    rivals.insert(rivals.begin(), &usual);
    std::ignore = table_->only("start", rivals);
  }

  void find_start() {
    const auto is_time = [](const Column& own) {
      const bool is_number = own.content == Content::number;
      const bool is_marked =
          own.speaks_of("time") ||
          (own.speaks_of("start") &&
           (!is_number || own.heading.words.size() == 1 || !own.heading.unit.empty()));
      return is_marked && own.can_hold("start") && !own.speaks_of("end") &&
             !own.speaks_of("duration") && !(is_number && own.speaks_of("gap"));
    };
    const auto is_clock = [&](const Column& own) {
      return is_time(own) && own.content != Content::date;
    };
    const auto is_start = [&](const Column& own) {
      return is_clock(own) && own.speaks_of("start");
    };
    const auto is_stamp = [&](const Column& own) { return is_time(own) && has_clock_times(own); };
    const auto is_unread = [](const Column& own) {
      return may_be_start(own) && !own.speaks_of("gap");
    };
    if (!table_->is_named("start")) {
      columns_.time = table_->find("start", {is_start, is_stamp, is_clock, is_time, is_unread});
    }
    if (columns_.time != nullptr && table_->is_named("end") && !table_->is_named("duration") &&
        columns_.end != nullptr) {
      columns_.duration = nullptr;
    }
    const bool is_only_a_date =
        columns_.time != nullptr && columns_.time->content == Content::date &&
        columns_.end != nullptr && columns_.end->content == Content::time_of_day &&
        table_->free_columns(has_clock_times).empty();
    if ((columns_.time == nullptr || is_only_a_date) && columns_.end != nullptr &&
        columns_.duration != nullptr) {
      columns_.date = is_only_a_date ? columns_.time : columns_.date;
      columns_.time = std::exchange(columns_.end, nullptr);
      columns_.time_is_end = true;
    }
    if (columns_.time == nullptr) {
      throw table_->csv().header_error(
          "no column holds starts that can be read; name one by `columns.start`, and give unusual "
          "times a `time_format`");
    }
  }

  void choose_dates() {
    const auto is_date = [](const Column& own) {
      return own.content == Content::date && !own.speaks_of("end");
    };
    const auto is_named_date = [&](const Column& own) {
      return is_date(own) && own.speaks_of("date");
    };
    const auto is_start_date = [&](const Column& own) {
      return is_date(own) && own.speaks_of("start");
    };
    const auto is_day = [](const Column& own) {
      return own.speaks_of("date") && !own.speaks_of("end") &&
             (own.content != Content::number || own.heading.name != "data");
    };
    const auto is_time_of_day = [](const Column& own) {
      return own.content == Content::time_of_day && may_be_start(own);
    };
    const Content content = table_->is_named("date") || columns_.date != nullptr
                                ? Content::text
                                : columns_.time->content;
    if (content == Content::time_of_day) {
      columns_.date = table_->find("date", {is_start_date, is_named_date, is_date, is_day});
    } else if (content == Content::number) {
      columns_.unused_date = take_if_only(is_named_date);
      columns_.unused_date =
          columns_.unused_date != nullptr ? columns_.unused_date : take_if_only(is_day);
    } else if (const Column* const time =
                   content == Content::date ? table_->find("start", {is_time_of_day}) : nullptr) {
      columns_.date = std::exchange(columns_.time, time);
    }
    if (columns_.date != nullptr && columns_.end != nullptr &&
        columns_.end->content < Content::date) {
      columns_.end_date = take_if_only(
          [](const Column& own) { return own.content == Content::date && own.speaks_of("end"); });
      columns_.end_date = columns_.end_date != nullptr ? columns_.end_date : columns_.date;
    }
  }

  /// RADIUS accounting (RFC 2866) writes a record when a session starts, at times while it lasts,
  /// and when it stops. A record's own time is then the end of the duration that it gives.
  void choose_status() {
    const auto is_status = [&](const Column& own) {
      const auto has = [&](const char* word) {
        return std::ranges::count(own.sample, word, fold_name) > 0;
      };
      return !table_->is_named("status") && has("stop") &&
             (has("start") || own.heading.has_word("status type")) &&
             own.has_only("start stop interim-update interim alive accounting-on accounting-off");
    };
    columns_.status =
        table_->usual("status") != nullptr ? take_usual("status") : take_if_only(is_status);
    if (columns_.status == nullptr || columns_.end != nullptr || columns_.time_is_end ||
        columns_.duration == nullptr || columns_.time->speaks_of("start")) {
      return;
    }
    columns_.time_is_end = !table_->is_named("start") && !columns_.status->has_only("start 1");
    if (columns_.time_is_end) {
      table_->note(
          "took a record's time as the end of its duration; `columns.start` says that it is the "
          "start");
    }
  }

  /// Warns of the columns that were passed over and seem to change what the times mean.
  void warn_of_other_parts() {
    const bool has_date =
        (columns_.date != nullptr ? columns_.date : columns_.time)->content >= Content::date;
    const auto is_part = [&](const Column& own) {
      return own.has_only("am pm") ||
             (!has_date && own.heading.words.size() < 3 && own.speaks_of("calendar"));
    };
    for (const Column* column : table_->free_columns(is_part)) {
      table_->warn(fmt::format(
          "the column {} was not used; if it is a part of the starts, join the parts in one column",
          in_quotes(column->heading.written)));
    }
  }

  /// By the graph's names among its values, or else by its heading. A number proves nothing.
  const Column* find_site(const SiteTest& is_site) {
    const auto has_sites = [&](const Column& own) {
      return is_site && !own.sample.empty() &&
             (own.content == Content::text || own.speaks_of("site")) &&
             std::ranges::all_of(own.sample, is_site);
    };
    const auto is_headed = [](const Column& own) {
      return own.speaks_of("site") && own.content <= Content::number;
    };
    const auto is_first_site = [&](const Column& own) {
      return is_headed(own) &&
             (own.speaks_of("start") || own.heading.has_word("first origin* source"));
    };
    const auto is_sure = [&](const Column& own) {
      return has_sites(own) && is_headed(own) && !own.speaks_of("end") &&
             !own.heading.has_word("last");
    };
    return table_->find("site", {is_sure, has_sites, is_first_site, is_headed});
  }

  Table* table_;
  TraceColumns columns_;
};

}  // namespace

RequiredColumns required_of_calls(bool may_be_flows) {
  RequiredColumns required{
      {"start duration", "start end", "time duration", "time end", "end duration"},
      "start, and duration or end (or with `throughput`, bytes)",
      "{start: A, duration: B, site: C}"};
  if (may_be_flows) {
    required.alternatives.insert(required.alternatives.end(), {"start bytes", "time bytes"});
  }
  return required;
}

bool seems_trace(const Headings& headings) {
  const auto names_an_end = [](const Heading& heading) {
    return heading.has_word("from to von source target src node vertex") &&
           heading.words.size() < 3;
  };
  const auto tells_time = [](const Heading& heading) {
    return speaks_of(heading, "time") || speaks_of(heading, "duration");
  };
  if (find_column(headings, "source") && find_column(headings, "target")) {
    return false;
  }
  const auto times = std::ranges::count_if(headings, tells_time);
  const RequiredColumns required = required_of_calls();
  return required.are_in(headings, {}, false) ||
         (times > (std::ranges::any_of(headings, names_an_end) ? 1 : 0) &&
          required.are_in(headings, {}, true));
}

TraceColumns take_trace_columns(Table& table, const SiteTest& is_site, bool may_be_flows) {
  return TraceChooser(table).choose(is_site, may_be_flows);
}

}  // namespace chromasim
