// Whole studies. Each call releases the GIL while it works.
#include <chrono>
#include <sstream>

#include <nanobind/stl/tuple.h>

#include "chromasim/plan.hpp"
#include "sim/output/animation/animation.hpp"
#include "sim/output/conformance.hpp"
#include "sim/output/dimension_table.hpp"
#include "sim/python/bindings.hpp"
#include "sim/python/gil.hpp"
#include "sim/study/run_to_file.hpp"
#include "sim/study/stored_results.hpp"
#include "sim/support/cores.hpp"

namespace chromasim::python {

StudySource study_source(nb::handle source) {
  StudySource study{
      .file = nb::cast<nb::bytes>(source.attr("file")).c_str(),
      .text = nb::cast<std::string>(source.attr("text")),
      .changes = nb::cast<std::vector<std::string>>(source.attr("changes")),
      .plugins = nb::cast<std::vector<std::string>>(source.attr("plugins")),
      .inputs = nb::cast<std::map<std::string, std::string>>(source.attr("inputs")),
      .own_versions = nb::cast<std::map<std::string, std::string>>(source.attr("versions"))};
  add_parts(source, study.own);
  return study;
}

namespace {

using Messages = std::vector<std::string>;

/// Calls a Python function that says whether to go on. An exception stops the work too, and is
/// appended to the source's errors.
class Progress {
 public:
  Progress(nb::handle source, nb::handle show) : source_(source), show_(show) {}

  bool operator()(const auto&... arguments) const {
    const WithGil gil;
    try {
      return unless_shutting_down([&] { return nb::cast<bool>(show_(arguments...)); });
    } catch (nb::python_error& error) {
      source_.attr("errors").attr("append")(exception_of(error));
      return false;
    }
  }

 private:
  nb::handle source_;
  nb::handle show_;
};

/// For work that reports after each period, which is too often to take the GIL.
std::function<bool(double)> now_and_then(Progress progress) {
  using Clock = std::chrono::steady_clock;
  return [progress, due = Clock::now()](double share) mutable {
    if (Clock::now() < due) {
      return true;
    }
    due = Clock::now() + std::chrono::milliseconds(50);
    return progress(share);
  };
}

void run(nb::handle source, const nb::bytes& output, std::size_t threads, bool resume, bool force,
         bool trusts_parts, bool is_temporary, nb::handle on_start, nb::handle show) {
  const StudySource study = study_source(source);
  const RunOptions options{output.c_str(), threads, resume, force, Progress(source, show)};
  const WithoutGil unlocked;
  const Scenario scenario(ScenarioSource::of(study));
  if (!Progress(source, on_start)(scenario.notes(), scenario.warnings())) {
    throw Interrupted("interrupted");
  }
  run_to_file(scenario, options, {.trusts_parts = trusts_parts, .is_temporary = is_temporary});
}

std::pair<std::string, Messages> dimension(nb::handle source,
                                           const std::map<std::string, double>& levels,
                                           bool seeks_load, std::size_t first, std::size_t last,
                                           std::size_t threads, nb::handle show) {
  const StudySource study = study_source(source);
  const WithoutGil unlocked;
  const Trials trials(threads > 0 ? threads : available_cores(), Progress(source, show));
  std::ostringstream table;
  DimensionRemarks remarks = write_dimensions(
      ScenarioSource::of(study), {levels, seeks_load, {first, last}}, trials, Format::json, table);
  return {std::move(table).str(), std::move(remarks.warnings)};
}

/// The plan as JSON and as CSV, its notes, and its warnings.
std::tuple<std::string, std::string, Messages, Messages> plan(
    nb::handle source, const nb::bytes& current, std::optional<std::size_t> max_changes,
    std::optional<double> change_price, std::optional<double> seconds,
    std::optional<double> min_signal, std::size_t threads, bool with_tradeoff, nb::handle show) {
  const StudySource study = study_source(source);
  const PlanOptions options{current.c_str(), max_changes,   change_price,           seconds,
                            threads,         with_tradeoff, Progress(source, show), min_signal};
  const WithoutGil unlocked;
  const NetworkPlan found = plan_network(study, options);
  return {found.json(), found.csv(), found.notes, found.warnings};
}

std::pair<std::string, Messages> replay(nb::handle source, const nb::bytes& results,
                                        std::size_t point, const std::string& colorer,
                                        std::size_t replication, std::size_t snapshot,
                                        const std::string& inputs, nb::handle show) {
  const StudySource study = study_source(source);
  const std::filesystem::path path = results.c_str();
  const WithoutGil unlocked;
  std::ostringstream events;
  Messages warnings = replay_run(path,
                                 {point, colorer, replication, snapshot, inputs, study.plugins,
                                  study.own, now_and_then(Progress(source, show))},
                                 events);
  return {std::move(events).str(), std::move(warnings)};
}

/// The page, and its warnings.
std::pair<std::string, Messages> animate(nb::handle source, const nb::bytes& results,
                                         const Messages& colorers, std::size_t point,
                                         std::size_t replication, std::size_t first,
                                         std::size_t last, const std::string& inputs,
                                         nb::handle show) {
  const StudySource study = study_source(source);
  const std::filesystem::path path = results.c_str();
  const ReplayOptions run{point,       "",
                          replication, 0,
                          inputs,      study.plugins,
                          study.own,   now_and_then(Progress(source, show))};
  const WithoutGil unlocked;
  Animation animation = animate_run(path, {run, colorers, first, last});
  return {std::move(animation.html), std::move(animation.warnings)};
}

std::optional<std::string> find_fault(nb::handle source, const std::string& colorer,
                                      bool under_rules) {
  const StudySource study = study_source(source);
  const WithoutGil unlocked;
  return under_rules ? find_broken_rule(colorer, study) : find_nonconformity(colorer, study);
}

/// Returns whether the checkpoint holds any finished run.
bool save_partial(const nb::bytes& checkpoint, const nb::bytes& target) {
  Checkpoint kept(checkpoint.c_str(), Journal::Access::read);
  const std::filesystem::path path = target.c_str();
  const WithoutGil unlocked;
  return kept.header() && kept.write_partial_results(path) > 0;
}

}  // namespace

void bind_studies(nb::module_& module) {
  using nb::arg;
  module.def("run", run);
  module.def("dimension", dimension);
  module.def("plan", plan, arg(), arg(), arg().none(), arg().none(), arg().none(), arg().none(),
             arg(), arg(), arg());
  module.def("replay", replay);
  module.def("animate", animate);
  module.def("find_fault", find_fault);
  module.def("save_partial", save_partial);
  module.def("quiet_hdf5", [] { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); });
}

}  // namespace chromasim::python
