#include <csignal>
#include <iostream>

#include <CLI/CLI.hpp>

#include "analysis/results/layout.hpp"
#include "analysis/results/staged_file.hpp"
#include "sim/cli/commands.hpp"
#include "sim/cli/grammar.hpp"
#include "sim/input/error.hpp"
#include "sim/support/interrupts.hpp"

namespace chromasim {
namespace {

enum ExitStatus : std::uint8_t { done = 0, failure = 1, bad_input = 2, interrupted = 130 };

int run_program(int argc, char** argv) {
  CLI::App app("Chromasim simulates online channel assignment in wireless networks.", "chromasim");
  app.set_version_flag("--version", "chromasim " CHROMASIM_VERSION);
  app.require_subcommand(1);
  add_commands(app);
  app.footer(
      "Examples:\n"
      "  chromasim init\n"
      "  chromasim run starter.yaml\n"
      "  chromasim plot starter.h5 -o starter.png\n"

      "  chromasim run --help\n\n"
      "Exit status: 0 done, 2 bad input or usage, 1 any other failure, 130 interrupted.");

  if (argc < 2 || argv[1] == std::string("help")) {
    (argc < 2 ? std::cerr : std::cout) << app.help();
    return argc < 2 ? bad_input : done;
  }
  if (const std::string first = argv[1]; !first.starts_with('-')) {
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands(nullptr)) {
      names.push_back(command->get_name());
    }
    if (std::find(names.begin(), names.end(), first) == names.end()) {
      throw InputError("unknown command " + in_quotes(first) + suggestion(first, names));
    }
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  if (!std::cout.flush()) {
    throw std::runtime_error("cannot write to standard output");
  }
  return done;
}

int report(const std::exception& error, ExitStatus status) {
  std::cerr << "error: " << error.what() << '\n';
  return status;
}

}  // namespace
}  // namespace chromasim

int main(int argc, char** argv) {
  using namespace chromasim;
  std::ios::sync_with_stdio(false);
  std::signal(SIGXFSZ, SIG_IGN);  // a file-size limit then fails a write, as a full disk does
  try {
    return run_program(argc, argv);
  } catch (const Reported& reported) {
    return reported.status();
  } catch (const InputError& error) {
    return report(error, bad_input);
  } catch (const ResultsError& error) {
    return report(error, bad_input);
  } catch (const OutputError& error) {
    return report(error, bad_input);
  } catch (const Interrupted& error) {
    return report(error, interrupted);
  } catch (const std::bad_alloc&) {
    return report(std::runtime_error("out of memory"), failure);
  } catch (const std::exception& error) {
    return report(error, failure);
  }
}
