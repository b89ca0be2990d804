// The channel choices of hostapd and of OpenWiFi, written from their descriptions. Neither chooses
// a width.

#include <array>

#include "algorithms/builtin.hpp"
#include "algorithms/constraints/constraint.hpp"
#include "algorithms/wifi/csma.hpp"

namespace chromasim {
namespace {

/// The lowest of the colors that `v` may hold whose `cost` is least, or `no_color`.
Color allowed_color_of_least(const Coloring& coloring, Vertex v, const auto& cost) {
  Color best = no_color;
  double least = 0;
  for (Color color{1}; color <= coloring.colors(); ++color) {
    if (!coloring.is_allowed(v, color)) {
      continue;
    }
    if (const double own = cost(color); best == no_color || own < least) {
      best = color;
      least = own;
    }
  }
  return best;
}

/// Each access point that starts takes the block that was busy least, and keeps it.
class HostapdRule final : public Colorer {
 public:
  void decide(Decision& decision) override {
    for (const Vertex v : decision.offered) {
      survey(decision.coloring, v);
      const auto busy_time = [&](Color lowest) {
        return busy_around(decision.coloring, v, lowest);
      };
      if (const Color color = allowed_color_of_least(decision.coloring, v, busy_time);
          color != no_color) {
        decision.coloring.assign(v, color);
      }
    }
  }

 private:
  /// Adds up the busy shares of the neighbors on each color.
  void survey(const Coloring& coloring, Vertex v) {
    const Graph& graph = coloring.graph();
    const Csma* const csma = coloring.constraint().spectrum().csma.get();
    busy_.assign(coloring.colors() + 1, 0);
    graph.for_each_neighbor(v, [&](Vertex other) {
      for (std::size_t i = 0; coloring.of(other) != no_color && i < graph.width(other); ++i) {
        busy_[coloring.of(other) + i] += csma != nullptr ? csma->sites[graph.site(other)].busy : 1;
      }
    });
  }

  /// In 2.4 GHz, the channels one and two away count in part.
  [[nodiscard]] double busy_around(const Coloring& coloring, Vertex v, Color lowest) const {
    constexpr std::array weights{1.0, 0.85, 0.55};
    const Band* const band = coloring.constraint().spectrum().band.get();
    const std::size_t reach = band != nullptr && band->clear_distance() > 1 ? weights.size() : 1;
    const Block own{lowest, coloring.graph().width(v)};
    const ColorRange near = too_near(own, reach, 1, coloring.colors());
    double sum = 0;
    for (std::size_t color = near.first; color <= near.last; ++color) {
      const std::size_t nearest = std::clamp(color, own.lowest, own.lowest + own.width - 1);
      sum += busy_[color] * weights.at(std::max(color, nearest) - std::min(color, nearest));
    }
    return sum;
  }

  std::vector<double> busy_;  // by color
};

/// A pass over all access points, those with the most neighbors first. Each keeps a block that it
/// shares with nobody, and else takes the one with the fewest others.
class OpenWifiRule final : public Colorer {
 public:
  void decide(Decision& decision) override {
    if (decision.offered.empty() && decision.time > 0) {
      return;
    }
    const Graph& graph = decision.graph;
    Coloring& coloring = decision.coloring;
    std::vector<Vertex> users(decision.offered.begin(), decision.offered.end());
    std::ranges::copy_if(graph.vertices(), std::back_inserter(users),
                         [&](Vertex v) { return coloring.of(v) != no_color; });
    std::ranges::sort(users, {}, [&](Vertex v) {
      return std::pair(graph.size() - graph.degree(v), graph.id(v));
    });
    for (const Vertex v : users) {
      const auto others = [&](Color color) { return others_on(coloring, v, color); };
      const Color best = allowed_color_of_least(coloring, v, others);
      if (best != no_color &&
          (coloring.of(v) == no_color || others(best) < others(coloring.of(v)))) {
        coloring.assign(v, best);
      }
    }
  }

 private:
  static double others_on(const Coloring& coloring, Vertex v, Color color) {
    const Graph& graph = coloring.graph();
    const Band* const band = coloring.constraint().spectrum().band.get();
    double count = 0;
    graph.for_each_neighbor(v, [&](Vertex other) {
      const bool overlaps =
          are_too_near({color, graph.width(v)}, {coloring.of(other), graph.width(other)},
                       band != nullptr ? band->clear_distance() : 1);
      count += coloring.of(other) != no_color && overlaps ? 1 : 0;
    });
    return count;
  }
};

}  // namespace

PartType<Colorer> hostapd_algorithm() {
  return {.name = "least-busy",
          .help = "hostapd's rule: at start-up, the channel that was busy least.",
          .make = make_plain<HostapdRule>};
}

PartType<Colorer> openwifi_algorithm() {
  return {.name = "least-used",
          .help = "OpenWiFi's rule: keep an unshared channel, or take the one with fewest others.",
          .make = make_plain<OpenWifiRule>};
}

}  // namespace chromasim
