#include "sim/scenario/study_keys.hpp"

#include "analysis/statistics/measures.hpp"

namespace chromasim {

std::vector<Parameter> study_parameters() {
  using Type = Parameter::Type;
  constexpr double most_periods = 2e9;
  return {
      {.name = "name",
       .help = "Names the results file. By default, the scenario file's name.",
       .optional = true},
      {.name = "label",
       .help = "In a case: its name in tables and figures. It changes no run.",
       .optional = true},
      {.name = "seed",
       .type = Type::seed,
       .help = "Seeds every random stream.",
       .fallback = std::int64_t{1}},
      {.name = "colors",
       .type = Type::integer,
       .help = "k, the number of channels. Needed unless a band or the graph gives them.",
       .optional = true,
       .min = 1,
       .max = 1e5},
      {.name = "extra_colors",
       .type = Type::integer,
       .help = "Added to `colors`, for a sweep from each case's own k.",
       .fallback = std::int64_t{0},
       .max = 1e5},
      {.name = "late_penalty",
       .type = Type::real,
       .help = "p: a user colored j periods late earns p^-j. Records profit and waiting.",
       .optional = true,
       .min = 1},
      {.name = "warmup",
       .type = Type::integer,
       .help = "Periods simulated first and not recorded; auto finds them by pilot runs.",
       .fallback = std::int64_t{0},
       .max = most_periods / 2,
       .words = {"auto"}},
      {.name = "periods",
       .type = Type::integer,
       .help = "Periods recorded. Needed unless the traffic ends by itself.",
       .optional = true,
       .min = 1,
       .max = most_periods},
      {.name = "replications",
       .type = Type::integer,
       .help = "Independent runs of each point and colorer; or a map with `precision`.",
       .fallback = std::int64_t{1},
       .min = 1,
       .max = 1e8},
      {.name = "negligible",
       .type = Type::real,
       .help = "A share of lost calls that is surely below this draws no warning of too few calls.",
       .optional = true,
       .max = 1},
      {.name = "long_run",
       .type = Type::flag,
       .help = "false says that the study is about the start of a run, so drift draws no warning.",
       .optional = true},
  };
}

std::vector<Parameter> precision_parameters() {
  using Type = Parameter::Type;
  std::vector<std::string> measures;
  for (const Measure& measure : all_measures()) {
    if (measure.takes_precision) {
      measures.push_back(measure.name);
    }
  }
  return {{.name = "precision",
           .type = Type::real,
           .help = "The half-width of the 95% interval, as a share of the estimate.",
           .max = 1,
           .above_min = true},
          {.name = "of",
           .type = Type::choice,
           .help = "The measure whose interval counts.",
           .fallback = "blocking",
           .words = measures},
          {.name = "min",
           .type = Type::integer,
           .help = "The replications to begin with.",
           .fallback = std::int64_t{10},
           .min = 2,
           .max = 1e8},
          {.name = "max",
           .type = Type::integer,
           .help = "The most replications.",
           .fallback = std::int64_t{1000},
           .min = 2,
           .max = 1e8}};
}

Parameter plugins_parameter() {
  return {.name = "plugins",
          .type = Parameter::Type::texts,
          .help = "Shared libraries that bring colorers.",
          .optional = true};
}

}  // namespace chromasim
