// A colorer whose decision never ends.
#include <chrono>
#include <thread>

#include <chromasim/plugin.hpp>

namespace {

class Endless final : public chromasim::Colorer {
 public:
  void decide(chromasim::Decision& /*decision*/) override {
    std::this_thread::sleep_for(std::chrono::hours(1));
  }
};

}  // namespace

CHROMASIM_PLUGIN(plugin) {
  plugin.algorithms.push_back(
      {.name = "endless", .help = "", .make = chromasim::make_plain<Endless>});
}
