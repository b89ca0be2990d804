#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string_view>

namespace chromasim {

/// The output cannot go where the user asked. Nothing has been written.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file that is written under a private name beside its target, and appears there whole or not
/// at all. Unless it is published, it is removed. A target that is a symbolic link is followed.
class StagedFile {
 public:
  /// A fixed name is for an owner who holds a lock. It takes the place of what a killed one left.
  enum class Name : std::uint8_t { unique, fixed };

  /// Throws `OutputError` if the target is no plain file, or exists and may not be replaced.
  static void check(const std::filesystem::path& target, bool replace);

  /// Throws `OutputError` if the target is `input`, whose `role` it names.
  static void check_not_input(const std::filesystem::path& target,
                              const std::filesystem::path& input, const char* role);
  /// Throws `OutputError` as `check` does, and if the target cannot be written.
  StagedFile(std::filesystem::path target, bool replace, Name name = Name::unique);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  [[nodiscard]] const std::filesystem::path& path() const { return staged_; }
  [[nodiscard]] const std::filesystem::path& target() const { return target_; }
  /// Renames it, and waits until the disk has both the file and its name.
  void publish();

 private:
  void take_name();
  std::filesystem::path target_;
  std::filesystem::path staged_;
  bool replace_;
};

/// Writes `content` through a `StagedFile`.
void write_file(const std::filesystem::path& target, std::string_view content, bool replace);

}  // namespace chromasim
