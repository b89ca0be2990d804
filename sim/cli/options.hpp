#pragma once

#include <CLI/CLI.hpp>

#include "sim/cli/commands.hpp"
#include "sim/input/error.hpp"
#include "sim/input/numbers.hpp"

// The kinds of option that commands share.

namespace chromasim {

/// Adds a command, and returns it with the options that it will be called with.
template <class Options>
std::pair<CLI::App*, Options*> add_command(CLI::App& app, void (*command)(const Options&),
                                           const char* name, const char* help,
                                           const std::string& examples) {
  const auto options = std::make_shared<Options>();
  CLI::App* added = app.add_subcommand(name, help);
  added->footer("Examples:\n" + examples)->callback([=] { command(*options); });
  return {added, options.get()};
}

/// CLI11 would read `010` as eight, and `-1` as a huge count.
template <class Count>
CLI::Option* add_count(CLI::App& command, const std::string& names, Count& count,
                       const std::string& help, std::size_t min = 0, std::size_t max = 1U << 31U) {
  const auto store = [=, &count](const std::string& text) {
    const auto value = parse_count(text);
    if (!value || *value < min || *value > max) {
      throw CLI::ValidationError(names, "expected a whole number from " + std::to_string(min) +
                                            " to " + std::to_string(max) + ", found " +
                                            in_quotes(text));
    }
    const std::size_t number = *value;  // `count` may be optional too
    count = number;
  };
  return command.add_option_function<std::string>(names, store, help)->type_name("N");
}

enum class Sign : std::uint8_t { not_negative, any };

inline CLI::Option* add_real(CLI::App& command, const std::string& name,
                             std::optional<double>& real, const std::string& help,
                             Sign sign = Sign::not_negative) {
  const auto store = [=, &real](const std::string& text) {
    real = parse_real(text);
    if (!real || (*real < 0 && sign != Sign::any)) {
      const std::string range = sign == Sign::any ? "" : " of at least 0";
      throw CLI::ValidationError(name, "expected a number" + range + ", found " + in_quotes(text));
    }
  };
  return command.add_option_function<std::string>(name, store, help)->type_name("NUMBER");
}

inline void add_format(CLI::App& command, Format& format) {
  const auto store = [&format](const std::string& text) {
    format = format_named(text, Place("--format"));
  };
  command
      .add_option_function<std::string>("--format", store,
                                        "table (the default), csv, json, latex or markdown")
      ->type_name("FORMAT");
}

inline void add_list(CLI::App& command, const char* name, std::vector<std::string>& list,
                     const char* help) {
  command.add_option(name, list, help)->type_name("A,B")->delimiter(',')->allow_extra_args(false);
}

inline void add_plugins(CLI::App& command, std::vector<std::string>& plugins) {
  command.add_option("--plugin", plugins, "Load colorers from a shared library; may be repeated")
      ->type_name("LIBRARY")
      ->allow_extra_args(false);
}

inline void add_scenario(CLI::App& command, StudySource& options) {
  command.add_option("scenario", options.file, "A YAML scenario")->required()->type_name("FILE");
  command.add_option("--set", options.changes, "Change a key at every point; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  add_plugins(command, options.plugins);
}

inline void add_results(CLI::App& command, std::string& path) {
  command.add_option("results", path, "A results file")->required()->type_name("FILE");
}

inline void add_threads(CLI::App& command, std::size_t& threads) {
  add_count(command, "-j,--threads", threads, "Threads; all cores by default", 1, 4096);
}

inline void add_shard(CLI::App& command, Shard& shard) {
  const auto store = [&shard](const std::string& text) {
    const std::size_t slash = std::min(text.find('/'), text.size());
    const auto index = parse_count(text.substr(0, slash));
    const auto count = parse_count(text.substr(std::min(slash + 1, text.size())));
    if (!index || !count || *index >= *count || *count > 1'000'000) {
      throw CLI::ValidationError(
          "--shard", "expected I/N with I from 0 to N - 1, such as 0/3, found " + in_quotes(text));
    }
    shard = {*index, *count};
  };
  command.add_option_function<std::string>("--shard", store, "Run only share I of N, from 0")
      ->type_name("I/N");
}

/// An option that the Python package reads.
inline CLI::Option* add_passed(CLI::App& command, DrawOptions& options, const std::string& names,
                               const char* type, const char* help) {
  const auto store =
      [&options, name = names.substr(names.find("--"))](const std::vector<std::string>& values) {
        for (const std::string& value : values) {
          options.passed.push_back(std::string(name).append("=").append(value));
        }
      };
  return command.add_option_function<std::vector<std::string>>(names, store, help)
      ->type_name(type)
      ->allow_extra_args(false);
}

}  // namespace chromasim
