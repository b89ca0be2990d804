#include "sim/cli/manual.hpp"

#include <CLI/CLI.hpp>

namespace chromasim {
namespace {

std::string roff(const std::string& text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    if (letter == '-' || letter == '\\') {
      escaped += '\\';
    }
    escaped += letter == '\'' ? "\\(aq" : std::string(1, letter);
    escaped += letter == '\n' ? "\\&" : "";
  }
  return escaped;
}

void print_command(const CLI::App& command, std::ostream& out) {
  out << ".SS " << command.get_name() << '\n' << roff(command.get_description()) << ".\n";
  for (const CLI::Option* option : command.get_options()) {
    if (option != command.get_help_ptr()) {
      out << ".TP\n\\fB" << roff(option->get_name(false, true)) << "\\fR \\fI"
          << roff(option->get_items_expected_max() > 0 ? option->get_type_name() : "") << "\\fR\n"
          << roff(option->get_description()) << ".\n";
    }
  }
  out << ".PP\n.nf\n" << roff(command.get_footer()) << "\n.fi\n";
}

}  // namespace

void print_manual(const CLI::App& app, std::ostream& out) {
  out << ".TH CHROMASIM 1 \"\" \"Chromasim " CHROMASIM_VERSION "\"\n"
      << ".SH NAME\nchromasim \\- simulate online channel assignment\n"
      << ".SH SYNOPSIS\n.B chromasim\n.I command\n.RI [ arguments ]\n"
      << ".SH DESCRIPTION\n"
      << roff(app.get_description()) << "\n.PP\n.nf\n"
      << roff(app.get_footer()) << "\n.fi\n"
      << ".SH COMMANDS\n";
  for (const CLI::App* command : app.get_subcommands(nullptr)) {
    if (!command->get_group().empty()) {
      print_command(*command, out);
    }
  }
  out << ".SH ENVIRONMENT\n.TP\n.B CHROMASIM_PYTHON\nThe interpreter for plot and report.\n"
      << ".TP\n.B CHROMASIM_ALONE\nIf 1, a process that mpirun or srun started works by itself.\n"
      << ".SH SEE ALSO\nThe full manual is in share/doc/chromasim under the same prefix.\n";
}

}  // namespace chromasim
