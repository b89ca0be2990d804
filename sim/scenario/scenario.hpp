#pragma once

#include <filesystem>
#include <map>
#include <memory>

#include "analysis/results/layout.hpp"
#include "chromasim/study.hpp"
#include "sim/scenario/point.hpp"
#include "sim/scenario/sweep.hpp"

namespace chromasim {

struct ScenarioSource {
  /// Reads and decodes a scenario file.
  static ScenarioSource file(const std::filesystem::path& path);
  static ScenarioSource of(const StudySource& study);

  std::string text;
  Place place{"scenario"};
  /// Where relative paths start.
  std::filesystem::path directory = {};
  std::string default_name = "scenario";
  /// `KEY=VALUE`, as after `--set`.
  std::vector<std::string> changes = {};
  /// The libraries of `--plugin`.
  std::vector<std::string> plugins = {};
  /// What the calling program brings itself.
  Plugin own = {};
  std::map<std::string, std::string> own_versions = {};
  /// Texts that stand in for the files of these paths.
  std::map<std::string, std::string> inputs = {};
  /// Whether those under `plugins` are loaded too. Never so for text out of a results file.
  bool may_load_plugins = false;
  /// Up to this, a point gets more `colors` where its spectrum rules need them.
  std::size_t raise_colors_to = 0;
  /// If set, only the network counts: the keys of the traffic, the colorers and the runs are
  /// dropped.
  bool is_for_plan = false;
};

/// A study whose every point has been validated. Threads may share it.
class Scenario {
 public:
  static constexpr std::size_t most_runs = 100'000'000;

  /// Throws `InputError` at the first fault of any point.
  explicit Scenario(const ScenarioSource& source);

  /// What its results file will say of it.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  /// Points are made on demand, since there may be a million. A `preset` that is given is added as
  /// the last colorer.
  [[nodiscard]] Point point(std::size_t index, const Draw& draw = {},
                            const std::string& preset = {}) const;
  /// Null if the point has a fixed number of replications.
  [[nodiscard]] const Precision* precision(std::size_t point) const {
    const auto found = precisions_.find(point);
    return found != precisions_.end() ? &found->second : nullptr;
  }
  /// The points whose warm-up pilot runs must find.
  [[nodiscard]] const std::vector<std::size_t>& auto_warmups() const { return auto_warmups_; }
  [[nodiscard]] const Place& place() const { return base_.place; }
  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  /// What was folded or ignored in the input files.
  [[nodiscard]] const std::vector<std::string>& notes() const { return files_->notes(); }
  [[nodiscard]] const auto& readings() const { return files_->readings(); }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return files_->warnings(); }

 private:
  [[nodiscard]] Point read_with_enough_colors(Node root, const Draw& draw) const;
  void check_like_first_draw(const Point& point, std::size_t index, const Draw& draw) const;
  void survey(const Node& root, std::vector<Sweep::Key> keys);

  Catalog catalog_;
  std::unique_ptr<InputFiles> files_;
  std::size_t raise_colors_to_;
  Node base_;
  Sweep sweep_;
  Layout layout_;
  std::map<std::size_t, Precision> precisions_;
  std::vector<std::size_t> auto_warmups_;
};

}  // namespace chromasim
