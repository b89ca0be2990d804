#include <cerrno>
#include <cstdlib>
#include <sstream>

#include "sim/cli/loading.hpp"
#include "sim/support/installation.hpp"
#include "sim/support/spawn.hpp"

namespace chromasim {
namespace {

constexpr int unsuitable = 125;

/// It loads our package by its path, and nothing from the current folder.
constexpr const char* bootstrap = R"(
import os, signal, sys
signal.signal(signal.SIGINT, signal.SIG_DFL)
signal.pthread_sigmask(signal.SIG_SETMASK, [])
os.environ["HDF5_USE_FILE_LOCKING"] = "FALSE"
sys.path[:] = [folder for folder in sys.path if folder]
try:
    import importlib.util, matplotlib, netCDF4, networkx, scipy, xarray
    assert sys.version_info >= (3, 10)
except Exception:
    sys.exit(125)
spec = importlib.util.spec_from_file_location("chromasim", sys.argv[1])
sys.modules["chromasim"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["chromasim"])
from chromasim.command import main
from chromasim.library import load_library
try:
    load_library()
except OSError:  # this Python has brought system libraries that are older than ours need
    sys.exit(125)
sys.exit(main(sys.argv[2:]))
)";

std::vector<std::string> interpreters() {
  if (const char* chosen = std::getenv("CHROMASIM_PYTHON"); chosen != nullptr && *chosen != '\0') {
    return {chosen};
  }
  const char* const path = std::getenv("PATH");
  std::istringstream folders(std::string(path != nullptr ? path : "") + ":/usr/bin");
  std::vector<std::string> found;
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (folder.starts_with('/')) {
      found.push_back(folder + "/python3");
    }
  }
  return found;
}

/// In a wheel, the package holds the prefix.
std::filesystem::path python_package() {
  const auto usual = installed("lib/python3/dist-packages/chromasim/__init__.py");
  return exists(usual) ? usual : installed("__init__.py");
}

void draw(const char* command, const DrawOptions& options) {
  const StoredResults results(options.results);
  print_each("note", results.notes());
  const ResultsReader checked(results.path());
  std::vector<std::string> arguments{command, "--results=" + results.path().string()};
  arguments.insert(arguments.end(), options.passed.begin(), options.passed.end());
  run_python(arguments);
}

}  // namespace

void run_python(const std::vector<std::string>& arguments) {
  for (const std::string& python : interpreters()) {
    std::vector<std::string> words{python, "-B", "-c", bootstrap, python_package()};
    words.insert(words.end(), arguments.begin(), arguments.end());
    const int status = spawn(std::move(words)).value_or(unsuitable);
    if (status == 0) {
      return;
    }
    if (status != unsuitable && status < 126) {  // a shell wrapper's "not found" is above
      throw Reported(status);
    }
  }
  throw std::runtime_error(
      "figures need Python 3.10 or later with matplotlib, xarray, netCDF4, networkx and scipy, and "
      "none was found.\n"
      "  On Debian: apt-get install python3-matplotlib python3-xarray python3-netcdf4 "
      "python3-networkx python3-scipy\n"
      "  Elsewhere: pip install matplotlib xarray netCDF4 networkx scipy\n"
      "  CHROMASIM_PYTHON names an interpreter that is not on PATH.");
}

void plot_command(const DrawOptions& options) {
  draw("plot", options);
}

void report_command(const DrawOptions& options) {
  draw("report", options);
}

}  // namespace chromasim
