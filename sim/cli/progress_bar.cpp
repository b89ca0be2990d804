#include "sim/cli/progress_bar.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>

#include <fmt/format.h>
#include <unistd.h>

namespace chromasim {
namespace {

constexpr const char* wipe_line = "\r\x1b[K";

std::string duration_text(double seconds) {
  const auto whole = static_cast<std::int64_t>(std::ceil(std::min(seconds, 1e12)));
  if (whole < 60) {
    return fmt::format("{} s", whole);
  }
  if (whole < 3600) {
    return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  }
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace

ProgressBar::ProgressBar(bool wanted, std::string label)
    : visible_(wanted && isatty(STDERR_FILENO) != 0), label_(std::move(label)) {}

ProgressBar::~ProgressBar() {
  if (visible_) {
    std::cerr << wipe_line;
  }
}

void ProgressBar::show(double share) {
  if (!visible_) {
    return;
  }
  constexpr std::size_t width = 30;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  const std::string bar(static_cast<std::size_t>(std::min(share, 1.0) * width), '#');
  const std::string left =
      share > 0 ? fmt::format(", {} left", duration_text(spent.count() * (1 - share) / share)) : "";
  std::cerr << fmt::format("{}{}[{:.<{}}] {:3.0f}%{}", wipe_line, label_, bar, width,
                           std::floor(100 * std::min(share, 1.0)), left);
}

}  // namespace chromasim
