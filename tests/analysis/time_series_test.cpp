#include "analysis/statistics/time_series.hpp"

#include <map>
#include <numeric>

#include <doctest/doctest.h>

#include "chromasim/random.hpp"

namespace chromasim::test {
namespace {

/// MSER-5 by its formula: the squares about the mean of the batches kept, over their count squared.
std::size_t plain_mser5(const std::vector<double>& values) {
  std::vector<double> batches(values.size() / 5);
  for (std::size_t i = 0; i < values.size(); ++i) {
    batches[i / 5] += values[i] / 5;
  }
  std::map<double, std::size_t> by_statistic;
  for (std::size_t dropped = 0; 2 * dropped <= batches.size(); ++dropped) {
    const auto kept = std::span(batches).subspan(dropped);
    const auto count = static_cast<double>(kept.size());
    const double mean = std::accumulate(kept.begin(), kept.end(), 0.0) / count;
    double squares = 0;
    for (const double batch : kept) {
      squares += (batch - mean) * (batch - mean);
    }
    by_statistic.emplace(squares / (count * count), 5 * dropped);
  }
  return by_statistic.begin()->second;
}

TEST_CASE("MSER-5 follows its formula, and cuts a transient off") {
  Random random(1);
  for (std::size_t transient = 0; transient < 100; transient += 5) {
    std::vector<double> values(400);
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = random.uniform() + (i < transient ? 5 : 0);
    }
    CHECK(mser5(values) == plain_mser5(values));
    CHECK(mser5(values) >= transient);
    CHECK(transient_length(values) >= transient);
  }
}

TEST_CASE("a rare event is no transient") {
  std::vector<double> values(400);
  values[150] = 1;
  CHECK(mser5(values) > 150);
  CHECK(transient_length(values) == 0);
}

}  // namespace
}  // namespace chromasim::test
