#include "sim/python/decision_view.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "sim/input/error.hpp"

namespace chromasim::python {

Vertex UserSlots::slot_of(const Graph& graph, UserId id) {
  Vertex& recent = recent_.at(id % recent_.size());
  if (!graph.contains(recent) || graph.id(recent) != id) {
    const auto users = graph.vertices();
    const auto found = std::ranges::find(users, id, [&](Vertex v) { return graph.id(v); });
    if (found == users.end()) {
      throw nb::key_error(fmt::format("user {} is not present", id).c_str());
    }
    recent = *found;
  }
  return recent;
}

const Decision& DecisionView::decision() const {
  if (decision_ == nullptr) {
    throw std::runtime_error("this decision is over; keep what you need of it, not the decision");
  }
  return *decision_;
}

Coloring& DecisionView::writable() const {
  if (!may_write_) {
    throw std::runtime_error("an order or a fit only chooses; a Colorer assigns");
  }
  return decision().coloring;
}

void DecisionView::roll_back(Coloring::Mark mark) const {
  if (mark < earliest_mark_) {
    throw nb::value_error("a recoloring can only roll back to a mark() of the same call");
  }
  writable().roll_back(mark);
}

Vertex DecisionView::slot(UserId id) const {
  const Graph& present = graph();
  return slots_->slot_of(present, id);
}

Color DecisionView::color(std::int64_t value, std::int64_t least) const {
  if (value < least || std::cmp_greater(value, coloring().colors())) {
    throw nb::value_error(
        fmt::format("expected a color from {} to {}, found {}", least, coloring().colors(), value)
            .c_str());
  }
  return Color(value);
}

Site DecisionView::site_named(const std::string& name) const {
  const SiteGraph* const sites = graph().sites();
  if (const auto found = sites != nullptr ? slots_->site_named(*sites, name) : std::nullopt) {
    return *found;
  }
  throw nb::key_error(fmt::format("the graph has no site {}", in_quotes(name)).c_str());
}

Site DecisionView::site(std::int64_t value) const {
  if (graph().sites() == nullptr || value < 0 ||
      std::cmp_greater_equal(value, graph().sites()->size())) {
    throw nb::index_error(fmt::format("the graph has no site {}", value).c_str());
  }
  return Site(value);
}

nb::list DecisionView::ids(std::span<const Vertex> users) const {
  nb::list list;
  for (const Vertex v : users) {
    list.append(slots_->id_of(graph(), v));
  }
  return list;
}

nb::list DecisionView::sorted_ids(std::vector<Vertex> users) const {
  std::ranges::sort(users, {}, [&](Vertex v) { return graph().id(v); });
  return ids(users);
}

nb::list color_list(const ColorSet& colors) {
  nb::list list;
  colors.for_each([&](Color color) { list.append(color.value()); });
  return list;
}

std::optional<std::size_t> site_or_none(Site site) {
  return site != no_site ? std::optional(site.value()) : std::nullopt;
}

namespace {

using View = const DecisionView&;
using namespace nb::literals;

void bind_users(nb::class_<DecisionView>& type) {
  type.def_prop_ro(
      "time", [](View view) { return view.decision().time; }, "In periods, warm-up included.");
  type.def_prop_ro(
      "offered", [](View view) { return view.ids(view.decision().offered); },
      "The users who ask for a color.");
  type.def_prop_ro(
      "held", [](View view) { return view.ids(view.decision().held); },
      "The users who must get no color yet.");
  type.def_prop_ro(
      "users",
      [](View view) {
        return view.sorted_ids({view.graph().vertices().begin(), view.graph().vertices().end()});
      },
      "All who are present.");
  type.def(
      "has_moved",
      [](View view, UserId user) { return view.decision().moved.contains(view.slot(user)); },
      "user"_a, "Whether a hand-off or an outage took its color.");
  type.def(
      "width", [](View view, UserId user) { return view.graph().width(view.slot(user)); }, "user"_a,
      "How many consecutive colors it needs.");
  type.def(
      "value", [](View view, UserId user) { return view.graph().value(view.slot(user)); }, "user"_a,
      "What it is worth to serve it.");
  type.def(
      "record",
      [](View view, const std::string& series, double amount) {
        view.decision().record(series, amount);
      },
      "series"_a, "amount"_a = 1.0,
      "Adds to this period's total of one of the part's own `series`.");
  type.def(
      "neighbors",
      [](View view, UserId user) {
        std::vector<Vertex> found;
        view.graph().for_each_neighbor(view.slot(user), [&](Vertex v) { found.push_back(v); });
        return view.sorted_ids(std::move(found));
      },
      "user"_a, "The users linked to it.");
  type.def(
      "graph",
      [](nb::handle self) {
        return nb::module_::import_("chromasim.parts").attr("graph_of")(self);
      },
      "A networkx copy of the users and their links.");
  type.def(
      "random", [](View view) { return view.decision().random.uniform(); },
      "Uniform on [0, 1), from the run's stream.");
}

void bind_sites(nb::class_<DecisionView>& type) {
  type.def_prop_ro(
      "site_names",
      [](View view) {
        std::vector<std::string> names;
        for (Site site{0}; view.graph().sites() != nullptr && site < view.graph().sites()->size();
             ++site) {
          names.push_back(view.graph().sites()->name(site));
        }
        return names;
      },
      "The name of each site.");
  type.def_prop_ro(
      "site_count",
      [](View view) { return view.graph().sites() != nullptr ? view.graph().sites()->size() : 0; },
      "0 in a graph without sites.");
  type.def(
      "site_name",
      [](View view, UserId user) -> std::optional<std::string> {
        const Site site = view.graph().site(view.slot(user));
        return site != no_site ? std::optional(view.graph().sites()->name(site)) : std::nullopt;
      },
      "user"_a, "The name of its site, as in files, logs and figures; or None.");
  type.def(
      "site",
      [](View view, UserId user) { return site_or_none(view.graph().site(view.slot(user))); },
      "user"_a, "The position of its site in `site_names`, for indexing arrays; or None.");
  type.def(
      "adjacent_sites",
      [](View view, const std::string& name) {
        const Site site = view.site_named(name);
        std::vector<std::string> names;
        for (const Site neighbor : view.graph().sites()->neighbors(site)) {
          names.push_back(view.graph().sites()->name(neighbor));
        }
        return names;
      },
      "site"_a,
      "The sites that interfere with it: names for a name, and positions for a position.");
  type.def(
      "adjacent_sites",
      [](View view, std::int64_t index) {
        const Site site = view.site(index);
        const auto neighbors = view.graph().sites()->neighbors(site);
        return std::vector<std::size_t>(neighbors.begin(), neighbors.end());
      },
      "site"_a);
  type.def(
      "free_colors_at",
      [](View view, const std::variant<std::int64_t, std::string>& site) {
        const auto* const name = std::get_if<std::string>(&site);
        ColorSet free;
        view.coloring().free_colors(
            name != nullptr ? view.site_named(*name) : view.site(std::get<std::int64_t>(site)),
            free);
        return color_list(free);
      },
      "site"_a,
      "What a newcomer of width 1 could take at the site of this name or position, SINR aside.");
}

void bind_colors(nb::class_<DecisionView>& type) {
  type.def_prop_ro("colors", [](View view) { return view.coloring().colors(); }, "k.");
  type.def(
      "color", [](View view, UserId user) { return view.coloring().of(view.slot(user)).value(); },
      "user"_a, "Its color, or 0.");
  type.def(
      "free_colors",
      [](View view, UserId user) {
        ColorSet free;
        view.coloring().free_colors(view.slot(user), free);
        return color_list(free);
      },
      "user"_a, "The colors that it may take, in rising order.");
  type.def(
      "blockers",
      [](View view, UserId user, std::int64_t color) {
        std::vector<Vertex> found;
        view.coloring().append_blockers(view.slot(user), view.color(color), found);
        return view.sorted_ids(std::move(found));
      },
      "user"_a, "color"_a, "The users who keep it from that color.");
  type.def(
      "cost",
      [](View view, UserId user, std::int64_t color) {
        return view.coloring().cost(view.slot(user), view.color(color));
      },
      "user"_a, "color"_a,
      "Under sharing, the interference between it and the others on that color.");
  type.def(
      "is_allowed",
      [](View view, UserId user, std::int64_t color) {
        return view.coloring().is_allowed(view.slot(user), view.color(color));
      },
      "user"_a, "color"_a,
      "Whether it may hold that color; under sharing, also one that is not free.");
  type.def(
      "interference",
      [](View view, UserId user, std::int64_t color) {
        return view.coloring().interference(view.slot(user), view.color(color));
      },
      "user"_a, "color"_a, "What it would hear there, in milliwatts.");
  type.def(
      "sinr",
      [](View view, UserId user, std::int64_t color) {
        return view.coloring().sinr(view.slot(user), view.color(color));
      },
      "user"_a, "color"_a, "Its SINR there, in dB.");
  type.def(
      "assign",
      [](View view, UserId user, std::int64_t color) {
        view.writable().assign(view.slot(user), view.color(color, 0));
      },
      "user"_a, "color"_a, "Gives it a color, or 0 for none.");
  type.def(
      "widths",
      [](View view, UserId user) {
        const auto widths = view.coloring().widths(view.slot(user));
        return std::vector<std::size_t>(widths.begin(), widths.end());
      },
      "user"_a,
      "The widths that it may take, in colors and the widest first; none if it is fixed.");
  type.def(
      "set_width",
      [](View view, UserId user, std::size_t width) {
        view.writable().set_width(view.slot(user), width);
      },
      "user"_a, "width"_a, "Takes its color, and gives it one of its widths.");
  type.def(
      "channel",
      [](View view, std::int64_t color) { return view.coloring().channel(view.color(color, 0)); },
      "color"_a, "Under a Wi-Fi band, the real number of that color's channel, or 0 for none.");
  type.def("mark", [](View view) { return view.coloring().mark(); }, "A place to roll back to.");
  type.def(
      "roll_back", [](View view, std::size_t mark) { view.roll_back(mark); }, "mark"_a,
      "Undoes the assignments since `mark`.");
  type.def("_observe", [](View view, UserId user, nb::handle arrays) {
    const SiteGraph* sites = view.graph().sites();
    const Buffers buffers(arrays, view.coloring().colors(), sites != nullptr ? sites->size() : 0);
    const Vertex v = view.slot(user);
    AgentView(view.coloring(), buffers.row(0))
        .describe(v, {.has_moved = view.decision().moved.contains(v)});
  });
}

}  // namespace

void bind_decision(nb::module_& module) {
  nb::class_<DecisionView> type(
      module, "Decision", "What a colorer sees and changes in one call. Users go by their ids.");
  bind_users(type);
  bind_sites(type);
  bind_colors(type);
}

}  // namespace chromasim::python
