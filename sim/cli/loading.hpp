// What the commands' arguments name, with its notes printed.
#pragma once

#include <iostream>

#include "sim/cli/commands.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/scenario/scenario.hpp"
#include "sim/study/stored_results.hpp"

namespace chromasim {

inline void print_each(const char* kind, const std::vector<std::string>& messages) {
  for (const std::string& message : messages) {
    std::cerr << kind << ": " << message << '\n';
  }
}

inline Scenario load_scenario(const StudySource& source, bool quiet) {
  ProgressBar bar(!quiet, "reading the scenario and its files");
  Scenario scenario(ScenarioSource::of(source));
  bar.finish();
  if (!quiet) {
    print_each("note", scenario.notes());
    print_each("warning", scenario.warnings());
  }
  return scenario;
}

inline ResultsReader open_results(const std::filesystem::path& path) {
  ProgressBar bar(true, "reading the results");
  const StoredResults stored(path);
  bar.finish();
  print_each("note", stored.notes());
  return ResultsReader(stored.path());
}

}  // namespace chromasim
