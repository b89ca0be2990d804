// Python's colorers, orders and fits as ours. Any thread may call them, without the GIL.
#include "sim/python/decision_view.hpp"

namespace chromasim::python {
namespace {

/// A class and the list for its exceptions, which threads may share and drop without the GIL.
struct PartClass {
  PartClass(nb::handle part, nb::list all_errors)
      : make(part.attr("make")), errors(std::move(all_errors)) {}
  PartClass(const PartClass&) = delete;
  PartClass& operator=(const PartClass&) = delete;
  ~PartClass() {
    const nb::gil_scoped_acquire gil;
    make.reset();
    errors.reset();
  }

  nb::object make;
  nb::list errors;
  std::vector<std::string> keys;
};

/// One run's instance of such a class.
class Instance {
 public:
  Instance(std::shared_ptr<PartClass> type, const Settings& settings) : type_(std::move(type)) {
    call([&] {
      const nb::dict arguments;
      for (const std::string& key : type_->keys) {
        if (const Value* value = settings.find(key)) {
          arguments[key.c_str()] = *value;
        }
      }
      self_ = type_->make(**arguments);
      // Keeps this thread's Python state, which each call would otherwise make and drop.
      PyGILState_Ensure();
    });
  }
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() {
    const nb::gil_scoped_acquire gil;
    self_.reset();
    PyGILState_Release(PyGILState_LOCKED);
  }

  /// Runs `action` with the GIL. Python's exception is kept, and the study fails with ours.
  template <class Action>
  void call(const Action& action) {
    const nb::gil_scoped_acquire gil;
    try {
      action();
    } catch (nb::python_error& error) {
      const nb::object raised = exception_of(error);
      type_->errors.append(raised);
      throw ColorerError(std::string("it raised ") + nb::repr(raised).c_str());
    }
  }

  /// Calls `action(self, python's view, view)`, and closes the view however that ends.
  template <class Action>
  void with_view(const Decision& decision, bool may_write, const Action& action) {
    call([&] {
      const nb::object shown = nb::cast(DecisionView(decision, slots_, may_write));
      const std::unique_ptr<DecisionView, decltype([](DecisionView* own) { own->close(); })> view(
          nb::inst_ptr<DecisionView>(shown));
      action(self_, shown, *view);
    });
  }

  [[nodiscard]] nb::handle self() const { return self_; }

 private:
  std::shared_ptr<PartClass> type_;
  nb::object self_;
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

class PythonColorer final : public Colorer {
 public:
  PythonColorer(std::shared_ptr<PartClass> type, const Settings& settings)
      : instance_(std::move(type), settings) {
    instance_.call([&] { hears_ = nb::cast<bool>(instance_.self().attr("_hears_notices")()); });
  }

  void decide(Decision& decision) override {
    instance_.with_view(decision, true,
                        [](nb::handle self, nb::handle shown, const auto& /*view*/) {
                          self.attr("decide")(shown);
                        });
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
      instance_.call([&] { instance_.self().attr(method)(arguments...); });
    }
  }

  Instance instance_;
  bool hears_ = false;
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
    instance_.with_view(cluster.decision(), false,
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
  Instance instance_;
  std::vector<Vertex> waiting_;
};

class PythonFit final : public Fit {
 public:
  PythonFit(std::shared_ptr<PartClass> type, const Settings& settings)
      : instance_(std::move(type), settings) {}

  Color choose(const Cluster& cluster, Vertex v, const ColorSet& free) override {
    std::int64_t color = 0;
    instance_.with_view(cluster.decision(), false,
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
  Instance instance_;
};

/// From a `chromasim.parts.Key`.
Parameter parameter_of(nb::handle key) {
  using enum Parameter::Type;
  const std::map<std::string, Parameter::Type> types{
      {"bool", flag}, {"int", integer}, {"float", real}, {"str", text}};
  const Parameter::Type type = types.at(nb::cast<std::string>(key.attr("kind")));
  return {.name = nb::cast<std::string>(key.attr("name")),
          .type = type,
          .help = "",
          .fallback = nb::cast<std::optional<Value>>(key.attr("default")),
          .optional = nb::cast<bool>(key.attr("optional")),
          .min = type == real ? -std::numeric_limits<double>::max() : 0};
}

template <class Adapter, class Part>
void add_as(nb::handle part, const nb::list& errors, std::vector<PartType<Part>>& types) {
  const auto type = std::make_shared<PartClass>(part, errors);
  std::vector<Parameter> parameters;
  for (const nb::handle key : part.attr("keys")) {
    type->keys.push_back(parameters.emplace_back(parameter_of(key)).name);
  }
  const auto needs = [&](const char* name) {
    return nb::cast<bool>(part.attr("given").attr(name));
  };
  types.push_back(
      {.name = nb::cast<std::string>(part.attr("name")),
       .help = "",
       .parameters = parameters,
       .make =
           [type](const Settings& settings) { return std::make_unique<Adapter>(type, settings); },
       .needs_sites = needs("needs_sites"),
       .needs_interchangeable_colors = needs("needs_interchangeable_colors"),
       .needs_radio = needs("needs_radio"),
       .needs_pairwise_conflicts = needs("needs_pairwise_conflicts")});
}

}  // namespace

void add_part(nb::handle part, const nb::list& errors, Plugin& plugin) {
  const auto role = nb::cast<std::string>(part.attr("role"));
  if (role == "order") {
    add_as<PythonOrder>(part, errors, plugin.orders);
  } else if (role == "fit") {
    add_as<PythonFit>(part, errors, plugin.fits);
  } else {
    add_as<PythonColorer>(part, errors, plugin.algorithms);
  }
}

}  // namespace chromasim::python
