// A plug-in whose colorers each break a rule, and one that keeps them all.
#include <algorithm>
#include <atomic>
#include <map>
#include <set>
#include <stdexcept>

#include <chromasim/plugin.hpp>

namespace {

using namespace chromasim;

/// First-Fit, until it misbehaves in a network of at least `size` users.
class Faulty final : public Colorer {
 public:
  Faulty(const Settings& settings, std::size_t serial)
      : fault_(settings.text("fault")), size_(settings.count("size")), serial_(serial) {}

  void decide(Decision& decision) override {
    const std::string fault = decision.graph.size() >= size_ ? fault_ : "none";
    if (fault == "exception") {
      throw std::runtime_error("out of ideas");
    }
    for (const Vertex v : decision.graph.vertices()) {
      if (fault == "conflict" || fault == "theft") {
        decision.coloring.assign(v, fault == "theft" ? no_color : Color{1});
      }
    }
    for (const Vertex v :
         fault == "haste" && !decision.held.empty() ? decision.held : decision.offered) {
      decision.coloring.free_colors(v, free_);
      if (!free_.empty() && (fault != "memory" || serial_ % 4 < 2)) {
        decision.coloring.assign(v, free_.first());
      }
    }
  }

 private:
  std::string fault_;
  std::size_t size_;
  std::size_t serial_;
  ColorSet free_;
};

/// First-Fit that counts the colors held at each site, and believes only its own count. Unless it
/// is `deaf` to hand-offs, it throws when that is wrong.
class Bookkeeper final : public Colorer {
 public:
  explicit Bookkeeper(const Settings& settings) : deaf_(settings.flag("deaf")) {}

  void decide(Decision& decision) override {
    if (!deaf_) {
      audit(decision);
    }
    for (const Vertex v : decision.offered) {
      decision.coloring.free_colors(v, free_);
      const Site site = decision.graph.site(v);
      if (!free_.empty() && (site == no_site || held_[site] < decision.coloring.colors())) {
        decision.coloring.assign(v, free_.first());
        ++held_[site];
      }
      asked_.insert(decision.graph.id(v));
    }
  }

  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override {
    held_[graph.site(v)] -= static_cast<std::size_t>(coloring.of(v) != no_color);
    asked_.erase(graph.id(v));
  }

  void notice_move(const Graph& graph, const Coloring& coloring, Vertex v, Site to) override {
    if (coloring.of(v) != no_color) {
      --held_[graph.site(v)];
      ++held_[to];
    }
  }

  void notice_color(const Graph& graph, const Coloring& coloring, Vertex v, Color from) override {
    held_[graph.site(v)] += static_cast<std::size_t>(coloring.of(v) != no_color);
    held_[graph.site(v)] -= static_cast<std::size_t>(from != no_color && !deaf_);
  }

 private:
  void audit(const Decision& decision) const {
    auto left = held_;
    std::size_t known = 0;
    for (const Vertex v : decision.graph.vertices()) {
      left[decision.graph.site(v)] -= static_cast<std::size_t>(decision.coloring.of(v) != no_color);
      known += asked_.count(decision.graph.id(v));
    }
    const auto is_wrong = [](const auto& entry) { return entry.second != 0; };
    if (known != asked_.size() || std::any_of(left.begin(), left.end(), is_wrong)) {
      throw std::runtime_error("its books are wrong");
    }
  }

  bool deaf_;
  std::map<std::size_t, std::size_t> held_;  // by site
  std::set<UserId> asked_;
  ColorSet free_;
};

/// First-Fit that looks at the neighbors' colors, and not at `free_colors`.
class Naive final : public Colorer {
 public:
  void decide(Decision& decision) override {
    std::vector<int> counts;
    for (const Vertex v : decision.offered) {
      decision.coloring.count_neighbors(v, counts);
      const auto free = std::find(counts.begin() + 1, counts.end(), 0);
      decision.coloring.assign(v, free != counts.end() ? Color(free - counts.begin()) : no_color);
    }
  }
};

}  // namespace

#ifdef FROM_THE_FUTURE
#define plugin_version plugin_version + 1
#endif

CHROMASIM_PLUGIN(plugin) {
  plugin.recolorings.push_back({.name = "swapping",
                                .help = "Says that it trades colors.",
                                .make = make_plain<Recoloring>,
                                .needs_interchangeable_colors = true});
  plugin.algorithms.push_back(
      {.name = "naive", .help = "Knows only the graph rule.", .make = make_plain<Naive>});
  plugin.algorithms.push_back(
      {.name = "bookkeeper",
       .help = "Keeps books of its own.",
       .parameters = {{.name = "deaf",
                       .type = Parameter::Type::flag,
                       .help = "Misses the colors that are lost in hand-offs.",
                       .fallback = false}},
       .make = [](const Settings& settings) { return std::make_unique<Bookkeeper>(settings); }});
  plugin.algorithms.push_back(
      {.name = "faulty",
       .help = "Breaks a rule.",
       .parameters = {{.name = "fault",
                       .type = Parameter::Type::choice,
                       .help = "Which.",
                       .fallback = "none",
                       .words = {"none", "exception", "conflict", "theft", "memory", "haste"}},
                      {.name = "size",
                       .type = Parameter::Type::integer,
                       .help = "From how many users on.",
                       .fallback = std::int64_t{0}}},
       .make = [made = std::make_shared<std::atomic<std::size_t>>()](const Settings& settings) {
         return std::make_unique<Faulty>(settings, ++*made);
       }});
}
