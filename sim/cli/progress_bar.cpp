#include "sim/cli/progress_bar.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <utility>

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

ProgressBar::ProgressBar(bool wanted, std::string label) : label_(std::move(label)) {
  if (wanted && isatty(STDERR_FILENO) != 0) {
    drawer_ = std::jthread([this](const std::stop_token& stop) { keep_drawing(stop); });
  }
}

ProgressBar::~ProgressBar() {
  finish();
}

void ProgressBar::begin(const std::string& label) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(label_, label) != label) {
    start_ = Clock::now();
    share_ = 0;
  }
}

void ProgressBar::show(double share) {
  const std::lock_guard lock(mutex_);
  share_ = share;
}

void ProgressBar::finish() {
  drawer_ = {};
}

/// It writes past `std::cerr`, which threads may not share.
void ProgressBar::keep_drawing(const std::stop_token& stop) {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);  // signals are the main thread's business
  const auto print = [](const std::string& text) {
    std::fputs((wipe_line + text).c_str(), stderr);
  };
  const auto is_stopped = [&] { return stop.stop_requested(); };
  const Clock::time_point made = Clock::now();
  bool has_drawn = false;
  std::unique_lock lock(mutex_);
  while (!stopped_.wait_for(lock, stop, std::chrono::milliseconds(100), is_stopped)) {
    if (has_drawn || share_ > 0 || Clock::now() - made >= std::chrono::seconds(1)) {
      print(line());
      has_drawn = true;
    }
  }
  if (has_drawn) {
    print("");
  }
}

std::string ProgressBar::line() const {
  const double spent = std::chrono::duration<double>(Clock::now() - start_).count();
  if (share_ <= 0 || share_ >= 1) {
    return fmt::format("{}... {}", label_.empty() ? "running" : label_, duration_text(spent));
  }
  constexpr std::size_t width = 30;
  const std::string bar(static_cast<std::size_t>(share_ * width), '#');
  return fmt::format("{}{}[{:.<{}}] {:3.0f}%, {} left", label_, label_.empty() ? "" : " ", bar,
                     width, std::floor(100 * share_), duration_text(spent * (1 - share_) / share_));
}

void exit_interrupted(ProgressBar& bar, const std::string& message) {
  bar.finish();
  std::cerr << "error: " << message << '\n';
  std::_Exit(128 + SIGINT);
}

}  // namespace chromasim
