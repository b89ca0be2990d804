#include "algorithms/search/sat_formula.hpp"

#include <algorithm>

#include <cadical.hpp>

namespace chromasim {

/// The solver learns one clause from each conflict.
class SatFormula::ConflictCounter final : public CaDiCaL::Learner {
 public:
  bool learning(int /*size*/) override {
    ++count;
    return false;  // its literals are not wanted
  }
  void learn(int /*literal*/) override {}

  std::size_t count = 0;
};

std::string SatFormula::solver_version() {
  return std::string("CaDiCaL ") + CaDiCaL::Solver::version();
}

SatFormula::SatFormula(std::size_t reserved)
    : counter_(std::make_unique<ConflictCounter>()),
      solver_(std::make_unique<CaDiCaL::Solver>()),
      variables_(static_cast<int>(reserved)) {
  solver_->configure("default");  // undoes what the CADICAL_* environment variables have set
  solver_->set("quiet", 1);
  solver_->connect_learner(counter_.get());
}

SatFormula::~SatFormula() = default;

void SatFormula::add_clause(std::span<const int> literals) {
  for (const int literal : literals) {
    if (literal != 0) {
      solver_->add(literal);
    }
  }
  solver_->add(0);
}

void SatFormula::count_left_out(std::span<const int> literals, std::size_t most) {
  left_out_.assign(literals.begin(), literals.end());
  more_than_ = count_true(literals, most + 1);
  for (const int literal : more_than_) {
    solver_->freeze(literal);
  }
}

SatFormula::Answer SatFormula::solve(std::size_t left_out, std::size_t conflicts) {
  const int few_enough = -more_than_.at(left_out);
  return solve_assuming({&few_enough, 1}, conflicts);
}

SatFormula::Answer SatFormula::solve_assuming(std::span<const int> literals,
                                              std::size_t conflicts) {
  constexpr int satisfiable = 10;
  for (const int literal : literals) {
    solver_->assume(literal);
  }
  solver_->limit("conflicts", static_cast<int>(conflicts));
  const int status = solver_->solve();
  if (status == 0) {
    return Answer::undecided;
  }
  return status == satisfiable ? Answer::yes : Answer::no;
}

bool SatFormula::is_in_core(int literal) const {
  return solver_->failed(literal);
}

std::size_t SatFormula::conflicts() const {
  return counter_->count;
}

bool SatFormula::is_true(int variable) const {
  return solver_->val(variable) > 0;
}

std::vector<int> SatFormula::count_true(std::span<const int> literals, std::size_t up_to) {
  if (literals.size() == 1) {
    return {literals.front()};
  }
  const auto left = count_true(literals.first(literals.size() / 2), up_to);
  const auto right = count_true(literals.subspan(literals.size() / 2), up_to);
  std::vector<int> sum(std::min(literals.size(), up_to));
  std::generate(sum.begin(), sum.end(), [&] { return new_variable(); });
  for (std::size_t a = 0; a <= left.size(); ++a) {
    for (std::size_t b = a == 0 ? 1 : 0; b <= right.size() && a + b <= sum.size(); ++b) {
      add_clause({a > 0 ? -left[a - 1] : 0, b > 0 ? -right[b - 1] : 0, sum[a + b - 1]});
    }
  }
  return sum;
}

}  // namespace chromasim
