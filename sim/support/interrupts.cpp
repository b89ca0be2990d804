#include "sim/support/interrupts.hpp"

namespace chromasim {

Interrupts::Interrupts() {
  sigemptyset(&watched_);
  sigaddset(&watched_, SIGINT);
  sigaddset(&watched_, SIGTERM);
  struct sigaction hang_up{};
  sigaction(SIGHUP, nullptr, &hang_up);
  if (hang_up.sa_handler != SIG_IGN) {  // as under nohup
    sigaddset(&watched_, SIGHUP);
  }
  pthread_sigmask(SIG_BLOCK, &watched_, &before_);
}

Interrupts::~Interrupts() {
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

bool Interrupts::received() {
  const timespec at_once{};
  if (sigtimedwait(&watched_, nullptr, &at_once) < 0) {
    return false;
  }
  pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  return true;
}

}  // namespace chromasim
