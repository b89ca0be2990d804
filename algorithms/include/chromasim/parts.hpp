#pragma once

// A greedy colorer is an order, a fit and a recoloring. Any three compose.

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "chromasim/cluster.hpp"
#include "chromasim/parameters.hpp"

namespace chromasim {

namespace detail {
struct FastOrder;
struct FastFit;
}  // namespace detail

/// Says whose turn it is among the users of a cluster. One instance serves one run.
class Order {
 public:
  virtual ~Order() = default;
  /// A pass over `cluster.users()` begins.
  virtual void start(const Cluster& cluster) = 0;
  /// A user who still waits. Called once for each user at most.
  virtual Vertex next(const Cluster& cluster) = 0;
  /// For the built-in orders. Yours leaves it null.
  [[nodiscard]] virtual const detail::FastOrder* fast_path() const { return nullptr; }
};

/// Says which free color a user takes. One instance serves one run.
class Fit {
 public:
  virtual ~Fit() = default;
  /// One of `free`, which is not empty, or `no_color` to refuse the user.
  virtual Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) = 0;
  /// A decision has ended. A fit that has a fast path may not be told.
  virtual void learn(const Decision& /*decision*/) {}
  /// For the built-in fits. Yours leaves it null.
  [[nodiscard]] virtual const detail::FastFit* fast_path() const { return nullptr; }
};

/// Takes users in an order and proposes a color for each by a fit.
class GreedyPass {
 public:
  /// Neither may be null.
  GreedyPass(std::unique_ptr<Order> order, std::unique_ptr<Fit> fit)
      : order_(std::move(order)), fit_(std::move(fit)) {}

  /// Calls `turn(v)` for each of the uncolored `users`, in order, until it returns false.
  /// Returns whether everyone had a turn.
  template <class Turn>
  bool run(Decision& decision, std::span<const Vertex> users, const Turn& turn) {
    cluster_.start(decision, users);
    order_->start(cluster_);
    for (std::size_t left = users.size(); left > 0; --left) {
      const Vertex v = order_->next(cluster_);
      if (!cluster_.waiting().contains(v)) [[unlikely]] {
        throw ColorerError("its order named a user who is not waiting");
      }
      cluster_.begin_turn(v);
      if (!turn(v)) {
        cluster_.abandon();
        return false;
      }
    }
    return true;
  }

  /// Gives `v`, whose turn it is, the fit's color. Returns false if none is free. If the fit
  /// refuses `v`, it returns true and leaves `v` uncolored.
  bool fit(Vertex v) {
    const ColorSet& free = cluster_.free_colors(v);
    if (free.empty()) {
      return false;
    }
    cluster_.assign(v, fit_->choose(cluster_, v, free));
    return true;
  }

  /// Tells the fit that a decision has ended.
  void learn(const Decision& decision) { fit_->learn(decision); }

  /// The users of the current or the latest pass.
  Cluster& cluster() { return cluster_; }

 private:
  friend class QuickPass;

  Cluster cluster_;
  std::unique_ptr<Order> order_;
  std::unique_ptr<Fit> fit_;
};

/// Changes colors to serve users whom the greedy pass could not. This base changes none.
class Recoloring {
 public:
  virtual ~Recoloring() = default;
  /// A decision with at least one offered user begins.
  virtual void start(Decision& /*decision*/) {}
  /// `v` has its turn and no free color. Colors it, or leaves the coloring as it was.
  virtual void admit(Decision& /*decision*/, Vertex /*v*/) {}
  /// Every offered user has had a turn. The colorer's order and fit are free for another pass.
  virtual void finish(Decision& /*decision*/, GreedyPass& /*pass*/) {}
};

/// A part, or a whole colorer, as scenarios name it. `make` may throw `SettingError`.
template <class Part>
struct PartType {
  /// What a scenario calls it, and one sentence for `chromasim list`.
  std::string name;
  std::string help;
  /// The keys that it takes in a scenario.
  std::vector<Parameter> parameters = {};
  /// Makes an instance for one run. Several threads may call it at once.
  std::function<std::unique_ptr<Part>(const Settings&)> make;
  /// If set, a scenario whose graph has no sites is refused.
  bool needs_sites = false;
  /// If set, a scenario with spectrum rules is refused: the part counts on all colors being alike,
  /// and on only equal ones conflicting.
  bool needs_interchangeable_colors = false;
  /// If set, a scenario without `radio` is refused.
  bool needs_radio = false;
  /// If set, a scenario that admits by SINR is refused: the part counts on every conflict being
  /// between two neighbors.
  bool needs_pairwise_conflicts = false;
  /// If set, a scenario without `throughput` is refused.
  bool needs_throughput = false;
  /// The names of the series that it fills by `Decision::record`. The results have each as
  /// `own_NAME`.
  std::vector<std::string> series = {};
};

/// The `make` of a part without parameters.
template <class Part>
std::unique_ptr<Part> make_plain(const Settings& /*settings*/) {
  return std::make_unique<Part>();
}

}  // namespace chromasim
