#pragma once

#include <memory>

namespace chromasim::detail {

/// Owns a `T`, or none. A copy owns a clone.
template <class T>
class Owned {
 public:
  explicit Owned(std::unique_ptr<T> own) : own_(std::move(own)) {}
  explicit Owned(const T* original) : own_(original != nullptr ? original->clone() : nullptr) {}
  Owned(const Owned& other) : Owned(other.get()) {}
  Owned(Owned&&) noexcept = default;
  Owned& operator=(Owned other) noexcept {
    own_.swap(other.own_);
    return *this;
  }

  [[nodiscard]] T* get() const { return own_.get(); }
  T* operator->() const { return get(); }
  explicit operator bool() const { return own_ != nullptr; }

 private:
  std::unique_ptr<T> own_;
};

class Constraint;
class Costs;
class Interference;

}  // namespace chromasim::detail
