#include "sim/study/mpi/launcher.hpp"

#include <cstdlib>

#include <fmt/format.h>

#include "sim/input/numbers.hpp"
#include "sim/study/mpi/protocol.hpp"
#include "sim/support/installation.hpp"
#include "sim/support/library.hpp"

namespace chromasim {
namespace {

std::size_t count_in_environment(const char* variable) {
  const char* const text = std::getenv(variable);
  return text != nullptr ? parse_count(text).value_or(0) : 0;
}

Transport::Message wait_for_message(Transport& transport) {
  for (Backoff backoff;; backoff.pause()) {
    if (auto message = transport.poll()) {
      return std::move(*message);
    }
  }
}

}  // namespace

std::optional<Launcher> Launcher::detect() {
  if (count_in_environment("CHROMASIM_ALONE") > 0) {
    return std::nullopt;
  }
  // The innermost launcher counts: Open MPI, then MPICH and its kin, then srun. A batch script has
  // SLURM_NTASKS too, though it is one process.
  const bool is_later_task = count_in_environment("SLURM_PROCID") > 0;
  for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE",
                               "SLURM_STEP_NUM_TASKS", is_later_task ? "SLURM_NTASKS" : ""}) {
    if (const std::size_t processes = count_in_environment(variable); processes > 0) {
      return processes > 1 ? std::optional(Launcher{variable, processes}) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::unique_ptr<Transport> Launcher::connect() const {
  const std::filesystem::path module = installed("lib/chromasim/chromasim_mpi.so");
  if (!exists(module)) {
    return nullptr;
  }
  const Library library(module, Library::Scope::global);  // Open MPI's own modules need that
  std::unique_ptr<Transport> transport;
  if (variable == library.function<const char*()>("chromasim_mpi_variable")()) {
    library.function<void(std::unique_ptr<Transport>&)>("chromasim_connect_mpi")(transport);
  }
  return transport && std::cmp_equal(transport->ranks(), processes) ? std::move(transport)
                                                                    : nullptr;
}

InputError Launcher::refusal(const std::string& advice) const {
  return InputError{
      fmt::format("this is one of {} processes ({}), which would all do the same work.\n  {}\n  If "
                  "each has work of its own, set CHROMASIM_ALONE=1.",
                  processes, variable, advice)};
}

bool all_ranks_agree(Transport& transport, const std::string& text) {
  if (transport.rank() > 0) {
    transport.send(0, text);
    return wait_for_message(transport).bytes == "yes";
  }
  bool agree = true;
  for (int rank = 1; rank < transport.ranks(); ++rank) {
    agree &= wait_for_message(transport).bytes == text;
  }
  for (int rank = 1; rank < transport.ranks(); ++rank) {
    transport.send(rank, agree ? "yes" : "no");
  }
  return agree;
}

}  // namespace chromasim
