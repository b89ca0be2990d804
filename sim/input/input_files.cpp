#include "sim/input/input_files.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/bytes.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

std::string InputFiles::read(const std::string& path) {
  std::string bytes = given_.contains(path) ? given_.at(path) : read_bytes(locate(path));
  const std::string sum = checksum(bytes);
  if (checksums_.try_emplace(path, sum).first->second != sum) {
    throw InputError(place(path), "it has changed since the study began");
  }
  return unpack(std::move(bytes), place(path));
}

void InputFiles::note(const std::string& path, const std::vector<std::string>& remarks) {
  const std::string line = fmt::format("{}: {}", printable(path), fmt::join(remarks, "; "));
  if (!remarks.empty() && std::find(notes_.begin(), notes_.end(), line) == notes_.end()) {
    notes_.push_back(line);
  }
}

void InputFiles::describe(const std::string& path, const Reading& reading) {
  const auto is_same = [&](const auto& entry) {
    return entry.first == path && entry.second.brief() == reading.brief() &&
           entry.second.columns == reading.columns;
  };
  if (std::ranges::none_of(readings_, is_same)) {
    readings_.emplace_back(path, reading);
  }
  note(path, reading.notes);
  for (const std::string& warning : reading.warnings) {
    warn(fmt::format("{}: {}", printable(path), warning));
  }
}

void InputFiles::warn(const std::string& line) {
  const std::lock_guard lock(warnings_mutex_);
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
