#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chromasim/site_graph.hpp"
#include "sim/input/error.hpp"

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
    evict
  };

  struct Row {
    /// In the engine's time, where periods end at whole numbers.
    double time = 0;
    Kind kind = Kind::decided;
    /// Whether it comes before the end of a period at that very time.
    bool closes_period = false;
    /// A position in `users`, or the color of an outage.
    std::uint32_t user = 0;
    /// Another user's position, a site or a color.
    std::uint32_t value = 0;
  };

  /// Without `period`, `class` and `evict` rows, and with `color` rows only if the first decision
  /// is a given start.
  std::vector<Row> rows;
  std::vector<UserId> users;
  /// The names of the classes, each with its first use; and each user's position among them.
  std::vector<std::pair<std::string, Place>> classes;
  std::vector<std::optional<std::uint16_t>> class_of_user;
  /// The highest color of an outage, or 0.
  std::size_t highest_struck = 0;
  bool has_given_start = false;
  bool mobile = false;
  std::size_t decisions = 0;
  std::size_t warmup = 0;
  /// In periods, warm-up included.
  std::size_t length = 0;
};

/// With `sites`, users' sites must be among them, and links must agree with them and are left out.
EventFile read_events(std::string_view text, const Place& place, const SiteGraph* sites = nullptr);

}  // namespace chromasim
