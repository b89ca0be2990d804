#include "sim/study/mpi/coordinator.hpp"

#include <fmt/format.h>

#include "sim/study/mpi/protocol.hpp"

namespace chromasim {

Coordinator::~Coordinator() {
  stopping = true;
  try {
    for (Backoff backoff; workers_ > 0; backoff.pause()) {
      while (const auto message = transport_->poll()) {
        answer(*message, nullptr, nullptr);
      }
    }
  } catch (const std::exception&) {
    std::abort();  // mpirun then ends the workers
  }
}

bool Coordinator::serve(const Layout& layout, WorkQueue& queue,
                        std::chrono::milliseconds duration) {
  const auto end = std::chrono::steady_clock::now() + duration;
  for (Backoff backoff; workers_ > 0 && std::chrono::steady_clock::now() < end;) {
    if (const auto message = transport_->poll()) {
      answer(*message, &layout, &queue);
      backoff = {};
    } else {
      backoff.pause();
    }
  }
  return workers_ > 0;
}

void Coordinator::answer(const Transport::Message& message, const Layout* layout,
                         WorkQueue* queue) {
  Request request;
  decode(message.bytes, request);
  Reply reply;
  try {
    if (queue != nullptr) {
      queue->periods += request.periods;
      if (!request.segments.empty()) {
        queue->submit(request.segments);
      }
      if (request.kind == Request::Kind::join) {
        reply.layout = *layout;
      } else if (request.kind == Request::Kind::take && !stopping) {
        reply.assignment = queue->take();
      }
    }
  } catch (const std::exception& error) {
    failure = failure.empty() ? error.what() : failure;  // the worker must get its reply
  }
  if (request.kind == Request::Kind::failed && failure.empty()) {
    failure = fmt::format("rank {}: {}", message.sender, request.failure);
  }
  interrupted |= request.kind == Request::Kind::interrupted;
  workers_ -= int{request.kind >= Request::Kind::leave};
  reply.stop = stopping;
  transport_->send(message.sender, encode(reply));
}

}  // namespace chromasim
