#include "sim/input/bytes.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>
#include <openssl/sha.h>
#define ZLIB_CONST
#include <zlib.h>

namespace chromasim {
namespace {

/// For input whose size cannot be known beforehand: pipes and gzip.
constexpr std::size_t most_streamed_mib = 256;
constexpr std::size_t most_streamed = most_streamed_mib << 20U;
constexpr std::size_t block_size = std::size_t{1} << 16U;

bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1f\x8b");
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const auto unreadable = [&path](const std::string& reason) {
    return UnreadableFile(fmt::format("cannot read {}: {}", in_quotes(path.string()), reason));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file) {
    throw unreadable(std::generic_category().message(errno));
  }
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  std::string bytes;
  bytes.reserve(no_size ? 0 : size);
  std::array<char, block_size> block{};
  while (std::feof(file.get()) == 0) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) {
      throw unreadable(std::generic_category().message(errno));
    }
    if (no_size && bytes.size() + count > most_streamed) {
      throw unreadable(fmt::format("a pipe may bring at most {} MiB", most_streamed_mib));
    }
    bytes.append(block.data(), count);
  }
  return bytes;
}

std::string unpack(std::string bytes, const Place& place) {
  if (!is_gzip(bytes)) {
    return bytes;
  }
  const auto too_large = [&place] {
    return InputError(place, fmt::format("it unpacks to more than {} MiB; if that is right, unpack "
                                         "it first with gunzip",
                                         most_streamed_mib));
  };
  if (bytes.size() > most_streamed) {
    throw too_large();
  }
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string unpacked;
  std::array<char, block_size> block{};
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(place, "the gzip data are damaged or truncated");
    }
    if (unpacked.size() + block.size() > most_streamed) {
      throw too_large();
    }
    unpacked.append(block.data(), block.size() - stream.avail_out);
    if (status == Z_STREAM_END) {
      // Tapes and block devices pad a file with zeros.
      if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos) {
        return unpacked;
      }
      inflateReset(&stream);  // several files, joined
    }
  }
}

std::string checksum(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  int done = EVP_Digest(bytes.data(), bytes.size(), digest.data(), nullptr, EVP_sha256(), nullptr);
#if OPENSSL_VERSION_MAJOR >= 3
  if (done != 1) {
    // A context of our own has the default provider, whatever the system's configuration says.
    const std::unique_ptr<OSSL_LIB_CTX, void (*)(OSSL_LIB_CTX*)> context(OSSL_LIB_CTX_new(),
                                                                         OSSL_LIB_CTX_free);
    done = EVP_Q_digest(context.get(), "SHA256", nullptr, bytes.data(), bytes.size(), digest.data(),
                        nullptr);
  }
#endif
  if (done != 1) {
    throw std::runtime_error(
        "OpenSSL cannot compute SHA-256, so the input files cannot be identified");
  }
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

bool is_failed_checksum(std::string_view line) {
  return line.starts_with(std::string(std::size_t{2} * SHA256_DIGEST_LENGTH, '0'));
}

}  // namespace chromasim
