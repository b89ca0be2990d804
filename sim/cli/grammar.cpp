#include "sim/cli/grammar.hpp"

#include <iostream>

#include <fmt/format.h>

#include "sim/cli/manual.hpp"
#include "sim/cli/options.hpp"
#include "sim/study/target.hpp"

namespace chromasim {
namespace {

void add_run(CLI::App& app) {
  const auto [run, options] = add_command(
      app, run_command, "run", "Run a study, write its results, print the summary",
      "  chromasim run scenarios/permanent-regime.yaml\n"
      "  chromasim run study.yaml --set colors=7 --set 'colorers=[LF, DSATUR]' -o k7.h5\n"
      "  chromasim run study.yaml --resume --shard 0/3\n"
      "  mpirun -n 64 chromasim run study.yaml");
  add_scenario(*run, options->scenario);
  run->add_option("-o,--output", options->run.output, "The results file; NAME.h5 by default")
      ->type_name("FILE");
  add_threads(*run, options->run.threads);
  add_shard(*run, options->shard);
  run->add_flag("--resume", options->run.resume, "Do only what a stopped study lacks");
  run->add_flag("--force", options->run.force,
                "Replace the results file, and start a stopped study over");
  run->add_flag("-q,--quiet", options->quiet, "Print nothing but errors");
}

void add_check(CLI::App& app) {
  const auto [check, options] = add_command(app, check_command, "check",
                                            "Validate a scenario, and print it with its defaults",
                                            "  chromasim check study.yaml --set traffic.rate=5");
  add_scenario(*check, *options);
}

void add_summary(CLI::App& app) {
  const auto [summary, options] =
      add_command(app, summary_command, "summary", "Means and 95% intervals by point and colorer",
                  "  chromasim summary study.h5 --format csv > summary.csv\n"
                  "  chromasim summary study.h5 --versus LF --show colored,changes_per_arrival");
  add_results(*summary, options->results);
  add_format(*summary, options->format);
  summary->add_option("--versus", options->versus, "Give paired differences from this colorer")
      ->type_name("COLORER");
  add_list(*summary, "--show", options->measures, "The measures of the readable table");
  summary->add_flag("--wide", options->wide, "For latex and markdown: a column for each colorer");
}

void add_compare(CLI::App& app) {
  const auto [compare, options] =
      add_command(app, compare_command, "compare", "ARPD and performance profiles across points",
                  "  chromasim compare tables-1-2.h5 --by extra_colors");
  add_results(*compare, options->results);
  add_format(*compare, options->format);
  add_list(*compare, "--by", options->by, "Swept keys to group by, or none; by default, `sweep`'s");
}

void add_export(CLI::App& app) {
  const auto [command, path] =
      add_command(app, export_command, "export", "Print tidy CSV, a row for each period",
                  "  chromasim export study.h5 > periods.csv");
  add_results(*command, *path);
}

/// The options that say which run to simulate again, but for the colorer.
void add_stored_point(CLI::App& command, ReplayOptions& options) {
  add_count(command, "--point", options.point, "The point, from 0 (the default)");
  add_count(command, "--replication", options.replication, "The replication, from 0 (the default)");
  command.add_option("--inputs", options.inputs, "The scenario's folder, if it has moved")
      ->type_name("FOLDER");
  add_plugins(command, options.plugins);
}

void add_replay(CLI::App& app) {
  const auto [replay, options] =
      add_command(app, replay_command, "replay", "Simulate one run again, and print its events",
                  "  chromasim replay study.h5 --point 4 --colorer LF+10TS --replication 0");
  add_results(*replay, options->results);
  replay
      ->add_option("--colorer", options->replay.colorer, "The colorer; needed if there are several")
      ->type_name("NAME");
  add_count(*replay, "--snapshot", options->replay.snapshot,
            "Print the colored graph at the end of this period instead, as JSON", 1);
  add_stored_point(*replay, options->replay);
}

void add_animate(CLI::App& app) {
  const auto [animate, options] = add_command(app, animate_command, "animate",
                                              "Write one page that plays colorers side by side",
                                              "  chromasim animate grid.h5 -o grid.html\n"
                                              "  chromasim animate grid.h5 --colorer FF --colorer "
                                              "BORROW+SHIFT --point 2 --from 40 --to 60");
  add_results(*animate, options->results);
  animate
      ->add_option("-o,--output", options->output, "An .html file; NAME-animation.html by default")
      ->type_name("FILE");
  animate
      ->add_option("--colorer", options->animate.colorers,
                   "Up to four, by repeating it; the first two by default")
      ->type_name("NAME")
      ->allow_extra_args(false);
  add_count(*animate, "--from", options->animate.first, "The first period, from 1 (the default)",
            1);
  add_count(*animate, "--to", options->animate.last,
            "The last period; by default, the last that keeps the page small", 1);
  add_stored_point(*animate, options->animate.run);
}

void add_graph(CLI::App& app) {
  const auto [graph, options] = add_command(
      app, graph_command, "graph", "Say what is understood of a graph, sites or a trace",
      "  chromasim graph myciel3.col --format json\n"
      "  chromasim graph sites.csv --radius 200 --set columns.latitude=North");
  graph->add_option("file", options->path, "A graph, a site file or a trace")
      ->required()
      ->type_name("FILE");
  add_real(*graph, "--radius", options->radius, "For a site file: sites this near are adjacent");
  graph->add_flag("--separations", options->separations, "Read the edge weights as separations");
  graph->add_option("--set", options->changes, "A key of the model that reads it; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  add_format(*graph, options->format);
}

void add_merge(CLI::App& app) {
  const auto [merge, options] =
      add_command(app, merge_command, "merge", "Join the shards of a study",
                  "  chromasim merge study.shard-*.h5 -o study.h5");
  merge->add_option("shards", options->shards, "All the shards, in any order")
      ->required()
      ->type_name("FILE");
  merge->add_option("-o,--output", options->output, "The results file")
      ->required()
      ->type_name("FILE");
  merge->add_flag("--force", options->force, "Replace the results file if it exists");
  merge->add_flag("-q,--quiet", options->quiet, "Print nothing but errors");
}

void add_dimension(CLI::App& app) {
  const auto [dimension, options] = add_command(
      app, dimension_command, "dimension", "Find the fewest colors, or the most load, for a target",
      "  chromasim dimension study.yaml --blocking 0.02\n"
      "  chromasim dimension study.yaml --throughput-p5 2 --load\n"
      "  chromasim dimension study.yaml --coverage 0.98 --from 5 --format csv");
  add_scenario(*dimension, options->scenario);
  for (const Measure& measure : all_measures()) {
    if (measure.goal != Goal::none) {
      const std::string unit = measure.unit.empty() ? "" : ", in " + measure.unit;
      const std::string help =
          fmt::format("The {} {} allowed{}", measure.goal == Goal::at_most ? "most" : "least",
                      measure.name, measure.is_share ? ", from 0 to 1" : unit);
      add_real(*dimension, Target::option_for(measure), options->levels[measure.name], help);
    }
  }
  dimension->add_flag("--load", options->load,
                      "Find the greatest traffic.rate or erlangs, with the scenario's colors");
  add_count(*dimension, "--from", options->first, "The fewest colors to try; 1 by default", 1,
            100'000);
  add_count(*dimension, "--to", options->last, "The most colors to try; 10000 by default", 1,
            100'000);
  add_threads(*dimension, options->threads);
  add_format(*dimension, options->format);
}

void add_plan(CLI::App& app) {
  const auto [plan, options] =
      add_command(app, plan_command, "plan", "Plan the channels of a network, or judge today's",
                  "  chromasim plan network.yaml --current now.csv --max-changes 5 -o plan.csv\n"
                  "  chromasim plan network.yaml --current now.csv --max-changes 0\n"
                  "  chromasim plan K.scen --seconds 60 -o plan.csv --picture plan.png\n"
                  "  chromasim plan scan.txt\n"
                  "  chromasim plan scans/ --set band.region=EU -o plan.csv");
  plan->add_option("source", options->source.file,
                   "A YAML scenario, a COST 259 file, a Wi-Fi scan, or a folder of scans")
      ->required()
      ->type_name("FILE");
  plan->add_option("-o,--output", options->output, "Write the plan to this CSV file")
      ->type_name("FILE");
  plan->add_option("--current", options->plan.current, "A table of today's channels")
      ->type_name("FILE");
  add_count(*plan, "--max-changes", options->plan.max_changes,
            "The most changes; 0 only judges today's plan");
  add_real(*plan, "--change-price", options->plan.change_price,
           "The interference that each change must save, or the log-throughput that it must add");
  add_real(*plan, "--min-signal", options->plan.min_signal,
           "Lower powers too, until the stations get this many dBm", Sign::any);
  add_real(*plan, "--seconds", options->plan.seconds,
           "Search for this long, and not for a count of moves");
  plan->add_option("--set", options->source.changes,
                   "Change a key of the scenario; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  plan->add_option("--picture", options->picture,
                   "Draw the maps and the trade-off: .png, .svg or .pdf")
      ->type_name("FILE");
  add_threads(*plan, options->plan.threads);
  add_format(*plan, options->format);
  plan->add_flag("--force", options->force, "Replace files that exist");
}

void add_plot(CLI::App& app) {
  const auto [plot, options] = add_command(
      app, plot_command, "plot", "Draw one figure",
      "  chromasim plot study.h5 -o colored.png\n"
      "  chromasim plot study.h5 --measure blocking --log --style paper -o blocking.pdf\n"
      "  chromasim plot study.h5 --kind graph --colorer LF --period 5 -o graph.svg");
  add_results(*plot, options->results);
  add_passed(*plot, *options, "-o,--output", "FILE",
             "A .png, .svg or .pdf file; NAME.png by default");
  add_passed(*plot, *options, "--kind", "KIND",
             "auto, lines, bars, classes, sinr, coupling-loss, distributions, series, tradeoff, "
             "profile, arpd, heatmap, map, coverage or graph");
  add_passed(*plot, *options, "--measure", "NAME", "A column of the summary, or a series");
  add_passed(*plot, *options, "--x", "KEY", "The swept key along the bottom");
  add_passed(*plot, *options, "--colorer", "NAME", "Draw only this colorer; may be repeated");
  add_passed(*plot, *options, "--point", "N", "Draw only this point, from 0; may be repeated");
  add_passed(*plot, *options, "--replication", "N", "For graph: the replication, from 0");
  add_passed(*plot, *options, "--period", "N", "For graph: the period; the last by default");
  add_passed(*plot, *options, "--title", "TEXT", "A title");
  add_passed(*plot, *options, "--xlabel", "TEXT", "The label of the bottom axis");
  add_passed(*plot, *options, "--ylabel", "TEXT", "The label of the side axis");
  add_passed(*plot, *options, "--label", "OLD=NEW",
             "Another name for a colorer, a case or a swept key; may be repeated");
  add_passed(*plot, *options, "--size", "WxH", "The width and the height in inches, such as 7x2.5");
  add_passed(*plot, *options, "--style", "STYLE",
             "screen (the default), or paper: one column wide, and legible in grayscale");
  plot->add_flag_callback(
      "--overlay", [&passed = options->passed] { passed.emplace_back("--overlay"); },
      "Draw all cases in one panel");
  add_passed(*plot, *options, "--plugin", "LIBRARY", "For graph: load colorers, as replay does");
  plot->add_flag_callback(
      "--log", [&passed = options->passed] { passed.emplace_back("--log"); },
      "Draw the measure on a logarithmic axis");
}

void add_report(CLI::App& app) {
  const auto [report, options] = add_command(app, report_command, "report",
                                             "Write one page with figures, tables and the scenario",
                                             "  chromasim report study.h5 -o study.html");
  add_results(*report, options->results);
  add_passed(*report, *options, "-o,--output", "FILE", "An .html file; NAME.html by default");
}

void add_init(CLI::App& app) {
  const auto [init, options] =
      add_command(app, init_command, "init", "Write a commented scenario to start from",
                  "  chromasim init\n  chromasim init --list\n  chromasim init grid -o mine.yaml");
  init->add_option("example", options->example, "An example's name; starter by default")
      ->type_name("NAME");
  init->add_option("-o,--output", options->output, "The new file; NAME.yaml by default")
      ->type_name("FILE");
  init->add_flag("--list", options->list, "List the examples");
  init->add_flag("--force", options->force, "Replace files that exist");
}

void add_catalog_commands(CLI::App& app) {
  const auto [list, listed] =
      add_command(app, list_command, "list", "List the colorers and models, with their keys",
                  "  chromasim list --plugin ./libmine.so");
  add_plugins(*list, listed->plugins);
  const auto [schema, described] =
      add_command(app, schema_command, "schema", "Print a JSON Schema of scenarios, for editors",
                  "  chromasim schema > scenario.schema.json");
  add_plugins(*schema, described->plugins);
  const auto [conform, tried] =
      add_command(app, conform_command, "conform", "Test that colorers keep the rules",
                  "  chromasim conform --plugin ./libmine.so\n"
                  "  chromasim conform --plugin ./libmine.so '{fit: mine, recolor: chain}'");
  conform
      ->add_option("colorers", tried->colorers,
                   "As in a scenario; by default, all that the plug-ins bring, or all presets")
      ->type_name("COLORER");
  add_plugins(*conform, tried->plugins);
}

}  // namespace

void add_commands(CLI::App& app) {
  for (const auto add : {add_init, add_check, add_run, add_merge, add_dimension, add_plan,
                         add_summary, add_compare, add_export, add_replay, add_animate, add_plot,
                         add_report, add_graph, add_catalog_commands}) {
    add(app);
  }
  app.add_subcommand("manual")->group("")->callback([&app] { print_manual(app, std::cout); });
}

}  // namespace chromasim
