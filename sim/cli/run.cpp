#include <algorithm>
#include <iostream>
#include <span>

#include <fmt/format.h>

#include "sim/cli/loading.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/cli/run_report.hpp"
#include "sim/study/identity.hpp"
#include "sim/study/merge.hpp"
#include "sim/study/mpi/coordinator.hpp"
#include "sim/study/mpi/launcher.hpp"
#include "sim/study/mpi/remote_worker.hpp"
#include "sim/study/run_to_file.hpp"
#include "sim/support/cores.hpp"
#include "sim/support/interrupts.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

void print_readings(const Scenario& scenario) {
  constexpr std::size_t most_lines = 5;
  const auto& readings = scenario.readings();
  for (const auto& [path, reading] :
       std::span(readings).first(std::min(readings.size(), most_lines))) {
    std::cerr << fmt::format("read {}: {}\n", printable(path), reading.brief());
  }
  if (readings.size() > most_lines) {
    std::cerr << fmt::format("read {} more, which `check` lists\n", readings.size() - most_lines);
  }
}

/// For a process that writes a file: one that is alone, or rank 0.
void run_and_print(const RunArguments& arguments, std::optional<Interrupts>& interrupts,
                   RemoteWorkers* remote) {
  const Scenario scenario = load_scenario(arguments.scenario, arguments.quiet);
  if (!arguments.quiet) {
    print_readings(scenario);
  }
  if (!interrupts) {
    interrupts.emplace();
  }
  ProgressBar bar(!arguments.quiet);
  RunOptions options = arguments.run;
  options.progress = [&](double share) {
    bar.show(share);
    return !interrupts->received();
  };
  const auto on_resume = [&](std::size_t runs) {
    std::cerr << (arguments.quiet ? ""
                                  : "note: resuming after " + counted(runs, "finished run") + '\n');
  };
  StudyHooks hooks{.on_step = [&](const std::string& name) { bar.begin(name); }};
  if (remote == nullptr) {  // the other ranks must be told to stop
    hooks.on_stuck = [&](const std::string& message) { exit_interrupted(bar, message); };
  }
  const auto [output, runs] =
      run_to_file(scenario, options, {arguments.shard, remote, on_resume, hooks});
  interrupts->received();  // too late to matter
  interrupts.reset();
  bar.finish();
  const std::string name = printable(output.string());
  const std::string news = runs ? fmt::format("Wrote {} to {}", counted(*runs, "run"), name)
                                : name + " is complete already";
  if (!arguments.quiet && arguments.shard.count > 1) {
    std::cout << fmt::format("{}: shard {}, for `chromasim merge`\n", news,
                             shard_name(arguments.shard));
  } else if (!arguments.quiet) {
    print_run_report(output, scenario.catalog(), news, scenario.warnings());
  }
}

}  // namespace

void run_command(const RunArguments& options) {
  std::optional<Interrupts> interrupts;
  std::unique_ptr<Transport> transport;
  if (const auto launcher = Launcher::detect()) {
    interrupts.emplace();  // before MPI starts threads
    transport = launcher->connect();
    if (!transport && options.shard.count == 1) {
      throw launcher->refusal(
          "Give each its own --shard I/N and `merge` them, or use the mpirun of the MPI library "
          "that Chromasim was built with, if any.");
    }
  }
  if (!transport) {
    run_and_print(options, interrupts, nullptr);
    return;
  }
  RunArguments own = options;
  const std::size_t threads = own.run.threads = std::max<std::size_t>(options.run.threads, 1);
  if (const std::size_t cores = available_cores(); threads > cores && transport->rank() == 0) {
    std::cerr << fmt::format(
        "warning: the {} threads of a rank share {}; give mpirun --bind-to none, or more cores a "
        "rank\n",
        threads, counted(cores, "core"));
  }
  if (!all_ranks_agree(*transport, shard_name(options.shard) + ' ' + options.run.output.string())) {
    run_and_print(own, interrupts, nullptr);  // each rank has a file of its own to write
  } else if (transport->rank() == 0) {
    Coordinator coordinator(*transport);
    run_and_print(own, interrupts, &coordinator);
  } else {
    work_for_rank_0(
        *transport, [&] { return load_scenario(options.scenario, true); }, threads,
        [&] { return interrupts->received(); });
  }
}

void merge_command(const MergeOptions& options) {
  if (const auto launcher = Launcher::detect()) {
    throw launcher->refusal("Start `merge` once, without the launcher.");
  }
  std::optional<Interrupts> interrupts(std::in_place);
  ProgressBar bar(!options.quiet, "merging");
  const std::size_t runs = merge_shards(options.shards, options.output, options.force,
                                        [&] { return !interrupts->received(); });
  bar.finish();
  interrupts.reset();
  if (!options.quiet) {
    print_run_report(
        options.output, Catalog(),
        fmt::format("Wrote {} to {}", counted(runs, "run"), printable(options.output)));
  }
}

}  // namespace chromasim
