#include <optional>

#include "sim/output/event_log.hpp"
#include "sim/output/snapshot.hpp"
#include "sim/study/stored_point.hpp"

namespace chromasim {

std::vector<std::string> replay_run(const std::filesystem::path& path, const ReplayOptions& options,
                                    std::ostream& out) {
  StoredPoint stored(path, options);
  stored.check_period("--snapshot", options.snapshot);
  const std::vector<std::string>& names = stored.layout().colorers;
  const bool implied = options.colorer.empty() && names.size() == 1;
  const std::size_t colorer = implied ? 0 : position_of(options.colorer, names, Place("--colorer"));

  std::optional<EventLog> log;
  Simulation simulation(
      stored.conditions(), options.replication, stored.colorer(colorer),
      options.snapshot > 0
          ? nullptr
          : &log.emplace(out, stored.conditions().traffic.first_replication + options.replication,
                         ChannelNumbers{stored.conditions().band.get()}));
  const std::size_t last = options.snapshot > 0 ? options.snapshot : stored.conditions().periods;
  for (std::size_t period = 0; period < last && simulation.next_period();) {
    if (simulation.recorded() != nullptr) {
      stored.compare(colorer, ++period, *simulation.recorded());
    }
    const auto all_periods = static_cast<double>(stored.conditions().warmup + last);
    if (options.progress && !options.progress(simulation.now() / all_periods)) {
      throw Interrupted("interrupted");
    }
  }
  if (options.snapshot > 0) {
    print_snapshot(simulation, out);
  }
  return stored.warnings();
}

}  // namespace chromasim
