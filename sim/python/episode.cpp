#include "sim/python/episode.hpp"

namespace chromasim {

/// Stands in the colorer's place, to hear its notices and pass them on to the advisers.
class Episode::Listener final : public Colorer {
 public:
  explicit Listener(Episode& episode) : episode_(&episode) {}

  void decide(Decision& /*decision*/) override {}
  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override {
    if (coloring.of(v) == no_color) {
      episode_->lose(v);
    }
    episode_->lost_.erase(v);
    pass_on(v, [&](Colorer& adviser) { adviser.notice_departure(graph, coloring, v); });
  }
  bool may_keep(const Graph& /*graph*/, Vertex /*v*/, Color /*color*/) override {
    return !episode_->rules_.every_handoff;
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

namespace {

Conditions with_periods_after_end(Conditions conditions) {
  constexpr std::size_t most_periods = 10'000;
  const std::size_t end = conditions.warmup + conditions.periods;
  const std::size_t length = conditions.traffic.length.value_or(end + most_periods);
  conditions.periods += std::max(length, end) - end;
  return conditions;
}

}  // namespace

Episode::Episode(Conditions conditions, std::size_t replication, const EpisodeRules& rules,
                 const ObservationArrays& arrays)
    : rules_(rules),
      arrays_(arrays),
      end_(static_cast<double>(conditions.warmup + conditions.periods)),
      conditions_(with_periods_after_end(std::move(conditions))),
      listener_{.name = "agent",
                .settings = {},
                .make = [this] { return std::make_unique<Listener>(*this); }},
      simulation_(conditions_, replication, listener_),
      view_(simulation_.network().coloring(), arrays) {
  run_to_next_user();
  update_view();
  describe();
  report();
}

void Episode::lose(Vertex v) {
  if (has_begun_ && !is_over_ && !lost_.contains(v)) {
    const Graph& graph = simulation_.network().graph();
    lost_value_ += graph.value(v);
    latest_losses_.emplace_back(graph.site(v), graph.value(v));
  }
  if (has_begun_) {
    lost_.insert(v);
  }
}

void Episode::run_to_next_user() {
  using enum Simulation::Step;
  position_ = 0;
  turn_.reset();
  for (auto step = simulation_.advance(); step != run_end; step = simulation_.advance()) {
    if (step == period_end && !is_over_) {
      add_period(simulation_, sums_);
      has_begun_ = true;
      is_over_ = simulation_.now() == end_;
    } else if (step == decision && !simulation_.decision().offered.empty()) {
      turn_.emplace(simulation_.decision().coloring, simulation_.decision().offered.front(),
                    rules_.move_price.has_value());
      return;
    }
  }
}

void Episode::update_view() {
  // All are taken out first, since one may hold what another held.
  for (const Vertex v : touched_) {
    view_.forget(v);
  }
  for (const Vertex v : touched_) {
    view_.update(v);
  }
  touched_.clear();
}

void Episode::describe() {
  if (!turn_) {
    view_.describe(no_vertex);
    return;
  }
  Turn& turn = *turn_;
  view_.describe(turn.user(),
                 {simulation_.decision().moved.contains(turn.user()), turn.is_of_displaced_user()});
  for (Color color{1}; rules_.move_price && color <= conditions_.colors; ++color) {
    arrays_.mask[color] = std::int8_t{arrays_.mask[color] != 0 || turn.can_displace_for(color)};
  }
}

/// Returns whether the offered user has a color now.
bool Episode::act(std::uint32_t action) {
  actions_.push_back(action);
  if (!turn_ || !turn_->choose(Color{action}, touched_)) {
    return false;
  }
  Decision& decision = simulation_.decision();
  const Vertex offered = decision.offered[position_];
  const bool is_served = decision.coloring.of(offered) != no_color;
  if (!is_served && conditions_.traffic.blocked == Blocked::stay && !conditions_.sharing) {
    lose(offered);  // it is never offered again
  }
  if (++position_ < decision.offered.size()) {
    turn_.emplace(decision.coloring, decision.offered[position_], rules_.move_price.has_value());
  } else {
    run_to_next_user();
  }
  return is_served;
}

double Episode::step(std::uint32_t action) {
  latest_losses_.clear();
  if (is_over_) {
    report();
    return 0;
  }
  const bool is_served = act(action);
  update_view();
  describe();
  report();
  return arrays_.is_v1() ? take_reward() : static_cast<double>(is_served);
}

void Episode::repeat(std::span<const std::uint32_t> actions) {
  for (const std::uint32_t action : actions) {
    act(action);
    update_view();
  }
  describe();
  report();
  if (!actions.empty()) {
    take_reward();
  }
}

/// In version 1, all periods are recorded.
double Episode::so_far(Series series) const {
  return sums_[series] + (has_begun_ && !is_over_ ? simulation_.tally().period()[series] : 0);
}

double Episode::take_reward() {
  double earned = -lost_value_;
  if (rules_.rewarded) {
    earned = *rules_.rewarded == Series::interference ? -so_far(*rules_.rewarded)
                                                      : so_far(*rules_.rewarded);
  }
  earned -= rules_.move_price.value_or(0) * so_far(Series::changes);
  const double reward = earned - std::exchange(return_, earned);
  return reward != 0 ? reward : 0;  // and not −0
}

void Episode::report() {
  if (!arrays_.is_v1()) {
    return;
  }
  const Graph& graph = simulation_.network().graph();
  auto entry = arrays_.report.begin();
  *entry++ = simulation_.now();
  *entry++ = turn_ ? graph.value(turn_->user()) : 0;
  *entry++ = turn_ ? static_cast<double>(graph.id(turn_->user())) : 0;
  using enum Series;
  for (const Series series :
       {arrivals, departures, blocked, handoffs, dropped, evicted, cut_off, changes}) {
    const double total = so_far(series);
    *entry++ = total - std::exchange(reported_[series], total);
  }
}

Color Episode::suggestion(const std::string& name, const ColorerFactory& make) {
  if (is_over_ || !turn_) {
    return no_color;
  }
  const Vertex user = turn_->user();
  if (!advisers_.contains(name)) {
    advisers_.emplace(name, make());
  }
  Decision alone = simulation_.decision();
  alone.offered = {&user, 1};
  alone.own_series = nullptr;
  Coloring& coloring = alone.coloring;
  const Coloring::Mark mark = coloring.mark();
  try {
    if (coloring.of(user) != no_color) {
      coloring.assign(user, no_color);  // under sharing, a displaced user has one
    }
    advisers_.at(name)->decide(alone);
  } catch (...) {
    coloring.roll_back(mark);
    throw;
  }
  const Color color = coloring.of(user);
  coloring.roll_back(mark);
  return color != no_color && coloring.is_allowed(user, color) ? color : no_color;
}

}  // namespace chromasim
