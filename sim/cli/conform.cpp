#include <iostream>

#include <fmt/format.h>

#include "sim/cli/commands.hpp"
#include "sim/cli/loading.hpp"
#include "sim/output/conformance.hpp"
#include "sim/scenario/point.hpp"
#include "sim/support/json.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// Each preset and part that plug-ins bring, or else that we do.
std::vector<std::string> colorers_to_try(const std::vector<std::string>& plugins) {
  const Registry all = Catalog::with_plugins(plugins).colorers;
  const Registry known = plugins.empty() ? Registry{} : Registry::builtin();
  std::vector<std::string> colorers;
  for (std::string name : names_of(all.presets)) {
    // MDP is solved for one scenario's Poisson calls, and refuses the traffic of these tests.
    if (find_named(known.presets, name) == nullptr && name != "MDP") {
      const std::size_t hole = name.find("<N>");
      colorers.push_back(json_text(hole != std::string::npos ? name.replace(hole, 3, "10") : name));
    }
  }
  const auto add_parts = [&](const char* key, const auto& types, std::size_t first) {
    for (std::size_t i = first; i < types.size() && !plugins.empty(); ++i) {
      colorers.push_back(fmt::format("{{{}: {}}}", key, json_text(types[i].name)));
    }
  };
  add_parts("order", all.orders, known.orders.size());
  add_parts("fit", all.fits, known.fits.size());
  add_parts("recolor", all.recolorings, known.recolorings.size());
  return colorers;
}

}  // namespace

void conform_command(const CatalogOptions& options) {
  const auto colorers =
      options.colorers.empty() ? colorers_to_try(options.plugins) : options.colorers;
  std::size_t failed = 0;
  for (const std::string& colorer : colorers) {
    const auto fault = with_progress(
        "testing", [&] { return find_nonconformity(colorer, {.plugins = options.plugins}); });
    std::cout << printable(fmt::format("{}: {}", colorer, fault ? "FAILS: " + *fault : "conforms"))
              << '\n'
              << std::flush;
    if (const auto broken =
            fault ? std::nullopt : find_broken_rule(colorer, {.plugins = options.plugins})) {
      print_each(
          "warning",
          {printable(fmt::format("{} is not for spectrum rules or SINR: {}", colorer, *broken))});
    }
    failed += static_cast<std::size_t>(fault.has_value());
  }
  if (failed > 0) {
    throw std::runtime_error(
        fmt::format("{} of {} failed", failed, counted(colorers.size(), "colorer")));
  }
}

}  // namespace chromasim
