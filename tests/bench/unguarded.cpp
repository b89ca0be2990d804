// A study on one thread, straight into its results file: what `run` would cost with no checkpoint.
// Usage: bench_unguarded SCENARIO OUTPUT

#include <cstdio>

#include "analysis/results/staged_file.hpp"
#include "analysis/results/writer.hpp"
#include "sim/study/dispatcher.hpp"
#include "sim/study/thread_pool.hpp"
#include "sim/study/worker.hpp"

namespace chromasim {
namespace {

class DirectQueue final : public WorkQueue {
 public:
  DirectQueue(const Scenario& scenario, const std::filesystem::path& path)
      : layout_(scenario.layout()),
        planned_(RunSet::planned(layout_)),
        dispatcher_(scenario, layout_, share_of({}, scenario)),
        writer_(path, layout_, planned_) {}

  Assignment take() override { return dispatcher_.take(); }

  void submit(const std::vector<Segment>& segments) override {
    for (const Segment& segment : segments) {
      writer_.write(segment);
      if (segment.seconds) {
        dispatcher_.finish(segment);
      }
    }
  }

  void close() { writer_.close(); }

 private:
  Layout layout_;
  RunSet planned_;
  Dispatcher dispatcher_;
  ResultsWriter writer_;
};

void run_unguarded(const char* path, const char* output) {
  const Scenario scenario(ScenarioSource::file(path));
  StagedFile file(output, true);
  ThreadPool(1, [&](const std::stop_token& stop) {
    DirectQueue queue(scenario, file.path());
    Worker(scenario, scenario.layout(), queue).work(stop);
    queue.close();
  }).join();
  file.publish();
}

}  // namespace
}  // namespace chromasim

int main(int argc, char** argv) try {
  if (argc != 3) {
    throw std::invalid_argument("usage: bench_unguarded SCENARIO OUTPUT");
  }
  chromasim::run_unguarded(argv[1], argv[2]);
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
