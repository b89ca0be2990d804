#include <numeric>

#include <doctest/doctest.h>

#include "algorithms/constraints/site_options.hpp"
#include "algorithms/recolorings/shift_search.hpp"
#include "algorithms/search/sat_spacing.hpp"
#include "chromasim/network.hpp"

namespace chromasim::test {
namespace {

/// Random rules on three sites or on none, with the manual's definition of what they allow. `most`
/// bounds the separations and the widths; at 1, only equal colors conflict.
class RuledNetwork {
 public:
  RuledNetwork(std::size_t colors, std::size_t most, Random& random)
      : spectrum_(std::make_shared<Spectrum>()) {
    const bool has_sites = random.below(3) > 0;
    draw_spectrum(colors, most, has_sites, random);
    network_.emplace(NetworkOptions{.colors = colors,
                                    .sites = has_sites ? draw_sites(most, random) : nullptr,
                                    .spectrum = spectrum_});
  }

  void add_users(std::size_t count, Random& random) {
    for (UserId id = 0; id < count; ++id) {
      const Vertex v =
          get().arrive(id, graph().sites() != nullptr ? Site{random.below(site_count)} : no_site,
                       spectrum_->widths[random.below(spectrum_->widths.size())]);
      for (Vertex other{0}; other < v && graph().sites() == nullptr; ++other) {
        if (random.below(3) > 0) {
          get().link(v, other);
        }
      }
    }
  }

  [[nodiscard]] bool is_usable(Vertex v, std::size_t color) const {
    for (Color held{color}; held < color + graph().width(v); ++held) {
      if (!spectrum_->open_at(graph().site(v)).contains(held)) {
        return false;
      }
    }
    return !spectrum_->aligned || (color - 1) % graph().width(v) == 0;
  }

  [[nodiscard]] bool clash(Vertex u, std::size_t own, Vertex v, std::size_t other) const {
    if (own == 0 || other == 0 || !graph().adjacent(u, v)) {
      return false;
    }
    const std::size_t apart = graph().sites() != nullptr
                                  ? separations_.at(graph().site(u)).at(graph().site(v))
                                  : spectrum_->link_separation;
    return own + graph().width(u) - 1 + apart > other && other + graph().width(v) - 1 + apart > own;
  }

  /// By trying every color, and none, for each user from the first after `colors`.
  [[nodiscard]] std::size_t most_served(std::vector<std::size_t> colors = {}) const {
    const Vertex v{colors.size()};
    if (v == graph().size()) {
      return colors.size() - std::ranges::count(colors, 0);
    }
    std::size_t most = 0;
    for (colors.push_back(0); colors[v] <= spectrum_->colors; ++colors[v]) {
      bool fits = colors[v] == 0 || is_usable(v, colors[v]);
      for (Vertex other{0}; other < v; ++other) {
        fits = fits && !clash(v, colors[v], other, colors[other]);
      }
      most = std::max(most, fits ? most_served(colors) : 0);
    }
    return most;
  }

  Network& get() { return network_.value(); }  // NOLINT(bugprone-unchecked-optional-access)
  [[nodiscard]] const Graph& graph() const {
    return network_.value().graph();  // NOLINT(bugprone-unchecked-optional-access)
  }

 private:
  static constexpr std::size_t site_count = 3;

  void draw_spectrum(std::size_t colors, std::size_t most, bool has_sites, Random& random) {
    spectrum_->colors = colors;
    spectrum_->aligned = random.below(2) == 0;
    spectrum_->link_separation = 1 + random.below(most);
    if (most > 1) {
      spectrum_->widths = {std::min(2 + random.below(most), colors), 1};
    }
    spectrum_->open.resize(has_sites ? site_count : 1);
    for (ColorSet& open : spectrum_->open) {
      for (Color color{1}; color <= colors; ++color) {
        if (random.below(colors) > 0) {
          open.insert(color);
        }
      }
    }
  }

  std::shared_ptr<SiteGraph> draw_sites(std::size_t most, Random& random) {
    std::vector<SiteGraph::Edge> edges;
    std::vector<SiteSeparation> given;
    for (Site a{0}; a < site_count; ++a) {
      for (Site b = a; b < site_count; ++b) {
        if (a == b || random.below(4) > 0) {
          edges.emplace_back(a, b);
          given.push_back({a, b, static_cast<std::uint32_t>(1 + random.below(most))});
          separations_.at(a).at(b) = separations_.at(b).at(a) = given.back().separation;
        }
      }
    }
    auto sites = std::make_shared<SiteGraph>(site_count, edges);
    spectrum_->separations = std::make_shared<Separations>(*sites, 1, 1, given);
    return sites;
  }

  std::shared_ptr<Spectrum> spectrum_;
  std::array<std::array<std::size_t, site_count>, site_count> separations_{};
  std::optional<Network> network_;
};

std::size_t count_wrong_answers(const RuledNetwork& ruled, const Coloring& coloring, Vertex v) {
  std::size_t wrong = 0;
  ColorSet free;
  coloring.free_colors(v, free);
  for (Color color{1}; color <= coloring.colors(); ++color) {
    std::vector<Vertex> expected;
    for (Vertex other{0}; other < ruled.graph().size(); ++other) {
      if (ruled.clash(v, color, other, coloring.of(other))) {
        expected.push_back(other);
      }
    }
    std::vector<Vertex> found;
    coloring.append_blockers(v, color, found);
    std::sort(found.begin(), found.end());
    const bool is_free = expected.empty() && ruled.is_usable(v, color);
    wrong += static_cast<std::size_t>(found != expected || free.contains(color) != is_free ||
                                      coloring.is_free(v, color) != is_free);
    free.erase(color);
  }
  return wrong + free.size();
}

TEST_CASE("free colors and blockers follow the definition, through conflicts and rollbacks") {
  Random random(1);
  for (const std::size_t colors : {5, 63, 64, 127, 128, 300}) {
    for (int trial = 0; trial < 30; ++trial) {
      const std::array<std::size_t, 3> most{1, 3, colors / 2};
      RuledNetwork ruled(colors, most.at(trial % 3), random);
      ruled.add_users(8, random);
      Coloring& coloring = ruled.get().begin_decision().coloring;
      for (int step = 0; step < 30; ++step) {
        coloring.assign(Vertex{random.below(8)}, Color{random.below(colors + 1)});
        if (random.below(8) == 0) {
          coloring.roll_back(random.below(coloring.mark()));
        }
        REQUIRE(count_wrong_answers(ruled, coloring, Vertex{random.below(8)}) == 0);
      }
    }
  }
}

/// Compares a site's options with the definition, for a user who has no color.
std::size_t count_wrong_options(const RuledNetwork& ruled, const Coloring& coloring, Vertex v) {
  const Graph& graph = ruled.graph();
  SiteOptions options(SiteOptions::Finds::free_and_sole);
  options.start(coloring);
  const SiteOptions::Sets sets = options.at(graph.site(v), graph.width(v));
  std::size_t wrong = 0;
  for (Color color{1}; color <= coloring.colors(); ++color) {
    IndexSet<Site> in_way;
    for (const Vertex other : graph.vertices()) {
      if (ruled.clash(v, color, other, coloring.of(other))) {
        in_way.insert(graph.site(other));
      }
    }
    const bool is_usable = ruled.is_usable(v, color);
    wrong += std::size_t{has_color(sets.free, color) != (is_usable && in_way.empty()) ||
                         has_color(sets.sole, color) != (is_usable && in_way.size() == 1)};
  }
  return wrong;
}

/// Whether one other user can change its color so that `v` gets one, by trying all.
bool one_change_admits(Coloring& coloring, Vertex v) {
  ColorSet choices;
  ColorSet free;
  bool admits = false;
  for (const Vertex other : coloring.graph().vertices()) {
    if (coloring.of(other) == no_color) {
      continue;
    }
    coloring.free_colors(other, choices);
    choices.for_each([&](Color color) {
      const Coloring::Mark mark = coloring.mark();
      coloring.assign(other, color);
      coloring.free_colors(v, free);
      admits |= !free.empty();
      coloring.roll_back(mark);
    });
  }
  return admits;
}

/// Returns how many blocked users the search has admitted.
std::size_t check_shifts(RuledNetwork& ruled, Random& random) {
  Coloring& coloring = ruled.get().begin_decision().coloring;
  const auto search = ShiftSearch::make(coloring, 4);
  std::size_t admitted = 0;
  ColorSet free;
  for (const Vertex v : ruled.graph().vertices()) {
    REQUIRE(count_wrong_options(ruled, coloring, v) == 0);
    coloring.free_colors(v, free);
    if (!free.empty()) {
      coloring.assign(v, free.next(Color{random.below(coloring.colors())}, free.first()));
      continue;
    }
    const bool is_easy = one_change_admits(coloring, v);
    const Coloring::Mark mark = coloring.mark();
    const Color color = search->free_a_color(coloring, v).color;
    const std::size_t changes = coloring.since(mark).size();
    REQUIRE((!is_easy || changes == 1));
    REQUIRE(changes <= (color != no_color ? 4 : 0));
    coloring.assign(v, color);
    admitted += std::size_t{color != no_color};
    for (const Vertex user : ruled.graph().vertices()) {
      REQUIRE(std::ranges::none_of(ruled.graph().vertices(), [&](Vertex other) {
        return ruled.clash(user, coloring.of(user), other, coloring.of(other));
      }));
      REQUIRE((coloring.of(user) == no_color || ruled.is_usable(user, coloring.of(user))));
    }
  }
  return admitted;
}

TEST_CASE("the search over sites obeys the rules, and finds every chain of one change") {
  Random random(4);
  for (const std::size_t most : {1, 2, 3}) {
    std::size_t admitted = 0;
    for (int trial = 0; trial < 300; ++trial) {
      const bool is_large = trial % 30 == 0;  // so that a set of colors takes more than two words
      RuledNetwork ruled(is_large ? 140 : 4 + random.below(16), is_large ? 8 * most : most, random);
      if (ruled.graph().sites() != nullptr) {
        ruled.add_users(30, random);
        admitted += check_shifts(ruled, random);
      }
    }
    CHECK(admitted > 50);
  }
}

TEST_CASE("a copy of a coloring has rules of its own") {
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    RuledNetwork ruled(12, 3, random);
    ruled.add_users(4, random);
    Coloring copy = ruled.get().coloring();
    copy.assign(Vertex{0}, Color{5});
    for (const Vertex v : ruled.graph().vertices()) {
      CHECK(count_wrong_answers(ruled, copy, v) == 0);
      CHECK(count_wrong_answers(ruled, ruled.get().coloring(), v) == 0);
    }
  }
}

TEST_CASE("under spectrum rules OPT equals brute force, and so does the formula alone") {
  Random random(3);
  for (int trial = 0; trial < 450; ++trial) {
    RuledNetwork ruled(2 + random.below(8), trial % 3 == 0 ? 1 : 3, random);
    const std::size_t users = 2 + random.below(6);
    ruled.add_users(users, random);
    const std::size_t most = ruled.most_served();

    SatSpacing formula(freeze(ruled.get().coloring(), ruled.graph().vertices()),
                       ruled.get().coloring().colors(), users);
    FrozenColors colors(users);
    REQUIRE((most == users ||
             formula.solve(users - most - 1, 100'000, colors) == SatSpacing::Answer::no));
    REQUIRE((most == 0 || formula.solve(users - most, 100'000, colors) == SatSpacing::Answer::yes));
    REQUIRE(count_uncolored(colors) == users - most);

    const auto colorer = make_colorer("OPT");
    ruled.get().decide(*colorer);
    REQUIRE(ruled.get().coloring().colored() == most);
    REQUIRE(colorer->optimum()->high == most);
  }
}

}  // namespace
}  // namespace chromasim::test
