#include "sim/scenario/plugins.hpp"

#include <fmt/format.h>

#include "sim/input/bytes.hpp"
#include "sim/support/library.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// A plug-in links nothing, and looks for our code among the process's global symbols. Python loads
/// this library privately. Making it global would do the same to its HDF5, which other packages
/// would then take for their own. So a module with only the colorers' code is made global instead.
void share_code_with_plugins() {
  Dl_info self{};
  if (::dladdr(reinterpret_cast<void*>(&share_code_with_plugins), &self) == 0) {
    return;
  }
  const auto module =
      std::filesystem::path(self.dli_fname).parent_path() / "chromasim/chromasim_core.so";
  if (std::error_code ignored; exists(module, ignored)) {
    const Library shared(module, Library::Scope::global);
  }
}

Plugin describe(const Library& library) {
  if (!library.has("chromasim_plugin_version")) {
    throw std::runtime_error("it is no plug-in: it lacks CHROMASIM_PLUGIN");
  }
  if (const int version = library.function<int()>("chromasim_plugin_version")();
      version != plugin_version) {
    throw std::runtime_error(
        fmt::format("it was built for plug-in version {}, and this program has version {}; build "
                    "it again with this program's headers",
                    version, plugin_version));
  }
  if (library.function<std::size_t()>("chromasim_plugin_layout")() != plugin_layout) {
    throw std::runtime_error(
        "it was built with another version of the headers or of the standard library; build it "
        "again as this program was");
  }
  Plugin plugin;
  library.function<void(Plugin&)>("chromasim_plugin_describe")(plugin);
  return plugin;
}

}  // namespace

void Plugins::load(const std::filesystem::path& path, const Place& place,
                   const std::function<void(Plugin)>& add) {
  const auto failure = [&](const char* cause) {
    return InputError(
        place, fmt::format("cannot load the plug-in {}: {}", in_quotes(path.string()), cause));
  };
  try {
    if (names_.emplace(checksum(read_bytes(path)), path.filename()).second) {
      share_code_with_plugins();
      add(describe(Library(path)));
    }
  } catch (const UnreadableFile& error) {
    throw InputError(place, error.what());
  } catch (const std::exception& error) {
    throw failure(error.what());
  } catch (...) {
    throw failure("it threw something that is no std::exception");
  }
}

std::string Plugins::checksums() const {
  std::string lines;
  for (const auto& [sum, name] : names_) {
    lines += fmt::format("{}  {}\n", sum, printable(name));
  }
  return lines;
}

}  // namespace chromasim
