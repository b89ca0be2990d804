#include <algorithm>
#include <cmath>
#include <vector>

#include <doctest/doctest.h>

#include "chromasim/random.hpp"
#include "sim/engine/running_percentile.hpp"
#include "sim/engine/soonest_first.hpp"

namespace chromasim::test {
namespace {

TEST_CASE("times that move give the soonest of a plain search, with few slots and with many") {
  Random random(1);
  SoonestFirst times;
  std::vector<double> plain;
  for (int step = 0; step < 20'000; ++step) {
    const std::size_t wanted_slots = step % 4000 < 2000 ? 300 : 3;
    for (std::size_t left = random.below(50) == 0 ? 100 : 1 + random.below(3); left > 0; --left) {
      const auto time = static_cast<double>(random.below(200));  // so that some are equal
      if (plain.size() < wanted_slots && random.below(2) == 0) {
        times.set(plain.size(), time);
        plain.push_back(time);
      } else if (plain.size() > 1 && random.below(4) == 0) {
        const std::size_t slot = random.below(plain.size());
        times.replace_by_last(slot);
        plain[slot] = plain.back();
        plain.pop_back();
      } else if (!plain.empty()) {
        const std::size_t slot = random.below(plain.size());
        times.set(slot, time);
        plain[slot] = time;
      }
    }
    if (const auto first = std::ranges::min_element(plain); first != plain.end()) {
      const SoonestFirst::Entry soonest = times.soonest();
      REQUIRE(soonest.time == *first);
      REQUIRE(soonest.slot == first - plain.begin());
    }
  }
}

TEST_CASE("a running percentile stays within a bin of that of the sorted values") {
  Random random(1);
  RunningPercentile percentile(0.05);
  std::vector<double> sorted;
  for (int count = 1; count <= 3000; ++count) {
    const double drift = count < 1500 ? count : 3000 - 2 * count;
    const double value = std::exp(drift / 300 + 4 * random.uniform());
    percentile.add(value);
    sorted.insert(std::ranges::upper_bound(sorted, value), value);
    if ((count + 1) % 20 == 0) {
      REQUIRE(std::abs(percentile.value() / sorted[(count + 1) / 20 - 1] - 1) < 0.008);
    }
  }
}

}  // namespace
}  // namespace chromasim::test
