#include <algorithm>
#include <iostream>

#include <fmt/format.h>

#include "analysis/results/staged_file.hpp"
#include "sim/cli/interrupts.hpp"
#include "sim/cli/loading.hpp"
#include "sim/cli/progress_bar.hpp"
#include "sim/cluster/helper.hpp"
#include "sim/cluster/host.hpp"
#include "sim/cluster/launcher.hpp"
#include "sim/study/identity.hpp"
#include "sim/study/merge.hpp"
#include "sim/study/study.hpp"
#include "sim/system/cores.hpp"

namespace chromasim {
namespace {

/// In the current folder, whatever the name holds.
std::string default_output(std::string name, Shard shard) {
  const auto is_unfit = [](unsigned char letter) { return letter == '/' || letter < ' '; };
  std::replace_if(name.begin(), name.end(), is_unfit, '_');
  return shard.count > 1 ? fmt::format("{}.shard-{}-of-{}.h5", name, shard.index, shard.count)
                         : name + ".h5";
}

void refuse_as_output(const std::string& output, const std::string& input, const char* role) {
  if (std::error_code ignored; std::filesystem::equivalent(output, input, ignored)) {
    throw OutputError(fmt::format("cannot write {}: it is {}", output, role));
  }
}

std::optional<std::string> resume_difference(const Layout& stored, const Layout& wanted) {
  if (stored.shard != wanted.shard) {
    return fmt::format("the shard is {} there and {} here", shard_name(stored.shard),
                       shard_name(wanted.shard));
  }
  return study_difference(stored, wanted);
}

void announce(const std::string& output, const std::string& news) {
  constexpr std::size_t most_rows = 10'000;
  const Shape shape = ResultsReader(output).layout().shape();
  if (shape.points * shape.colorers <= most_rows) {
    summary_command({.results = output});
  } else {
    std::cout << "The summary is long; `chromasim summary` prints it.\n";
  }
  std::cout << news << '\n';
}

/// One `run`, from the checkpoint to the published file.
class Launch {
 public:
  Launch(const RunOptions& options, const Scenario& scenario, const std::string& output)
      : options_(&options),
        scenario_(&scenario),
        output_(output),
        checkpoint_(Checkpoint::beside(output), Journal::Access::write),
        stored_(checkpoint_.header()),
        replace_(options.force || (options.resume && stored_ && stored_->replace)) {}

  /// Returns what to tell the user.
  std::string run(Interrupts& interrupts, std::size_t threads, Host* host) {
    Layout layout = scenario_->layout();
    layout.shard = options_->shard;
    if (options_->resume && is_complete(layout)) {
      return fmt::format("{} is complete already", printable(output_));
    }
    settle_start(layout);
    Study study(*scenario_, std::move(layout), share_of(options_->shard, *scenario_), checkpoint_);
    try {
      simulate(study, interrupts, threads, host);
      publish(study);
    } catch (const Interrupted&) {
      throw Interrupted("interrupted" + what_is_kept(study));
    } catch (const std::exception& error) {
      throw std::runtime_error(error.what() + what_is_kept(study));
    }
    checkpoint_.discard();
    interrupts.received();  // too late to matter
    return fmt::format("Wrote {} to {}", counted(study.finished_runs(), "run"), printable(output_));
  }

 private:
  /// Whether the output is this very study, finished. If it is another, that is refused.
  bool is_complete(const Layout& layout) {
    if (std::error_code ignored;
        !std::filesystem::exists(output_, ignored) || (stored_ && replace_)) {
      return false;
    }
    std::optional<std::string> difference;
    try {
      difference = resume_difference(ResultsReader(output_).layout(), layout);
    } catch (const ResultsError&) {
      return false;
    }
    if (difference && !replace_) {
      throw cannot_resume(output_, *difference);
    }
    if (!difference && stored_ && !resume_difference(stored_->layout, layout)) {
      checkpoint_.discard();
    }
    return !difference;
  }

  /// When resuming, `layout` becomes the checkpoint's, which has the warm-ups.
  void settle_start(Layout& layout) {
    if (stored_ && options_->resume) {
      if (const auto difference = resume_difference(stored_->layout, layout)) {
        throw cannot_resume(checkpoint_.path(), *difference);
      }
      stored_->layout.directory = layout.directory;
      layout = std::move(stored_->layout);
    } else if (stored_ && !options_->force) {
      throw OutputError(
          fmt::format("{} holds an unfinished study; use --resume to continue it, or "
                      "--force to start over",
                      checkpoint_.path().string()));
    }
    StagedFile::check(output_, replace_);
  }

  static InputError cannot_resume(const std::string& file, const std::string& difference) {
    return InputError{
        fmt::format("cannot resume {}: {}\n  Use --force in place of --resume to start "
                    "over, or -o for another name.",
                    file, difference)};
  }

  void simulate(Study& study, Interrupts& interrupts, std::size_t threads, Host* host) {
    ProgressBar bar(!options_->quiet);
    const auto watch = [&](double share) {
      bar.show(share);
      return !interrupts.received();
    };
    if (stored_ && options_->resume) {
      study.resume();
      if (!options_->quiet) {
        std::cerr << "note: resuming after " << counted(study.finished_runs(), "finished run")
                  << '\n';
      }
    } else if (!study.begin(replace_, threads, watch)) {
      throw Interrupted("");
    }
    if (!study.run(threads, watch, host)) {
      throw Interrupted("");
    }
  }

  void publish(Study& study) const {
    StagedFile file(output_, replace_, StagedFile::Name::fixed);
    try {
      study.write_results(file.path());
    } catch (const h5::Error& error) {
      throw std::runtime_error(fmt::format("cannot write {}: {}", output_, error.what()));
    }
    file.publish();
  }

  [[nodiscard]] std::string what_is_kept(const Study& study) const {
    if (study.finished_runs() == 0) {
      return "\n  No run was finished.";
    }
    return fmt::format(
        "\n  {} keeps {}: `summary` reads it, and `run --resume` goes on from there.",
        printable(checkpoint_.path().string()), counted(study.finished_runs(), "finished run"));
  }

  const RunOptions* options_;
  const Scenario* scenario_;
  std::string output_;
  Checkpoint checkpoint_;
  std::optional<Checkpoint::Header> stored_;
  bool replace_;
};

std::size_t merge_and_publish(const MergeOptions& options) {
  Interrupts interrupts;
  const auto poll = [&] {
    if (interrupts.received()) {
      throw Interrupted("interrupted");
    }
  };
  StagedFile file(options.output, options.force);
  try {
    const std::size_t runs = merge_shards(options.shards, file.path(), poll);
    file.publish();
    return runs;
  } catch (const h5::Error& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", options.output, error.what()));
  }
}

void lead(const RunOptions& options, std::optional<Interrupts>& interrupts, std::size_t threads,
          Host* host) {
  const Scenario scenario = load_scenario(options.scenario, options.quiet);
  const std::string output = options.output.empty()
                                 ? default_output(scenario.layout().name, options.shard)
                                 : options.output;
  refuse_as_output(output, options.scenario.path, "the scenario itself");
  StagedFile::check(output, true);
  if (!interrupts) {
    interrupts.emplace();
  }
  const std::string news = Launch(options, scenario, output).run(*interrupts, threads, host);
  interrupts.reset();
  if (options.quiet) {
    return;
  }
  if (options.shard.count > 1) {
    std::cout << fmt::format("{}: shard {}, for `chromasim merge`\n", news,
                             shard_name(options.shard));
  } else {
    announce(output, news);
  }
}

}  // namespace

void run_command(const RunOptions& options) {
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
    lead(options, interrupts, options.threads > 0 ? options.threads : available_cores(), nullptr);
    return;
  }
  const std::size_t threads = std::max<std::size_t>(options.threads, 1);
  if (const std::size_t cores = available_cores(); threads > cores && transport->rank() == 0) {
    std::cerr << fmt::format(
        "warning: the {} threads of a rank share {}; give mpirun --bind-to none, or more cores a "
        "rank\n",
        threads, counted(cores, "core"));
  }
  if (!all_ranks_agree(*transport, shard_name(options.shard) + ' ' + options.output)) {
    lead(options, interrupts, threads, nullptr);  // each rank has a file of its own to write
  } else if (transport->rank() == 0) {
    Host host(*transport);
    lead(options, interrupts, threads, &host);
  } else {
    help_host(
        *transport, [&] { return load_scenario(options.scenario, true); }, threads,
        [&] { return interrupts->received(); });
  }
}

void merge_command(const MergeOptions& options) {
  if (const auto launcher = Launcher::detect()) {
    throw launcher->refusal("Start `merge` once, without the launcher.");
  }
  for (const std::string& shard : options.shards) {
    refuse_as_output(options.output, shard, "one of the shards");
  }
  const std::size_t runs = merge_and_publish(options);
  if (!options.quiet) {
    announce(options.output,
             fmt::format("Wrote {} to {}", counted(runs, "run"), printable(options.output)));
  }
}

}  // namespace chromasim
