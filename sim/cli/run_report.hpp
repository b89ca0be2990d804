#pragma once

#include <string>
#include <vector>

#include "sim/scenario/catalog.hpp"

namespace chromasim {

/// Prints what a finished study simulated, its summary, who did best, the `news` of its file, and
/// what to type next. The warnings in `said` are not repeated.
void print_run_report(const std::string& output, const Catalog& catalog, const std::string& news,
                      const std::vector<std::string>& said = {});

/// How the user calls the program: `chromasim`, or `./task` in a checkout.
std::string own_command();
/// Quoted for a shell, where that is needed.
std::string shell_word(const std::string& text);

}  // namespace chromasim
