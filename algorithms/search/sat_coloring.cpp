#include "algorithms/search/sat_coloring.hpp"

#include <algorithm>
#include <utility>

#include <cadical.hpp>

namespace chromasim {

std::string SatColoring::solver_version() {
  return std::string("CaDiCaL ") + CaDiCaL::Solver::version();
}

bool SatColoring::fits(const PlainGraph& graph, std::size_t k, std::size_t most_left_out) {
  std::size_t clauses = graph.size() * (3 * k + 2 * most_left_out);
  for (const auto& neighbors : graph) {
    clauses += neighbors.size() * k / 2;
  }
  return clauses < 5'000'000;
}

SatColoring::SatColoring(const PlainGraph& graph, std::size_t k, std::size_t most_left_out)
    : solver_(std::make_unique<CaDiCaL::Solver>()),
      k_(k),
      variables_(static_cast<int>(graph.size() * (k + 1))) {
  solver_->configure("default");  // undoes what the CADICAL_* environment variables have set
  solver_->set("quiet", 1);
  std::vector<int> left_out;
  for (std::uint32_t v = 0; v < graph.size(); ++v) {
    left_out.push_back(holds(v, 0));
    for (std::size_t color = 0; color <= k; ++color) {
      solver_->add(holds(v, color));
    }
    solver_->add(0);
    for (const std::uint32_t neighbor : graph[v]) {
      for (std::size_t color = 1; color <= k && neighbor < v; ++color) {
        add_clause({-holds(v, color), -holds(neighbor, color)});
      }
    }
  }
  order_colors(graph);
  more_than_ = count_true(left_out, most_left_out + 1);
  for (const int literal : more_than_) {
    solver_->freeze(literal);
  }
}

SatColoring::~SatColoring() = default;

SatColoring::Answer SatColoring::solve(std::size_t left_out, std::size_t conflicts,
                                       PlainColors& colors) {
  constexpr int satisfiable = 10;
  solver_->assume(-more_than_.at(left_out));
  solver_->limit("conflicts", static_cast<int>(conflicts));
  if (const int status = solver_->solve(); status != satisfiable) {
    return status == 0 ? Answer::undecided : Answer::no;
  }
  for (std::size_t v = 0; v < colors.size(); ++v) {
    colors[v] = static_cast<std::uint32_t>(k_);
    while (colors[v] > 0 && solver_->val(holds(v, colors[v])) < 0) {
      --colors[v];
    }
  }
  return Answer::yes;
}

/// Color 0 means that `v` is left out.
int SatColoring::holds(std::size_t v, std::size_t color) const {
  return static_cast<int>(v * (k_ + 1) + color + 1);
}

/// A literal 0 is false.
void SatColoring::add_clause(std::initializer_list<int> literals) {
  for (const int literal : literals) {
    if (literal != 0) {
      solver_->add(literal);
    }
  }
  solver_->add(0);
}

/// Breaks the symmetry of the colors: along an order that begins with a clique, a color may appear
/// only after the one below it.
void SatColoring::order_colors(const PlainGraph& graph) {
  const std::vector<std::uint32_t> by_degree = by_falling_degree(graph);
  std::vector<bool> placed(graph.size());
  std::vector<std::uint32_t> order = large_clique(graph);
  for (const std::uint32_t v : order) {
    placed[v] = true;
  }
  std::copy_if(by_degree.begin(), by_degree.end(), std::back_inserter(order),
               [&](std::uint32_t v) { return !placed[v]; });

  std::vector<int> seen(k_ + 1);  // whether a vertex so far holds the color
  for (const std::uint32_t v : order) {
    for (std::size_t color = k_; color > 0; --color) {
      if (color > 1) {
        add_clause({-holds(v, color), seen[color - 1]});
      }
      const int before = std::exchange(seen[color], ++variables_);
      add_clause({-seen[color], before, holds(v, color)});
    }
  }
}

/// A totalizer: element i of the result is true if more than i of `literals` are.
std::vector<int> SatColoring::count_true(std::span<const int> literals, std::size_t up_to) {
  if (literals.size() == 1) {
    return {literals.front()};
  }
  const auto left = count_true(literals.first(literals.size() / 2), up_to);
  const auto right = count_true(literals.subspan(literals.size() / 2), up_to);
  std::vector<int> sum(std::min(literals.size(), up_to));
  std::generate(sum.begin(), sum.end(), [&] { return ++variables_; });
  for (std::size_t a = 0; a <= left.size(); ++a) {
    for (std::size_t b = a == 0 ? 1 : 0; b <= right.size() && a + b <= sum.size(); ++b) {
      add_clause({a > 0 ? -left[a - 1] : 0, b > 0 ? -right[b - 1] : 0, sum[a + b - 1]});
    }
  }
  return sum;
}

}  // namespace chromasim
