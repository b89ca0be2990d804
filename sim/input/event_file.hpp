#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/radio/plane.hpp"
#include "chromasim/site_graph.hpp"
#include "sim/engine/demand.hpp"
#include "sim/input/channel_numbers.hpp"

namespace chromasim {

/// A validated log of events, as `replay` prints it.
struct EventFile {
  enum class Kind : std::uint8_t {
    arrive,
    link,
    unlink,
    depart,
    move,
    color,
    decided,
    period,
    user_class,
    outage,
    restore,
    evict,
    width,
    place,
    size,
    length,
    patience
  };

  struct Row {
    /// In the engine's time, where periods end at whole numbers.
    double time = 0;
    Kind kind = Kind::decided;
    /// Whether it comes before the end of a period at that very time.
    bool closes_period = false;
    /// A position in `users`, or the color of an outage.
    std::uint32_t user = 0;
    /// Another user's position, a site, or a position in `places`.
    std::uint32_t value = 0;
  };

  /// A color that a user has at the start.
  struct StartingColor {
    /// A position in `users`.
    std::uint32_t user = 0;
    Color color;
    /// In colors, or 0 if the file does not say.
    std::size_t width = 0;
    Place place;
  };

  /// Those of the kinds `color` and `evict` only mark a time. Of outages that overlap, only the
  /// first begins and only the last ends.
  std::vector<Row> rows;
  std::vector<UserId> users;
  /// The names of the classes, each with its first use; and each user's position among them.
  std::vector<std::pair<std::string, Place>> classes;
  std::vector<std::optional<std::uint16_t>> class_of_user;
  /// Where each user arrives, if the file says; and where users travel to.
  std::vector<std::optional<Point2>> place_of_user;
  std::vector<Point2> places;
  /// By user, if the file gives flows their sizes or calls their lengths. These then decide when
  /// users end, so the rows of their departures, and of the decisions that followed, are left out.
  std::vector<Demand> demands;
  /// The highest color of an outage, or 0.
  std::size_t highest_outage_color = 0;
  /// If there are any, they take the place of the first decision.
  std::vector<StartingColor> start;
  /// Whether it gives colors after the start too, as the log of a run does.
  bool has_later_colors = false;
  bool mobile = false;
  /// Whether users arrive within the periods, and not in clusters at their ends.
  bool continuous = false;
  /// Whether users come and go, beyond those whom a revealed graph turns away.
  bool has_departures = false;
  /// That of the run that it is the log of.
  std::size_t replication = 0;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::size_t warmup = 0;
  /// In periods, warm-up included.
  std::size_t length = 0;
};

/// With `sites`, users' sites must be among them, and links must agree with them and are left out.
EventFile read_events(std::string_view text, const Place& place, const SiteGraph* sites = nullptr,
                      ChannelNumbers numbers = {});

}  // namespace chromasim
