#include "algorithms/colorers/greedy.hpp"

#include "algorithms/sharing/costs.hpp"

namespace chromasim {

void GreedyColorer::notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) {
  if (repacking_) {
    repacking_->notice_departure(graph, coloring, v);
  }
}

void GreedyColorer::notice_color(const Graph& graph, const Coloring& /*coloring*/, Vertex /*v*/,
                                 Color from) {
  if (budget_ && from == no_color) {
    budget_->pass_over_first(graph.size());
  }
}

void GreedyColorer::decide(Decision& decision) {
  if (repacking_) {
    repack(decision, *repacking_);
  }
  if (decision.coloring.has_sharing()) [[unlikely]] {
    serve_with_sharing(decision);
  } else if (decision.offered.size() >= Coloring::long_backlog && skips_stuck_ &&
             decision.coloring.may_keep_stuck_) {
    serve_those_with_free_color(decision);
  } else {
    serve(decision);
  }
}

[[gnu::noinline]] void GreedyColorer::serve_those_with_free_color(const Decision& decision) {
  decision.coloring.select_with_free_color(decision.offered, with_free_color_, scratch_);
  Decision fewer = decision;
  fewer.offered = with_free_color_;
  serve(fewer);
}

inline void GreedyColorer::serve(Decision& decision) {
  if (decision.offered.empty()) {
    return;
  }
  recoloring_->start(decision);
  if (admission_.is_open() && quick_pass_.run(decision, *recoloring_)) {
    recoloring_->finish(decision, pass_);
  } else {
    run_pass(decision);
  }
}

[[gnu::noinline]] void GreedyColorer::repack(Decision& decision, Repacking& repacking) {
  if (budget_) {
    budget_->earn(decision);
    budget_->spend_on(decision, [&] { repacking.run(decision); });
  } else {
    repacking.run(decision);
  }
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
  recoloring_->finish(decision, pass_);
  pass_.learn(decision);
}

[[gnu::noinline]] void GreedyColorer::serve_with_sharing(Decision& decision) {
  if (decision.offered.empty()) {
    return;
  }
  recoloring_->start(decision);
  pass_.run(decision, decision.offered, [&](Vertex v) {
    const bool had_free_color = pass_.fit(v);
    const Coloring::Mark mark = decision.coloring.mark();
    if (shares_at_once_) {
      share_cheapest_color(decision.coloring, v);
    } else if (!had_free_color) {
      recoloring_->admit(decision, v);
    }
    pass_.cluster().catch_up(mark);
    return true;
  });
  recoloring_->finish(decision, pass_);
  pass_.learn(decision);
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
  parameters.push_back({.name = "change_budget",
                        .type = Parameter::Type::real,
                        .help = "The changes so far stay within this many for each arrival so far.",
                        .optional = true});
  return {.name = "greedy",
          .help = "An order, a fit and a recoloring.",
          .parameters = parameters,
          .make = nullptr};
}

}  // namespace chromasim
