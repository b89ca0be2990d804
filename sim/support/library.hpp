#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>

#include <dlfcn.h>

namespace chromasim {

/// A shared library. Its code stays in memory after the object is gone, since what it made may
/// live on.
class Library {
 public:
  /// Whether libraries loaded later see its symbols.
  enum class Scope : std::uint8_t { local, global };

  /// Throws `std::runtime_error` with the loader's reason.
  explicit Library(const std::filesystem::path& path, Scope scope = Scope::local)
      : handle_(::dlopen(std::filesystem::absolute(path).c_str(),
                         RTLD_NOW | RTLD_NODELETE | (scope == Scope::global ? RTLD_GLOBAL : 0))) {
    if (handle_ == nullptr) {
      throw std::runtime_error(::dlerror());
    }
  }
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;
  ~Library() { ::dlclose(handle_); }

  [[nodiscard]] bool has(const char* name) const { return ::dlsym(handle_, name) != nullptr; }

  template <class Signature>
  [[nodiscard]] Signature& function(const char* name) const {
    void* const address = ::dlsym(handle_, name);
    if (address == nullptr) {
      throw std::runtime_error(std::string("it has no function ") + name);
    }
    return *reinterpret_cast<Signature*>(address);
  }

 private:
  void* handle_;
};

}  // namespace chromasim
