#include "sim/input/graphs/cost259.hpp"

#include <map>
#include <set>

#include "sim/input/graphs/cost259_tokens.hpp"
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
      tokens_.expect(")");
    } else if (key == "GLOBALLY_BLOCKED_CHANNELS") {
      blocked_ = take_channels();
    } else if (key == "CO_SITE_SEPARATION") {
      file_.co_site_separation = take_separation();
    } else if (key == "DEFAULT_CO_CELL_SEPARATION") {
      file_.co_cell_separation = take_separation();
    } else if (key == "HANDOVER_SEPARATION") {
      for (int i = 0; i < 4; ++i) {
        file_.handover_separation = take_separation();
      }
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
    while (!tokens_.take_if("}")) {
      if (tokens_.take_if("LBC")) {
        bar(take_channels(), file_.channels.barred.back());
      } else if (file_.cells.x.size() <= cell && tokens_.take_if("LOC")) {
        read_position();
      } else {
        throw tokens_.error("LOC, LBC or '}'");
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
      } else {
        throw tokens_.error("H, S, DA or '}'");
      }
      tokens_.expect(";");
    }
    file_.relations.push_back(relation);
  }

  const std::set<std::string_view> without_effect_{"SCENARIO_ID",
                                                   "ANNOTATION",
                                                   "NETWORK_TYPE",
                                                   "SITE_LOCATIONS",
                                                   "MINIMAL_SIGNIFICANT_INTERFERENCE",
                                                   "MAXIMAL_TOLERABLE_INTERFERENCE"};
  Cost259Tokens tokens_;
  Cost259File file_;
  std::size_t lowest_ = 0;
  std::vector<std::uint32_t> blocked_;
  ColorSet barred_;
  std::map<std::string, Site> cells_;
  std::map<std::string_view, std::size_t> masts_;
  std::set<std::pair<Site, Site>> related_;
};

}  // namespace

std::vector<SiteSeparation> Cost259File::separations(std::optional<double> threshold) const {
  std::map<std::pair<Site, Site>, std::uint32_t> ordered;
  for (const std::vector<Site>& mast : masts) {
    for (const Site from : mast) {
      for (const Site to : mast) {
        ordered[{from, to}] = from == to ? co_cell_separation : co_site_separation;
      }
    }
  }
  for (const Relation& relation : relations) {
    std::uint32_t& own = ordered[{relation.from, relation.to}];
    own =
        relation.separation.value_or(std::max(own, relation.hands_over ? handover_separation : 0));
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

bool is_cost259(std::string_view text) {
  Cost259Tokens tokens(text, {});
  return (tokens.take_if("FORMAT") || tokens.take_if("GENERAL_INFORMATION")) && tokens.take_if("{");
}

Cost259File read_cost259(std::string_view text, const Place& place) {
  return Cost259Reader(text, place).read();
}

}  // namespace chromasim
