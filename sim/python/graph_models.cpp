// Python's functions that draw a graph or link a newcomer, as graph models.
#include <nanobind/stl/tuple.h>

#include "sim/python/instance.hpp"

namespace chromasim::python {
namespace {

/// `type` makes a `chromasim.graphs.Drawer`.
DrawnSites draw_sites(const std::shared_ptr<PartClass>& type, const Settings& settings,
                      std::uint64_t seed) {
  std::vector<std::string> names;
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<double> values;
  Instance drawer(type, settings);
  drawer.call([&] {
    std::tie(names, ends, values) =
        nb::cast<std::tuple<decltype(names), decltype(ends), decltype(values)>>(
            drawer.self().attr("draw")(seed));
  });
  std::vector<SiteGraph::Edge> edges;
  edges.reserve(ends.size());
  for (const auto& [one, other] : ends) {
    edges.emplace_back(one, other);
  }
  return {std::make_shared<const SiteGraph>(names.size(), edges, names), std::move(values)};
}

/// `type` makes a `chromasim.graphs.Linker`.
class PythonLinker final : public Linker {
 public:
  PythonLinker(std::shared_ptr<PartClass> type, const Settings& settings, std::uint64_t seed)
      : instance_(std::move(type), settings) {
    instance_.call([&] { instance_.self().attr("start")(seed); });
  }

  std::vector<UserId> arrive(UserId user) override {
    std::vector<UserId> neighbors;
    instance_.call([&] {
      for (const nb::handle neighbor : instance_.self().attr("arrive")(user)) {
        neighbors.push_back(nb::cast<UserId>(neighbor));
      }
    });
    return neighbors;
  }

  void depart(UserId user) override {
    instance_.call([&] { instance_.self().attr("depart")(user); });
  }

 private:
  Instance instance_;
};

}  // namespace

GraphPlugin graph_model_of(nb::handle part, nb::handle source) {
  const auto type = std::make_shared<PartClass>(part, source);
  GraphPlugin model{.name = nb::cast<std::string>(part.attr("name")), .parameters = type->keys};
  if (nb::cast<std::string>(part.attr("role")) == "draw") {
    model.draw = [type](const Settings& settings, std::uint64_t seed) {
      return draw_sites(type, settings, seed);
    };
  } else {
    model.make_linker = [type](const Settings& settings, std::uint64_t seed) {
      return std::make_unique<PythonLinker>(type, settings, seed);
    };
  }
  return model;
}

}  // namespace chromasim::python
