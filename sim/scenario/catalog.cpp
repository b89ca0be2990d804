#include "sim/scenario/catalog.hpp"

#include <stdexcept>

#include <fmt/format.h>

namespace chromasim {
namespace {

template <class Type, class Added>
void add_models(std::vector<Type>& known, const std::vector<Added>& models,
                Type (*as_type)(const Added&), const char* kind) {
  for (const Added& model : models) {
    if (model.name.empty() || find_named(known, model.name) != nullptr) {
      throw std::invalid_argument(
          fmt::format("its {} needs another name than {}", kind, in_quotes(model.name)));
    }
    if (!model.make) {
      throw std::invalid_argument(
          fmt::format("its {} {} has no `make`", kind, in_quotes(model.name)));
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
  plugins.load(path, place, [&](Plugin plugin) {
    add_models(path_losses, plugin.path_losses, path_loss_type, "path loss");
    add_models(antennas, plugin.antennas, antenna_type, "antenna");
    colorers.add(std::move(plugin));
  });
}

}  // namespace chromasim
