add_library(chromasim_engine OBJECT
  engine/event_log.cpp
  engine/event_queue.cpp
  engine/simulation.cpp
  engine/snapshot.cpp
  engine/tally.cpp
  topology/clique_stable.cpp
  topology/erdos_renyi.cpp
  topology/file.cpp
  topology/geometric.cpp
  topology/graph_types.cpp
  topology/hex_grid.cpp
  topology/proximity.cpp
  topology/sites.cpp
  topology/spatial_index.cpp
  traffic/adversary.cpp
  traffic/calls.cpp
  traffic/duration.cpp
  traffic/events.cpp
  traffic/fixed_rate.cpp
  traffic/load.cpp
  traffic/poisson.cpp
  traffic/reveal.cpp
  traffic/trace.cpp
  traffic/traffic_types.cpp)
target_link_libraries(chromasim_engine PRIVATE chromasim_algorithms fmt::fmt)
chromasim_configure(chromasim_engine)
chromasim_link_optimised(chromasim_engine)

add_library(chromasim_sim STATIC
  cluster/helper.cpp
  cluster/host.cpp
  cluster/launcher.cpp
  input/bytes.cpp
  input/columns.cpp
  input/csv.cpp
  input/date_order.cpp
  input/error.cpp
  input/event_file.cpp
  input/graphs/binary_dimacs.cpp
  input/graphs/dimacs.cpp
  input/graphs/dot.cpp
  input/graphs/edge_list.cpp
  input/graphs/foreign.cpp
  input/graphs/graph_file.cpp
  input/graphs/graphml.cpp
  input/graphs/matrix_market.cpp
  input/input_files.cpp
  input/numbers.cpp
  input/site_file.cpp
  input/site_index.cpp
  input/text.cpp
  input/timestamps.cpp
  input/trace_file.cpp
  scenario/census.cpp
  scenario/colorers.cpp
  scenario/node.cpp
  scenario/overrides.cpp
  scenario/planner.cpp
  scenario/plugins.cpp
  scenario/point.cpp
  scenario/scenario.cpp
  scenario/schema.cpp
  scenario/section.cpp
  scenario/set_option.cpp
  scenario/study_keys.cpp
  scenario/sweep.cpp
  scenario/yaml_reader.cpp
  scenario/yaml_writer.cpp
  study/conformance.cpp
  study/crew.cpp
  study/dimension.cpp
  study/dispatcher.cpp
  study/identity.cpp
  study/merge.cpp
  study/precision.cpp
  study/study.cpp
  study/warmup.cpp
  study/worker.cpp
  system/cores.cpp)
target_compile_definitions(chromasim_sim PUBLIC CHROMASIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(chromasim_sim
  PUBLIC chromasim_algorithms chromasim_analysis fmt::fmt
  PRIVATE chromasim_engine Boost::graph OpenSSL::Crypto Threads::Threads
    yaml-cpp::yaml-cpp ZLIB::ZLIB ${CMAKE_DL_LIBS})
chromasim_configure(chromasim_sim)

add_executable(chromasim
  cli/check.cpp
  cli/conform.cpp
  cli/dimension.cpp
  cli/draw.cpp
  cli/grammar.cpp
  cli/graph.cpp
  cli/init.cpp
  cli/interrupts.cpp
  cli/list.cpp
  cli/loading.cpp
  cli/main.cpp
  cli/manual.cpp
  cli/progress_bar.cpp
  cli/replay.cpp
  cli/results.cpp
  cli/run.cpp)
# CLI11 is slow to compile, so the files that use it get one job of their own.
get_target_property(commands chromasim SOURCES)
set_source_files_properties(${commands} PROPERTIES UNITY_GROUP commands)
set_source_files_properties(cli/grammar.cpp cli/main.cpp cli/manual.cpp PROPERTIES UNITY_GROUP grammar)
# Plug-ins may call anything in the public headers.
set_target_properties(chromasim PROPERTIES UNITY_BUILD_MODE GROUP ENABLE_EXPORTS ON)
target_link_libraries(chromasim PRIVATE
  -Wl,--whole-archive $<TARGET_FILE:chromasim_algorithms> -Wl,--no-whole-archive
  chromasim_sim CLI11::CLI11)
chromasim_configure(chromasim)

# The build tree has an installation's layout, so that the program finds its files in either.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/chromasim ${PROJECT_BINARY_DIR}/lib/python3/dist-packages)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_BINARY_DIR}/share/chromasim/scenarios SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/analysis/python/chromasim
  ${PROJECT_BINARY_DIR}/lib/python3/dist-packages/chromasim SYMBOLIC)

if(CHROMASIM_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(CHROMASIM_MPI AND MPI_C_FOUND)
  add_library(chromasim_mpi MODULE mpi/mpi_transport.cpp)
  set_target_properties(chromasim_mpi PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/chromasim)
  target_compile_definitions(chromasim_mpi PRIVATE OMPI_SKIP_MPICXX)
  target_link_libraries(chromasim_mpi PRIVATE MPI::MPI_C)
  chromasim_configure(chromasim_mpi)
  add_dependencies(chromasim chromasim_mpi)
endif()
