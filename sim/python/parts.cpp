// Python's colorers, orders and fits as ours. Any thread may call them, without the GIL.
#include "sim/python/decision_view.hpp"
#include "sim/python/gil.hpp"

namespace chromasim::python {
namespace {

/// The threads that are in a call of some study's Python parts. The GIL guards it.
class PartCalls {
 public:
  /// While it lives, this thread is in a call.
  class Call {
   public:
    explicit Call(PartCalls& calls) : calls_(&calls) {
      if (calls.is_interrupted_) {
        throw Interrupted("interrupted");
      }
      calls.threads_.push_back(thread_);
    }
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call() { calls_->threads_.erase(std::ranges::find(calls_->threads_, thread_)); }

   private:
    PartCalls* calls_;
    unsigned long thread_ = PyThread_get_thread_ident();
  };

  /// Raises `KeyboardInterrupt` in the calls under way, and refuses all later ones.
  void interrupt() {
    is_interrupted_ = true;
    for (const unsigned long thread : threads_) {
      PyThreadState_SetAsyncExc(thread, PyExc_KeyboardInterrupt);
    }
  }

 private:
  std::vector<unsigned long> threads_;
  bool is_interrupted_ = false;
};

/// A class, and what it shares with its source. Threads may share and drop it without the GIL.
struct PartClass {
  PartClass(nb::handle part, nb::handle source)
      : make(part.attr("make")), errors(source.attr("errors")), calls(source.attr("calls")) {}
  PartClass(const PartClass&) = delete;
  PartClass& operator=(const PartClass&) = delete;
  ~PartClass() {
    const WithGil gil;
    unless_shutting_down([&] {
      make.reset();
      errors.reset();
      calls.reset();
    });
  }

  nb::object make;
  nb::list errors;
  nb::object calls;  // a `PartCalls`
  std::vector<std::string> keys;
};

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

/// One run's instance of such a class.
class Instance {
 public:
  Instance(std::shared_ptr<PartClass> type, const Settings& settings) : type_(std::move(type)) {
    keep_thread_state();
    call([&] {
      const nb::dict arguments;
      for (const std::string& key : type_->keys) {
        if (const Value* value = settings.find(key)) {
          arguments[key.c_str()] = *value;
        }
      }
      self_ = type_->make(**arguments);
    });
  }
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() {
    const WithGil gil;
    unless_shutting_down([&] { self_.reset(); });
  }

  /// Runs `action` with the GIL. Python's exception is kept, and the study fails with ours.
  template <class Action>
  void call(const Action& action) {
    const WithGil gil;
    try {
      const PartCalls::Call call(*nb::inst_ptr<PartCalls>(type_->calls));
      unless_shutting_down(action);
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
      : instance_(std::move(type), settings) {
    instance_.call([&] {
      const auto overrides = [&](const char* method) {
        return nb::cast<bool>(instance_.self().attr("_overrides")(method));
      };
      hears_ =
          overrides("notice_departure") || overrides("notice_move") || overrides("notice_color");
      may_release_ = overrides("may_keep");
    });
  }

  void decide(Decision& decision) override {
    instance_.with_view(
        decision, true, [&](nb::handle self, nb::handle shown, const auto& /*view*/) {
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

  Instance instance_;
  bool hears_ = false;
  bool may_release_ = false;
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
void add_as(nb::handle part, nb::handle source, std::vector<PartType<Part>>& types) {
  const auto type = std::make_shared<PartClass>(part, source);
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

void add_parts(nb::handle source, Plugin& plugin) {
  for (const nb::handle part : source.attr("parts")) {
    const auto role = nb::cast<std::string>(part.attr("role"));
    if (role == "order") {
      add_as<PythonOrder>(part, source, plugin.orders);
    } else if (role == "fit") {
      add_as<PythonFit>(part, source, plugin.fits);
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
