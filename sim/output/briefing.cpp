#include "sim/output/briefing.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/input/numbers.hpp"
#include "sim/output/labels.hpp"
#include "sim/output/stored_keys.hpp"
#include "sim/output/typesetting.hpp"
#include "sim/scenario/colorers.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

using Definitions = std::vector<std::pair<std::string, std::string>>;

template <class Entry>
std::string help_of(const std::vector<Entry>& entries, const std::string& name) {
  const Entry* const found = find_named(entries, name);
  return found != nullptr ? found->help : "";
}

class Briefing {
 public:
  Briefing(const Layout& layout, const Catalog& catalog)
      : layout_(&layout), catalog_(&catalog), keys_(layout) {}

  [[nodiscard]] Definitions of_study() const {
    Definitions lines{{"graph", model("graph", catalog_->graphs)},
                      {"traffic", model("traffic", catalog_->traffics)},
                      {"colors", channels()},
                      {"also", further_models()},
                      {"varied", varied()},
                      {"runs", runs()}};
    std::erase_if(lines, [](const auto& line) { return line.second.empty(); });
    return lines;
  }

  [[nodiscard]] Definitions of_colorers() const {
    Definitions lines;
    if (const Node* const entries = keys_.find("colorers")) {
      for (const Node& entry : entries->children) {
        lines.emplace_back(printable(text_in(entry, "name")), printable(colorer(entry)));
      }
    }
    return lines;
  }

 private:
  static std::string text_in(const Node& map, std::string_view key) {
    const Node* const value = map.find(key);
    return value != nullptr ? value->text : "";
  }

  [[nodiscard]] bool is_swept(const std::string& key) const {
    return std::ranges::count(layout_->swept, key, &SweptKey::key) > 0;
  }

  /// What the model does, and then its name, its numbers and its file.
  [[nodiscard]] std::string model(const std::string& section, const auto& models) const {
    const Node* const keys = keys_.find(section);
    if (keys == nullptr) {
      return "";
    }
    if (is_swept(section + ".model")) {
      return "It differs between the points. The command `list` describes each model.";
    }
    std::vector<std::string> settings;
    for (const Node& entry : keys->children) {
      const bool tells = entry.key == "model" || entry.key == "path" || parse_real(entry.text);
      if (tells && !is_swept(section + '.' + entry.key)) {
        settings.push_back(entry.key + ": " + entry.text);
      }
    }
    return printable(fmt::format("{} ({})", help_of(models, text_in(*keys, "model")),
                                 fmt::join(settings, ", ")));
  }

  /// As in "7" or "16 to 32".
  [[nodiscard]] std::string range_of(std::size_t PointPlan::* member) const {
    const auto [least, most] = std::ranges::minmax_element(layout_->points, {}, member);
    return (*least).*member == (*most).*member
               ? std::to_string((*least).*member)
               : fmt::format("{} to {}", (*least).*member, (*most).*member);
  }

  [[nodiscard]] std::string channels() const {
    if (keys_.find("band") != nullptr) {
      return "The channels of the Wi-Fi band " + keys_.text("band.name") + '.';
    }
    return range_of(&PointPlan::colors) + ". A color is a channel.";
  }

  [[nodiscard]] std::string further_models() const {
    std::vector<const char*> phrases;
    for (const auto& [key, phrase] : {std::pair("spectrum", "rules on the use of channels"),
                                      std::pair("radio", "signals and summed interference"),
                                      std::pair("sharing", "channels that neighbors may share"),
                                      std::pair("throughput", "a model of throughput")}) {
      if (keys_.find(key) != nullptr && keys_.text(key) != "false") {
        phrases.push_back(phrase);
      }
    }
    return phrases.empty() ? "" : fmt::format("The scenario has {}.", fmt::join(phrases, "; "));
  }

  [[nodiscard]] std::string varied() const {
    const std::vector<Label> labels = swept_labels(*layout_);
    std::vector<std::string> keys;
    for (const std::size_t key : telling_keys(*layout_)) {
      keys.push_back(fmt::format("{}, the {}", layout_->swept[key].key, labels[key].text()));
    }
    const std::size_t points = layout_->points.size();
    return points < 2 ? ""
                      : printable(fmt::format("{}. Each setting is one of {} points.",
                                              fmt::join(keys, "; "), points));
  }

  [[nodiscard]] std::string runs() const {
    const std::string periods = range_of(&PointPlan::periods);
    const std::string warmup = range_of(&PointPlan::warmup);
    return fmt::format("{} for each row below. Each records {} period{}{}.",
                       range_of(&PointPlan::replications), periods, periods == "1" ? "" : "s",
                       warmup == "0" ? "" : ", after a warm-up of " + warmup);
  }

  /// Those whose values are neither the preset's nor the default.
  [[nodiscard]] std::string changed_keys(const Node& entry, const Preset& preset) const {
    std::vector<Parameter> parameters = catalog_->colorers.parameters(preset.settings);
    std::ranges::copy(engine_parameters(), std::back_inserter(parameters));
    std::vector<std::string> changed;
    for (const Parameter& own : parameters) {
      const std::string given = text_in(entry, own.name);
      const bool is_default = own.fallback && given == to_text(*own.fallback);
      if (!given.empty() && !is_default && !preset.settings.has(own.name)) {
        changed.push_back(own.name + ": " + given);
      }
    }
    return fmt::format("{}", fmt::join(changed, ", "));
  }

  [[nodiscard]] std::string colorer(const Node& entry) const {
    const Registry& known = catalog_->colorers;
    const std::string name = text_in(entry, "preset");
    const auto is_kept = [&](const auto& setting) {
      return text_in(entry, setting.first) == to_text(setting.second);
    };
    if (const auto preset = known.preset(name);
        preset && std::ranges::all_of(preset->settings.entries(), is_kept)) {
      const std::string changed = changed_keys(entry, *preset);
      if (!changed.empty()) {
        return fmt::format("{} with {}. {}", name, changed, preset->help);
      }
      return preset->help;
    }
    if (entry.find("fit") == nullptr) {
      return help_of(known.algorithms, text_in(entry, "algorithm"));
    }
    return fmt::format("Order: {} Color: {} Changes: {}",
                       help_of(known.orders, text_in(entry, "order")),
                       help_of(known.fits, text_in(entry, "fit")),
                       help_of(known.recolorings, text_in(entry, "recolor")));
  }

  const Layout* layout_;
  const Catalog* catalog_;
  StoredKeys keys_;
};

}  // namespace

void print_briefing(const Layout& layout, const Catalog& catalog, std::ostream& out) {
  const Briefing briefing(layout, catalog);
  out << "What was simulated\n";
  print_definitions(briefing.of_study(), out);
  out << "\nThe colorers, which give the users their channels\n";
  print_definitions(briefing.of_colorers(), out);
}

}  // namespace chromasim
