#pragma once

#include <csignal>

namespace chromasim {

/// While it lives, Ctrl-C, SIGTERM and SIGHUP wait to be asked for. Make it before any thread.
class Interrupts {
 public:
  Interrupts();
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

  /// Whether one has come. From then on, another ends the program at once.
  bool received();

 private:
  sigset_t watched_{};
  sigset_t before_{};
};

}  // namespace chromasim
