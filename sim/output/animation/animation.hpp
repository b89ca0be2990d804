#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "chromasim/study.hpp"

namespace chromasim {

struct AnimateOptions {
  /// The point, the replication, the inputs, the plug-ins, and who hears of the progress.
  ReplayOptions run;
  /// Without any, the study's first two.
  std::vector<std::string> colorers;
  /// The window, in recorded periods from 1. With a `last` of 0, it ends where the page is full.
  std::size_t first = 1;
  std::size_t last = 0;
};

struct Animation {
  /// One page that needs no other file.
  std::string html;
  /// Which colorers and periods it plays.
  std::string contents;
  std::vector<std::string> warnings;
};

/// Simulates the runs again. Throws `InputError` if the window is too large for a page.
Animation animate_run(const std::filesystem::path& results, const AnimateOptions& options);

}  // namespace chromasim
