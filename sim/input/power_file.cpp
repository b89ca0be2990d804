#include "sim/input/power_file.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "chromasim/parameters.hpp"
#include "sim/input/numbers.hpp"
#include "sim/input/one_reading.hpp"
#include "sim/input/site_index.hpp"
#include "sim/input/text.hpp"

namespace chromasim {
namespace {

/// One value of the file.
struct Measurement {
  Site from;
  Site to;
  double power;
  std::uint32_t line;
};

/// The header of a square table has a corner, and then names of which most begin a line.
std::optional<Csv> open_square(std::string_view text, const Place& place) {
  std::set<std::string> beginnings;
  for (Lines lines(text, place); lines.next();) {
    std::string first(trimmed(lines.line().substr(0, lines.line().find_first_of(",;|\t"))));
    std::erase(first, '"');
    beginnings.insert(fold_name(plain_name(first)));
  }
  const auto begins_a_line = [&](const Heading& own) {
    return !own.name.empty() && beginnings.contains(fold_name(plain_name(own.written)));
  };
  return Csv::find(text, place, [&](const Headings& headings) {
    return headings.size() > 2 &&
           2 * std::count_if(headings.begin() + 1, headings.end(), begins_a_line) >=
               std::ssize(headings);
  });
}

class PowerReader {
 public:
  PowerReader(Table& table, const PowerOptions& options) : table_(&table), options_(&options) {}

  PowerFile read_list(bool is_k7) {
    const Column* const from = table_->take(table_->usual("from"));
    const Column* const to = table_->take(table_->usual("to"));
    const Column* const power = table_->take(table_->usual("power"));
    if (from == nullptr || to == nullptr || power == nullptr) {
      throw table_->csv().header_error(
          "name the columns by `columns.from`, `columns.to` and `columns.power`");
    }
    if (power->heading.unit.ends_with('w')) {
      throw table_->csv().header_error(
          fmt::format("{} must be in dBm; convert it", in_quotes(power->heading.written)));
    }
    table_->load();
    table_->learn_numbers(power);
    // In a K7 file, a row with an empty end sums up other rows.
    table_->leave_out(
        [&](std::size_t row) {
          return is_k7 && (from->text(row).empty() || to->text(row).empty());
        },
        "without both ends");
    for (const std::size_t row : table_->rows()) {
      if (from->text(row).empty() || to->text(row).empty()) {
        throw table_->error(from->text(row).empty() ? *from : *to, row, "a site's name");
      }
      const Site sender = site(from->text(row), row);
      add(sender, site(to->text(row), row), *power, row);
    }
    if (!values_.empty()) {
      table_->leave_out([&](std::size_t row) { return is_blank_value(power->text(row)); },
                        "without a power");
    }
    table_->use_as("from", from);
    table_->use_as("to", to);
    table_->use_as("power", power, "dBm");
    return finish("measured powers");
  }

  PowerFile read_square() {
    const std::vector<Column>& columns = table_->columns();
    for (const Column& column : columns) {
      table_->take(&column, false);
    }
    table_->load();
    const std::vector<std::string>& corner = columns[0].heading.words;
    const bool rows_send = options_->rows_send.value_or(
        corner.empty() || !is_among(corner[0], role_named("to").usual));
    for (const Column& column : std::span(columns).subspan(1)) {
      table_->learn_numbers(&column);
      table_->use(column);
      site(column.heading.written, 0);
    }
    if (file_.names.size() + 1 < columns.size()) {
      throw table_->csv().header_error("each site needs a name of its own");
    }
    std::vector<bool> has_row(file_.names.size());
    for (const std::size_t row : table_->rows()) {
      const Site own = site(columns[0].text(row), row);
      if (own >= has_row.size() || has_row[own] || table_->is_short(row)) {
        throw table_->error(columns[0], row, "a name that a column has, and no earlier row");
      }
      has_row[own] = true;
      add_square_row(own, row, rows_send);
    }
    if (const auto missing = std::find(has_row.begin(), has_row.end(), false);
        missing != has_row.end()) {
      throw table_->csv().header_error(
          fmt::format("the table is not square: {} has no row",
                      in_quotes(file_.names[missing - has_row.begin()])));
    }
    table_->use_as(rows_send ? "from" : "to", columns.data(), "the names of the rows");
    if (!options_->rows_send) {
      table_->note(fmt::format(
          "took each row as a {}; `senders` says whether those are the rows or the columns",
          rows_send ? "sender" : "receiver"));
    }
    return finish("square table of measured powers");
  }

 private:
  Site site(std::string_view text, std::size_t row) {
    const std::string name = plain_name(text);
    const auto [entry, is_new] = sites_.try_emplace(
        options_->ignore_case == false ? name : folded_site_name(name), Site{sites_.size()});
    if (is_new) {
      file_.names.push_back(name);
    }
    if (const std::string& known = file_.names[entry->second];
        known != name && !options_->ignore_case) {
      one_reading<bool>(
          {{true, "ignore_case: true", "one site"}, {false, "ignore_case: false", "two sites"}},
          table_->place(row),
          fmt::format("the names {} and {} differ only in letter case or encoding",
                      in_quotes(known), in_quotes(name)));
    }
    return entry->second;
  }

  void add_square_row(Site own, std::size_t row, bool rows_send) {
    for (const Column& column : std::span(table_->columns()).subspan(1)) {
      const Site other{column.index - 1};
      const bool is_filler = own == other && parse_real(column.text(row)) == 0;
      if (!is_filler) {
        add(rows_send ? own : other, rows_send ? other : own, column, row);
      }
    }
  }

  void add(Site from, Site to, const Column& column, std::size_t row) {
    const auto plain = parse_real(column.text(row));
    if (plain && options_->placeholders &&
        std::ranges::count(*options_->placeholders, *plain) > 0) {
      ++placeholders_;
    } else if (!is_blank_value(column.text(row))) {
      values_.push_back({from, to, table_->number(column, row, "power"), column.fields[row].line});
    }
  }

  /// Drivers write values such as 0 or −128 where they heard nothing. Such a value is known by the
  /// gap between it and all others. Where it is a pair's only one, it may be a wanted signal or a
  /// very weak one.
  void drop_placeholders() {
    constexpr std::array suspects{0.0, -1.0, -127.0, -128.0, -200.0, -255.0, -256.0};
    for (const double suspect : suspects) {
      if (std::ranges::count(values_, suspect, &Measurement::power) == 0) {
        continue;
      }
      const auto is_near = [&](const Measurement& own) {
        return std::ranges::count(suspects, own.power) == 0 && std::abs(own.power - suspect) < 15;
      };
      std::set<std::pair<Site, Site>> measured;
      for (const Measurement& own : values_) {
        if (own.power != suspect) {
          measured.emplace(own.from, own.to);
        }
      }
      const auto is_placeholder = [&](const Measurement& own) {
        return own.power == suspect &&
               ((suspect >= -1 && own.from != own.to) || measured.contains({own.from, own.to}));
      };
      const auto first = std::ranges::find_if(values_, is_placeholder);
      if (first == values_.end()) {
        continue;
      }
      const std::uint32_t line = first->line;
      if (measured.empty() || std::ranges::any_of(values_, is_near)) {
        table_->warn(
            fmt::format("took {} dBm, as on line {}, for a real power; `placeholders: {}` says "
                        "that it stands for none",
                        suspect, line, suspect));
      } else {
        const std::size_t count = std::erase_if(values_, is_placeholder);
        table_->warn(
            fmt::format("left out {} of {} dBm as standing for no measurement, the first on line "
                        "{}; `placeholders: none` keeps such values",
                        counted(count, "value"), suspect, line));
      }
    }
  }

  /// No site hears another with a milliwatt, unless their antennas almost touch.
  void check_signs() {
    const auto is_between_sites = [](const Measurement& own) { return own.from != own.to; };
    const auto is_positive = [&](const Measurement& own) {
      return is_between_sites(own) && own.power > 0;
    };
    const auto first = std::ranges::find_if(values_, is_positive);
    if (first == values_.end()) {
      return;
    }
    const Measurement highest = std::ranges::max(
        values_, {}, [&](const Measurement& own) { return is_positive(own) ? own.power : 0; });
    if (highest.power > 20 || 2 * std::ranges::count_if(values_, is_positive) >=
                                  std::ranges::count_if(values_, is_between_sites)) {
      throw InputError(table_->place(0).at(highest.line),
                       fmt::format("{} is no received power in dBm, which is below 0. Convert "
                                   "losses, percentages or dB above the noise.\n  "
                                   "`placeholders: {}` leaves that value out, and `placeholders: "
                                   "none` takes all as they are",
                                   highest.power, highest.power));
    }
    table_->warn(fmt::format(
        "line {} has a received power above 0 dBm; `placeholders: none` says that this is right",
        first->line));
  }

  void sort_numbered_sites() {
    std::vector<std::string> sorted = file_.names;
    if (!std::ranges::all_of(sorted,
                             [](const auto& name) { return parse_count(name).has_value(); })) {
      return;
    }
    std::ranges::stable_sort(sorted, {}, parse_count);
    std::vector<Site> renumbered(sorted.size());
    for (Site site{0}; site < sorted.size(); ++site) {
      renumbered[sites_.at(options_->ignore_case == false ? sorted[site]
                                                          : folded_site_name(sorted[site]))] = site;
    }
    for (Measurement& own : values_) {
      own = {renumbered[own.from], renumbered[own.to], own.power, own.line};
    }
    file_.names = std::move(sorted);
  }

  PowerFile finish(const char* format) {
    const bool takes_all_as_they_are = options_->placeholders && options_->placeholders->empty();
    if (!takes_all_as_they_are) {
      drop_placeholders();
      check_signs();
    }
    if (placeholders_ > 0) {
      table_->note("left out " + counted(placeholders_, "placeholder"));
    }
    sort_numbered_sites();
    std::map<std::pair<Site, Site>, std::pair<double, double>>
        sums;  // by receiver: the sum and the count
    for (const Measurement& own : values_) {
      auto& [sum, count] = sums[{own.to, own.from}];
      sum += own.power;
      ++count;
    }
    for (const auto& [ends, total] : sums) {
      file_.pairs.push_back(
          {.from = ends.second, .to = ends.first, .power = total.first / total.second});
    }
    if (values_.size() > sums.size()) {
      table_->note(fmt::format("averaged {} rows in dB, to {}", values_.size(),
                               counted(sums.size(), "ordered pair")));
    }
    file_.reading = table_->account("powers");
    file_.reading.format = format;
    file_.reading.extent = counted(file_.names.size(), "site");
    return std::move(file_);
  }

  Table* table_;
  const PowerOptions* options_;
  std::unordered_map<std::string, Site> sites_;
  std::vector<Measurement> values_;
  std::size_t placeholders_ = 0;
  PowerFile file_;
};

}  // namespace

PowerFile read_powers(std::string_view text, const Place& place, const PowerOptions& options) {
  const RequiredColumns required{{"from to power"},
                                 "from, to and power, or the names of a square table's rows",
                                 "{from: A, to: B, power: C}"};
  const auto is_list_header = [&](const Headings& headings) {
    return required.are_in(headings, {}, false);
  };
  const bool may_be_square = options.columns.named.empty() && options.columns.has_header &&
                             !Csv::find(text, place, is_list_header);
  if (auto square = may_be_square ? open_square(text, place) : std::nullopt) {
    Table table(std::move(*square), {});
    return PowerReader(table, options).read_square();
  }
  Table table(text, place, options.columns, required);
  return PowerReader(table, options).read_list(trimmed(text).starts_with('{'));
}

}  // namespace chromasim
