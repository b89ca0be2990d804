#pragma once

#include <optional>

#include "sim/input/table.hpp"

namespace chromasim {

/// What a file says of the access point at a site.
struct AccessPointRow {
  /// As users write them, or 0: its primary channel, and its width.
  std::size_t channel = 0;
  std::size_t width = 0;
  /// For 40 MHz in 2.4 GHz: whether the block is known to lie below the primary channel.
  bool reaches_down = false;
  /// In dBm.
  std::optional<double> power = {};
  /// The share of the time that it has something to send.
  std::optional<double> busy = {};
  bool is_pinned = false;
  /// Someone else's, which is always pinned.
  bool is_neighbor = false;
  Place place = {};
};

// A field of a table of sites or of a plan. The column may be null, and the field empty.

/// In MHz or in colors; else 0.
std::size_t read_width_field(const Table& table, const Column* column, std::size_t row);
/// In dBm, up to `most`.
std::optional<double> read_power_field(const Table& table, const Column* column, std::size_t row,
                                       double most = 50);
bool read_flag_field(const Table& table, const Column* column, std::size_t row);

/// Reads the columns `channel`, `width`, `power`, `busy`, `pinned` and `neighbor` of a site file.
class AccessPointReader {
 public:
  /// Takes the columns. `table` must outlive it.
  explicit AccessPointReader(Table& table);

  /// By row of `Table::rows`. It is empty if the table has none of the columns.
  [[nodiscard]] std::vector<AccessPointRow> read() const;

 private:
  [[nodiscard]] std::size_t read_channel(std::size_t row) const;
  [[nodiscard]] std::optional<double> read_busy(std::size_t row) const;

  Table* table_;
  const Column* channel_;
  const Column* width_;
  const Column* power_;
  const Column* busy_;
  const Column* pinned_;
  const Column* neighbor_;
};

}  // namespace chromasim
