#include <cmath>

#include <doctest/doctest.h>

#include "sim/models/path_loss/path_loss_types.hpp"

namespace chromasim {
namespace {

double loss_of(const char* model, Settings settings, double metres) {
  const std::vector<PathLossType> types = path_loss_types();
  const PathLossType& type = *find_named(types, model);
  for (const Parameter& parameter : type.parameters) {
    if (!settings.has(parameter.name) && parameter.fallback) {
      settings.set(parameter.name, *parameter.fallback);
    }
  }
  settings.set("model", model);
  RangeWarnings warnings;
  return -10 * std::log10(type.prepare(settings, warnings).gain(metres * metres));
}

TEST_CASE("the 3GPP models give ns-3's reference values at 5 GHz") {
  struct Row {
    const char* model;
    double metres;
    double in_sight;
    double hidden;
  };
  for (const Row& row : {Row{"uma", 10, 72.938, 82.513},
                         {"uma", 100, 86.236, 106.136},
                         {"uma", 1000, 109.725, 144.764},
                         {"uma", 5000, 137.679, 172.075},
                         {"umi", 10, 69.859, 76.756},
                         {"umi", 100, 88.412, 107.943},
                         {"umi", 1000, 119.311, 143.189},
                         {"umi", 5000, 147.270, 167.862},
                         {"indoor", 1, 50.807, 50.807},
                         {"indoor", 10, 63.763, 73.189},
                         {"indoor", 50, 75.775, 99.782},
                         {"indoor", 100, 80.980, 111.306}}) {
    for (const bool in_sight : {true, false}) {
      const double loss =
          loss_of(row.model, {{"frequency", 5000.0}, {"line_of_sight", in_sight}}, row.metres);
      CHECK(std::abs(loss - (in_sight ? row.in_sight : row.hidden)) < 0.05);
    }
  }
}

TEST_CASE("free space, Hata and COST-231 give their published values") {
  CHECK(std::abs(loss_of("free-space", {{"frequency", speed_of_light / 0.125e6}}, 100) - 80.046) <
        0.001);
  CHECK(std::abs(loss_of("hata", {{"frequency", 869.0}, {"receiver_height", 1.0}}, 2000) - 137.88) <
        0.01);
  CHECK(std::abs(loss_of("hata", {{"frequency", 2114.0}, {"receiver_height", 1.0}}, 2000) -
                 150.64) < 0.01);
}

TEST_CASE("log-distance is a power law, below its reference distance too") {
  for (const double exponent : {2.5, 4.0}) {
    const Settings keys{
        {"exponent", exponent}, {"reference_loss", 40.0}, {"reference_distance", 10.0}};
    CHECK(loss_of("log-distance", keys, 1000) == doctest::Approx(40 + 20 * exponent));
    CHECK(loss_of("log-distance", keys, 0.1) == doctest::Approx(40 - 20 * exponent));
  }
}

}  // namespace
}  // namespace chromasim
