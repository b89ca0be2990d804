#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "analysis/results/series.hpp"

struct libdeflate_compressor;
struct libdeflate_decompressor;

namespace chromasim {

using Bytes = std::vector<std::uint8_t>;

/// HDF5's shuffle and deflate filters, done outside the library: several times faster than its
/// zlib, and on any thread. Cells are stored as doubles if they are `real`, else as int32.
/// One codec serves one thread.
class ChunkCodec {
 public:
  static constexpr int level = 1;

  ChunkCodec();

  Bytes pack(std::span<const double> cells, bool real);
  /// Returns false if `packed` is damaged, or does not fill `cells` exactly.
  [[nodiscard]] bool unpack(std::span<const std::uint8_t> packed, std::span<double> cells,
                            bool real);

 private:
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_;
  std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> decompressor_;
  Bytes planes_;
  Bytes output_;
};

/// For values too few to compress: a small count takes one byte. Throws for a count that no
/// int32 holds.
void append_values(Bytes& bytes, std::span<const double> values, bool real);
/// Fills `values` from the front of `bytes`, and moves that past them.
void take_values(std::span<const std::uint8_t>& bytes, std::span<double> values, bool real);

}  // namespace chromasim
