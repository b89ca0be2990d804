find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(chromasim_python NOMINSIZE NB_SUPPRESS_WARNINGS
  access_point_episodes.cpp
  agent_view.cpp
  decision_view.cpp
  episode.cpp
  episodes.cpp
  graph_models.cpp
  module.cpp
  parts.cpp
  played_point.cpp
  studies.cpp
  turn.cpp)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
set_target_properties(chromasim_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${python_package})
target_link_libraries(chromasim_python PRIVATE chromasim_sim ${CMAKE_DL_LIBS})
chromasim_configure(chromasim_python)

add_dependencies(chromasim_python chromasim_core)
