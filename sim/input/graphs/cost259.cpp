#include "sim/input/graphs/cost259.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "sim/input/graphs/cost259_tokens.hpp"
#include "sim/input/heading.hpp"
#include "sim/input/site_index.hpp"

namespace chromasim {
namespace {

/// Each pair of a mast's cells has a separation, so this bounds their number.
constexpr std::size_t most_cells_of_mast = 1000;

class Cost259Reader {
 public:
  Cost259Reader(std::string_view text, const Place& place) : tokens_(text, place) {}

  Cost259File read() {
    if (tokens_.next() == "FORMAT") {
      read_section("FORMAT", [&] { read_format(); });
    }
    read_section("GENERAL_INFORMATION", [&] { read_general(); });
    bar_everywhere();
    read_section("CELLS", [&] { read_cell(); });
    if (file_.demands.empty()) {
      throw InputError(tokens_.place(), "the network has no cell");
    }
    read_section("CELL_RELATIONS", [&] { read_relation(); });
    if (!tokens_.next().empty()) {
      throw tokens_.error("the file's end");
    }
    if (file_.cells.x.size() < file_.demands.size()) {
      file_.cells.x.clear();
      file_.cells.y.clear();
    }
    return std::move(file_);
  }

 private:
  template <class ReadEntry>
  void read_section(const char* name, const ReadEntry& read_entry) {
    tokens_.expect(name);
    tokens_.expect("{");
    while (!tokens_.take_if("}")) {
      read_entry();
    }
  }

  void skip_values() {
    while (tokens_.next() != ";" && tokens_.next() != "}" && !tokens_.next().empty()) {
      tokens_.take();
    }
  }

  void read_format() {
    if (tokens_.take_name("a field, or '}'") == "TYPE") {
      tokens_.expect("SCENARIO");
    } else {
      skip_values();
    }
    tokens_.expect(";");
  }

  std::uint32_t take_separation() { return tokens_.take_whole("a separation", 0, most_colors); }
  std::uint32_t take_channel() { return tokens_.take_whole("a channel", 0, most_colors); }

  void read_general() {
    const std::string_view key = tokens_.take_name("a field, or '}'");
    if (key == "SPECTRUM") {
      tokens_.expect("(");
      lowest_ = take_channel();
      tokens_.expect(",");
      const std::size_t highest =
          tokens_.take_whole("a channel", lowest_, lowest_ + most_colors - 1);
      file_.channels.spectrum = highest + 1 - lowest_;
      file_.channels.first_channel = lowest_;
      tokens_.expect(")");
    } else if (key == "GLOBALLY_BLOCKED_CHANNELS") {
      blocked_ = take_channels();
    } else if (key == "CO_SITE_SEPARATION") {
      file_.co_site_separation = take_separation();
    } else if (key == "DEFAULT_CO_CELL_SEPARATION") {
      co_cell_separation_ = take_separation();
    } else if (key == "HANDOVER_SEPARATION") {
      read_handover_separation();
    } else if (key == "MINIMAL_SIGNIFICANT_INTERFERENCE") {
      file_.least_significant = take_rating();
    } else if (key == "DEMAND_MODEL") {
      tokens_.expect("ABSOLUTE");
    } else {
      if (!without_effect_.contains(key)) {
        file_.notes.push_back("ignored the unknown field " + in_quotes(key));
      }
      skip_values();
    }
    tokens_.expect(";");
  }

  void read_handover_separation() {
    std::ranges::generate(file_.handover_separation, [&] { return take_separation(); });
    if (const auto [least, most] = std::ranges::minmax(file_.handover_separation);
        least == 0 && most > 0) {
      file_.notes.emplace_back(
          "where users are carriers and do not share, a HANDOVER_SEPARATION of 0 beside larger "
          "ones counts as 1");
    }
  }

  std::vector<std::uint32_t> take_channels() {
    std::vector<std::uint32_t> channels;
    while (tokens_.next() != ";") {
      channels.push_back(take_channel());
    }
    return channels;
  }

  /// A channel outside the spectrum is no color, so there is nothing to bar.
  void bar(const std::vector<std::uint32_t>& channels, ColorSet& barred) const {
    for (const std::uint32_t channel : channels) {
      if (channel >= lowest_ && channel - lowest_ < file_.channels.spectrum) {
        barred.insert(Color{channel - lowest_ + 1});
      }
    }
  }

  void bar_everywhere() {
    if (file_.channels.spectrum == 0) {
      throw InputError(tokens_.place(), "GENERAL_INFORMATION lacks the field SPECTRUM");
    }
    bar(blocked_, barred_);
    file_.usable_channels = file_.channels.spectrum - barred_.size();
  }

  void read_cell() {
    const Site cell{file_.demands.size()};
    if (!cells_.emplace(plain_name(tokens_.next()), cell).second) {
      throw tokens_.error("the id of a new cell");
    }
    file_.cells.names.push_back(plain_name(tokens_.take_name("a cell's id, or '}'")));
    tokens_.expect("{");
    join_mast(cell);
    tokens_.take_name("a sector");
    tokens_.expect(";");
    file_.demands.push_back(tokens_.take_whole("a demand", 0, most_colors));
    tokens_.expect(";");
    file_.channels.barred.push_back(barred_);
    file_.co_cell_separations.push_back(co_cell_separation_);
    while (!tokens_.take_if("}")) {
      if (tokens_.take_if("LBC")) {
        bar(take_channels(), file_.channels.barred.back());
      } else if (file_.cells.x.size() <= cell && tokens_.take_if("LOC")) {
        read_position();
      } else if (tokens_.take_if("CCS")) {
        file_.co_cell_separations.back() = take_separation();
      } else {
        throw tokens_.error("LOC, LBC, CCS or '}'");
      }
      tokens_.expect(";");
    }
  }

  void join_mast(Site cell) {
    const auto [entry, is_new] = masts_.emplace(tokens_.next(), masts_.size());
    file_.masts.resize(masts_.size());
    file_.masts[entry->second].push_back(cell);
    if (file_.masts[entry->second].size() > most_cells_of_mast) {
      throw tokens_.error(fmt::format("a mast with at most {} cells", most_cells_of_mast));
    }
    tokens_.take_name("the name of a mast");
    tokens_.expect(";");
  }

  void read_position() {
    tokens_.expect("(");
    file_.cells.x.push_back(tokens_.take_real("a coordinate", -1e100, 1e100));
    tokens_.expect(",");
    file_.cells.y.push_back(tokens_.take_real("a coordinate", -1e100, 1e100));
    tokens_.expect(")");
  }

  Site take_cell(const char* what) {
    const auto found = cells_.find(plain_name(tokens_.next()));
    if (found == cells_.end()) {
      throw tokens_.error(what);
    }
    tokens_.take();
    return found->second;
  }

  double take_rating() { return tokens_.take_real("interference of at least 0", 0, 1e100); }

  /// The uplink's ratings, and those by affected traffic. The benchmarks' cost has only DA.
  void skip_other_rating() {
    const std::string note = fmt::format("ignored the ratings {}; only DA counts", tokens_.take());
    if (std::ranges::count(file_.notes, note) == 0) {
      file_.notes.push_back(note);
    }
    do {
      take_rating();
    } while (tokens_.next() != ";");
  }

  void read_relation() {
    const Place place = tokens_.place();
    Cost259File::Relation relation{.from = take_cell("one of the cells, or '}'"),
                                   .to = take_cell("one of the cells")};
    if (relation.from == relation.to || !related_.emplace(relation.from, relation.to).second) {
      throw InputError(place, "expected a new pair of two cells");
    }
    tokens_.expect("{");
    while (!tokens_.take_if("}")) {
      if (tokens_.take_if("H")) {
        relation.hands_over = tokens_.take_real("a number of at least 0", 0, 1e100) > 0;
      } else if (tokens_.take_if("S")) {
        relation.separation = take_separation();
      } else if (tokens_.take_if("DA")) {
        relation.co_channel = take_rating();
        relation.adjacent_channel = tokens_.next() == ";" ? 0 : take_rating();
      } else if (is_among(tokens_.next(), "UA DT UT")) {
        skip_other_rating();
      } else {
        throw tokens_.error("H, S, DA, UA, DT, UT or '}'");
      }
      tokens_.expect(";");
    }
    file_.relations.push_back(relation);
  }

  const std::set<std::string_view> without_effect_{"SCENARIO_ID", "ANNOTATION", "NETWORK_TYPE",
                                                   "SITE_LOCATIONS",
                                                   "MAXIMAL_TOLERABLE_INTERFERENCE"};
  Cost259Tokens tokens_;
  Cost259File file_;
  std::size_t lowest_ = 0;
  std::uint32_t co_cell_separation_ = 1;
  std::vector<std::uint32_t> blocked_;
  ColorSet barred_;
  std::map<std::string, Site> cells_;
  std::map<std::string_view, std::size_t> masts_;
  std::set<std::pair<Site, Site>> related_;
};

}  // namespace

std::vector<SiteSeparation> Cost259File::separations(std::optional<double> threshold,
                                                     std::uint32_t handover) const {
  std::map<std::pair<Site, Site>, std::uint32_t> ordered;
  for (const std::vector<Site>& mast : masts) {
    for (const Site from : mast) {
      for (const Site to : mast) {
        ordered[{from, to}] = from == to ? co_cell_separations[from] : co_site_separation;
      }
    }
  }
  for (const Relation& relation : relations) {
    std::uint32_t& own = ordered[{relation.from, relation.to}];
    own = relation.separation.value_or(std::max(own, relation.hands_over ? handover : 0));
    if (threshold && relation.co_channel > *threshold) {
      own = std::max(own, 1U);
    }
    if (threshold && relation.adjacent_channel > *threshold) {
      own = std::max(own, 2U);
    }
  }
  std::vector<SiteSeparation> all;
  for (const auto& [pair, separation] : ordered) {
    if (separation > 0) {
      all.push_back({pair.first, pair.second, separation});
    }
  }
  return all;
}

std::vector<SiteLink> Cost259File::links(std::optional<double> threshold,
                                         std::uint32_t handover) const {
  std::map<std::pair<Site, Site>, SharedLink> by_pair;
  for (Site cell{0}; cell < demands.size(); ++cell) {
    by_pair[{cell, cell}] = {};
  }
  for (const auto& [a, b, separation] : separations(threshold, handover)) {
    std::uint32_t& own = by_pair[std::minmax(a, b)].separation;
    own = std::max(own, separation);
  }
  const auto significant = [&](double rating) { return rating < least_significant ? 0 : rating; };
  for (const Relation& relation : relations) {
    SharedLink& link = by_pair[std::minmax(relation.from, relation.to)];
    link.weight += significant(relation.co_channel.value_or(0));
    link.adjacent_weight += significant(relation.adjacent_channel);
  }
  std::vector<SiteLink> all;
  all.reserve(by_pair.size());
  for (const auto& [pair, link] : by_pair) {
    all.push_back({pair.first, pair.second, link});
  }
  return all;
}

HandoverSeparations Cost259File::handovers() const {
  std::map<std::pair<Site, Site>, HandoverSeparation> ordered;
  const auto raise = [&](Site site, std::size_t kind, Site other, std::size_t other_kind,
                         std::uint32_t separation) {
    HandoverSeparation& pair = ordered[{site, other}];
    pair.site = other;
    std::uint32_t& own = pair.between.at(kind).at(other_kind);
    own = std::max(own, separation);
  };
  for (const Relation& relation : relations) {
    if (!relation.hands_over || relation.separation) {
      continue;
    }
    for (std::size_t i = 0; i < handover_separation.size(); ++i) {
      raise(relation.from, i / 2, relation.to, i % 2, handover_separation.at(i));
      raise(relation.to, i % 2, relation.from, i / 2, handover_separation.at(i));
    }
  }
  HandoverSeparations by_cell(demands.size());
  for (const auto& [pair, separation] : ordered) {
    by_cell[pair.first].push_back(separation);
  }
  return by_cell;
}

bool is_cost259(std::string_view text) {
  Cost259Tokens tokens(text, {});
  return (tokens.take_if("FORMAT") || tokens.take_if("GENERAL_INFORMATION")) && tokens.take_if("{");
}

Cost259File read_cost259(std::string_view text, const Place& place) {
  return Cost259Reader(text, place).read();
}

}  // namespace chromasim
