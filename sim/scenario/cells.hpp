#pragma once

#include "sim/models/path_loss/path_loss_types.hpp"
#include "sim/scenario/point.hpp"
#include "sim/scenario/section.hpp"

namespace chromasim {

/// The section `radio`, as far as it has been read.
struct RadioSection {
  const Node& map;
  const Section& section;
  Settings& settings;
  const Catalog& catalog;
  InputFiles& files;
};

/// The first key of `radio` that only a network of `Cells` can honor, if it has one.
std::optional<std::string> key_for_cells(const RadioSection& radio, const PathLoss* loss);

/// Whether the radio of a graph with placed sites is one of `Cells`.
bool needs_cells(const RadioSection& radio, const PathLoss& loss, const Point& point);

/// Gives `made` its cells. It must have its sites, its plane, its radius and its cutoff.
void read_cells(const RadioSection& radio, const PathLoss& loss, Point& point, Radio& made);

}  // namespace chromasim
