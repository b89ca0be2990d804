# A program outside Chromasim. With -DREPOSITORY=URL it fetches the sources; else it finds a package.
cmake_minimum_required(VERSION 3.22)
project(controller LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(chromasim GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(chromasim)
else()
  find_package(chromasim 1.0 REQUIRED)
endif()

add_executable(controller controller.cpp)
target_link_libraries(controller PRIVATE chromasim::algorithms)

add_executable(study study.cpp)
target_link_libraries(study PRIVATE chromasim::study)

add_executable(plan plan.cpp)
target_link_libraries(plan PRIVATE chromasim::study)
