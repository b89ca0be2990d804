#include "sim/output/labels.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "analysis/statistics/measures.hpp"
#include "sim/output/stored_keys.hpp"

namespace chromasim {
namespace {

struct KnownKey {
  /// The dotted key, or its last parts.
  const char* ending;
  const char* words;
  const char* unit = "";
};

constexpr std::array known_keys{
    KnownKey{"colors", "number of channels"},
    KnownKey{"extra_colors", "extra channels"},
    KnownKey{"label", "case"},
    KnownKey{"late_penalty", "penalty for late service"},
    KnownKey{"warmup", "warm-up", "periods"},
    KnownKey{"periods", "length of a run", "periods"},
    KnownKey{"graph.density", "probability of interference"},
    KnownKey{"graph.path", "network"},
    KnownKey{"graph.model", "graph model"},
    KnownKey{"graph.radius", "interference radius"},
    KnownKey{"graph.reuse_distance", "reuse distance", "cells"},
    KnownKey{"graph.spacing", "distance between masts", "m"},
    KnownKey{"graph.sectors", "sectors per mast"},
    KnownKey{"graph.threshold", "interference threshold"},
    KnownKey{"traffic.model", "traffic model"},
    KnownKey{"traffic.users", "number of users"},
    KnownKey{"traffic.cluster", "users revealed per period"},
    KnownKey{"traffic.blocked", "what blocked users do"},
    KnownKey{"traffic.hot_factor", "load factor of the hot spots"},
    KnownKey{"holding.mean", "mean call length", "periods"},
    KnownKey{"dwell.mean", "mean stay in a cell", "periods"},
    KnownKey{"patience.mean", "mean patience", "periods"},
    KnownKey{"size.mean", "mean download size", "Mbit"},
    KnownKey{"outages.rate", "outage rate", "per channel and period"},
    KnownKey{"duration.mean", "mean outage length", "periods"},
    KnownKey{"separation.same_site", "separation within a site", "channels"},
    KnownKey{"separation.adjacent", "separation between neighbors", "channels"},
    KnownKey{"spectrum.barred", "barred channels"},
    KnownKey{"band.widths", "channel width", "MHz"},
    KnownKey{"band.name", "band"},
    KnownKey{"band.radar", "radar channels allowed"},
    KnownKey{"mbps", "rate of a channel", "Mbit/s"},
    KnownKey{"bandwidth", "bandwidth of a channel", "MHz"},
    KnownKey{"carrier_sense", "carrier-sense threshold", "dBm"},
    KnownKey{"radio.sinr", "required SINR", "dB"},
    KnownKey{"radio.rule", "SINR rule"},
    KnownKey{"radio.power", "transmit power", "dBm"},
    KnownKey{"radio.noise", "noise power", "dBm"},
    KnownKey{"radio.shadowing", "shadowing", "dB"},
    KnownKey{"handoff_margin", "hand-off margin", "dB"},
    KnownKey{"link_distance", "link distance", "m"},
    KnownKey{"cell_radius", "cell radius", "m"},
    KnownKey{"cutoff", "cutoff distance", "m"},
    KnownKey{"frequency", "carrier frequency", "MHz"},
    KnownKey{"exponent", "path-loss exponent"},
    KnownKey{"sender_height", "height of the sender", "m"},
    KnownKey{"receiver_height", "height of the receiver", "m"},
    KnownKey{"wall_loss", "loss of a wall", "dB"},
    KnownKey{"floor_loss", "loss of a floor", "dB"},
    KnownKey{"antenna.tilt", "antenna tilt", "degrees"},
    KnownKey{"antenna.gain", "antenna gain", "dBi"},
    KnownKey{"beamwidth", "beamwidth", "degrees"},
    KnownKey{"guard", "guard channels"},
    KnownKey{"hold", "hold before the first offer", "periods"},
    KnownKey{"change_budget", "change budget", "changes per arrival"},
    KnownKey{"max_changes", "most changes per admission"},
};

/// The key's own words, without the name of its section.
std::string spelled_out(std::string key) {
  key.erase(0, key.find('.') + 1);  // nothing, if it has no dot
  std::ranges::replace_if(key, [](char letter) { return letter == '.' || letter == '_'; }, ' ');
  return key;
}

Label rate_label(const std::string& traffic_model) {
  if (traffic_model == "fixed-rate") {
    return {"users replaced per period"};
  }
  return {"arrival rate", traffic_model == "flows" ? "downloads per second" : "per period"};
}

Label key_label(const std::string& key, const Layout& layout, const StoredKeys& keys) {
  if (key == "traffic.rate") {
    return rate_label(keys.text("traffic.model"));
  }
  if (key == "traffic.erlangs") {
    return {"offered load", layout.site_sets.empty() ? "Erlangs" : "Erlangs per site"};
  }
  const auto* const known = std::ranges::find_if(known_keys, [&](const KnownKey& own) {
    return key == own.ending || key.ends_with(std::string(".") + own.ending);
  });
  if (known == known_keys.end()) {
    return {spelled_out(key)};
  }
  const std::string_view section = "colorers.";
  const std::size_t last_dot = key.rfind('.');
  if (key.starts_with(section) && last_dot > section.size()) {
    const std::string colorer = key.substr(section.size(), last_dot - section.size());
    return {known->words + (" of " + colorer), known->unit};
  }
  return {known->words, known->unit};
}

bool has_label_for_each_case(const Layout& layout) {
  const auto labels = std::ranges::find(layout.swept, "label", &SweptKey::key);
  if (labels == layout.swept.end() || !labels->in_cases) {
    return false;
  }
  std::map<std::string, std::size_t> first_points;
  for (std::size_t point = 0; point < layout.points.size(); ++point) {
    const std::size_t first =
        first_points.emplace(cell_text(labels->values[point]), point).first->second;
    const auto differs = [&](const SweptKey& own) {
      return own.in_cases && cell_text(own.values[point]) != cell_text(own.values[first]);
    };
    if (std::ranges::any_of(layout.swept, differs)) {
      return false;
    }
  }
  return true;
}

/// For a column of `compare` or `dimension`.
std::string column_words(std::string_view name) {
  using Words = std::pair<std::string_view, const char*>;
  if (const std::string_view fewer = "fewer_"; name.starts_with(fewer)) {
    return column_words(name.substr(fewer.size())) + ", one channel fewer";
  }
  for (const auto& [ending, words] :
       {Words("_low", ", lower limit"), Words("_high", ", upper limit"),
        Words("_best", ", best run"), Words("_worst", ", worst run")}) {
    if (name.ends_with(ending)) {
      return column_words(name.substr(0, name.size() - ending.size())) + words;
    }
  }
  for (const auto& [known, words] :
       {Words("arpd", "ARPD (%)"), Words("solved", "optimal runs (%)"),
        Words("seconds", "time (s)"), Words("changes", "color changes"),
        Words("interference", "interference"), Words("colors", "channels needed"),
        Words("load", "greatest load")}) {
    if (name == known) {
      return words;
    }
  }
  const Measure* const measure = find_measure(name);
  return measure != nullptr ? Label{measure->label, measure->unit}.text() : std::string(name);
}

}  // namespace

std::vector<std::size_t> telling_keys(const Layout& layout) {
  const bool has_labels = has_label_for_each_case(layout);
  std::vector<std::size_t> keys;
  for (std::size_t i = 0; i < layout.swept.size(); ++i) {
    if (!has_labels || !layout.swept[i].in_cases || layout.swept[i].key == "label") {
      keys.push_back(i);
    }
  }
  return keys;
}

std::vector<std::string> headings_for(Format format, const Layout& layout,
                                      std::vector<std::string> columns) {
  if (format != Format::latex && format != Format::markdown) {
    return columns;
  }
  const std::vector<Label> labels = swept_labels(layout);
  bool is_key = true;  // the swept keys stand before the colorer
  for (std::string& column : columns) {
    is_key &= column != "colorer";
    const auto swept = std::ranges::find(layout.swept, column, &SweptKey::key);
    column = is_key && swept != layout.swept.end() ? labels[swept - layout.swept.begin()].text()
                                                   : column_words(column);
  }
  return columns;
}

std::vector<Label> swept_labels(const Layout& layout) {
  const StoredKeys keys(layout);
  std::vector<Label> labels;
  labels.reserve(layout.swept.size());
  for (const SweptKey& swept : layout.swept) {
    labels.push_back(key_label(swept.key, layout, keys));
  }
  return labels;
}

}  // namespace chromasim
