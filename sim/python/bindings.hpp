// The parts of the Python module `chromasim._core`. `_core.pyi` documents what they define.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "chromasim/study.hpp"
#include "sim/python/agent_view.hpp"

namespace chromasim::python {

namespace nb = nanobind;

void bind_decision(nb::module_& module);
void bind_parts(nb::module_& module);
void bind_studies(nb::module_& module);
void bind_episodes(nb::module_& module);
void bind_access_points(nb::module_& module);

/// From a `chromasim.source.Source`.
StudySource study_source(nb::handle source);
/// Adds the parts of a `chromasim.source.Source`. Their exceptions are appended to its `errors`.
void add_parts(nb::handle source, Plugin& plugin);
/// For a `chromasim.parts.Part` that stands for a function which draws or links.
GraphPlugin graph_model_of(nb::handle part, nb::handle source);

/// The exception object, with its traceback. Before Python 3.12, `value()` may be anything.
nb::object exception_of(nb::python_error& error);

template <class T>
using Array = nb::ndarray<T, nb::c_contig, nb::device::cpu>;

/// The arrays of a `chromasim.observation.Buffers`, which has a row for each episode.
class Buffers {
 public:
  /// Throws unless they have the sizes for that many colors and sites.
  Buffers(nb::handle buffers, std::size_t colors, std::size_t sites);

  [[nodiscard]] std::size_t rows() const { return mask_.shape(0); }
  [[nodiscard]] ObservationArrays row(std::size_t index) const;

 private:
  Array<float> features_;
  Array<std::int8_t> mask_;
  Array<std::int8_t> site_;
  Array<std::int8_t> use_;
  Array<float> user_;
  Array<double> report_;
};

}  // namespace chromasim::python
