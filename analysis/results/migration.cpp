#include "analysis/results/migration.hpp"

#include <algorithm>
#include <cstdlib>

namespace chromasim {
namespace {

/// What follows `start` on its line of the resolved scenario, which has a line for each key.
std::string line_after(std::string_view scenario, std::string_view start) {
  const std::size_t found = scenario.find(start);
  if (found == std::string_view::npos) {
    return "";
  }
  const std::string_view rest = scenario.substr(found + start.size());
  return std::string(rest.substr(0, rest.find('\n')));
}

/// A key's value at each point: the swept one, else the scenario's, else nothing.
std::vector<std::string> values_of(const Layout& layout, std::string_view key,
                                   std::string_view line_start) {
  std::vector<std::string> values(layout.points.size(), line_after(layout.scenario, line_start));
  for (const SweptKey& swept : layout.swept) {
    if (swept.key == key) {
      std::transform(swept.values.begin(), swept.values.end(), values.begin(), cell_text);
    }
  }
  return values;
}

}  // namespace

void migrate(Layout& layout) {
  if (is_before_release_3(layout)) {
    for (PointPlan& plan : layout.points) {
      plan.revealed = !plan.steady && !plan.continuous;
    }
  }
  if (!is_of_release_1(layout)) {
    return;
  }
  const auto colors = values_of(layout, "colors", "\ncolors: ");
  const auto extra = values_of(layout, "extra_colors", "\nextra_colors: ");
  const auto blocked = values_of(layout, "traffic.blocked", "\n  blocked: ");
  const auto model = values_of(layout, "traffic.model", "\ntraffic:\n  model: ");
  const auto count = [](const std::string& text) {
    return std::strtoul(text.c_str(), nullptr, 10);
  };
  for (std::size_t i = 0; i < layout.points.size(); ++i) {
    const bool leaves_by_default = model[i] == "poisson" || model[i] == "trace";
    layout.points[i].colors = count(colors[i]) + count(extra[i]);
    layout.points[i].leave = blocked[i].empty() ? leaves_by_default : blocked[i] == "leave";
  }
}

}  // namespace chromasim
