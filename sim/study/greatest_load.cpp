#include "sim/study/greatest_load.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace chromasim {
namespace {

/// The search goes no further than this factor from the scenario's own load, either way.
constexpr double farthest_factor = 1024;

/// The key that sets the load of a point, and its value.
std::pair<std::string, double> load_of(const Point& point) {
  for (const auto& [key, value] : point.values) {
    const double* const load = std::get_if<double>(&value);
    if (point.conditions.traffic.continuous && load != nullptr &&
        (key == "traffic.rate" || key == "traffic.erlangs")) {
      return {key, *load};
    }
  }
  throw InputError(Place("--load"), "it needs traffic whose load can be set: poisson or flows");
}

/// To four digits, so that an answer can be copied into a scenario.
double rounded(double load) {
  return std::stod(fmt::format("{:.4g}", load));
}

class LoadSearch {
 public:
  /// The arguments must outlive it.
  LoadSearch(const ScenarioSource& source, const Target& target, const Trials& trials)
      : source_(&source), trials_(&trials) {
    found_.target = target;
  }

  std::optional<Capacities> run() {
    if (!start()) {
      return std::nullopt;
    }
    for (std::size_t row = 0; row < found_.answers.size(); ++row) {
      while (const std::optional<double> load = next_load(row)) {
        if (!try_load(*load)) {
          return std::nullopt;
        }
      }
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] ScenarioSource with_load(double load) const {
    ScenarioSource source = *source_;
    source.changes.push_back(fmt::format("{}={}", found_.key, load));
    return source;
  }

  bool start() {
    const std::optional<Scenario> given = trials_->load(*source_, "the load");
    if (!given) {
      return false;
    }
    require_meaning(*given, found_.target);
    std::tie(found_.key, first_load_) = load_of(given->point(0));
    for (std::size_t point = 1; point < given->layout().points.size(); ++point) {
      if (load_of(given->point(point)).first != found_.key) {
        throw InputError(Place("--load"), "some points give a rate and others erlangs; use one");
      }
    }
    first_load_ = first_load_ > 0 ? rounded(first_load_) : 1;
    // Setting the load ends any sweep of it, so there may be fewer points now.
    const std::optional<Scenario> first = trials_->load(with_load(first_load_), "the load");
    if (!first) {
      return false;
    }
    found_.layout = first->layout();
    found_.answers.resize(found_.layout.points.size() * found_.layout.colorers.size());
    found_.evidence.rows.resize(found_.answers.size());
    found_.evidence.drifts.resize(found_.layout.colorers.size());
    return true;
  }

  /// Nothing once the row has its answer, or has none.
  [[nodiscard]] std::optional<double> next_load(std::size_t row) const {
    const Capacity& answer = found_.answers[row];
    const double below = std::fmax(answer.load, answer.too_light);
    const double above = answer.missed;
    if (std::isnan(below) && std::isnan(above)) {
      return first_load_;
    }
    if (std::isnan(above)) {
      const bool may_double = below < 0.99 * first_load_ * farthest_factor;
      return may_double ? std::optional(rounded(2 * below)) : std::nullopt;
    }
    if (std::isnan(below)) {
      const bool may_halve = above > 1.01 * first_load_ / farthest_factor;
      return may_halve ? std::optional(rounded(above / 2)) : std::nullopt;
    }
    return above > 1.01 * below ? std::optional(rounded(std::sqrt(below * above))) : std::nullopt;
  }

  /// Simulates each row whose next load that is. Returns false if it was stopped.
  bool try_load(double load) {
    std::vector<bool> tried(found_.answers.size());
    for (std::size_t row = 0; row < tried.size(); ++row) {
      tried[row] = next_load(row) == load;
    }
    const auto result = trials_->run(with_load(load), fmt::format("load {}", load), tried);
    if (!result) {
      return false;
    }
    found_.evidence.measures = result->summary.measures;
    for (std::size_t row = 0; row < tried.size(); ++row) {
      if (tried[row]) {
        take_row(*result, row, load);
      }
    }
    return true;
  }

  void take_row(const Trials::Result& result, std::size_t row, double load) {
    const Target& target = found_.target;
    const SummaryRow& evidence = result.summary.rows[row];
    const Estimate& estimate = result.estimate(row, target.measure->name);
    Capacity& answer = found_.answers[row];
    if (target.is_met_by(estimate.value)) {
      answer.load = load;
      answer.estimate = estimate;
      found_.evidence.rows[row] = evidence;
    } else if (std::isnan(estimate.value) && !evidence.is_overloaded && std::isnan(answer.load)) {
      answer.too_light = load;
    } else {
      answer.missed = load;
    }
    if (target.is_clear(estimate, true, evidence.same_runs)) {
      answer.low = load;
    } else if (evidence.is_overloaded || target.is_clear(estimate, false, evidence.same_runs)) {
      answer.high = load;
    }
  }

  const ScenarioSource* source_;
  const Trials* trials_;
  double first_load_ = 1;
  Capacities found_;
};

}  // namespace

std::optional<Capacities> find_greatest_loads(const ScenarioSource& source, const Target& target,
                                              const Trials& trials) {
  return LoadSearch(source, target, trials).run();
}

}  // namespace chromasim
