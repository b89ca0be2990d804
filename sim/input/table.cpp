#include "sim/input/table.hpp"

#include <algorithm>

#include "sim/input/one_reading.hpp"

namespace chromasim {
namespace {

constexpr std::string_view no_column = "none";

std::optional<std::size_t> column_written(const Headings& headings, const std::string& written) {
  const auto exact = std::ranges::find(headings, written, &Heading::written);
  return exact != headings.end() ? std::optional<std::size_t>(exact - headings.begin())
                                 : find_column(headings, Heading(written).name);
}

/// The headings that the scenario mentions, each after its key.
std::vector<std::pair<std::string, std::string>> mentioned_headings(const ColumnChoice& choice) {
  std::vector<std::pair<std::string, std::string>> mentioned;
  for (const auto& [role, written] : choice.named) {
    if (written != no_column) {
      mentioned.emplace_back("columns." + role, written);
    }
  }
  for (const std::string& written : choice.ignored) {
    mentioned.emplace_back("ignore_columns", written);
  }
  return mentioned;
}

Csv open_csv(std::string_view text, const Place& place, const ColumnChoice& choice,
             const RequiredColumns& required) {
  const auto mentioned = mentioned_headings(choice);
  const auto passes = [&](const Headings& headings, bool by_words) {
    const auto is_there = [&](const auto& entry) {
      return column_written(headings, entry.second).has_value();
    };
    return std::ranges::all_of(mentioned, is_there) && required.are_in(headings, choice, by_words);
  };
  if (!choice.has_header) {
    Csv csv = Csv::without_header(text, place);
    if (!passes(csv.headings(), false)) {
      throw InputError(
          place.at(1),
          fmt::format("with `header: false`, `columns` must give the numbers, from 1 to {}, of {}",
                      csv.headings().size(), required.description));
    }
    return csv;
  }
  for (const bool by_words : {false, true}) {
    if (auto csv =
            Csv::find(text, place, [&](const Headings& own) { return passes(own, by_words); })) {
      return std::move(*csv);
    }
  }
  std::string all(required.description);
  for (const auto& [key, written] : mentioned) {
    all += fmt::format(", and the column {} of `{}`", in_quotes(written), key);
  }
  const std::string advice =
      fmt::format("\n  The key `columns` names others, as in `columns: {}`.", required.example);
  throw Csv::no_header(text, place, all, required.example.empty() ? "" : advice);
}

}  // namespace

bool RequiredColumns::are_in(const Headings& headings, const ColumnChoice& choice,
                             bool by_words) const {
  const auto has = [&](std::string_view role) {
    if (const auto given = choice.named.find(role); given != choice.named.end()) {
      return given->second != no_column;
    }
    const auto has_words = [&](const Heading& heading) { return speaks_of(heading, role); };
    return find_column(headings, role_named(role).usual) ||
           (by_words && std::ranges::any_of(headings, has_words));
  };
  return std::ranges::any_of(alternatives, [&](std::string_view list) {
    const std::vector<std::string_view> roles = words_in(list);
    return headings.size() >= roles.size() && std::ranges::all_of(roles, has);
  });
}

Table::Table(std::string_view text, const Place& place, const ColumnChoice& choice,
             const RequiredColumns& required)
    : Table(open_csv(text, place, choice, required), choice) {}

Table::Table(Csv csv, ColumnChoice choice)
    : csv_(std::move(csv)),
      choice_(std::move(choice)),
      states_(csv_.headings().size()),
      style_(csv_.row().separator()) {
  const Headings& headings = csv_.headings();
  for (std::vector<std::string>& sample : csv_.sample()) {
    columns_.emplace_back(columns_.size(), headings[columns_.size()], std::move(sample));
  }
  const auto speak_for = [&](std::optional<std::size_t> column) {
    if (column) {
      states_[*column].is_spoken_for = true;
    }
  };
  for (const auto& entry : mentioned_headings(choice_)) {
    speak_for(column_written(headings, entry.second));
  }
  for (const auto& [role, written] : choice_.named) {
    speak_for(written == no_column ? find_column(headings, role_named(role).usual) : std::nullopt);
  }
}

const Column* Table::usual(std::string_view role) const {
  if (const auto given = choice_.named.find(role); given != choice_.named.end()) {
    const auto column = column_written(csv_.headings(), given->second);
    return column && given->second != no_column ? &columns_[*column] : nullptr;
  }
  for (const std::string_view name : words_in(role_named(role).usual)) {
    const auto found = free_columns([&](const Column& own) { return own.heading.name == name; });
    if (!found.empty()) {
      return found.front();
    }
  }
  return nullptr;
}

std::vector<const Column*> Table::free_columns(const Test& test) const {
  std::vector<const Column*> found;
  for (const Column& column : columns_) {
    if (!states_[column.index].is_spoken_for && !states_[column.index].is_taken && test(column)) {
      found.push_back(&column);
    }
  }
  return found;
}

const Column* Table::only(std::string_view role,
                          const std::vector<const Column*>& candidates) const {
  std::vector<Candidate<const Column*>> readings;
  readings.reserve(candidates.size());
  for (const Column* column : candidates) {
    readings.push_back(
        {column, fmt::format("columns.{}: {}", role, printable(column->heading.written)),
         column->sample.empty() ? "no value"
                                : "values such as " + in_quotes(column->sample.front())});
  }
  return readings.empty() ? nullptr
                          : one_reading(readings, csv_.header_place(),
                                        fmt::format("several columns may hold the {}", role));
}

const Column* Table::find(std::string_view role, std::initializer_list<Test> tests) {
  for (const Test& test : tests) {
    if (const auto found = free_columns(test); !found.empty()) {
      return take(only(role, found));
    }
  }
  return nullptr;
}

const Column* Table::take(const Column* column, bool is_checked) {
  if (column != nullptr) {
    states_[column->index].is_taken = true;
    states_[column->index].is_checked |= is_checked;
  }
  return column;
}

void Table::load() {
  std::vector<std::size_t> taken;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (states_[column].is_checked) {
      csv_.require_unique(column);
    }
    if (states_[column].is_taken) {
      taken.push_back(column);
    }
  }
  csv_.tolerate_stray_quotes();
  while (csv_.next()) {
    const Records& row = csv_.row();
    rows_.push_back(shapes_.size());
    shapes_.push_back(
        {row.field(0).line, static_cast<std::uint32_t>(std::min(row.width(), columns_.size()))});
    for (const std::size_t column : taken) {
      row.require_sound(states_[column].is_checked ? column : SIZE_MAX);
      columns_[column].fields.push_back(row.field(column));
    }
  }
  if (rows_.empty()) {
    throw InputError(csv_.header_place(), "there is no row under this header");
  }
}

void Table::learn_numbers(const Column* column) {
  if (column != nullptr) {
    style_.learn(column->fields);
  }
}

double Table::number(const Column& column, std::size_t row, std::string_view role) const {
  if (role.empty()) {
    return style_.read(csv_, column.index, column.fields[row]);
  }
  const Role& own = role_named(role);
  const double value = style_.read(csv_, column.index, column.fields[row], own.most < 1000);
  if (value < own.least || value > own.most) {
    const std::string range = own.most < 1e300 ? fmt::format("from {} to {}", own.least, own.most)
                                               : fmt::format("of at least {}", own.least);
    throw error(column, row,
                fmt::format("a {} {}{}{}", role, range, own.unit.empty() ? "" : " ", own.unit));
  }
  return value;
}

InputError Table::error(const Column& column, std::size_t row, std::string_view expected) const {
  if (!is_short(row)) {
    return csv_.error(column.index, column.fields[row], expected);
  }
  return {place(row),
          fmt::format(
              "this row has {}, and the header {}; a separator is missing, or the row is cut short",
              counted(shapes_[row].width, "field"), columns_.size())};
}

void Table::leave_out(const std::function<bool(std::size_t)>& test, std::string_view why) {
  std::vector<std::size_t> kept;
  std::vector<std::size_t> dropped;
  for (const std::size_t row : rows_) {
    (test(row) ? dropped : kept).push_back(row);
  }
  if (kept.empty()) {
    throw InputError(place(rows_.front()), fmt::format("there are only rows {}", why));
  }
  if (!dropped.empty()) {
    note(fmt::format("left out {} {}, the first on line {}", counted(dropped.size(), "row"), why,
                     shapes_[dropped.front()].line));
  }
  rows_ = std::move(kept);
}

void Table::use_as(std::string_view role, const Column* column, std::string_view unit) {
  if (column != nullptr) {
    use(*column);
    reading_.columns += fmt::format("{}{} = '{}'", reading_.columns.empty() ? "" : ", ", role,
                                    printable(column->heading.written));
    reading_.columns += unit.empty() ? "" : fmt::format(" ({})", printable(unit));
  }
}

Reading Table::account(std::string_view kind) const {
  Reading reading = reading_;
  reading.rows = rows_.size();
  reading.skipped = shapes_.size() - rows_.size();
  const auto lacks_fields = [&](const RowShape& shape) { return shape.width < columns_.size(); };
  if (const auto first = std::ranges::find_if(shapes_, lacks_fields); first != shapes_.end()) {
    reading.notes.push_back(fmt::format(
        "took the last fields as missing in {} shorter than the header, the first on line {}",
        counted(std::ranges::count_if(shapes_, lacks_fields), "row"), first->line));
  }
  name_unused_columns(kind, reading);
  return reading;
}

void Table::name_unused_columns(std::string_view kind, Reading& reading) const {
  Headings unused;
  std::map<std::string_view, Headings> by_role;
  for (const Column& column : columns_) {
    if (states_[column.index].is_used) {
      continue;
    }
    unused.push_back(column.heading);
    const auto roles = all_roles();
    const auto role = std::ranges::find_if(roles, [&](const Role& own) {
      return !own.looks_like.empty() &&
             (column.speaks_of(own.name) || is_among(column.heading.name, own.usual));
    });
    if (role != roles.end() && !states_[column.index].is_spoken_for) {
      by_role[role->name].push_back(column.heading);
    }
  }
  reading.unused = list_headings(unused);
  for (const auto& [name, headings] : by_role) {
    const Role& role = role_named(name);
    const std::string condition =
        kind == "sites" && !role.needs.empty() ? fmt::format("with {}, ", role.needs) : "";
    const std::string key =
        is_among(kind, role.tables)
            ? fmt::format("{}`columns.{}` uses such a column, and ", condition, name)
            : "";
    const std::string advice =
        kind.empty() ? "" : fmt::format("; {}`ignore_columns` says that this is right", key);
    reading.warnings.push_back(fmt::format("did not use {}, which may hold {}{}",
                                           list_headings(headings), role.looks_like, advice));
  }
}

}  // namespace chromasim
