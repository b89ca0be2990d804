#pragma once

#include <chrono>

#include "sim/study/mpi/transport.hpp"
#include "sim/study/work_queue.hpp"

namespace chromasim {

/// Rank 0's side: it gives the other ranks their runs, and takes their results.
class Coordinator final : public RemoteWorkers {
 public:
  explicit Coordinator(Transport& transport)
      : transport_(&transport), workers_(transport.ranks() - 1) {}
  Coordinator(const Coordinator&) = delete;
  Coordinator& operator=(const Coordinator&) = delete;
  /// Sends the remaining workers away.
  ~Coordinator() override;

  bool serve(const Layout& layout, WorkQueue& queue, std::chrono::milliseconds duration) override;

 private:
  /// Without a queue, it only says stop.
  void answer(const Transport::Message& message, const Layout* layout, WorkQueue* queue);

  Transport* transport_;
  int workers_;
};

}  // namespace chromasim
