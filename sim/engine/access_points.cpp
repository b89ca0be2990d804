#include "sim/engine/access_points.hpp"

#include "sim/engine/simulation.hpp"

namespace chromasim {
namespace {

class SiteBlocks final : public Colorer {
 public:
  explicit SiteBlocks(const std::vector<Block>& blocks) : blocks_(&blocks) {}

  void decide(Decision& decision) override {
    for (const Vertex v : decision.offered) {
      const Color color{(*blocks_)[decision.graph.site(v)].lowest};
      if (decision.coloring.is_allowed(v, color)) {
        decision.coloring.assign(v, color);
      }
    }
  }

 private:
  const std::vector<Block>* blocks_;
};

}  // namespace

std::vector<Block> plan_access_points(const Conditions& always_on, std::size_t replication,
                                      const NamedColorer& colorer) {
  Simulation simulation(always_on, replication, colorer);
  while (simulation.next_period()) {
  }
  const Coloring& coloring = simulation.network().coloring();
  std::vector<Block> blocks(always_on.graph.sites->size());
  for (const Vertex v : coloring.graph().vertices()) {
    blocks[coloring.graph().site(v)] = {coloring.of(v), coloring.graph().width(v)};
  }
  return blocks;
}

std::unique_ptr<Colorer> follow_access_points(const std::vector<Block>& blocks) {
  return std::make_unique<SiteBlocks>(blocks);
}

}  // namespace chromasim
