#pragma once

#include <memory>
#include <optional>
#include <string>

namespace chromasim {

/// Messages between the processes of one launch. One thread at a time may use it.
class Transport {
 public:
  struct Message {
    int sender = 0;
    std::string bytes;
  };

  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int ranks() const = 0;
  virtual void send(int receiver, const std::string& bytes) = 0;
  /// It does not wait.
  virtual std::optional<Message> poll() = 0;
};

}  // namespace chromasim
