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

/// Says whose turn it is.
class Order {
 public:
  virtual ~Order() = default;
  virtual void start(const Cluster& cluster) = 0;
  /// A user who still waits. Called once for each user at most.
  virtual Vertex next(const Cluster& cluster) = 0;
  [[nodiscard]] virtual const detail::FastOrder* fast_path() const { return nullptr; }
};

/// Says which free color a user takes.
class Fit {
 public:
  virtual ~Fit() = default;
  /// One of `free`, which is not empty, or `no_color` to refuse the user.
  virtual Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) = 0;
  /// A decision has ended. A fit that has a fast path may not be told.
  virtual void learn(const Decision& /*decision*/) {}
  [[nodiscard]] virtual const detail::FastFit* fast_path() const { return nullptr; }
};

/// Takes users in an order and proposes a color for each by a fit.
class GreedyPass {
 public:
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

  /// Gives `v`, whose turn it is, the fit's color. Returns false if none is free.
  bool fit(Vertex v) {
    const ColorSet& free = cluster_.free_colors(v);
    if (free.empty()) {
      return false;
    }
    cluster_.assign(v, fit_->choose(cluster_, v, free));
    return true;
  }

  void learn(const Decision& decision) { fit_->learn(decision); }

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
  virtual void start(Decision& /*decision*/) {}
  /// `v` has its turn and no free color. Colors it, or leaves the coloring as it was.
  virtual void admit(Decision& /*decision*/, Vertex /*v*/) {}
  /// Every offered user has had a turn. The colorer's order and fit are free for another pass.
  virtual void finish(Decision& /*decision*/, GreedyPass& /*pass*/) {}
};

/// A part, or a whole colorer, as scenarios name it. `make` may throw `SettingError`.
template <class Part>
struct PartType {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters = {};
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
};

/// The `make` of a part without parameters.
template <class Part>
std::unique_ptr<Part> make_plain(const Settings& /*settings*/) {
  return std::make_unique<Part>();
}

}  // namespace chromasim
