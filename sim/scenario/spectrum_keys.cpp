#include "sim/scenario/spectrum_keys.hpp"

#include "sim/input/channel_lists.hpp"
#include "sim/models/traffic/duration.hpp"
#include "sim/models/traffic/traffic_types.hpp"

namespace chromasim {
namespace {

Parameter distance_parameter(const char* name, const char* help, std::int64_t least = 1) {
  return {.name = name,
          .type = Parameter::Type::integer,
          .help = help,
          .fallback = least,
          .min = static_cast<double>(least),
          .max = most_colors};
}

Parameter colors_parameter(const char* name, const char* help) {
  return {.name = name, .type = Parameter::Type::texts, .help = help, .optional = true};
}

}  // namespace

std::vector<Parameter> spectrum_parameters(bool under_sharing) {
  const std::int64_t least = under_sharing ? 0 : 1;
  return {
      distance_parameter("separation.same_site",
                         "The least distance between the colors of two users at one site.", least),
      distance_parameter("separation.adjacent",
                         "The same for adjacent sites, or for a link of a graph without sites.",
                         least),
      colors_parameter("barred", "Colors that nobody may hold, such as [5, 9-16]."),
      {.name = "blocks",
       .type = Parameter::Type::choice,
       .help = "An aligned block of width w starts at 1, w + 1, 2w + 1 and so on.",
       .fallback = "aligned",
       .words = {"aligned", "contiguous"}}};
}

Parameter allowed_parameter() {
  return colors_parameter("allowed", "A map from sites to the only colors that they may hold.");
}

std::vector<Parameter> outage_parameters() {
  return joined(
      {{{.name = "rate",
         .type = Parameter::Type::real,
         .help = "How often in a period each color is struck, while it is usable.",
         .max = 1e9}},
       Duration::parameters("duration", "an outage's length", 1.0),
       {colors_parameter(
            "colors",
            "Those that can be struck; all if not given, or under a band those with radar."),
        {.name = "scope",
         .type = Parameter::Type::choice,
         .help = "Whether a color is struck everywhere at once, or at each site on its own.",
         .fallback = "network",
         .words = {"network", "site"}}}});
}

std::vector<Parameter> class_parameters() {
  return {
      {.name = "name", .help = "Labels the class; its position if not given.", .optional = true},
      {.name = "share",
       .type = Parameter::Type::real,
       .help = "Its part of the arrivals, in proportion to the other classes'.",
       .fallback = 1.0,
       .max = 1e12},
      {.name = "width",
       .type = Parameter::Type::integer,
       .help = "How many consecutive colors each of its users holds; under a band, the MHz.",
       .fallback = std::int64_t{1},
       .min = 1,
       .max = most_colors},
      {.name = "value",
       .type = Parameter::Type::real,
       .help = "What it is worth to serve each of its users; 1 if not given.",
       .optional = true,
       .max = 1e12},
      {.name = "min_width",
       .type = Parameter::Type::integer,
       .help = "Where no block is left, a user halves its width until it reaches this.",
       .optional = true,
       .min = 1,
       .max = most_colors}};
}

std::vector<KeyPath> structured_keys() {
  return {{"band", "channels"},    {"radio", "color-powers"},         {"spectrum", "barred"},
          {"spectrum", "allowed"}, {"spectrum", "outages", "colors"}, {"traffic", "classes"}};
}

}  // namespace chromasim
