#include <cmath>

#include "sim/models/topology/graph_types.hpp"

namespace chromasim {
namespace {

using detail::Word;

/// Tosses 64 biased coins at a time.
class DenseErdosRenyi final : public Topology {
 public:
  explicit DenseErdosRenyi(double density)
      : complete_(density == 1), digits_(complete_ ? 0 : static_cast<Word>(density * 0x1p64)) {}

  [[gnu::flatten]] void connect(Network& network, Vertex v, Random& random) override {
    const auto candidates = network.reserved().words();
    const auto chosen = neighbors_.overwrite(candidates.size());
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      chosen[i] = complete_ ? candidates[i] : toss(candidates[i], random);
    }
    network.link(v, neighbors_);
  }

 private:
  /// Compares a uniform number for each bit with the density, one binary digit of all at a time.
  Word toss(Word undecided, Random& random) const {
    Word below = 0;
    for (Word digits = digits_; digits != 0 && undecided != 0; digits <<= 1U) {
      const Word differing = undecided & random.bits();
      below |= (digits >> 63U) != 0 ? differing : 0;
      undecided &= ~differing;
    }
    return below;
  }

  bool complete_;
  Word digits_;
  VertexSet neighbors_;
};

/// Draws the gaps between neighbors, so that an arrival costs its degree and not the population.
class SparseErdosRenyi final : public Topology {
 public:
  explicit SparseErdosRenyi(double density) : log_miss_(std::log1p(-density)) {}

  void connect(Network& network, Vertex v, Random& random) override {
    if (log_miss_ == 0) {
      return;
    }
    const auto slots = static_cast<double>(network.graph().slots());
    double slot = gap(random);
    while (slot < slots) {
      const Vertex other{static_cast<std::size_t>(slot)};
      if (other != v && network.reserved().contains(other)) {
        neighbors_.push_back(other);
      }
      slot += 1 + gap(random);
    }
    network.link_newcomer(v, neighbors_);
    neighbors_.clear();
  }

 private:
  double gap(Random& random) const {
    return std::floor(std::log(1 - random.uniform()) / log_miss_);
  }

  double log_miss_;
  std::vector<Vertex> neighbors_;
};

GraphModel prepare_erdos_renyi(const Settings& settings, InputFiles& /*files*/) {
  const double density = settings.real("density");
  const auto make = [density](std::uint64_t /*seed*/) -> std::unique_ptr<Topology> {
    if (density < 1.0 / 64) {
      return std::make_unique<SparseErdosRenyi>(density);
    }
    return std::make_unique<DenseErdosRenyi>(density);
  };
  return {.make_topology = make,
          .has_random_links = density > 0 && density < 1,
          .is_complete = density == 1};
}

}  // namespace

GraphType erdos_renyi_graph() {
  return {.name = "erdos-renyi",
          .help = "Each pair of users interferes, independently.",
          .parameters = {{.name = "density",
                          .type = Parameter::Type::real,
                          .help = "The probability that two users interfere.",
                          .max = 1}},
          .prepare = prepare_erdos_renyi};
}

}  // namespace chromasim
