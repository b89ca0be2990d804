cmake_minimum_required(VERSION 3.22)
project(chromasim
  VERSION 1.2.0
  DESCRIPTION "Discrete-event simulator of online channel assignment"
  LANGUAGES C CXX)  # FindHDF5 needs C

option(CHROMASIM_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(CHROMASIM_MPI "Build the module for mpirun, if MPI is found" ${PROJECT_IS_TOP_LEVEL})
option(CHROMASIM_GDAL "Build the module for GIS files and spreadsheets; needs GDAL" OFF)
option(CHROMASIM_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(CHROMASIM_PYTHON_MODULE "Build the Python module; needs nanobind" OFF)
option(CHROMASIM_WERROR "Treat warnings as errors" OFF)
option(CHROMASIM_FUZZ "Build the fuzzer; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(SKBUILD)
  include(sim/package/requirements.cmake)
endif()
find_package(absl REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS graph)
find_package(cereal REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(HDF5 1.10.7 REQUIRED COMPONENTS C HL)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)  # before 0.8
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
find_package(ZLIB REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
find_path(DEFLATE_INCLUDE_DIR libdeflate.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)

# Link-time optimisation inlines across the engine, the network and the colorers. Only their
# sources take part, which keeps the link short. The objects stay fat, for linkers without it.
set(chromasim_gcc_release $<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>)
function(chromasim_link_optimised target)
  target_compile_options(${target} PRIVATE $<${chromasim_gcc_release}:-flto=auto -ffat-lto-objects>)
endfunction()

# For code whose speed does not matter.
function(chromasim_compile_quickly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
endfunction()

# Private headers are included by their path from the root.
function(chromasim_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Fused multiply-adds round differently, and results must not depend on the processor.
  # The next three options change no value, and let loops over floats become vector code.
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd -fno-semantic-interposition
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 raises it falsely on std::string
    $<$<BOOL:${CHROMASIM_WERROR}>:-Werror>)
endfunction()

add_subdirectory(algorithms)
add_subdirectory(analysis)
add_subdirectory(sim)
if(SKBUILD)
  include(sim/package/wheel.cmake)
elseif(CHROMASIM_INSTALL)
  include(sim/package/install.cmake)
endif()
if(CHROMASIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CHROMASIM_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
