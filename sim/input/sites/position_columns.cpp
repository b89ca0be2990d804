#include "sim/input/sites/position_columns.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "chromasim/parameters.hpp"
#include "sim/input/sites/angles.hpp"

namespace chromasim {
namespace {

using Notation = PositionColumns::Kind;
using ColumnList = std::vector<std::size_t>;
using HeadingTest = bool (*)(const Heading&);
using Samples = std::vector<std::vector<std::string>>;

bool speaks_of_latitude(const Heading& heading) {
  return heading.has_word({"lat", "*latitud*", "latd*", "latwgs*", "trilat", "geolat", "gpslat",
                           "sitelat", "declat", "*breite", "breitengrad", "breedte*", "breddegrad",
                           "breddgrad", "leveysaste", "szeroko*", "szer", "широта"});
}

bool speaks_of_longitude(const Heading& heading) {
  return heading.has_word({"lon",        "*lng",        "long",     "*longitud*", "lond*",
                           "longd*",     "lonwgs*",     "longwgs*", "trilong",    "geolon*",
                           "gpslon*",    "sitelon*",    "declon*",  "*lange",     "*laenge",
                           "langengrad", "laengengrad", "lengte*",  "lengdegrad", "langdegrad",
                           "langdgrad",  "pituusaste",  "długo*",   "dlugo*",     "dł",
                           "долгота"});
}

bool speaks_of_position(const Heading& heading) {
  return heading.has_word({"geom*",        "wkt",       "*coord*", "koord*",    "position*",
                           "posicion",     "posizione", "pos",     "*location", "localisation",
                           "*point",       "gps",       "shape",   "geo",       "latlon*",
                           "latlng",       "lonlat",    "lnglat",  "xy",        "ubicacion",
                           "georeference*"}) ||
         (speaks_of_latitude(heading) && speaks_of_longitude(heading));
}

/// Beside a coordinate: its minutes, its sign, its accuracy and the like.
bool is_companion(const Heading& heading) {
  return heading.has_word({"min*", "mn", "sec*", "sc", "dir*", "hem*", "sign", "ns", "ew", "ref",
                           "err*", "acc*", "prec*", "unit*", "offset", "std"});
}

/// For each way of giving positions, the columns that may hold x, and y.
struct Candidates {
  Notation kind;
  ColumnList x;
  ColumnList y;
};

ColumnList as_list(std::optional<std::size_t> column) {
  return column ? ColumnList{*column} : ColumnList{};
}

std::vector<Candidates> candidates_of(const Headings& headings, const ColumnNames& named,
                                      bool by_words) {
  const auto usual = [&](const char* role, Names names) {
    return as_list(column_for(headings, named, role, names));
  };
  const auto worded = [&](const ColumnList& known,
                          const std::function<bool(const Heading&)>& test) {
    const auto passes = [&](const Heading& heading) {
      return test(heading) && !is_companion(heading);
    };
    return known.empty() ? columns_where(headings, named, passes) : known;
  };
  const Candidates degrees{Notation::degrees,
                           usual("longitude", {"longitude", "lon", "lng", "long"}),
                           usual("latitude", {"latitude", "lat"})};
  const Candidates plane{Notation::plane, usual("x", {"x", "xcoord", "posx", "easting"}),
                         usual("y", {"y", "ycoord", "posy", "northing"})};
  const ColumnList joined = usual("position", {});
  std::vector<Candidates> all{degrees, plane};
  if (by_words) {
    all.push_back(
        {Notation::degrees,
         worded(degrees.x,
                [](auto& own) { return speaks_of_longitude(own) && !speaks_of_latitude(own); }),
         worded(degrees.y,
                [](auto& own) { return speaks_of_latitude(own) && !speaks_of_longitude(own); })});
    const ColumnList fields = worded(joined, speaks_of_position);
    all.push_back({Notation::joined, fields, fields});
    all.push_back({Notation::either,
                   worded(plane.x,
                          [](auto& own) {
                            return own.has_word({"x", "xcoord*", "east*", "rechtswert", "ostwert"});
                          }),
                   worded(plane.y, [](auto& own) {
                     return own.has_word({"y", "ycoord*", "north*", "hochwert", "nordwert"});
                   })});
  } else {
    all.push_back({Notation::joined, joined, joined});
  }
  std::erase_if(all, [&](const Candidates& own) {
    const bool is_plane = own.kind == Notation::plane || own.kind == Notation::either;
    if (named.contains("position")) {
      return own.kind != Notation::joined || own.x.empty();
    }
    const bool names_plane = named.contains("x") || named.contains("y");
    const bool names_degrees = named.contains("latitude") || named.contains("longitude");
    return own.x.empty() || own.y.empty() ||
           (names_plane ? !is_plane : names_degrees && own.kind != Notation::degrees);
  });
  return all;
}

class PositionChooser {
 public:
  PositionChooser(const Csv& csv, const ColumnNames& named)
      : csv_(&csv), named_(&named), samples_(csv.sample()) {}

  /// A way gives place to a later one that fills half as many rows again. Latitude and longitude
  /// under their usual names give place only if they are empty.
  PositionColumns choose() {
    std::optional<Candidates> best;
    std::size_t most_filled = 0;
    for (Candidates own : candidates_of(csv_->headings(), *named_, true)) {
      const bool is_first = !best;
      if (own.kind == Notation::joined || own.x.size() > 1 || own.y.size() > 1 || !is_first) {
        keep_readable(own.x, own.kind);
        keep_readable(own.y, own.kind);
      }
      const std::size_t filled = std::min(most_values(own.x), most_values(own.y));
      if (!own.x.empty() && !own.y.empty() &&
          (is_first || (filled > 0 && 2 * filled >= 3 * most_filled))) {
        best = own;
        most_filled = filled;
      }
      if (is_first && own.kind == Notation::degrees && filled > 0) {
        break;
      }
    }
    if (!best) {
      throw csv_->header_error(
          "no column holds positions that can be read; name them by `columns.latitude` and "
          "`columns.longitude`, `columns.x` and `columns.y`, or `columns.position`");
    }
    if (best->kind == Notation::joined) {  // a file may have one place in several notations
      return {Notation::joined, {best->x.front()}, {best->x.front()}};
    }
    const bool is_degrees = best->kind == Notation::degrees;
    PositionColumns columns{best->kind,
                            {the_one(best->x, is_degrees ? "longitude" : "x")},
                            {the_one(best->y, is_degrees ? "latitude" : "y")}};
    if (is_degrees) {
      add_sixtieths(columns.x, speaks_of_longitude);
      add_sixtieths(columns.y, speaks_of_latitude);
      add_sign(columns.x, speaks_of_longitude, {"e", "w", "o", "east", "west"}, "ew");
      add_sign(columns.y, speaks_of_latitude, {"n", "s", "north", "south"}, "ns");
    }
    return columns;
  }

 private:
  void keep_readable(ColumnList& columns, Notation kind) const {
    const auto is_readable = [&](const std::string& text) {
      return kind == Notation::joined ? parse_coordinate_pair(text).has_value()
                                      : NumberStyle::is_number(text) || parse_angle(text);
    };
    if (!named_->contains("position")) {
      std::erase_if(columns, [&](std::size_t column) {
        return std::ranges::none_of(samples_[column], is_readable);
      });
    }
  }

  [[nodiscard]] std::size_t most_values(const ColumnList& columns) const {
    std::size_t most = 0;
    for (const std::size_t column : columns) {
      most = std::max(most, samples_[column].size());
    }
    return most;
  }

  /// Of several, only one in decimal degrees on WGS 84 stands out.
  [[nodiscard]] std::size_t the_one(ColumnList columns, const char* role) const {
    const Headings& headings = csv_->headings();
    const std::string first_two =
        columns.size() > 1 ? list_headings({headings[columns[0]], headings[columns[1]]}) : "";
    if (columns.size() > 1) {
      std::erase_if(columns, [&](std::size_t column) {
        return !headings[column].has_word({"dd", "*dec", "decimal*", "*wgs", "4326"});
      });
    }
    if (columns.size() != 1) {
      throw csv_->header_error(
          fmt::format("several columns may hold the {0}, such as {1}; name one by `columns.{0}`",
                      role, first_two));
    }
    return columns.front();
  }

  /// Whole degrees may have their minutes and seconds apart: under the coordinate's name, or in the
  /// next two columns.
  void add_sixtieths(AxisColumns& axis, HeadingTest speaks_of_it) const {
    const auto is_whole = [](const std::string& text) {
      return text.find_first_not_of("+-0123456789") == std::string::npos;
    };
    if (!std::ranges::all_of(samples_[axis.value], is_whole)) {
      return;
    }
    const Headings& headings = csv_->headings();
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const Heading& heading = headings[column];
      const auto is_part = [&](std::size_t offset, Names words) {
        const bool follows = column == axis.value + offset && heading.words.size() == 1;
        return column != axis.value && (follows || speaks_of_it(heading)) &&
               heading.has_word(words);
      };
      if (is_part(1, {"m", "mn", "min*", "latm", "lonm", "longm"})) {
        axis.minutes = column;
      } else if (is_part(2,
                         {"s", "sc", "sec", "secs", "second*", "sek*", "lats", "lons", "longs"}) &&
                 !heading.has_word({"n"})) {
        axis.seconds = column;
      }
    }
  }

  /// `letters` are the values of its sign, and `pair` the heading that those two make.
  void add_sign(AxisColumns& axis, HeadingTest speaks_of_it, Names letters,
                std::string_view pair) const {
    const auto is_letter = [&](const std::string& text) {
      return std::ranges::count(letters, fold_name(text)) > 0;
    };
    const std::size_t last_part = axis.seconds.value_or(axis.minutes.value_or(axis.value));
    const Headings& headings = csv_->headings();
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const Heading& heading = headings[column];
      const bool is_own = column != axis.value && speaks_of_it(heading);
      const bool has_letters =
          !samples_[column].empty() && std::ranges::all_of(samples_[column], is_letter);
      const bool is_beside = column == last_part + 1 || column + 1 == axis.value;
      const bool may_be_sign = axis.minutes || heading.name.size() <= 2 || is_companion(heading) ||
                               heading.name.front() <= '9';
      const bool is_marked = is_own || heading.name.starts_with(pair) || heading.has_word({"hem*"});
      if ((is_own && heading.has_word({"sign"})) ||
          (has_letters && (is_marked || (is_beside && may_be_sign)))) {
        axis.sign = column;
      }
    }
  }

  const Csv* csv_;
  const ColumnNames* named_;
  Samples samples_;
};

}  // namespace

bool has_position_columns(const Headings& headings, const ColumnNames& named, bool by_words) {
  return !candidates_of(headings, named, by_words).empty();
}

PositionColumns choose_position_columns(const Csv& csv, const ColumnNames& named) {
  return PositionChooser(csv, named).choose();
}

}  // namespace chromasim
