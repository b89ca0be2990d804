
#include "analysis/results/layout.hpp"
#include "analysis/results/staged_file.hpp"
#include "sim/input/error.hpp"
#include "sim/python/bindings.hpp"

namespace chromasim::python {

nb::object exception_of(nb::python_error& error) {
  error.restore();
  PyObject* type = nullptr;
  PyObject* value = nullptr;
  PyObject* traceback = nullptr;
  PyErr_Fetch(&type, &value, &traceback);
  PyErr_NormalizeException(&type, &value, &traceback);
  Py_XDECREF(type);
  if (traceback != nullptr) {
    PyException_SetTraceback(value, nb::steal(traceback).ptr());
  }
  return nb::steal(value);
}

namespace {

void raise_as(const char* type, const std::exception& error) {
  const std::string text = error.what();
  const auto message = nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
  PyErr_SetObject(nb::module_::import_("chromasim.errors").attr(type).ptr(), message.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const ResultsError& error) {
    raise_as("InputError", error);
  } catch (const OutputError& error) {
    raise_as("InputError", error);
  } catch (const std::invalid_argument& error) {
    raise_as("InputError", error);
  } catch (const Interrupted& error) {
    raise_as("Interrupted", error);
  } catch (const ColorerError& error) {
    raise_as("ColorerError", error);
  }
}

}  // namespace
}  // namespace chromasim::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace chromasim::python;
  nb::set_leak_warnings(false);  // users may keep a decision until the interpreter ends
  nb::register_exception_translator(translate);
  bind_decision(module);
  bind_parts(module);
  bind_studies(module);
  bind_episodes(module);
  bind_access_points(module);
}
