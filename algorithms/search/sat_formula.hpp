#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace CaDiCaL {
class Solver;
}

namespace chromasim {

/// A formula for CaDiCaL, with a bound on how many vertices are left out that each question sets.
class SatFormula {
 public:
  enum class Answer : std::uint8_t { yes, no, undecided };

  /// Larger formulas are not worth writing down.
  static constexpr std::size_t most_clauses = 5'000'000;

  /// Another version may find other colorings of the same size.
  static std::string solver_version();

  /// The variables from 1 to `reserved` are the caller's to number.
  explicit SatFormula(std::size_t reserved);
  SatFormula(const SatFormula&) = delete;
  SatFormula& operator=(const SatFormula&) = delete;
  ~SatFormula();

  int new_variable() { return ++variables_; }
  /// A literal 0 is false.
  void add_clause(std::span<const int> literals);
  void add_clause(std::initializer_list<int> literals) { add_clause(std::span(literals)); }
  /// Call it once, with a literal for each vertex.
  void count_left_out(std::span<const int> literals, std::size_t most);
  /// Those literals.
  [[nodiscard]] const std::vector<int>& left_out() const { return left_out_; }
  /// A totalizer: element i of the result is true if more than i of `literals` are.
  std::vector<int> count_true(std::span<const int> literals, std::size_t up_to);

  /// Whether it can be met with at most `left_out`. Gives up after that many conflicts.
  Answer solve(std::size_t left_out, std::size_t conflicts);
  /// Whether it can be met with all these literals true.
  Answer solve_assuming(std::span<const int> literals, std::size_t conflicts);
  /// After a `no` of that: whether the proof needs this one of the literals.
  [[nodiscard]] bool is_in_core(int literal) const;
  /// The conflicts that all calls of `solve` have met.
  [[nodiscard]] std::size_t conflicts() const;
  /// After a `yes`.
  [[nodiscard]] bool is_true(int variable) const;

 private:
  class ConflictCounter;

  std::unique_ptr<ConflictCounter> counter_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
  int variables_;
  std::vector<int> left_out_;
  /// Element i is true if more than i vertices are left out.
  std::vector<int> more_than_;
};

}  // namespace chromasim
