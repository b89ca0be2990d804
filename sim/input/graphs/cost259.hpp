#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/constraints/control_carriers.hpp"
#include "algorithms/sharing/sharing.hpp"
#include "analysis/results/layout.hpp"
#include "sim/input/channel_lists.hpp"

namespace chromasim {

/// A GSM network in the scenario format of COST action 259. Its cells are our sites.
struct Cost259File {
  /// What one cell asks of another.
  struct Relation {
    Site from;
    Site to;
    bool hands_over = false;
    std::optional<std::uint32_t> separation = std::nullopt;
    /// From 0 to 1, if it is rated.
    std::optional<double> co_channel = std::nullopt;
    double adjacent_channel = 0;
  };

  /// Every pair of cells that must be apart, and each cell with itself. Interference above
  /// `threshold` asks for 1 if it is co-channel, and for 2 if it is adjacent-channel.
  /// Cells that hand over are `handover` apart.
  [[nodiscard]] std::vector<SiteSeparation> separations(std::optional<double> threshold,
                                                        std::uint32_t handover) const;
  /// For sharing: those separations, and the significant ratings of each pair's two directions
  /// together. Cells that hand over have a link, even if it asks for nothing.
  [[nodiscard]] std::vector<SiteLink> links(std::optional<double> threshold,
                                            std::uint32_t handover) const;
  /// What the hand-over relations ask of each kind of carrier, in both directions.
  [[nodiscard]] HandoverSeparations handovers() const;

  /// The ids, and the positions if every cell has one.
  SiteSet cells;
  /// The cells of each mast.
  std::vector<std::vector<Site>> masts;
  std::vector<std::size_t> demands;
  /// Color 1 is the lowest channel. `barred` includes the channels that are blocked everywhere.
  ChannelLists channels;
  std::size_t usable_channels = 0;
  /// By cell.
  std::vector<std::uint32_t> co_cell_separations;
  std::uint32_t co_site_separation = 0;
  /// From the cell that hands over to the one that takes over: control to control, control to
  /// traffic, traffic to control, and traffic to traffic.
  std::array<std::uint32_t, 4> handover_separation{};
  /// A rating below this counts as 0.
  double least_significant = 0;
  std::vector<Relation> relations;
  std::vector<std::string> notes;
};

bool is_cost259(std::string_view text);
/// Reads decoded text.
Cost259File read_cost259(std::string_view text, const Place& place);

}  // namespace chromasim
