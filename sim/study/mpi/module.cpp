// A module of its own, so that the program neither links nor loads MPI unless mpirun starts it.

#include <stdexcept>

#include <mpi.h>

#include "sim/study/mpi/transport.hpp"

namespace chromasim {
namespace {

/// MPI's default handler ends the whole launch on any error, so none is checked here.
class MpiTransport final : public Transport {
 public:
  MpiTransport() {
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
    if (granted < MPI_THREAD_SERIALIZED) {
      throw std::runtime_error("this MPI library does not allow threads");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
  }
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;
  ~MpiTransport() override { MPI_Finalize(); }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }

  void send(int receiver, const std::string& bytes) override {
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, receiver, 0, MPI_COMM_WORLD);
  }

  std::optional<Message> poll() override {
    int waiting = 0;
    MPI_Status status;
    // A probe that finds nothing may itself fetch a message, which only the next one sees.
    for (int probe = 0; probe < 2 && waiting == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status);
    }
    if (waiting == 0) {
      return std::nullopt;
    }
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    Message message{.sender = status.MPI_SOURCE, .bytes = std::string(size, '\0')};
    MPI_Recv(message.bytes.data(), size, MPI_BYTE, message.sender, 0, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
  }

 private:
  int rank_ = 0;
  int ranks_ = 1;
};

}  // namespace

/// The variable by which this MPI library's own launcher gives the number of ranks.
extern "C" const char* chromasim_mpi_variable() {
#ifdef OPEN_MPI
  return "OMPI_COMM_WORLD_SIZE";
#else
  return "PMI_SIZE";
#endif
}

extern "C" void chromasim_connect_mpi(std::unique_ptr<Transport>& transport) {
  transport = std::make_unique<MpiTransport>();
}

}  // namespace chromasim
