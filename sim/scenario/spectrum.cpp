#include "sim/scenario/spectrum.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "algorithms/rules/color_bits.hpp"
#include "sim/input/site_index.hpp"
#include "sim/scenario/section.hpp"
#include "sim/scenario/spectrum_keys.hpp"
#include "sim/text/printable.hpp"
#include "sim/traffic/outages.hpp"

namespace chromasim {
namespace {

/// The lists of colors are read on their own, since their errors need each item's place.
Settings read_values(const Section& section, std::vector<Parameter> parameters) {
  std::erase_if(parameters,
                [](const Parameter& key) { return key.type == Parameter::Type::texts; });
  Settings settings;
  section.read(parameters, settings);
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

bool has_block(const ColorSet& open, std::size_t width, const Spectrum& spectrum) {
  for (std::size_t lowest = 1; lowest + width - 1 <= spectrum.colors;
       lowest += spectrum.aligned ? width : 1) {
    if (open.contains(Color{lowest}) && count_within(open, {lowest, lowest + width - 1}) == width) {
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
        colors_(point.conditions.colors) {}

  void read() {
    std::vector<std::string> known = names_of(spectrum_parameters());
    known.insert(known.end(), {"allowed", "outages"});
    section_.check_keys(known);
    const Settings settings = read_values(section_, spectrum_parameters());
    if (map_.is(Node::Kind::map)) {
      point_->keep_values("spectrum.", settings);
    }
    spectrum_->colors = colors_;
    spectrum_->aligned = settings.text("blocks") == "aligned";
    const std::size_t same_site = settings.count("separation.same_site");
    spectrum_->link_separation = settings.count("separation.adjacent");
    check_same_site(same_site);
    read_open_colors();
    read_widths();
    read_outages();
    const auto& radio = point_->conditions.radio;
    const auto is_narrowed = [&](const ColorSet& open) { return open.size() < colors_; };
    if ((graph_->sites && same_site > 1) || spectrum_->link_separation > 1 || graph_->separations ||
        spectrum_->widths.front() > 1 || std::ranges::any_of(spectrum_->open, is_narrowed) ||
        point_->conditions.has_outages() || (radio && radio->admits)) {
      spectrum_->separations = graph_->sites ? site_separations(same_site) : nullptr;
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
    const auto key =
        fmt::format("separations {} {} {}", fmt::ptr(graph_->sites.get()), same_site, adjacent);
    return files_->remember(key, [&] {
      const auto given =
          graph_->separations ? std::span(*graph_->separations) : std::span<const SiteSeparation>();
      return std::make_shared<const Separations>(*graph_->sites, same_site, adjacent, given);
    });
  }

  void check_within_k(const ColorList& list, const std::string& key) const {
    if (list.highest > colors_) {
      const std::string problem =
          fmt::format("{}: expected colors from 1 to k, which is {}, found {}", printable(key),
                      colors_, list.highest);
      throw TooFewColors(InputError(list.place, problem), list.highest);
    }
  }

  /// A list of colors and ranges, or one text that holds them. It may be empty.
  ColorSet read_colors(const Node& node, const std::string& key) {
    ColorList list;
    std::vector<std::string> texts;
    const bool is_list = node.is(Node::Kind::list) || node.is(Node::Kind::null);
    for (const Node& item : is_list ? std::span(node.children) : std::span(&node, 1)) {
      if (!item.is(Node::Kind::scalar) || !list.add(item.text, item.place)) {
        throw unexpected(item, key,
                         fmt::format("a color from 1 to {}, or a range such as 2-5", colors_));
      }
      texts.push_back(item.text);
    }
    check_within_k(list, key);
    point_->values.emplace_back(key, texts);
    return list.colors;
  }

  void read_open_colors() {
    const Node* barred = map_.find("barred");
    const ColorSet closed =
        barred != nullptr ? read_colors(*barred, "spectrum.barred") : ColorSet();
    ColorSet& open = spectrum_->open.emplace_back();
    for (Color color{1}; color <= colors_; ++color) {
      if (!closed.contains(color)) {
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
        check_within_k(allowed, "channels");
        narrow(site, allowed.colors, allowed.place);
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
    widths.resize(classes.empty() ? 1 : 0);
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
    std::sort(widths.begin(), widths.end(), std::greater());
    widths.erase(std::unique(widths.begin(), widths.end()), widths.end());
  }

  void read_outages() {
    const std::size_t struck = point_->conditions.traffic.highest_struck;
    check_within_k({.colors = {}, .highest = struck, .place = root_->find("traffic")->place},
                   "the outages of traffic.path");
    const Node map =
        map_at(map_, "outages", "spectrum.outages", "{rate: 0.01, duration: {mean: 30}}");
    if (map.is(Node::Kind::null)) {
      return;
    }
    const Section section(map, "spectrum.outages.");
    section.check_keys(names_of(outage_parameters()));
    const Settings settings = read_values(section, outage_parameters());
    point_->keep_values("spectrum.outages.", settings);
    try {
      const auto law = std::make_shared<const OutageLaw>(outage_law(settings, map.find("colors")));
      if (struck > 0) {
        files_->note("spectrum.outages", {"the outages in the file of events take their place"});
      } else {
        point_->conditions.make_outages = [law] { return make_outages(law); };
      }
    } catch (const SettingError& error) {
      throw section.error(error.key(), error.what());
    }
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
      if (unbarred_.contains(color)) {
        law.colors.push_back(color);
      }
    });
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
  std::size_t colors_;
  ColorSet unbarred_;
  std::shared_ptr<Spectrum> spectrum_ = std::make_shared<Spectrum>();
};

}  // namespace

void read_spectrum(const Node& root, InputFiles& files, Point& point) {
  SpectrumReader(root, files, point).read();
}

}  // namespace chromasim
