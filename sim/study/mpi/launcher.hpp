// Being one of several processes that mpirun, srun or the like has started.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "sim/input/error.hpp"
#include "sim/study/mpi/transport.hpp"

namespace chromasim {

struct Launcher {
  /// Nothing if this process is alone, or `CHROMASIM_ALONE` says that it works so.
  static std::optional<Launcher> detect();

  /// Loads MPI, which ordinary runs never do. Null if we have none that suits this launcher.
  [[nodiscard]] std::unique_ptr<Transport> connect() const;
  /// Says that all processes would do the same work, and `advice`.
  [[nodiscard]] InputError refusal(const std::string& advice) const;

  /// The environment variable that gives their number.
  std::string variable;
  std::size_t processes = 0;
};

/// Whether all ranks bring the same `text`. Each must call it, before any other message.
bool all_ranks_agree(Transport& transport, const std::string& text);

}  // namespace chromasim
