// Judges today's plan of a network, files and all. Usage: bench_judge SCENARIO CURRENT.
// Prints the median seconds within the process, and then each user's airtime.

#include <fmt/format.h>

#include "chromasim/plan.hpp"
#include "tests/bench/stopwatch.hpp"

int main(int count, char** arguments) {
  if (count != 3) {
    return 2;
  }
  chromasim::NetworkPlan plan;
  const auto judge = [&] {
    const chromasim::Stopwatch watch;
    plan = chromasim::plan_network({.file = arguments[1]},
                                   {.current = arguments[2], .max_changes = 0});
    return watch.seconds();
  };
  fmt::print("{}\n", chromasim::medians({judge}, 21).front());
  for (const chromasim::PlannedUser& user : plan.users) {
    fmt::print("{}\n", user.airtime);
  }
}
