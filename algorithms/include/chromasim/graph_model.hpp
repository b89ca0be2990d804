#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "chromasim/parameters.hpp"
#include "chromasim/site_graph.hpp"

// The graph models that a plug-in may add. All their randomness must come from the seed that they
// are given, which is the same for every colorer. Several threads may call them at once.

namespace chromasim {

/// The sites of one replication.
struct DrawnSites {
  std::shared_ptr<const SiteGraph> graph;
  /// What it is worth to serve a user at each site, or empty if all are worth 1.
  std::vector<double> values = {};
};

/// Links the users of one run as they arrive. A user who is turned away stays until the time at
/// which it would have left, so that the links do not depend on the colorer.
class Linker {
 public:
  virtual ~Linker() = default;
  /// The neighbors of a newcomer, among those who have arrived and not departed.
  virtual std::vector<UserId> arrive(UserId user) = 0;
  virtual void depart(UserId user) = 0;
};

/// A model for `graph`. It has either `draw` or `make_linker`.
struct GraphPlugin {
  std::string name;
  std::string help = {};
  std::vector<Parameter> parameters = {};
  /// Draws the graph of one replication. Every draw of a point must have the same number of sites.
  std::function<DrawnSites(const Settings&, std::uint64_t seed)> draw = nullptr;
  /// Makes the linker of one run, for a graph without sites.
  std::function<std::unique_ptr<Linker>(const Settings&, std::uint64_t seed)> make_linker = nullptr;
};

}  // namespace chromasim
