#pragma once

#include <array>

#include "sim/input/table.hpp"

namespace chromasim {

/// A unit of the sizes of flows.
struct SizeUnit {
  /// As the key `size_unit` has it.
  const char* name;
  /// The words by which a heading says it.
  std::string_view words;
  double megabits;
};

inline constexpr auto size_units = std::to_array<SizeUnit>({
    {"B", "bytes byte octets", 8e-6},
    {"kB", "kb kbyte* kilobyte*", 8e-3},
    {"MB", "mb mbyte* megabyte*", 8},
    {"GB", "gb gbyte* gigabyte*", 8e3},
    {"TB", "tb tbyte* terabyte*", 8e6},
    {"KiB", "*kib kibibyte*", 8e-6 * 0x1p10},
    {"MiB", "*mib mebibyte*", 8e-6 * 0x1p20},
    {"GiB", "*gib gibibyte*", 8e-6 * 0x1p30},
    {"bit", "bit bits", 1e-6},
    {"kbit", "kbit* kilobit*", 1e-3},
    {"Mbit", "mbit* megabit*", 1},
    {"Gbit", "gbit* gigabit*", 1e3},
});

/// The unit that is `named`, which may be empty, or else that of the heading. Throws if that is in
/// doubt.
const SizeUnit& size_unit_of(const Table& table, const Column& column, std::string_view named);

}  // namespace chromasim
