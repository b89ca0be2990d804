// Objects of Python's classes that any thread may make, call and drop without the GIL.
#pragma once

#include "sim/python/bindings.hpp"
#include "sim/python/gil.hpp"

namespace chromasim::python {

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

/// From a `chromasim.parts.Key`.
inline Parameter parameter_of(nb::handle key) {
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

/// A class, and what it shares with its source. Threads may share and drop it without the GIL.
struct PartClass {
  PartClass(nb::handle part, nb::handle source)
      : make(part.attr("make")), errors(source.attr("errors")), calls(source.attr("calls")) {
    for (const nb::handle key : part.attr("keys")) {
      keys.push_back(parameter_of(key));
    }
  }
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
  std::vector<Parameter> keys;
};

/// One run's instance of such a class.
class Instance {
 public:
  Instance(std::shared_ptr<PartClass> type, const Settings& settings) : type_(std::move(type)) {
    keep_thread_state();
    call([&] {
      const nb::dict arguments;
      for (const Parameter& key : type_->keys) {
        if (const Value* value = settings.find(key.name)) {
          arguments[key.name.c_str()] = *value;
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

  [[nodiscard]] nb::handle self() const { return self_; }

 private:
  std::shared_ptr<PartClass> type_;
  nb::object self_;
};

}  // namespace chromasim::python
