#include "sim/input/input_files.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/bytes.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {

std::string InputFiles::read(const std::string& path) {
  std::string bytes = given_.contains(path) ? given_.at(path) : read_bytes(locate(path));
  checksums_[path] = checksum(bytes);
  return unpack(std::move(bytes), place(path));
}

void InputFiles::note(const std::string& path, const std::vector<std::string>& remarks) {
  const std::string line = fmt::format("{}: {}", printable(path), fmt::join(remarks, "; "));
  if (!remarks.empty() && std::find(notes_.begin(), notes_.end(), line) == notes_.end()) {
    notes_.push_back(line);
  }
}

void InputFiles::warn(const std::string& line) {
  if (std::find(warnings_.begin(), warnings_.end(), line) == warnings_.end()) {
    warnings_.push_back(line);
  }
}

std::string InputFiles::checksums() const {
  std::string lines;
  for (const auto& [path, sum] : checksums_) {
    lines += fmt::format("{}  {}\n", sum, printable(path));
  }
  return lines;
}

}  // namespace chromasim
