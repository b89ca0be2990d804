#include "sim/scenario/spectrum.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "algorithms/constraints/color_bits.hpp"
#include "sim/input/channel_numbers.hpp"
#include "sim/input/site_index.hpp"
#include "sim/models/traffic/outages.hpp"
#include "sim/scenario/band.hpp"
#include "sim/scenario/color_powers.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/spectrum_keys.hpp"
#include "sim/support/printable.hpp"

namespace chromasim {
namespace {

/// The lists of colors are read on their own, since their errors need each item's place.
Settings read_values(const Section& section, std::vector<Parameter> parameters,
                     const Settings& defaults = {}) {
  std::erase_if(parameters,
                [](const Parameter& key) { return key.type == Parameter::Type::texts; });
  Settings settings;
  section.read(parameters, settings, defaults);
  return settings;
}

/// `--set` and sweeps fold the letter case of their keys, so a name may differ in that.
Site site_named(const Node& entry, const SiteGraph& sites, const SiteIndex& index) {
  if (const auto site = index.find(entry.key)) {
    return *site;
  }
  const auto is_it = [&](const std::string& name) { return fold_name(name) == entry.folded_key; };
  if (std::ranges::count_if(sites.names(), is_it) == 1) {
    return Site(std::ranges::find_if(sites.names(), is_it) - sites.names().begin());
  }
  throw InputError(entry.key_place,
                   fmt::format("spectrum.allowed: expected {}, found {}{}", index.expectation(),
                               in_quotes(entry.key), suggestion(entry.key, sites.names())));
}

void keep_widest_first(std::vector<std::size_t>& widths) {
  std::ranges::sort(widths, std::greater());
  widths.erase(std::unique(widths.begin(), widths.end()), widths.end());
}

bool has_block(const ColorSet& open, std::size_t width, const Spectrum& spectrum) {
  for (std::size_t lowest = 1; lowest + width - 1 <= spectrum.colors;
       lowest += spectrum.aligned ? width : 1) {
    if (contains_all(open, {lowest, width})) {
      return true;
    }
  }
  return false;
}

class SpectrumReader {
 public:
  SpectrumReader(const Node& root, InputFiles& files, Point& point)
      : root_(&root),
        map_(map_at(root, "spectrum", "spectrum", "{separation: {same_site: 3}}")),
        section_(map_, "spectrum."),
        files_(&files),
        point_(&point),
        graph_(&point.conditions.graph),
        band_(point.conditions.band.get()),
        colors_(point.conditions.colors) {}

  void read() {
    std::vector<std::string> known = names_of(spectrum_parameters());
    known.insert(known.end(), {"allowed", "outages"});
    section_.check_keys(known);
    const Settings settings =
        read_values(section_, spectrum_parameters(point_->sharing.has_value()));
    if (map_.is(Node::Kind::map)) {
      point_->keep_values("spectrum.", settings);
    }
    spectrum_->colors = colors_;
    spectrum_->aligned =
        band_ != nullptr ? band_->is_aligned() : settings.text("blocks") == "aligned";
    if (band_ != nullptr && settings.text("blocks") != "aligned") {
      throw section_.error("blocks", "a band has only its real blocks");
    }
    spectrum_->band = point_->conditions.band;
    spectrum_->csma = point_->csma;
    if (point_->sharing) {
      point_->sharing->same_site_separation =
          static_cast<std::uint32_t>(settings.count("separation.same_site"));
      point_->sharing->adjacent_separation =
          static_cast<std::uint32_t>(settings.count("separation.adjacent"));
    }
    // Under sharing, these say which colors are free, and `Sharing` says which are allowed.
    const std::size_t clear = band_ != nullptr ? band_->clear_distance() : 1;
    const std::size_t same_site = std::max(settings.count("separation.same_site"), clear);
    spectrum_->link_separation = std::max(settings.count("separation.adjacent"), clear);
    check_same_site(same_site > clear ? same_site : 1);
    read_open_colors();
    settle_color_powers(*root_, *point_, *spectrum_);
    pin_sites();
    read_widths();
    read_outages();
    const auto& radio = point_->conditions.radio;
    const auto is_narrowed = [&](const ColorSet& open) { return open.size() < colors_; };
    if ((graph_->sites && same_site > 1) || spectrum_->link_separation > 1 || graph_->separations ||
        spectrum_->widths.front() > 1 || std::ranges::any_of(spectrum_->open, is_narrowed) ||
        point_->conditions.has_outages() || (radio && radio->admits) || point_->is_wifi()) {
      spectrum_->separations = graph_->sites ? site_separations(same_site) : nullptr;
      spectrum_->control = graph_->control;
      point_->conditions.spectrum = spectrum_;
    }
  }

 private:
  void check_same_site(std::size_t separation) {
    if (separation == 1 || graph_->sites) {
      return;
    }
    if (section_.find("separation.adjacent") == nullptr) {
      throw section_.error("separation.same_site",
                           "it needs a graph with sites; `adjacent` holds for this graph's links");
    }
    files_->note("spectrum.separation.same_site", {"it has no effect on a graph without sites"});
  }

  std::shared_ptr<const Separations> site_separations(std::size_t same_site) {
    const std::size_t adjacent = spectrum_->link_separation;
    const auto make = [&] {
      const auto given =
          graph_->separations ? std::span(*graph_->separations) : std::span<const SiteSeparation>();
      return std::make_shared<const Separations>(*graph_->sites, same_site, adjacent, given);
    };
    return files_->cache().get_for(graph_->sites,
                                   fmt::format("separations {} {}", same_site, adjacent), make,
                                   [&](const auto& /*made*/) { return bytes_in(graph_->sites); });
  }

  /// The colors that a list of the user's stands for.
  [[nodiscard]] ColorSet colors_of(const ColorList& list, const std::string& key) const {
    const bool needs_hint = band_ == nullptr && looks_like_wifi(list);
    if (band_ == nullptr && list.highest > colors_) {
      const std::string problem =
          fmt::format("{}: expected colors from 1 to k, which is {}, found {}{}{}", printable(key),
                      colors_, list.highest, needs_hint ? "; " : "", needs_hint ? wifi_hint : "");
      throw TooFewColors(InputError(list.place, problem), list.highest);
    }
    if (needs_hint && list.written.size() > 1) {
      files_->note("colors", {fmt::format("a list such as 36-48 holds every whole number between "
                                          "its ends; {}",
                                          wifi_hint)});
    }
    return ChannelNumbers{band_}.colors_at(list);
  }

  ColorSet read_colors(const Node& node, const std::string& key) {
    return colors_of(read_color_list(node, key, *point_), key);
  }

  void read_open_colors() {
    const Node* barred = map_.find("barred");
    const ColorSet closed =
        barred != nullptr ? read_colors(*barred, "spectrum.barred") : ColorSet();
    ColorSet& open = spectrum_->open.emplace_back();
    for (Color color{1}; color <= colors_; ++color) {
      if (!closed.contains(color) && (!point_->band || point_->band->open.contains(color))) {
        open.insert(color);
      }
    }
    require_any_color();
    unbarred_ = open;
    if (graph_->channels) {
      apply_file_lists(*graph_->channels);
      require_any_color();
    }
    read_allowed(map_at(map_, "allowed", "spectrum.allowed", "{S01: [1, 6, 11]}"));
  }

  /// A pinned site may hold its own block and no other, whatever the rules say.
  void pin_sites() {
    for (Site site{0}; graph_->sites && site < graph_->sites->size(); ++site) {
      if (const SiteSetup* setup = point_->conditions.setup_at(site);
          setup != nullptr && setup->is_pinned) {
        ColorSet& open = open_at(site);
        open.clear();
        for (std::size_t i = 0; i < setup->start.width; ++i) {
          open.insert(Color{setup->start.lowest + i});
        }
      }
    }
  }

  void require_any_color() const {
    if (std::ranges::all_of(spectrum_->open, &ColorSet::empty)) {
      throw TooFewColors(section_.error("barred", "it leaves no color"), colors_ + 1);
    }
  }

  ColorSet& open_at(Site site) {
    spectrum_->open.resize(graph_->sites->size(), unbarred_);
    return spectrum_->open[site];
  }

  void narrow(Site site, const ColorSet& allowed, const Place& place) {
    ColorSet& open = open_at(site);
    ColorSet(open).for_each([&](Color color) {
      if (!allowed.contains(color)) {
        open.erase(color);
      }
    });
    if (open.empty()) {
      throw InputError(place,
                       fmt::format("site {} is left with no color that is allowed and not barred",
                                   in_quotes(graph_->sites->name(site))));
    }
  }

  void apply_file_lists(const ChannelLists& lists) {
    for (Site site{0}; site < lists.barred.size(); ++site) {
      lists.barred[site].for_each([&](Color color) { open_at(site).erase(color); });
    }
    for (Site site{0}; site < lists.allowed.size(); ++site) {
      if (const ColorList& allowed = lists.allowed[site]; allowed.highest > 0) {
        narrow(site, colors_of(allowed, "channels"), allowed.place);
      }
    }
  }

  void read_allowed(const Node& allowed) {
    if (allowed.children.empty()) {
      return;
    }
    if (!graph_->sites) {
      throw section_.error("allowed", "it needs a graph with sites; `barred` holds for all users");
    }
    const SiteIndex index(*graph_->sites);
    for (const Node& entry : allowed.children) {
      const Site site = site_named(entry, *graph_->sites, index);
      const ColorSet colors = read_colors(entry, "spectrum.allowed." + entry.key);
      if (!entry.is(Node::Kind::null)) {
        narrow(site, colors, entry.place);
      }
    }
  }

  void read_widths() {
    const std::vector<UserClass>& classes = point_->conditions.classes;
    std::vector<std::size_t>& widths = spectrum_->widths;
    widths.assign(classes.empty() ? 1 : 0, point_->conditions.widths.asked);
    for (std::size_t i = 0; i < classes.size(); ++i) {
      const std::size_t width = widths.emplace_back(classes[i].width);
      const auto fits = [&](const ColorSet& open) { return has_block(open, width, *spectrum_); };
      if (std::ranges::none_of(spectrum_->open, fits)) {
        const Node& entry = root_->find("traffic")->find("classes")->children[i];
        const InputError error =
            Section(entry, fmt::format("traffic.classes.{}.", i))
                .error("width", fmt::format("no {} block of {} is left among the allowed colors",
                                            spectrum_->aligned ? "aligned" : "contiguous", width));
        throw TooFewColors(error, colors_ + 1);
      }
    }
    if (const auto& setups = point_->conditions.setups) {
      std::ranges::transform(*setups, std::back_inserter(widths),
                             [](const SiteSetup& setup) { return setup.widths.asked; });
    }
    spectrum_->chosen_widths = widths_to_choose_from();
    std::ranges::copy(spectrum_->chosen_widths, std::back_inserter(widths));
    keep_widest_first(widths);
    const auto has_rate = [](std::size_t width) {
      return width <= 8 && std::has_single_bit(width);
    };
    if (point_->csma && band_ == nullptr && !std::ranges::all_of(widths, has_rate)) {
      throw Section(*root_, "")
          .error("throughput",
                 "without `band` a color is 20 MHz, so users must be 1, 2, 4 or 8 colors wide");
    }
  }

  /// Those of the band, or else each class's halves.
  [[nodiscard]] std::vector<std::size_t> widths_to_choose_from() const {
    const std::vector<UserClass>& classes = point_->conditions.classes;
    std::vector<std::size_t> widths;
    for (const UserClass& own : classes) {
      for (std::size_t width = own.width; width > own.narrowest; width /= 2) {
        widths.insert(widths.end(), {width, own.narrowest});
      }
    }
    if (point_->band && point_->band->widths.size() > 1 && (classes.empty() || !widths.empty())) {
      return point_->band->widths;
    }
    keep_widest_first(widths);
    return widths;
  }

  void read_outages() {
    const std::size_t struck = point_->conditions.traffic.highest_outage_color;
    // This refuses a color beyond k.
    std::ignore =
        colors_of({.colors = {}, .highest = struck, .place = root_->find("traffic")->place},
                  "the outages of traffic.path");
    const Node map =
        map_at(map_, "outages", "spectrum.outages", "{rate: 0.01, duration: {mean: 30}}");
    if (map.is(Node::Kind::null)) {
      return;
    }
    const Section section(map, "spectrum.outages.");
    section.check_keys(names_of(outage_parameters()));
    const Settings settings = read_values(section, outage_parameters(), radar_defaults());
    point_->keep_values("spectrum.outages.", settings);
    try {
      const auto law = std::make_shared<const OutageLaw>(outage_law(settings, map.find("colors")));
      if (struck > 0) {
        files_->note("spectrum.outages", {"the outages in the file of events take their place"});
      } else {
        point_->outages = law;
        point_->conditions.make_outages = [law] { return make_outages(law); };
      }
    } catch (const SettingError& error) {
      throw section.error(error.key(), error.what());
    }
  }

  /// Under a band, an outage is radar: it bars a channel at one site for 30 minutes.
  [[nodiscard]] Settings radar_defaults() const {
    constexpr double barred_seconds = 1800;
    if (band_ == nullptr) {
      return {};
    }
    return {{"duration.distribution", "deterministic"},
            {"duration.mean", barred_seconds / point_->conditions.period_seconds},
            {"scope", graph_->sites ? "site" : "network"}};
  }

  OutageLaw outage_law(const Settings& settings, const Node* colors) {
    const bool by_site = settings.text("scope") == "site";
    if (by_site && !graph_->sites) {
      throw SettingError("scope", "site needs a graph with sites");
    }
    OutageLaw law{settings.real("rate"),
                  Duration(settings, "duration"),
                  {},
                  by_site ? graph_->sites->size() : 0};
    const bool all = colors == nullptr || colors->is(Node::Kind::null);
    (all ? unbarred_ : read_colors(*colors, "spectrum.outages.colors")).for_each([&](Color color) {
      if (unbarred_.contains(color) && (!all || band_ == nullptr || band_->has_radar({color, 1}))) {
        law.colors.push_back(color);
      }
    });
    if (band_ != nullptr && all && law.colors.empty()) {
      files_->note("spectrum.outages", {"radar strikes nothing where no channel must yield to it"});
    }
    law.rate = law.colors.empty() ? 0 : law.rate;
    if (static_cast<double>(law.targets()) * std::max(law.rate, 1.0) > 1e9) {
      throw SettingError("rate", "the sites and colors would be struck over 1e9 times a period");
    }
    return law;
  }

  const Node* root_;
  Node map_;
  Section section_;
  InputFiles* files_;
  Point* point_;
  const GraphModel* graph_;
  const Band* band_;
  std::size_t colors_;
  ColorSet unbarred_;
  std::shared_ptr<Spectrum> spectrum_ = std::make_shared<Spectrum>();
};

}  // namespace

void read_spectrum(const Node& root, InputFiles& files, Point& point) {
  SpectrumReader(root, files, point).read();
}

}  // namespace chromasim
