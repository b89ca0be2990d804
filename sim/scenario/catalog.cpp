#include "sim/scenario/catalog.hpp"

#include <stdexcept>

#include <fmt/format.h>

namespace chromasim {
namespace {

const char* what_is_missing(const auto& model) {
  return model.make ? nullptr : "has no `make`";
}

const char* what_is_missing(const GraphPlugin& model) {
  return !model.draw != !model.make_linker ? nullptr : "needs either `draw` or `make_linker`";
}

template <class Type, class Added>
void add_models(std::vector<Type>& known, const std::vector<Added>& models,
                Type (*as_type)(const Added&), const char* kind) {
  for (const Added& model : models) {
    if (model.name.empty() || find_named(known, model.name) != nullptr) {
      throw std::invalid_argument(
          fmt::format("its {} needs another name than {}", kind, in_quotes(model.name)));
    }
    if (const char* const problem = what_is_missing(model)) {
      throw std::invalid_argument(
          fmt::format("its {} {} {}", kind, in_quotes(model.name), problem));
    }
    known.push_back(as_type(model));
  }
}

}  // namespace

Catalog Catalog::with_plugins(const std::vector<std::string>& paths) {
  Catalog catalog;
  for (const std::string& path : paths) {
    catalog.load(path, Place("--plugin"));
  }
  return catalog;
}

void Catalog::load(const std::filesystem::path& path, const Place& place) {
  plugins.load(path, place, [&](Plugin plugin) { add(std::move(plugin)); });
}

void Catalog::add(Plugin plugin) {
  add_models(path_losses, plugin.path_losses, path_loss_type, "path loss");
  add_models(antennas, plugin.antennas, antenna_type, "antenna");
  add_models(graphs, plugin.graphs, graph_type, "graph model");
  colorers.add(std::move(plugin));
}

}  // namespace chromasim
