#include <iostream>

#include "analysis/results/scratch_folder.hpp"
#include "analysis/results/staged_file.hpp"
#include "sim/cli/loading.hpp"
#include "sim/cli/plan_tables.hpp"
#include "sim/study/mpi/launcher.hpp"
#include "sim/support/interrupts.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

void check_outputs(const PlanArguments& options) {
  for (const std::string& output : {options.output, options.picture}) {
    if (!output.empty()) {
      StagedFile::check_not_input(output, options.source.file, "the network");
      const StagedFile trial(output, options.force);  // so that no search is in vain
    }
  }
  const std::string form = fold_name(std::filesystem::path(options.picture).extension().string());
  if (!options.picture.empty() && form != ".png" && form != ".svg" && form != ".pdf") {
    throw InputError(Place("--picture"), "expected a name that ends in .png, .svg or .pdf");
  }
  if (!options.picture.empty() && options.picture == options.output) {
    throw InputError(Place("--picture"), "it names the same file as -o");
  }
}

NetworkPlan search_with_progress(const PlanArguments& options) {
  // Until the search begins there is no plan to save, so Ctrl-C ends the program at once.
  std::optional<Interrupts> interrupts;
  std::optional<ProgressBar> bar(std::in_place, true, "reading the network");
  PlanOptions wanted = options.plan;
  wanted.with_tradeoff = !options.picture.empty();
  wanted.progress = [&](double share) {
    if (!interrupts) {
      bar.reset();
      interrupts.emplace();
      bar.emplace(true, "planning");
    }
    bar->show(share);
    return !interrupts->received();
  };
  return plan_network(options.source, wanted);
}

}  // namespace

void plan_command(const PlanArguments& options) {
  if (const auto launcher = Launcher::detect()) {
    throw launcher->refusal("Start `plan` once, without the launcher; it uses threads.");
  }
  check_outputs(options);
  const NetworkPlan plan = search_with_progress(options);
  print_each("note", plan.notes);
  print_each("warning", plan.warnings);
  if (!options.output.empty()) {
    write_file(options.output, plan.csv(), options.force);
    std::cerr << "Wrote " << printable(options.output) << '\n';
  }
  print_plan(plan, options);
  if (plan.was_interrupted) {
    throw Interrupted("interrupted; this is the best plan so far");
  }
  if (!options.picture.empty()) {
    const ScratchFolder folder;
    write_file(folder / "plan.json", plan.json(), false);
    run_python(
        {"plan", "--results=" + (folder / "plan.json").string(), "--output=" + options.picture});
  }
  if (plan.score.violations > 0 && options.plan.max_changes != 0) {
    print_each("error", {fmt::format("no legal plan was found; the best breaks {}, such as: {}",
                                     counted(plan.score.violations, "rule"),
                                     plan.score.broken_rules.front())});
    throw Reported(1);
  }
}

}  // namespace chromasim
