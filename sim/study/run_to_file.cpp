#include "sim/study/run_to_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/results/reader.hpp"
#include "analysis/results/staged_file.hpp"
#include "sim/study/identity.hpp"
#include "sim/system/cores.hpp"
#include "sim/text/printable.hpp"

namespace chromasim {
namespace {

/// In the current folder, whatever the name holds.
std::string default_output(std::string name, Shard shard) {
  const auto is_unfit = [](unsigned char letter) { return letter == '/' || letter < ' '; };
  std::replace_if(name.begin(), name.end(), is_unfit, '_');
  return shard.count > 1 ? fmt::format("{}.shard-{}-of-{}.h5", name, shard.index, shard.count)
                         : name + ".h5";
}

std::optional<std::string> resume_difference(const Layout& stored, const Layout& wanted) {
  if (stored.shard != wanted.shard) {
    return fmt::format("the shard is {} there and {} here", shard_name(stored.shard),
                       shard_name(wanted.shard));
  }
  return study_difference(stored, wanted);
}

/// Takes a study from its checkpoint, new or earlier, to its published file.
class ResumableRun {
 public:
  explicit ResumableRun(const RunOptions& options)
      : options_(&options),
        output_(options.output),
        checkpoint_(Checkpoint::beside(output_), Journal::Access::write),
        stored_(checkpoint_.header()),
        replace_(options.force || (options.resume && stored_ && stored_->replace)) {}

  /// The number of runs written, unless the results were complete already.
  std::optional<std::size_t> run(const Scenario& scenario, const RunExtras& extras) {
    Layout layout = scenario.layout();
    layout.shard = extras.shard;
    if (options_->resume && is_complete(layout)) {
      return std::nullopt;
    }
    check_start(layout);
    Study study(scenario, std::move(layout), share_of(extras.shard, scenario), checkpoint_);
    try {
      simulate(study, extras);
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

  void simulate(Study& study, const RunExtras& extras) {
    const bool resumes = stored_ && options_->resume;
    if (resumes) {
      study.resume();
      extras.on_resume(study.finished_runs());
    }
    if (!(resumes || study.begin(replace_, options_->threads, options_->progress)) ||
        !study.run(options_->threads, options_->progress, extras.remote)) {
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

  std::string output_;
  Checkpoint checkpoint_;
  std::optional<Checkpoint::Header> stored_;
  bool replace_;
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
  return {options.output, ResumableRun(options).run(scenario, extras)};
}

std::filesystem::path run_study(const StudySource& source, const RunOptions& options) {
  return run_to_file(Scenario(ScenarioSource::of(source)), options).output;
}

}  // namespace chromasim
