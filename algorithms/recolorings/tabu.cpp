#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>
#include <utility>

#include "algorithms/builtin.hpp"
#include "algorithms/constraints/constraint.hpp"
#include "algorithms/core/graph_views.hpp"

namespace chromasim {
namespace {

using Clock = std::chrono::steady_clock;

/// Section 5.2 of the paper. The blocked user takes a color anyway, and the search moves users in
/// conflict to minimise f = conflicts + penalty × changes. It touches only their neighborhoods.
class TabuRecoloring final : public Recoloring {
 public:
  explicit TabuRecoloring(const Settings& settings)
      : patience_(settings.count("patience")),
        penalty_(settings.real("penalty")),
        aspiration_(settings.flag("aspiration")) {
    if (settings.has("time_limit")) {
      time_limit_ = std::chrono::duration<double>(settings.real("time_limit"));
    }
  }

  void start(Decision& /*decision*/) override {
    if (time_limit_) {
      started_ = Clock::now();
    }
  }

  void admit(Decision& decision, Vertex v) override {
    const Coloring::Mark mark = decision.coloring.mark();
    if (!search(decision, v)) {
      decision.coloring.roll_back(mark);
    }
  }

 private:
  /// Changes are counted from the start of the search, which shifts every f alike.
  struct Objective {
    int conflicts = 0;
    int changes = 0;
  };
  struct Move {
    Vertex vertex;
    Color color;
    Objective result;
  };
  struct Ban {
    Vertex vertex;
    Color color;
    std::size_t last_iteration = 0;
  };

  /// Stands in `counts_` for a color that is not to be taken.
  static constexpr int barred = Constraint::unusable;

  /// Returns whether the search ends on its best coloring, and that has no conflict.
  bool search(Decision& decision, Vertex v) {
    decision.coloring.constraint().count_blockers(decision.coloring, v, counts_);
    const auto least = std::min_element(counts_.begin() + 1, counts_.end());
    if (*least == barred) {
      return false;
    }
    const Color color{static_cast<std::size_t>(least - counts_.begin())};
    in_conflict_.clear();
    bans_.clear();
    apply(decision, {v, color, {.conflicts = *least}});
    best_ = current_;

    std::size_t last_gain = 0;
    for (std::size_t iteration = 1; current_.conflicts > 0; ++iteration) {
      if (iteration - last_gain > patience_ || out_of_time()) {
        return false;
      }
      std::erase_if(bans_, [&](const Ban& ban) { return ban.last_iteration < iteration; });
      find_best_moves(decision);
      if (moves_.empty()) {
        continue;  // all are banned for now
      }
      const Move move = moves_[decision.random.below(moves_.size())];
      const auto tenure =
          static_cast<std::size_t>(std::ceil(std::sqrt(std::max(move.result.conflicts, 0))));
      bans_.push_back({move.vertex, decision.coloring.of(move.vertex), iteration + tenure});
      apply(decision, move);
      if (compare(current_, best_) < 0) {
        best_ = current_;
        last_gain = iteration;
      }
    }
    return best_.conflicts == 0;
  }

  /// Lists the allowed moves of least f, by user id and then by color.
  void find_best_moves(const Decision& decision) {
    moves_.clear();
    for (const Vertex v : in_conflict_) {
      add_best_moves(decision.coloring, v);
    }
  }

  /// All colors but the user's home cost the same changes, so only their conflicts are compared.
  void add_best_moves(const Coloring& coloring, Vertex v) {
    coloring.constraint().count_blockers(coloring, v, counts_);
    const Color from = coloring.of(v);
    const Color home = coloring.before(v);
    const Objective rest{current_.conflicts - counts_[from], current_.changes - int{from != home}};
    const auto result_of = [&](Color to) {
      return Objective{rest.conflicts + counts_[to], rest.changes + int{to != home}};
    };
    counts_[from] = barred;
    counts_[no_color] = barred;
    for (const Ban& ban : bans_) {
      if (ban.vertex == v && (!aspiration_ || counts_[ban.color] == barred ||
                              compare(result_of(ban.color), best_) >= 0)) {
        counts_[ban.color] = barred;
      }
    }

    const Objective at_home = result_of(home);
    const bool may_go_home = std::exchange(counts_[home], barred) < barred;
    const int least = std::reduce(counts_.begin(), counts_.end(), barred,
                                  [](int a, int b) { return std::min(a, b); });
    const Objective away{rest.conflicts + least, rest.changes + 1};
    if (!may_go_home && least == barred) {
      return;
    }
    const int home_rank = may_go_home && least < barred ? compare(at_home, away)
                                                        : int{!may_go_home} - int{may_go_home};
    const int rank =
        moves_.empty() ? -1 : compare(home_rank < 0 ? at_home : away, moves_.front().result);
    if (rank > 0) {
      return;
    }
    std::size_t count = rank < 0 ? 0 : moves_.size();
    moves_.resize(count + counts_.size());
    const int wanted = home_rank < 0 ? -1 : least;
    counts_[home] = home_rank <= 0 ? wanted : barred;
    for (Color to{1}; to < counts_.size(); ++to) {
      moves_[count] = {v, to,
                       to == home ? at_home : away};  // kept or overwritten, without a branch
      count += static_cast<std::size_t>(counts_[to] == wanted);
    }
    moves_.resize(count);
  }

  void apply(Decision& decision, const Move& move) {
    Coloring& coloring = decision.coloring;
    coloring.assign(move.vertex, move.color);
    current_ = move.result;

    std::erase_if(in_conflict_, [&](Vertex v) { return coloring.is_free(v, coloring.of(v)); });
    rivals_.clear();
    coloring.append_blockers(move.vertex, move.color, rivals_);
    if (!rivals_.empty()) {
      rivals_.push_back(move.vertex);
    }
    for (const Vertex rival : rivals_) {
      const auto after =
          std::lower_bound(in_conflict_.begin(), in_conflict_.end(), rival, by_id(decision.graph));
      if (after == in_conflict_.end() || *after != rival) {
        in_conflict_.insert(after, rival);
      }
    }
    // Where several users together cause a conflict, the running count is only an estimate.
    current_.conflicts = in_conflict_.empty() ? 0 : std::max(current_.conflicts, 1);
  }

  /// The sign of f(a) − f(b). The margin makes ten changes at 0.1 equal one conflict.
  [[nodiscard]] int compare(Objective a, Objective b) const {
    const double changes = penalty_ * (a.changes - b.changes);
    const double difference = (a.conflicts - b.conflicts) + changes;
    const double margin = 1e-12 * std::abs(changes);
    return int{difference > margin} - int{difference < -margin};
  }

  [[nodiscard]] bool out_of_time() const {
    return time_limit_ && Clock::now() - started_ >= *time_limit_;
  }

  std::size_t patience_;
  double penalty_;
  bool aspiration_;
  std::optional<std::chrono::duration<double>> time_limit_;
  Clock::time_point started_;

  Objective current_;
  Objective best_;
  std::vector<Vertex> in_conflict_;  // by id
  std::vector<Vertex> rivals_;
  std::vector<Ban> bans_;
  std::vector<Move> moves_;
  std::vector<int> counts_;  // by color: the conflicts that one user would have
};

}  // namespace

PartType<Recoloring> tabu_recoloring() {
  using Type = Parameter::Type;
  return {
      .name = "tabu",
      .help = "A tabu search for each blocked user, on conflicts + penalty x changes.",
      .parameters = {{.name = "patience",
                      .type = Type::integer,
                      .help = "Iterations without a new best before it gives up.",
                      .fallback = std::int64_t{10},
                      .min = 1,
                      .max = 1e7},
                     {.name = "penalty",
                      .type = Type::real,
                      .help = "The cost of one color change, in conflicts.",
                      .fallback = 0.1},
                     {.name = "aspiration",
                      .type = Type::flag,
                      .help = "Allow a tabu move that gives a new best.",
                      .fallback = true},
                     {.name = "time_limit",
                      .type = Type::real,
                      .help = "Seconds for one decision. Results are then not reproducible.",
                      .optional = true,
                      .above_min = true}},
      .make = [](const Settings& settings) { return std::make_unique<TabuRecoloring>(settings); }};
}

}  // namespace chromasim
