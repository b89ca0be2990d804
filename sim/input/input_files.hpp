#pragma once

#include <any>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/input/error.hpp"
#include "sim/input/point_cache.hpp"
#include "sim/input/reading.hpp"

namespace chromasim {

/// The files that a scenario names. Each is parsed once, while the scenario is validated; after
/// that, every request finds its answer here, so that threads may share the object.
class InputFiles {
 public:
  /// Relative paths start from `directory`. The texts of `given` stand in for their paths' files.
  explicit InputFiles(std::filesystem::path directory,
                      std::map<std::string, std::string> given = {})
      : directory_(std::move(directory)), given_(std::move(given)) {}

  /// The result of `make()`, which is called only for a new `key`.
  template <class Make>
  auto remember(const std::string& key, const Make& make) {
    using Result = decltype(make());
    auto found = remembered_.find(key);
    if (found == remembered_.end()) {
      found = remembered_.emplace(key, make()).first;
    }
    return std::any_cast<Result>(found->second);
  }

  /// For what differs from point to point, and would be too much to remember for all.
  PointCache& cache() { return cache_; }

  /// The content, unpacked. Records the checksum, and refuses a file that has changed since it was
  /// last read. Call it only to make something for `remember` or the cache.
  std::string read(const std::string& path);
  [[nodiscard]] bool has_read(const std::string& path) const { return checksums_.contains(path); }
  [[nodiscard]] std::filesystem::path locate(const std::string& path) const {
    return directory_ / path;
  }
  [[nodiscard]] Place place(const std::string& path) const {
    return Place(given_.contains(path) ? path : locate(path).string());
  }
  /// Keeps what a reader folded or ignored, to be said once.
  void note(const std::string& path, const std::vector<std::string>& remarks);
  /// Keeps what was understood of a file, with its notes and warnings.
  void describe(const std::string& path, const Reading& reading);
  /// Keeps a doubt about the results.
  void warn(const std::string& line);

  [[nodiscard]] const std::filesystem::path& directory() const { return directory_; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  /// Each with its path.
  [[nodiscard]] const std::vector<std::pair<std::string, Reading>>& readings() const {
    return readings_;
  }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// A line for each file, as `sha256sum` prints it.
  [[nodiscard]] std::string checksums() const;

 private:
  std::filesystem::path directory_;
  std::map<std::string, std::string> given_;
  std::map<std::string, std::any> remembered_;
  PointCache cache_;
  std::map<std::string, std::string> checksums_;
  std::vector<std::pair<std::string, Reading>> readings_;
  std::vector<std::string> notes_;
  std::mutex warnings_mutex_;  // a graph that is drawn during the study may bring new ones
  std::vector<std::string> warnings_;
};

}  // namespace chromasim
