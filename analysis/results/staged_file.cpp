#include "analysis/results/staged_file.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

namespace chromasim {
namespace fs = std::filesystem;
namespace {

/// The file that a symbolic link names, whether or not it exists yet.
fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;  // as in the kernel
  std::error_code ignored;
  for (int links = 0; fs::is_symlink(path, ignored); ++links) {
    if (links == most_links) {
      throw OutputError(fmt::format("cannot write {}: its links go in a circle", path.string()));
    }
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

void flush_to_disk(const fs::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const int error = descriptor >= 0 && ::fsync(descriptor) == 0 ? 0 : errno;
  ::close(descriptor);
  const bool unsupported = error == EINVAL || (error == EACCES && is_directory(path));
  if (error != 0 && !unsupported) {
    throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
  }
}

}  // namespace

void StagedFile::check(const fs::path& target, bool replace) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target, ignored);
  if (!target.has_filename() || (fs::exists(status) && !fs::is_regular_file(status))) {
    throw OutputError(fmt::format("cannot write '{}': it is not a plain file", target.string()));
  }
  if (fs::exists(status) && !replace) {
    throw OutputError(fmt::format("{} exists; use --force to replace it, or -o for another name",
                                  target.string()));
  }
}

void StagedFile::check_not_input(const fs::path& target, const fs::path& input, const char* role) {
  if (std::error_code ignored; fs::equivalent(target, input, ignored)) {
    throw OutputError(fmt::format("cannot write {}: it is {}", target.string(), role));
  }
}

StagedFile::StagedFile(fs::path target, bool replace, Name name)
    : target_(follow_links(std::move(target))), replace_(replace) {
  check(target_, replace);
  for (int attempt = 0;; ++attempt) {
    staged_ = target_.parent_path() / fmt::format(".chromasim-{}-{}.tmp", ::getpid(), attempt);
    if (name == Name::fixed && attempt == 0) {
      staged_.replace_filename('.' + target_.filename().string() + ".tmp");
      ::unlink(staged_.c_str());  // it may be a second name of the earlier results
    }
    const int descriptor = ::open(staged_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
      ::close(descriptor);
      return;
    }
    if (errno != EEXIST) {
      throw OutputError(fmt::format("cannot write {}: {}", target_.string(),
                                    std::generic_category().message(errno)));
    }
  }
}

StagedFile::~StagedFile() {
  std::error_code ignored;
  fs::remove(staged_, ignored);
}

void StagedFile::publish() {
  flush_to_disk(staged_);
  take_name();
  flush_to_disk(target_.parent_path() / ".");  // or a power cut could still lose the name
}

void write_file(const fs::path& target, std::string_view content, bool replace) {
  StagedFile file(target, replace);
  if (!(std::ofstream(file.path(), std::ios::binary) << content << std::flush)) {
    throw std::runtime_error("cannot write " + target.string());
  }
  file.publish();
}

void StagedFile::take_name() {
  if (!replace_) {
    // Unlike a rename, a link fails if another process has taken the name meanwhile.
    std::error_code error;
    fs::create_hard_link(staged_, target_, error);
    if (!error) {
      return;
    }
    if (fs::exists(target_)) {
      throw std::runtime_error(fmt::format("{} appeared meanwhile; the new results are in {}",
                                           target_.string(), std::exchange(staged_, {}).string()));
    }
  }
  fs::rename(staged_, target_);
}

}  // namespace chromasim
