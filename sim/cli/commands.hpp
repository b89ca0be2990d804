#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/results/layout.hpp"
#include "chromasim/plan.hpp"
#include "sim/output/animation/animation.hpp"
#include "sim/output/table.hpp"

// Each command prints its results to standard output, and throws on failure.

namespace chromasim {

struct RunArguments {
  StudySource scenario;
  RunOptions run;
  Shard shard;
  bool quiet = false;
};

struct MergeOptions {
  std::vector<std::string> shards;
  std::string output;
  bool force = false;
  bool quiet = false;
};

struct DimensionOptions {
  StudySource scenario;
  /// By the names of the measures.
  std::map<std::string, std::optional<double>> levels;
  bool load = false;
  std::size_t first = 1;
  std::size_t last = 10'000;
  std::size_t threads = 0;
  Format format = Format::table;
};

struct PlanArguments {
  StudySource source;
  PlanOptions plan;
  std::string output;
  std::string picture;
  bool force = false;
  Format format = Format::table;
};

struct SummaryOptions {
  std::string results;
  Format format = Format::table;
  std::string versus = {};
  std::vector<std::string> measures = {};
  bool wide = false;
};

struct CompareOptions {
  std::string results;
  Format format = Format::table;
  std::vector<std::string> by;
};

struct ReplayArguments {
  std::string results;
  ReplayOptions replay;
};

struct AnimateArguments {
  std::string results;
  std::string output;
  AnimateOptions animate;
};

/// For `plot` and `report`.
struct DrawOptions {
  std::string results;
  /// For the Python package, each as `--name=value`.
  std::vector<std::string> passed;
};

struct GraphOptions {
  std::string path;
  std::optional<double> radius;
  bool separations = false;
  /// `KEY=VALUE`, for the keys of the model that reads the file.
  std::vector<std::string> changes;
  Format format = Format::table;
};

struct InitOptions {
  std::string example = "starter";
  std::string output;
  bool list = false;
  bool force = false;
};

/// For the commands that only look at what a scenario can name.
struct CatalogOptions {
  std::vector<std::string> plugins;
  std::vector<std::string> colorers;
};

void run_command(const RunArguments& options);
void check_command(const StudySource& options);
void merge_command(const MergeOptions& options);
void dimension_command(const DimensionOptions& options);
void plan_command(const PlanArguments& options);
void summary_command(const SummaryOptions& options);
void compare_command(const CompareOptions& options);
void export_command(const std::string& results);
void replay_command(const ReplayArguments& options);
void animate_command(const AnimateArguments& options);
void plot_command(const DrawOptions& options);
void report_command(const DrawOptions& options);
void graph_command(const GraphOptions& options);
void init_command(const InitOptions& options);
void list_command(const CatalogOptions& options);
void schema_command(const CatalogOptions& options);
void conform_command(const CatalogOptions& options);

/// Runs a command of the Python package, with the first interpreter that has what figures need.
void run_python(const std::vector<std::string>& arguments);

/// A command has said what is wrong, and the program only has to exit.
class Reported : public std::exception {
 public:
  explicit Reported(int status) : status_(status) {}

  [[nodiscard]] int status() const { return status_; }

 private:
  int status_;
};

}  // namespace chromasim
