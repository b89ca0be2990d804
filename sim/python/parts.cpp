// Python's colorers, orders, fits and recolorings as ours. Any thread may call them, without the
// GIL.
#include "sim/python/decision_view.hpp"
#include "sim/python/instance.hpp"

namespace chromasim::python {
namespace {

/// A method with `yield` or `async` returns without having run.
void require_plain_function(nb::handle answer, const char* method) {
  if (PyGen_Check(answer.ptr()) || PyCoro_CheckExact(answer.ptr()) ||
      PyAsyncGen_CheckExact(answer.ptr())) {
    if (PyCoro_CheckExact(answer.ptr())) {
      answer.attr("close")();  // or Python would warn that it was never awaited
    }
    throw ColorerError(std::string(method) +
                       " is a generator or a coroutine, so its body never ran; write it without "
                       "`yield` and `async`");
  }
}

/// An instance whose methods are shown a decision.
class DecidingInstance : public Instance {
 public:
  using Instance::Instance;

  /// Calls `action(self, python's view, view)`, and closes the view however that ends.
  template <class Action>
  void with_view(const Decision& decision, DecisionView::Access access, const Action& action) {
    call([&] {
      const nb::object shown = nb::cast(DecisionView(decision, slots_, access));
      const std::unique_ptr<DecisionView, decltype([](DecisionView* own) { own->close(); })> view(
          nb::inst_ptr<DecisionView>(shown));
      action(self(), shown, *view);
    });
  }

  [[nodiscard]] bool overrides(const char* method) {
    bool answer = false;
    call([&] { answer = nb::cast<bool>(self().attr("_overrides")(method)); });
    return answer;
  }

 private:
  UserSlots slots_;
};

/// What an order or a fit returned.
std::int64_t whole_number(nb::handle answer, const char* method) {
  std::int64_t number = 0;
  if (!nb::try_cast(answer, number)) {
    throw ColorerError(std::string(method) + " must return a whole number, not " +
                       nb::repr(answer).c_str());
  }
  return number;
}

/// Whether `decide` seems to have returned its choice: a number above 0, or a collection that is
/// not empty. Other values, such as a flag or a count of 0, are passed over.
bool looks_like_colors(nb::handle answer) {
  if (answer.is_none() || PyBool_Check(answer.ptr())) {
    return false;
  }
  if (std::int64_t number = 0; nb::try_cast(answer, number)) {
    return number > 0;
  }
  return !nb::isinstance<nb::str>(answer) && nb::hasattr(answer, "__len__") && nb::len(answer) > 0;
}

class PythonColorer final : public Colorer {
 public:
  PythonColorer(std::shared_ptr<PartClass> type, const Settings& settings)
      : instance_(std::move(type), settings),
        hears_(instance_.overrides("notice_departure") || instance_.overrides("notice_move") ||
               instance_.overrides("notice_color")),
        may_release_(instance_.overrides("may_keep")) {}

  void decide(Decision& decision) override {
    instance_.with_view(
        decision, DecisionView::Access::all,
        [&](nb::handle self, nb::handle shown, const auto& /*view*/) {
          const Coloring::Mark mark = decision.coloring.mark();
          const nb::object answer = self.attr("decide")(shown);
          has_assigned_ |= decision.coloring.mark() != mark;
          require_plain_function(answer, "decide");
          if (!has_assigned_ && !decision.offered.empty() && looks_like_colors(answer)) {
            throw ColorerError(
                std::string("decide returned ") + nb::repr(answer).c_str() +
                " and assigned nothing; give colors by decision.assign(user, color)");
          }
        });
  }

  bool may_keep(const Graph& graph, Vertex v, Color color) override {
    bool keeps = true;
    if (may_release_) {
      instance_.call([&] {
        const nb::object answer =
            instance_.self().attr("may_keep")(graph.id(v), color.value(), graph.site(v).value());
        require_plain_function(answer, "may_keep");
        if (answer.is_none()) {
          throw ColorerError("may_keep must return True or False, not None");
        }
        keeps = static_cast<bool>(nb::bool_(answer));
      });
    }
    return keeps;
  }

  void notice_departure(const Graph& graph, const Coloring& coloring, Vertex v) override {
    tell("notice_departure", graph.id(v), coloring.of(v).value(), site_or_none(graph.site(v)));
  }
  void notice_move(const Graph& graph, const Coloring& /*coloring*/, Vertex v, Site to) override {
    tell("notice_move", graph.id(v), graph.site(v).value(), to.value());
  }
  void notice_color(const Graph& graph, const Coloring& coloring, Vertex v, Color from) override {
    tell("notice_color", graph.id(v), from.value(), coloring.of(v).value());
  }

 private:
  void tell(const char* method, const auto&... arguments) {
    if (hears_) {
      instance_.call(
          [&] { require_plain_function(instance_.self().attr(method)(arguments...), method); });
    }
  }

  DecidingInstance instance_;
  bool hears_;
  bool may_release_;
  bool has_assigned_ = false;
};

class PythonOrder final : public Order {
 public:
  PythonOrder(std::shared_ptr<PartClass> type, const Settings& settings)
      : instance_(std::move(type), settings) {}

  void start(const Cluster& /*cluster*/) override {}
  Vertex next(const Cluster& cluster) override {
    waiting_.clear();
    std::ranges::copy_if(cluster.users(), std::back_inserter(waiting_),
                         [&](Vertex v) { return cluster.waiting().contains(v); });
    Vertex chosen = no_vertex;
    instance_.with_view(cluster.decision(), DecisionView::Access::read,
                        [&](nb::handle self, nb::handle shown, const DecisionView& view) {
                          const std::int64_t id =
                              whole_number(self.attr("next")(shown, view.ids(waiting_)), "next");
                          const auto found = std::ranges::find(waiting_, id, [&](Vertex v) {
                            return static_cast<std::int64_t>(cluster.graph().id(v));
                          });
                          chosen = found != waiting_.end() ? *found : no_vertex;
                        });
    return chosen;
  }

 private:
  DecidingInstance instance_;
  std::vector<Vertex> waiting_;
};

class PythonFit final : public Fit {
 public:
  PythonFit(std::shared_ptr<PartClass> type, const Settings& settings)
      : instance_(std::move(type), settings) {}

  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    std::int64_t color = 0;
    instance_.with_view(cluster.decision(), DecisionView::Access::read,
                        [&](nb::handle self, nb::handle shown, const DecisionView& view) {
                          const nb::list user = view.ids({&v, 1});
                          color = whole_number(
                              self.attr("choose")(shown, user[0], color_list(free)), "choose");
                        });
    if (!std::in_range<std::int32_t>(color) || color < 0 || !free.contains(Color(color))) {
      throw ColorerError("its fit chose " + std::to_string(color) + ", which is not free");
    }
    return Color(color);
  }

 private:
  DecidingInstance instance_;
};

class PythonRecoloring final : public Recoloring {
 public:
  PythonRecoloring(std::shared_ptr<PartClass> type, const Settings& settings)
      : instance_(std::move(type), settings),
        has_start_(instance_.overrides("start")),
        has_finish_(instance_.overrides("finish")) {}

  void start(Decision& decision) override {
    if (has_start_) {
      tell(decision, "start");
    }
  }

  /// What an attempt has changed is undone unless it has served the user.
  void admit(Decision& decision, Vertex v) override {
    const Coloring::Mark mark = decision.coloring.mark();
    instance_.with_view(
        decision, DecisionView::Access::own_changes,
        [&](nb::handle self, nb::handle shown, const DecisionView& view) {
          const nb::list user = view.ids({&v, 1});
          const nb::object answer = self.attr("admit")(shown, user[0]);
          require_plain_function(answer, "admit");
          if (decision.coloring.of(v) == no_color && looks_like_colors(answer)) {
            throw ColorerError(
                std::string("admit returned ") + nb::repr(answer).c_str() +
                " and left its user without a color; give colors by decision.assign(user, color)");
          }
        });
    if (decision.coloring.of(v) == no_color) {
      decision.coloring.roll_back(mark);
    }
  }

  void finish(Decision& decision, GreedyPass& /*pass*/) override {
    if (has_finish_) {
      tell(decision, "finish");
    }
  }

 private:
  void tell(Decision& decision, const char* method) {
    instance_.with_view(decision, DecisionView::Access::own_changes,
                        [&](nb::handle self, nb::handle shown, const auto& /*view*/) {
                          require_plain_function(self.attr(method)(shown), method);
                        });
  }

  DecidingInstance instance_;
  bool has_start_;
  bool has_finish_;
};

template <class Adapter, class Part>
void add_as(nb::handle part, nb::handle source, std::vector<PartType<Part>>& types) {
  const auto type = std::make_shared<PartClass>(part, source);
  const auto needs = [&](const char* name) {
    return nb::cast<bool>(part.attr("given").attr(name));
  };
  types.push_back(
      {.name = nb::cast<std::string>(part.attr("name")),
       .help = "",
       .parameters = type->keys,
       .make =
           [type](const Settings& settings) { return std::make_unique<Adapter>(type, settings); },
       .needs_sites = needs("needs_sites"),
       .needs_interchangeable_colors = needs("needs_interchangeable_colors"),
       .needs_radio = needs("needs_radio"),
       .needs_pairwise_conflicts = needs("needs_pairwise_conflicts"),
       .series = nb::cast<std::vector<std::string>>(part.attr("series"))});
}

}  // namespace

void add_parts(nb::handle source, Plugin& plugin) {
  for (const nb::handle part : source.attr("parts")) {
    const auto role = nb::cast<std::string>(part.attr("role"));
    if (role == "order") {
      add_as<PythonOrder>(part, source, plugin.orders);
    } else if (role == "fit") {
      add_as<PythonFit>(part, source, plugin.fits);
    } else if (role == "recolor") {
      add_as<PythonRecoloring>(part, source, plugin.recolorings);
    } else if (role == "draw" || role == "link") {
      plugin.graphs.push_back(graph_model_of(part, source));
    } else {
      add_as<PythonColorer>(part, source, plugin.algorithms);
    }
  }
}

void bind_parts(nb::module_& module) {
  nb::class_<PartCalls>(module, "PartCalls")
      .def(nb::init<>())
      .def("interrupt", &PartCalls::interrupt);
}

}  // namespace chromasim::python
