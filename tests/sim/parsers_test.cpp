#include "tests/fuzz/parsers.hpp"

#include <filesystem>
#include <set>

#include <doctest/doctest.h>

#include "chromasim/random.hpp"

namespace chromasim::test {
namespace {

/// Cuts, doubles or overwrites a few bytes.
std::string damage(std::string text, Random& random) {
  const std::size_t at = random.below(text.size());
  const std::size_t length = 1 + random.below(4);
  switch (random.below(4)) {
    case 0:
      return text.erase(at, length);
    case 1:
      return text.insert(at, text.substr(random.below(text.size()), length));
    case 2:
      return text.substr(0, at);
    default:
      text[at] = static_cast<char>(random.below(256));
      return text;
  }
}

TEST_CASE("each parser takes its fuzzing seeds, and takes or refuses them when damaged") {
  for (const auto& entry : std::filesystem::directory_iterator(CHROMASIM_FUZZ_SEEDS)) {
    const std::string parser = entry.path().filename();
    Random random(1);
    const std::filesystem::directory_iterator folder(entry.path());
    int refused = 0;
    for (const auto& path : std::set<std::filesystem::path>(begin(folder), end(folder))) {
      CAPTURE(path);
      const std::string seed = read_bytes(path);
      CHECK(parser_accepts(parser, seed) != path.filename().string().starts_with("bad-"));
      for (int trial = 0; trial < 150; ++trial) {
        refused += int{!parser_accepts(parser, damage(seed, random))};
      }
    }
    CHECK(refused > 0);
  }
}

}  // namespace
}  // namespace chromasim::test
