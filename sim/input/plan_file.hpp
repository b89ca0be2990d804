#pragma once

#include "chromasim/site_graph.hpp"
#include "sim/input/channel_numbers.hpp"
#include "sim/input/table.hpp"

namespace chromasim {

/// A row of a channel plan.
struct PlanRow {
  Site site;
  /// From 0.
  std::size_t carrier = 0;
  /// 0 for a user without a channel. Under a band it is that of the primary channel.
  std::size_t color = 0;
  /// In colors, or 0 if the table does not say.
  std::size_t width = 0;
  /// In dBm.
  std::optional<double> power = {};
  bool is_pinned = false;
  Place place = {};
};

/// What a plan may name.
struct PlanLimits {
  const SiteGraph* sites;
  /// By site.
  std::span<const std::size_t> users;
  std::size_t first_channel = 1;
  std::size_t colors = 1;
  ChannelNumbers numbers = {};
  bool has_powers = false;
};

struct PlanFile {
  /// No user has two.
  std::vector<PlanRow> rows;
  Reading reading;
};

/// Reads a CSV with the columns `site` and `channel`, and maybe `carrier`, `width`, `power` and
/// `pinned`. Without `carrier`, the rows of a site are its users in order.
PlanFile read_plan(std::string_view text, const Place& place, const PlanLimits& limits);

}  // namespace chromasim
