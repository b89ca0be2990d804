#include "sim/study/run_to_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/results/reader.hpp"
#include "analysis/results/staged_file.hpp"
#include "sim/study/identity.hpp"
#include "sim/support/cores.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// In the current folder, whatever the name holds.
std::string default_output(std::string name, Shard shard) {
  const auto is_unfit = [](unsigned char letter) { return letter == '/' || letter < ' '; };
  std::replace_if(name.begin(), name.end(), is_unfit, '_');
  return shard.count > 1 ? fmt::format("{}.shard-{}-of-{}.h5", name, shard.index, shard.count)
                         : name + ".h5";
}

/// Takes a study from its checkpoint, new or earlier, to its published file.
class ResumableRun {
 public:
  ResumableRun(const RunOptions& options, const RunExtras& extras)
      : options_(&options),
        extras_(&extras),
        output_(options.output),
        checkpoint_(Checkpoint::beside(output_), Journal::Access::write),
        stored_(checkpoint_.header()),
        replace_(options.force || (options.resume && stored_ && stored_->replace)) {}

  /// The number of runs written, unless the results were complete already.
  std::optional<std::size_t> run(const Scenario& scenario) {
    Layout layout = scenario.layout();
    layout.shard = extras_->shard;
    if (options_->resume && is_complete(layout)) {
      return std::nullopt;
    }
    check_start(layout);
    Study study(scenario, std::move(layout), share_of(extras_->shard, scenario), checkpoint_);
    if (extras_->hooks.on_stuck) {
      study.on_stuck([&] { give_up(study); });
    }
    try {
      simulate(study);
      publish(study);
    } catch (const Interrupted&) {
      throw Interrupted("interrupted" + what_is_kept(study));
    } catch (const std::exception& error) {
      throw std::runtime_error(error.what() + what_is_kept(study));
    }
    checkpoint_.discard();
    return study.finished_runs();
  }

 private:
  [[nodiscard]] std::optional<std::string> resume_difference(const Layout& stored,
                                                             const Layout& wanted) const {
    if (stored.shard != wanted.shard) {
      return fmt::format("the shard is {} there and {} here", shard_name(stored.shard),
                         shard_name(wanted.shard));
    }
    const auto difference = study_difference(stored, wanted);
    return difference || extras_->trusts_parts ? difference : part_difference(stored, wanted);
  }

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
  void check_start(Layout& layout) {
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

  void simulate(Study& study) {
    if (stored_ && options_->resume) {
      extras_->hooks.on_step("reading the checkpoint");
      study.resume();
      extras_->on_resume(study.finished_runs());
    } else {
      extras_->hooks.on_step("finding the warm-up");
      if (!study.begin(replace_, options_->threads, options_->progress)) {
        throw Interrupted("");
      }
    }
    has_begun_ = true;
    extras_->hooks.on_step("");
    if (!study.run(options_->threads, options_->progress, extras_->remote)) {
      throw Interrupted("");
    }
  }

  /// Until the study has begun, a checkpoint that was there is still the earlier one.
  void give_up(const Study& study) const {
    if (std::error_code ignored; study.finished_runs() == 0 && (has_begun_ || !stored_)) {
      std::filesystem::remove(checkpoint_.path(), ignored);
    }
    extras_->hooks.on_stuck("interrupted" + what_is_kept(study));
  }

  void publish(Study& study) const {
    extras_->hooks.on_step("writing the results");
    StagedFile file(output_, replace_, StagedFile::Name::fixed);
    try {
      study.write_results(file.path(), options_->progress);
    } catch (const h5::Error& error) {
      throw std::runtime_error(fmt::format("cannot write {}: {}", output_, error.what()));
    }
    file.publish();
  }

  [[nodiscard]] std::string what_is_kept(const Study& study) const {
    if (extras_->is_temporary) {
      return "";
    }
    if (study.finished_runs() == 0) {
      return "\n  No run was finished.";
    }
    return fmt::format(
        "\n  {} keeps {}: `summary` reads it, and `run --resume` goes on from there.",
        printable(checkpoint_.path().string()), counted(study.finished_runs(), "finished run"));
  }

  const RunOptions* options_;

  const RunExtras* extras_;
  std::string output_;
  Checkpoint checkpoint_;
  std::optional<Checkpoint::Header> stored_;
  bool replace_;
  bool has_begun_ = false;
};

}  // namespace

RunReport run_to_file(const Scenario& scenario, RunOptions options, const RunExtras& extras) {
  if (options.output.empty()) {
    options.output = default_output(scenario.layout().name, extras.shard);
  }
  options.threads = options.threads > 0 ? options.threads : available_cores();
  if (!options.progress) {
    options.progress = [](double /*share*/) { return true; };
  }
  StagedFile::check_not_input(options.output, scenario.place().at(0).text(), "the scenario itself");
  StagedFile::check(options.output, true);
  return {options.output, ResumableRun(options, extras).run(scenario)};
}

std::filesystem::path run_study(const StudySource& source, const RunOptions& options) {
  return run_to_file(Scenario(ScenarioSource::of(source)), options).output;
}

}  // namespace chromasim
