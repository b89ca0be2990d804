#pragma once

#include "algorithms/sharing/cost_graph.hpp"
#include "algorithms/wifi/throughput_problem.hpp"
#include "chromasim/plan.hpp"
#include "sim/input/plan_file.hpp"
#include "sim/scenario/scenario.hpp"

namespace chromasim {

/// The lowest color of each block.
FrozenColors colors_of(const Emissions& emissions);

/// Its values are NaN if there are no throughputs.
PlanThroughput summarize_throughputs(std::vector<double> throughputs);

/// The users of a network with today's channels, as a problem for the search; and the way back from
/// the search's colors to sites, channels and rules in words.
class PlannedNetwork {
 public:
  /// What some emissions give: in all, and for each user.
  struct Verdict {
    PlanScore score;
    std::vector<double> interference;
    /// Its lists are empty without a throughput model.
    ThroughputScore throughput;
  };

  /// Reads the scenario and the current plan. Throws `InputError`.
  PlannedNetwork(ScenarioSource source, const PlanOptions& options);

  /// With today's widths.
  // NOLINTNEXTLINE(readability-make-member-function-const): the caller may change it
  [[nodiscard]] CostProblem& problem() { return *model_.problem; }
  /// Null without a throughput model.
  [[nodiscard]] ThroughputProblem* throughput_problem() { return throughput_.get(); }
  [[nodiscard]] const Conditions& conditions() const { return conditions_; }
  [[nodiscard]] std::uint64_t seed() const { return conditions_.seed; }

  /// Whether today's channels are known, from a table or from the sites' own file.
  [[nodiscard]] bool has_current() const { return has_current_; }
  [[nodiscard]] Emissions current() const;
  /// Today's colors, with none for those who are not pinned.
  [[nodiscard]] FrozenColors pins() const;
  /// How many users have a channel that may change.
  [[nodiscard]] std::size_t movable_users() const;

  [[nodiscard]] Verdict judge(const Emissions& emissions) const;
  /// The plan that `emissions` are.
  [[nodiscard]] NetworkPlan describe(const Emissions& emissions) const;
  /// Why a plan that breaks rules may have no better choice: the pins, or sites that need more
  /// channels than they have.
  [[nodiscard]] std::vector<std::string> obstacles() const;

 private:
  struct User {
    Site site;
    std::size_t carrier;
    /// Of a new user, only the width counts.
    Emission today;
    /// The number of today's primary channel.
    std::size_t primary = 0;
    bool is_pinned = false;
  };

  /// The users at some widths, without colors.
  struct Model {
    std::unique_ptr<Network> network;
    std::vector<Vertex> vertices;
    std::unique_ptr<CostProblem> problem;
  };

  void list_users();
  void read_current(const ScenarioSource& source, const std::string& path);
  void take_row(const PlanRow& row);
  void require_allowed_widths() const;
  [[nodiscard]] Widths widths_at(Site site) const;
  [[nodiscard]] std::vector<std::size_t> allowed_widths(Site site) const;
  [[nodiscard]] Model model_for(const Emissions& emissions) const;
  void make_throughput_problem(const PlanOptions& options);
  void name_broken_rules(const CostProblem& problem, const Emissions& emissions,
                         PlanScore& score) const;
  [[nodiscard]] std::vector<std::uint32_t> in_file_order() const;
  [[nodiscard]] std::string name_of(std::uint32_t v) const;
  [[nodiscard]] std::size_t channel_of(std::uint32_t v, const Emission& emission) const;
  [[nodiscard]] ChannelNumbers numbers() const { return {conditions_.band.get()}; }

  Conditions conditions_;
  /// In colors, the widest first. It is empty without a band.
  std::vector<std::size_t> band_widths_;
  std::size_t first_channel_ = 1;
  bool has_current_ = false;
  bool has_powers_ = false;
  /// By vertex of the problem. A site's users follow each other.
  std::vector<User> users_;
  // By site.
  std::vector<std::size_t> demands_;
  std::vector<std::uint32_t> first_users_;
  std::shared_ptr<const Sharing> sharing_;
  Model model_;
  std::unique_ptr<ThroughputProblem> throughput_;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace chromasim
