#include "sim/cli/loading.hpp"

#include <iostream>

#include "analysis/results/checkpoint.hpp"

namespace chromasim {

ScenarioSource scenario_source(const ScenarioOptions& options) {
  ScenarioSource source = ScenarioSource::file(options.path);
  source.changes = options.changes;
  source.plugins = options.plugins;
  source.may_load_plugins = true;
  return source;
}

Scenario load_scenario(const ScenarioOptions& options, bool quiet) {
  Scenario scenario(scenario_source(options));
  if (!quiet) {
    for (const std::string& note : scenario.notes()) {
      std::cerr << "note: " << note << '\n';
    }
  }
  return scenario;
}

ResultsFile::ResultsFile(const std::filesystem::path& path) : path_(path) {
  const std::filesystem::path beside = Checkpoint::beside(path);
  const bool under_way = Journal::recognise(beside);
  std::error_code ignored;
  const std::filesystem::path source = under_way && !exists(path, ignored) ? beside : path;
  if (!Journal::recognise(source)) {
    if (under_way) {
      std::cerr << "note: these are the earlier results; an unfinished study is in "
                << printable(beside.string()) << '\n';
    }
    return;
  }
  interrupts_.emplace();
  path_ = scratch_.emplace() / "partial.h5";
  Checkpoint(source, Journal::Access::read).write_partial_results(path_);
}

}  // namespace chromasim
