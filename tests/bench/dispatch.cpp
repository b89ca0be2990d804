// What rank 0 does for each run, without the simulation or the network: it hands runs out one at a
// time, keeps a real run's segment for each, and publishes the file.
// Usage: bench_dispatch SCENARIO, with short runs of one length. Prints both in microseconds a run.

#include <fmt/format.h>

#include "analysis/results/scratch_folder.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/study/mpi/protocol.hpp"
#include "sim/study/study.hpp"
#include "tests/bench/stopwatch.hpp"

namespace chromasim {
namespace {

Segment first_run(const Scenario& scenario) {
  Segment segment;
  Segmenter segmenter(scenario.layout(), [&](Segment last) { segment = std::move(last); });
  const Point point = scenario.point(0);
  for (Simulation simulation(point.conditions, 0, point.colorers[0]); simulation.next_period();) {
    if (const PeriodValues* values = simulation.recorded()) {
      segmenter.add(*values);
    }
  }
  segmenter.finish(1, {});  // as if slow, so that runs are not batched
  return segment;
}

void time_coordinator(const char* path) {
  const Scenario scenario(ScenarioSource::file(path));
  const ScratchFolder folder;
  Checkpoint checkpoint(folder / "checkpoint", Journal::Access::write);
  Study study(scenario, scenario.layout(), share_of({}, scenario), checkpoint);
  study.begin(false, 1, [](double /*share*/) { return true; });
  const std::string message = encode(Request{.segments = {first_run(scenario)}});

  const Stopwatch watch;
  for (Assignment next = study.take(); !next.over; next = study.take()) {
    encode(Reply{.assignment = next});
    Request request;
    decode(message, request);
    request.segments[0].run = next.runs.at(0);
    study.submit(request.segments);
  }
  const double dispatch = watch.seconds();
  study.write_results(folder / "results");
  const double scale = 1e6 / static_cast<double>(study.finished_runs());
  fmt::print("{} {}\n", dispatch * scale, (watch.seconds() - dispatch) * scale);
}

}  // namespace
}  // namespace chromasim

int main(int argc, char** argv) try {
  if (argc != 2) {
    throw std::invalid_argument("usage: bench_dispatch SCENARIO");
  }
  chromasim::time_coordinator(argv[1]);
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
