#include "algorithms/colorers/greedy.hpp"

namespace chromasim {

void GreedyColorer::notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) {
  if (repacking_) {
    repacking_->notice_departure(graph, coloring, v);
  }
}

void GreedyColorer::decide(Decision& decision) {
  if (repacking_) {
    repacking_->run(decision);
  }
  if (decision.offered.empty()) {
    return;
  }
  recoloring_->start(decision);
  if (!admission_.is_open() || !quick_pass_.run(decision, *recoloring_)) {
    run_pass(decision);
  }
  recoloring_->finish(decision, pass_);
}

[[gnu::noinline]] void GreedyColorer::run_pass(Decision& decision) {
  pass_.run(decision, decision.offered, [&](Vertex v) {
    if (!admission_.is_open() && !admission_.admits(decision, pass_.cluster(), v)) {
      return true;
    }
    if (!pass_.fit(v)) {
      const Coloring::Mark mark = decision.coloring.mark();
      recoloring_->admit(decision, v);
      pass_.cluster().catch_up(mark);
    }
    return true;
  });
}

PartType<Recoloring> no_recoloring() {
  return {.name = "none", .help = "Never changes a color.", .make = make_plain<Recoloring>};
}

PartType<Colorer> greedy_algorithm() {
  std::vector<Parameter> parameters = Admission::parameters();
  parameters.push_back(
      {.name = "repack",
       .type = Parameter::Type::flag,
       .help = "When a user leaves, move one neighbor to its color if that packs better.",
       .fallback = false});
  return {.name = "greedy",
          .help = "An order, a fit and a recoloring.",
          .parameters = parameters,
          .make = nullptr};
}

}  // namespace chromasim
