#include "sim/scenario/radio.hpp"

namespace chromasim {

std::vector<Parameter> radio_parameters() {
  using Type = Parameter::Type;
  const auto power = [](const char* name, const char* help, std::optional<Value> fallback) {
    const bool optional = !fallback;
    return Parameter{name, Type::real, help, std::move(fallback), optional, -300, 200};
  };
  const auto length = [](const char* name, const char* help, std::optional<Value> fallback) {
    const bool optional = !fallback;
    return Parameter{name, Type::real, help, std::move(fallback), optional, 1e-9, 1e12};
  };
  return {
      {.name = "sinr",
       .type = Type::real,
       .help = "The SINR that a user needs, in dB. Without it, the SINR is only recorded.",
       .optional = true,
       .min = -30,
       .max = 70},
      {.name = "rule",
       .type = Type::choice,
       .help = "admit frees a color only if all keep their SINR; audit only counts who does not.",
       .fallback = "admit",
       .words = {"admit", "audit"}},
      power("power",
            "A sender's dBm on each color. For Wi-Fi it is the whole power, and 20 if not given.",
            30.0),
      power("noise", "The noise at each receiver, in dBm; none if not given.", std::nullopt),
      power("signal",
            "In a measured graph: the wanted power of a site that has no row to itself, in dBm.",
            std::nullopt),
      {.name = "shadowing",
       .type = Type::real,
       .help = "The standard deviation of log-normal shadowing, in dB; standard is the path loss's "
               "own.",
       .fallback = 0.0,
       .max = 50,
       .words = {"standard"}},
      length("shadowing_distance",
             "Along a traveller's way, its correlation falls to 1/e over so many metres.",
             std::nullopt),
      {.name = "attach",
       .type = Type::choice,
       .help =
           "Whether a user goes to the site that it hears best, or to the one whose cell it is in.",
       .optional = true,
       .words = {"strongest", "cell"}},
      {.name = "handoff_margin",
       .type = Type::real,
       .help = "A traveller hands off to a site that is stronger by so many dB; 3 if not given.",
       .optional = true,
       .max = 1000},
      {.name = "min_distance",
       .type = Type::real,
       .help = "Nobody is placed nearer to its mast, in metres; 35 for uma, 10 for umi, else 0.",
       .optional = true},
      {.name = "load",
       .type = Type::choice,
       .help =
           "Whether a site sends only on the colors of its users, as usual, or on all its colors.",
       .optional = true,
       .words = {"users", "full"}},
      {.name = "fading",
       .type = Type::choice,
       .help = "Like shadowing, it is drawn once for each sender and receiver.",
       .fallback = "none",
       .words = {"none", "rayleigh"}},
      {.name = "leakage",
       .type = Type::reals,
       .help = "Into the colors 1, 2, ... away, in dB, such as [-18, -50].",
       .optional = true,
       .min = -300,
       .max = 0},
      length("link_distance",
             "In a geometric graph: from a sender to its receiver, in metres. For Wi-Fi on sites, "
             "5 if not given.",
             1.0),
      length("cell_radius",
             "The radius of a grid's hexagons, or of a placed site's disc, in metres.", 500.0),
      length("cutoff",
             "For large networks: senders farther from a receiver are left out. In metres.",
             std::nullopt)};
}

}  // namespace chromasim
