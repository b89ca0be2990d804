#include <iostream>

#include "analysis/results/staged_file.hpp"
#include "sim/cli/loading.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {

void animate_command(const AnimateArguments& options) {
  std::filesystem::path output = options.output;
  if (output.empty()) {
    output = std::filesystem::path(options.results).stem().concat("-animation.html");
  }
  if (output.extension() != ".html" && output.extension() != ".htm") {
    throw InputError(Place("-o"),
                     "expected a name that ends in .html, found " + in_quotes(output.string()));
  }
  StagedFile::check_not_input(output, options.results, "the results file");
  StagedFile::check(output, true);
  const Animation animation = with_progress(
      "recording the runs", [&] { return animate_run(options.results, options.animate); });

  write_file(output, animation.html, true);
  print_each("warning", animation.warnings);
  std::cout << "Wrote " << printable(output.string()) << ": " << animation.contents << '\n';
}

}  // namespace chromasim
