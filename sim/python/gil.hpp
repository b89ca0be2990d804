// Taking and releasing Python's global lock, safely also while the interpreter shuts down.
#pragma once

#include <Python.h>
#include <cxxabi.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace chromasim::python {

[[noreturn]] inline void sleep_until_exit() {
  while (true) {
    ::pause();
  }
}

/// Once the shutdown has begun, only the main thread may still call Python.
inline void sleep_if_shut_down() {
  if (Py_IsInitialized() == 0 && ::syscall(SYS_gettid) != ::getpid()) {  // glibc 2.28 has no gettid
    sleep_until_exit();
  }
}

/// Returns `action()`. During its shutdown, Python ends any other thread that asks for the GIL by
/// unwinding its stack, which would abort the process. Such a thread sleeps here instead.
template <class Action>
auto unless_shutting_down(const Action& action) {
  try {
    return action();
  } catch (const abi::__forced_unwind&) {
    sleep_until_exit();
  }
}

/// Holds the GIL while it lives. Any thread may make one, and the same thread must destroy it.
class WithGil {
 public:
  WithGil() {
    sleep_if_shut_down();
    state_ = unless_shutting_down(PyGILState_Ensure);
  }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() {
    unless_shutting_down([&] { PyGILState_Release(state_); });
  }

 private:
  PyGILState_STATE state_;
};

/// Releases the GIL, which this thread must hold, while it lives.
class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    sleep_if_shut_down();
    unless_shutting_down([&] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Gives a thread of our own a Python state until it ends. Otherwise each `WithGil` would make one
/// and drop it, which is slow, and would lose Python's thread-local data.
inline void keep_thread_state() {
  struct Kept {
    WithGil made;
    WithoutGil released;
  };
  if (PyGILState_GetThisThreadState() == nullptr) {
    thread_local const Kept kept;
  }
}

}  // namespace chromasim::python
