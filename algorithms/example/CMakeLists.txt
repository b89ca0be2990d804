# Builds against an installed Chromasim, and as a part of its own build.
cmake_minimum_required(VERSION 3.22)
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type")
endif()
project(chromasim_example LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(chromasim REQUIRED)
endif()

add_library(component MODULE component.cpp)
target_link_libraries(component PRIVATE chromasim::plugin)
