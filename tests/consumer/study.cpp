// Runs a study with a fit of its own and one from a plug-in, and prints what it finds.
// Usage: study PLUGIN

#include <iostream>
#include <sstream>

#include <chromasim/study.hpp>

namespace {

using namespace chromasim;

class LowestFit final : public Fit {
 public:
  Color choose(const Cluster& /*cluster*/, Vertex /*v*/, const ColorSet& free) override {
    return free.first();
  }
};

constexpr const char* scenario = R"(
colors: 4
graph: {model: erdos-renyi, density: 0.3}
traffic: {model: poisson, erlangs: 12}
periods: 50
replications: 3
colorers: [FF, {fit: lowest}, {fit: offset}]
)";

}  // namespace

int main(int /*argc*/, char** argv) try {
  StudySource source{.text = scenario, .changes = {"name=mine"}, .plugins = {argv[1]}};
  source.own.fits.push_back({.name = "lowest", .help = "", .make = make_plain<LowestFit>});
  const auto results = run_study(source, {.threads = 2});
  for (const auto& row : summarize_study(results).rows) {
    std::cout << to_text(row.at("colorer")) << ' ' << to_text(row.at("blocking")) << '\n';
  }
  std::ostringstream events;
  replay_run(results, {.colorer = "lowest", .plugins = source.plugins, .own = source.own}, events);
  std::cout << events.str();
  run_study(source);  // the results exist
} catch (const std::exception& error) {
  std::cout << error.what() << '\n';
}
