#include "sim/python/episode.hpp"

namespace chromasim {

/// Stands in the colorer's place, to hear its notices and pass them on to the advisers.
class Episode::Listener final : public Colorer {
 public:
  explicit Listener(Episode& episode) : episode_(&episode) {}

  void decide(Decision& /*decision*/) override {}
  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override {
    pass_on(v, [&](Colorer& adviser) { adviser.notice_departure(graph, coloring, v); });
  }
  void notice_move(const Graph& graph, const Coloring& coloring, Vertex v, Site to) override {
    pass_on(v, [&](Colorer& adviser) { adviser.notice_move(graph, coloring, v, to); });
  }
  void notice_color(const Graph& graph, const Coloring& coloring, Vertex v, Color from) override {
    pass_on(v, [&](Colorer& adviser) { adviser.notice_color(graph, coloring, v, from); });
  }

 private:
  void pass_on(Vertex v, const auto& tell) {
    episode_->touched_.push_back(v);
    for (const auto& entry : episode_->advisers_) {
      tell(*entry.second);
    }
  }

  Episode* episode_;
};

void add_period(const Simulation& simulation, PeriodValues& sums) {
  if (const PeriodValues* values = simulation.recorded()) {
    for (const SeriesInfo& about : all_series) {
      sums[about.series] += (*values)[about.series];
    }
  }
}

namespace {

Conditions with_periods_after_end(Conditions conditions) {
  constexpr std::size_t most_periods = 10'000;
  const std::size_t end = conditions.warmup + conditions.periods;
  const std::size_t length = conditions.traffic.length.value_or(end + most_periods);
  conditions.periods += std::max(length, end) - end;
  return conditions;
}

}  // namespace

Episode::Episode(Conditions conditions, std::size_t replication, const ObservationArrays& arrays)
    : end_(static_cast<double>(conditions.warmup + conditions.periods)),
      conditions_(with_periods_after_end(std::move(conditions))),
      listener_{.name = "agent",
                .settings = {},
                .make = [this] { return std::make_unique<Listener>(*this); }},
      simulation_(conditions_, replication, listener_),
      view_(simulation_.network().coloring(), arrays) {
  run_to_next_user();
}

void Episode::run_to_next_user() {
  using enum Simulation::Step;
  turn_ = 0;
  for (auto step = simulation_.advance(); step != run_end; step = simulation_.advance()) {
    if (step == period_end && !is_over_) {
      add_period(simulation_, sums_);
      is_over_ = simulation_.now() == end_;
    } else if (step == decision && !simulation_.decision().offered.empty()) {
      break;
    }
  }
  // All are taken out first, since one may hold what another held.
  for (const Vertex v : touched_) {
    view_.forget(v);
  }
  for (const Vertex v : touched_) {
    view_.update(v);
  }
  touched_.clear();
  view_.describe(simulation_.is_over() ? no_vertex : user());
}

bool Episode::step(std::size_t color) {
  if (is_over()) {
    return false;
  }
  Decision& decision = simulation_.decision();
  const bool is_served = color > 0 && decision.coloring.is_free(user(), Color{color});
  if (is_served) {
    decision.coloring.assign(user(), Color{color});
    view_.update(user());
  }
  if (++turn_ < decision.offered.size()) {
    view_.describe(user());
  } else {
    run_to_next_user();
  }
  return is_served;
}

Color Episode::suggestion(const NamedColorer& colorer) {
  if (is_over()) {
    return no_color;
  }
  if (!advisers_.contains(&colorer)) {
    advisers_.emplace(&colorer, colorer.make());
  }
  Decision alone = simulation_.decision();
  alone.offered = alone.offered.subspan(turn_, 1);
  const Coloring::Mark mark = alone.coloring.mark();
  try {
    advisers_.at(&colorer)->decide(alone);
  } catch (...) {
    alone.coloring.roll_back(mark);
    throw;
  }
  const Color color = alone.coloring.of(user());
  alone.coloring.roll_back(mark);
  return color != no_color && alone.coloring.is_free(user(), color) ? color : no_color;
}

}  // namespace chromasim
