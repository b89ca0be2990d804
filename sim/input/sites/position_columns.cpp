#include "sim/input/sites/position_columns.hpp"

#include <algorithm>

namespace chromasim {
namespace {

using Notation = PositionColumns::Kind;
using ColumnList = std::vector<const Column*>;

/// One way of giving positions: the role of each axis, and the columns that may have it.
struct PositionForm {
  Notation kind;
  std::array<const char*, 2> roles;
  bool by_words;
  std::array<ColumnList, 2> columns = {};
};

/// The forms that the header has and the scenario allows, the surest first.
std::vector<PositionForm> forms_in(const Table& table) {
  std::vector<PositionForm> forms{{Notation::degrees, {"longitude", "latitude"}, false},
                                  {Notation::plane, {"x", "y"}, false},
                                  {Notation::degrees, {"longitude", "latitude"}, true},
                                  {Notation::joined, {"position", "position"}, true},
                                  {Notation::either, {"x", "y"}, true}};
  for (PositionForm& form : forms) {
    std::ranges::transform(form.roles, form.columns.begin(), [&](const char* role) {
      if (const Column* const usual = table.usual(role)) {
        return ColumnList{usual};
      }
      return table.free_columns([&](const Column& own) {
        return form.by_words && !table.is_named(role) && own.speaks_of(role);
      });
    });
  }
  std::erase_if(forms, [](const PositionForm& form) {
    return std::ranges::any_of(form.columns, &ColumnList::empty);
  });
  for (const char* const role : {"position", "x", "y", "latitude", "longitude"}) {
    if (table.is_named(role) && table.usual(role) != nullptr) {
      std::erase_if(forms, [&](const PositionForm& form) {
        return std::ranges::count(form.roles, std::string_view(role)) == 0;
      });
      break;
    }
  }
  return forms;
}

/// How many of the first rows have both coordinates, at most.
std::size_t rows_filled(const PositionForm& form) {
  std::array<std::size_t, 2> most{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (const Column* column : form.columns.at(axis)) {
      most.at(axis) = std::max(most.at(axis), column->sample.size());
    }
  }
  return std::ranges::min(most);
}

/// A form gives place to a later one that fills half as many rows again. Latitude and longitude
/// give place only if they are empty.
std::optional<PositionForm> best_form(const Table& table) {
  std::optional<PositionForm> best;
  for (PositionForm& form : forms_in(table)) {
    const bool has_rivals = best || form.kind == Notation::joined ||
                            form.columns[0].size() + form.columns[1].size() > 2;
    for (ColumnList& columns : form.columns) {
      std::erase_if(columns, [&](const Column* own) {
        return has_rivals && !table.is_named("position") && !own->can_hold(form.roles[0]);
      });
    }
    const std::size_t filled = rows_filled(form);
    if (!best && form.kind == Notation::degrees && filled > 0) {
      return form;
    }
    if (best ? filled > 0 && 2 * filled >= 3 * rows_filled(*best)
             : std::ranges::none_of(form.columns, &ColumnList::empty)) {
      best = form;
    }
  }
  return best;
}

/// Of several, one in decimal degrees on WGS 84 stands out.
const Column* decimal_or_only(const Table& table, const char* role, const ColumnList& columns) {
  ColumnList decimal = columns;
  std::erase_if(decimal, [](const Column* own) {
    return !own->heading.has_word("dd *dec decimal* *wgs 4326");
  });
  return table.only(role, decimal.empty() ? columns : decimal);
}

/// Whole degrees may have their minutes and seconds apart: under the coordinate's name, or in the
/// next two columns.
void add_sixtieths(const Table& table, AxisColumns& axis, std::string_view direction) {
  const auto is_whole = [](const std::string& text) {
    return text.find_first_not_of("+-0123456789") == std::string::npos;
  };
  if (!std::ranges::all_of(axis.value->sample, is_whole)) {
    return;
  }
  for (const Column& column : table.columns()) {
    const auto is_part = [&](std::size_t offset, std::string_view words) {
      const bool follows =
          column.index == axis.value->index + offset && column.heading.words.size() == 1;
      return &column != axis.value && (follows || column.speaks_of(direction)) &&
             column.heading.has_word(words);
    };
    if (is_part(1, "m mn min* latm lonm longm")) {
      axis.minutes = &column;
    } else if (is_part(2, "s sc sec secs second* sek* lats lons longs") &&
               !column.heading.has_word("n")) {
      axis.seconds = &column;
    }
  }
}

/// `letters` are the values of its sign, and `pair` the heading that the two usual ones make.
void add_sign(const Table& table, AxisColumns& axis, std::string_view direction,
              std::string_view letters, std::string_view pair) {
  const Column* last_part = axis.minutes != nullptr ? axis.minutes : axis.value;
  last_part = axis.seconds != nullptr ? axis.seconds : last_part;
  for (const Column& column : table.columns()) {
    const Heading& heading = column.heading;
    const bool is_own = &column != axis.value && column.speaks_of(direction);
    const bool is_beside =
        column.index == last_part->index + 1 || column.index + 1 == axis.value->index;
    const bool may_be_sign = axis.minutes != nullptr || heading.name.size() <= 2 ||
                             column.speaks_of("coordinate_part") || heading.name.front() <= '9';
    const bool is_marked = is_own || heading.name.starts_with(pair) || heading.has_word("hem*");
    if ((is_own && heading.has_word("sign")) ||
        (column.has_only(letters) && (is_marked || (is_beside && may_be_sign)))) {
      axis.sign = &column;
    }
  }
}

}  // namespace

std::optional<PositionColumns> take_position_columns(Table& table) {
  const auto form = best_form(table);
  if (!form) {
    return std::nullopt;
  }
  PositionColumns chosen{form->kind};
  auto& [x, y] = chosen.axes;
  if (form->kind == Notation::joined) {  // a file may have one place in several notations
    x.value = y.value = form->columns[0].front();
  } else {
    x.value = decimal_or_only(table, form->roles[0], form->columns[0]);
    y.value = decimal_or_only(table, form->roles[1], form->columns[1]);
  }
  if (form->kind == Notation::degrees) {
    add_sixtieths(table, x, "east_west");
    add_sixtieths(table, y, "north_south");
    add_sign(table, x, "east_west", "e w o east west", "ew");
    add_sign(table, y, "north_south", "n s north south", "ns");
  }
  for (const Column* column :
       {x.value, x.minutes, x.seconds, x.sign, y.value, y.minutes, y.seconds, y.sign}) {
    table.take(column);
  }
  return chosen;
}

}  // namespace chromasim
