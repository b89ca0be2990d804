#pragma once

#include "sim/models/path_loss/path_loss_types.hpp"
#include "sim/scenario/point.hpp"

namespace chromasim {

/// The section `radio.path_loss`.
struct PathLossChoice {
  PathLoss loss;
  Settings settings;
};

/// `radio` is that section, or null. For Wi-Fi the default is `tgax-office`, and a model that has a
/// frequency gets the band's.
PathLossChoice read_path_loss(const Node& radio, const Catalog& catalog, InputFiles& files,
                              const Point& point);

/// For Wi-Fi: reads the keys of `radio` that give the powers, and where the graph has only
/// positions, finds the powers between its sites and at their stations. Sites that have no `radius`
/// are then linked where one senses the other. It comes right after the graph.
void read_site_powers(const Node& root, const Catalog& catalog, InputFiles& files, Point& point);

}  // namespace chromasim
