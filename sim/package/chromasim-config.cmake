# Gives chromasim::study and chromasim::algorithms, for programs, and chromasim::plugin, for plug-ins.

include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(fmt)

include(${CMAKE_CURRENT_LIST_DIR}/chromasim-targets.cmake)
