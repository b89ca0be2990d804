// Whole studies. Each call releases the GIL while it works.
#include <sstream>

#include "sim/animation/animation.hpp"
#include "sim/python/bindings.hpp"
#include "sim/study/conformance.hpp"
#include "sim/study/run_to_file.hpp"
#include "sim/study/stored_results.hpp"
#include "sim/system/cores.hpp"
#include "sim/tables/dimension_table.hpp"

namespace chromasim::python {

StudySource study_source(nb::handle source) {
  StudySource study{.file = nb::cast<nb::bytes>(source.attr("file")).c_str(),
                    .text = nb::cast<std::string>(source.attr("text")),
                    .changes = nb::cast<std::vector<std::string>>(source.attr("changes")),
                    .plugins = nb::cast<std::vector<std::string>>(source.attr("plugins")),
                    .inputs = nb::cast<std::map<std::string, std::string>>(source.attr("inputs"))};
  for (const nb::handle part : source.attr("parts")) {
    add_part(part, nb::cast<nb::list>(source.attr("errors")), study.own);
  }
  return study;
}

namespace {

using Messages = std::vector<std::string>;

/// Calls Python's `show` now and then. What that raises, Ctrl-C included, stops the work, and is
/// appended to the source's errors.
class Progress {
 public:
  Progress(nb::handle source, nb::handle show) : source_(source), show_(show) {}

  bool operator()(const auto&... arguments) const {
    const nb::gil_scoped_acquire gil;
    try {
      show_(arguments...);
      return true;
    } catch (nb::python_error& error) {
      source_.attr("errors").attr("append")(exception_of(error));
      return false;
    }
  }

 private:
  nb::handle source_;
  nb::handle show_;
};

void run(nb::handle source, const nb::bytes& output, std::size_t threads, bool resume, bool force,
         nb::handle on_start, nb::handle show) {
  const StudySource study = study_source(source);
  const RunOptions options{output.c_str(), threads, resume, force, Progress(source, show)};
  const nb::gil_scoped_release unlocked;
  const Scenario scenario(ScenarioSource::of(study));
  if (!Progress(source, on_start)(scenario.notes(), scenario.warnings())) {
    throw Interrupted("interrupted");
  }
  run_to_file(scenario, options);
}

std::pair<std::string, Messages> dimension(nb::handle source, std::optional<double> blocking,
                                           std::optional<double> coverage, std::size_t first,
                                           std::size_t last, std::size_t threads, nb::handle show) {
  const StudySource study = study_source(source);
  const nb::gil_scoped_release unlocked;
  const Target target = Target::of(blocking, coverage, first, last);
  const auto found =
      find_dimensions(ScenarioSource::of(study), target, threads > 0 ? threads : available_cores(),
                      Progress(source, show));
  if (!found) {
    throw Interrupted("interrupted");
  }
  std::ostringstream table;
  print_needs(*found, target, Format::json, table);
  return {std::move(table).str(), dimension_warnings(*found, target)};
}

std::pair<std::string, Messages> replay(nb::handle source, const nb::bytes& results,
                                        std::size_t point, const std::string& colorer,
                                        std::size_t replication, const std::string& inputs) {
  const StudySource study = study_source(source);
  const std::filesystem::path path = results.c_str();
  const nb::gil_scoped_release unlocked;
  std::ostringstream events;
  Messages warnings =
      replay_run(path, {point, colorer, replication, 0, inputs, study.plugins, study.own}, events);
  return {std::move(events).str(), std::move(warnings)};
}

/// The page, and its warnings.
std::pair<std::string, Messages> animate(nb::handle source, const nb::bytes& results,
                                         const Messages& colorers, std::size_t point,
                                         std::size_t replication, std::size_t first,
                                         std::size_t last, const std::string& inputs) {
  const StudySource study = study_source(source);
  const std::filesystem::path path = results.c_str();
  const auto heed_signals = [] {
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) {
      throw nb::python_error();
    }
  };
  const ReplayOptions run{point, "", replication, 0, inputs, study.plugins, study.own};
  const nb::gil_scoped_release unlocked;
  Animation animation = animate_run(path, {run, colorers, first, last, heed_signals});
  return {std::move(animation.html), std::move(animation.warnings)};
}

std::optional<std::string> find_fault(nb::handle source, const std::string& colorer,
                                      bool under_rules) {
  const StudySource study = study_source(source);
  const nb::gil_scoped_release unlocked;
  return under_rules ? find_broken_rule(colorer, study) : find_nonconformity(colorer, study);
}

void save_partial(const nb::bytes& checkpoint, const nb::bytes& target) {
  copy_file(StoredResults(checkpoint.c_str()).path(), target.c_str());
}

}  // namespace

void bind_studies(nb::module_& module) {
  using nb::arg;
  module.def("run", run);
  module.def("dimension", dimension, arg(), arg().none(), arg().none(), arg(), arg(), arg(), arg());
  module.def("replay", replay);
  module.def("animate", animate);
  module.def("find_fault", find_fault);
  module.def("save_partial", save_partial);
}

}  // namespace chromasim::python
