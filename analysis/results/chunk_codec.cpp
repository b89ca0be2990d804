#include "analysis/results/chunk_codec.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <new>
#include <stdexcept>

#include <libdeflate.h>

namespace chromasim {
namespace {

struct AsCount {
  using Bits = std::uint32_t;
  static Bits store(double value) {
    return static_cast<Bits>(static_cast<std::int32_t>(std::isnan(value) ? no_count : value));
  }
  static double load(Bits bits) {
    const auto count = static_cast<std::int32_t>(bits);
    return count == no_count ? unknown : count;
  }
};

struct AsReal {
  using Bits = std::uint64_t;
  static Bits store(double value) { return std::bit_cast<Bits>(value); }
  static double load(Bits bits) { return std::bit_cast<double>(bits); }
};

/// All first bytes, then all second bytes, and so on.
template <class As>
void split_planes(std::span<const double> cells, Bytes& bytes) {
  bytes.resize(cells.size() * sizeof(typename As::Bits));
  std::uint8_t* const planes = bytes.data();
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto bits = As::store(cells[i]);
    for (std::size_t byte = 0; byte < sizeof bits; ++byte) {
      planes[byte * cells.size() + i] = static_cast<std::uint8_t>(bits >> (8 * byte));
    }
  }
}

template <class As>
void join_planes(const std::uint8_t* planes, std::span<double> cells) {
  using Bits = typename As::Bits;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    Bits bits = 0;
    for (std::size_t byte = 0; byte < sizeof bits; ++byte) {
      bits |= Bits{planes[byte * cells.size() + i]} << (8 * byte);
    }
    cells[i] = As::load(bits);
  }
}

}  // namespace

ChunkCodec::ChunkCodec()
    : compressor_(libdeflate_alloc_compressor(level), libdeflate_free_compressor),
      decompressor_(libdeflate_alloc_decompressor(), libdeflate_free_decompressor) {
  if (!compressor_ || !decompressor_) {
    throw std::bad_alloc();
  }
}

Bytes ChunkCodec::pack(std::span<const double> cells, bool real) {
  (real ? split_planes<AsReal> : split_planes<AsCount>)(cells, planes_);
  output_.resize(libdeflate_zlib_compress_bound(compressor_.get(), planes_.size()));
  const std::size_t size = libdeflate_zlib_compress(compressor_.get(), planes_.data(),
                                                    planes_.size(), output_.data(), output_.size());
  return {output_.data(), output_.data() + size};
}

bool ChunkCodec::unpack(std::span<const std::uint8_t> packed, std::span<double> cells, bool real) {
  planes_.resize(cells.size() * (real ? sizeof(double) : sizeof(std::int32_t)));
  if (libdeflate_zlib_decompress(decompressor_.get(), packed.data(), packed.size(), planes_.data(),
                                 planes_.size(), nullptr) != LIBDEFLATE_SUCCESS) {
    return false;
  }
  (real ? join_planes<AsReal> : join_planes<AsCount>)(planes_.data(), cells);
  return true;
}

// Seven bits a byte, the lowest first; the eighth says that more follow.
void append_values(Bytes& bytes, std::span<const double> values, bool real) {
  for (const double value : values) {
    if (!real && value > std::numeric_limits<std::int32_t>::max()) {
      throw std::overflow_error("a count passed 2^31; use more replications of fewer periods");
    }
    std::uint64_t bits = real ? AsReal::store(value) : AsCount::store(value);
    for (; bits >= 0x80; bits >>= 7U) {
      bytes.push_back(static_cast<std::uint8_t>(bits | 0x80U));
    }
    bytes.push_back(static_cast<std::uint8_t>(bits));
  }
}

void take_values(std::span<const std::uint8_t>& bytes, std::span<double> values, bool real) {
  std::size_t next = 0;
  for (double& value : values) {
    std::uint64_t bits = 0;
    for (unsigned shift = 0; shift == 0 || bytes[next - 1] >= 0x80; shift += 7) {
      if (next == bytes.size() || shift >= 64) {
        throw std::runtime_error("a run's values are incomplete");
      }
      bits |= std::uint64_t{bytes[next++] & 0x7FU} << shift;
    }
    value = real ? AsReal::load(bits) : AsCount::load(static_cast<std::uint32_t>(bits));
  }
  bytes = bytes.subspan(next);
}

}  // namespace chromasim
