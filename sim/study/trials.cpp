#include "sim/study/trials.hpp"

#include <algorithm>

#include "analysis/results/scratch_folder.hpp"

namespace chromasim {

const Estimate& Trials::Result::estimate(std::size_t row, const std::string& measure) const {
  const auto found = std::ranges::find(summary.measures, measure, &Measure::name);
  return summary.rows[row].estimates.at(found - summary.measures.begin());
}

void Trials::give_up() const {
  if (hooks_.on_stuck) {
    hooks_.on_stuck("interrupted");
  }
}

std::optional<Scenario> Trials::load(const ScenarioSource& source, const std::string& what) const {
  std::optional<Scenario> scenario;
  const auto job = [&](const std::stop_token& /*stop*/) { scenario.emplace(source); };
  const auto goes_on = [&] { return watch_(what, 0); };
  return run_watched(1, job, goes_on, [&] { give_up(); }) ? std::move(scenario) : std::nullopt;
}

std::optional<Trials::Result> Trials::run(const ScenarioSource& source, const std::string& what,
                                          const std::vector<bool>& tried) const {
  const std::optional<Scenario> scenario = load(source, what);
  if (!scenario) {
    return std::nullopt;
  }
  const std::size_t colorers = scenario->layout().colorers.size();
  const auto share = [&](RunId run) { return tried[run.point * colorers + run.colorer]; };
  const Watcher watch = [&](double done) { return watch_(what, done); };
  std::optional<ScratchFolder> folder(std::in_place);
  const std::filesystem::path path = *folder / "results";
  Checkpoint checkpoint(*folder / "checkpoint", Journal::Access::write);
  Study study(*scenario, scenario->layout(), share, checkpoint);
  if (hooks_.on_stuck) {
    study.on_stuck([&] {
      folder.reset();
      give_up();
    });
  }
  if (!watch(0) || !study.begin(false, threads_, watch) || !study.run(threads_, watch)) {
    return std::nullopt;
  }
  study.write_results(path);
  ResultsReader results(path);
  return Result{results.layout(), summarize(results)};
}

void require_meaning(const Scenario& scenario, const Target& target) {
  const std::string& name = target.measure->name;
  const Place place(Target::option_for(*target.measure));
  if (std::ranges::count(measures_of(scenario.layout()), name, &Measure::name) == 0) {
    throw InputError(place, std::string("it needs a scenario with ") + target.measure->needs);
  }
  if (name == "coverage" && std::ranges::any_of(scenario.layout().points, &PointPlan::leave)) {
    throw InputError(place,
                     "blocked users leave here, so all who are present have a color; use "
                     "--blocking, or set traffic.blocked to retry");
  }
}

}  // namespace chromasim
