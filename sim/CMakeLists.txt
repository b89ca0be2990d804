# The code that runs for every event.
add_library(chromasim_engine OBJECT
  engine/demands.cpp
  engine/event_queue.cpp
  engine/flow_meter.cpp
  engine/rates.cpp
  engine/simulation.cpp
  engine/tally.cpp
  models/throughput/csma.cpp
  models/throughput/fixed.cpp
  models/throughput/shannon.cpp
  models/topology/clique_stable.cpp
  models/topology/cost259.cpp
  models/topology/erdos_renyi.cpp
  models/topology/file.cpp
  models/topology/file_links.cpp
  models/topology/geometric.cpp
  models/topology/graph_types.cpp
  models/topology/hex_grid.cpp
  models/topology/hex_sites.cpp
  models/topology/measured.cpp
  models/topology/plugin_graph.cpp
  models/topology/proximity.cpp
  models/topology/site_table.cpp
  models/topology/sites.cpp
  models/topology/spatial_index.cpp
  models/traffic/adversary.cpp
  models/traffic/always_on.cpp
  models/traffic/calls.cpp
  models/traffic/duration.cpp
  models/traffic/events.cpp
  models/traffic/fixed_rate.cpp
  models/traffic/given_start.cpp
  models/traffic/load.cpp
  models/traffic/outages.cpp
  models/traffic/poisson.cpp
  models/traffic/queue_keys.cpp
  models/traffic/reveal.cpp
  models/traffic/slow_start.cpp
  models/traffic/trace.cpp
  models/traffic/trace_sites.cpp
  models/traffic/traffic_types.cpp)
target_link_libraries(chromasim_engine PRIVATE chromasim_algorithms fmt::fmt)
chromasim_configure(chromasim_engine)
chromasim_link_optimised(chromasim_engine)

include(output/animation/page.cmake)

# All but the command line. It is shared, so that plug-ins find our code in any program.
add_library(chromasim_study SHARED
  ${page_source}
  engine/access_points.cpp
  engine/backlog_watch.cpp
  engine/service_meter.cpp
  engine/waiting_lines.cpp
  input/bytes.cpp
  input/channel_lists.cpp
  input/channel_numbers.cpp
  input/column.cpp
  input/csv.cpp
  input/error.cpp
  input/event_file.cpp
  input/graphs/adjacency_lists.cpp
  input/graphs/binary_dimacs.cpp
  input/graphs/cost259.cpp
  input/graphs/counted_edges.cpp
  input/graphs/dimacs.cpp
  input/graphs/dot.cpp
  input/graphs/edge_headings.cpp
  input/graphs/edge_list.cpp
  input/graphs/edge_preamble.cpp
  input/graphs/foreign.cpp
  input/graphs/graph_file.cpp
  input/graphs/graphml.cpp
  input/graphs/matrix.cpp
  input/graphs/matrix_market.cpp
  input/graphs/node_link.cpp
  input/heading.cpp
  input/input_files.cpp
  input/number_style.cpp
  input/numbers.cpp
  input/plan_file.cpp
  input/point_cache.cpp
  input/power_file.cpp
  input/records.cpp
  input/roles.cpp
  input/scans/airport.cpp
  input/scans/iw.cpp
  input/scans/netsh.cpp
  input/scans/nmcli.cpp
  input/scans/scan_file.cpp
  input/scans/scan_folder.cpp
  input/scans/scanned_network.cpp
  input/site_index.cpp
  input/sites/access_points.cpp
  input/sites/angles.cpp
  input/sites/heights.cpp
  input/sites/map_checks.cpp
  input/sites/position_columns.cpp
  input/sites/positions.cpp
  input/sites/projection.cpp
  input/sites/senders.cpp
  input/sites/site_file.cpp
  input/sites/site_values.cpp
  input/table.cpp
  input/tables/gdal_loader.cpp
  input/tables/geojson.cpp
  input/tables/table_file.cpp
  input/text.cpp
  input/traces/call_times.cpp
  input/traces/date_order.cpp
  input/traces/durations.cpp
  input/traces/sizes.cpp
  input/traces/time_column.cpp
  input/traces/time_zone.cpp
  input/traces/timestamps.cpp
  input/traces/trace_checks.cpp
  input/traces/trace_columns.cpp
  input/traces/trace_file.cpp
  models/antennas/antenna_types.cpp
  models/antennas/array.cpp
  models/antennas/parabolic.cpp
  models/path_loss/free_space.cpp
  models/path_loss/hata.cpp
  models/path_loss/indoor.cpp
  models/path_loss/log_distance.cpp
  models/path_loss/path_loss_types.cpp
  models/path_loss/tgax.cpp
  models/path_loss/tr38901.cpp
  models/path_loss/uma.cpp
  models/path_loss/umi.cpp
  models/topology/scans.cpp
  output/animation/animation.cpp
  output/animation/recorder.cpp
  output/animation/scene.cpp
  output/briefing.cpp
  output/comparison_table.cpp
  output/conformance.cpp
  output/coverage.cpp
  output/dimension_table.cpp
  output/event_log.cpp
  output/labels.cpp
  output/load_table.cpp
  output/period_table.cpp
  output/queries.cpp
  output/replay.cpp
  output/snapshot.cpp
  output/statistics.cpp
  output/stored_keys.cpp
  output/summary_table.cpp
  output/table.cpp
  output/typesetting.cpp
  output/verdict.cpp
  output/warnings.cpp
  plan/channel_ranking.cpp
  plan/objectives.cpp
  plan/plan.cpp
  plan/plan_search.cpp
  plan/plan_source.cpp
  plan/plan_text.cpp
  plan/plan_verdict.cpp
  plan/planned_network.cpp
  scenario/band.cpp
  scenario/best_policy.cpp
  scenario/catalog.cpp
  scenario/cells.cpp
  scenario/classes.cpp
  scenario/color_powers.cpp
  scenario/colorer_needs.cpp
  scenario/colorers.cpp
  scenario/key_values.cpp
  scenario/node.cpp
  scenario/overrides.cpp
  scenario/planner.cpp
  scenario/plugins.cpp
  scenario/point.cpp
  scenario/radio.cpp
  scenario/radio_keys.cpp
  scenario/scenario.cpp
  scenario/schema.cpp
  scenario/section.cpp
  scenario/set_option.cpp
  scenario/sharing.cpp
  scenario/site_powers.cpp
  scenario/site_setups.cpp
  scenario/spectrum.cpp
  scenario/spectrum_keys.cpp
  scenario/study_keys.cpp
  scenario/sweep.cpp
  scenario/throughput.cpp
  scenario/wifi_flows.cpp
  scenario/yaml_reader.cpp
  scenario/yaml_writer.cpp
  study/dimension.cpp
  study/greatest_load.cpp
  study/target.cpp
  study/trials.cpp
  study/dispatcher.cpp
  study/identity.cpp
  study/merge.cpp
  study/mpi/coordinator.cpp
  study/mpi/launcher.cpp
  study/mpi/remote_worker.cpp
  study/precision.cpp
  study/run_to_file.cpp
  study/stored_point.cpp
  study/stored_results.cpp
  study/study.cpp
  study/thread_pool.cpp
  study/warmup.cpp
  study/worker.cpp
  support/cores.cpp
  support/interrupts.cpp)
add_library(chromasim::study ALIAS chromasim_study)
set_target_properties(chromasim_study PROPERTIES
  OUTPUT_NAME chromasim LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(chromasim_study PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_definitions(chromasim_study PRIVATE CHROMASIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(chromasim_study PUBLIC chromasim_plugin PRIVATE
  -Wl,-Bsymbolic-functions,--whole-archive $<TARGET_FILE:chromasim_algorithms> -Wl,--no-whole-archive
  chromasim_algorithms chromasim_analysis chromasim_engine absl::time Boost::graph fmt::fmt OpenSSL::Crypto
  nlohmann_json::nlohmann_json Threads::Threads yaml-cpp::yaml-cpp ZLIB::ZLIB ${UTF8PROC_LIBRARY}
  ${CMAKE_DL_LIBS})
target_include_directories(chromasim_study SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
chromasim_configure(chromasim_study)

# For our own programs, which include its private headers too.
add_library(chromasim_sim INTERFACE)
target_compile_definitions(chromasim_sim INTERFACE CHROMASIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(chromasim_sim INTERFACE chromasim_study cereal::cereal fmt::fmt HDF5::HDF5
  nlohmann_json::nlohmann_json Threads::Threads)

add_executable(chromasim
  cli/animate.cpp
  cli/check.cpp
  cli/conform.cpp
  cli/dimension.cpp
  cli/draw.cpp
  cli/grammar.cpp
  cli/graph.cpp
  cli/init.cpp
  cli/list.cpp
  cli/main.cpp
  cli/manual.cpp
  cli/plan.cpp
  cli/plan_tables.cpp
  cli/progress_bar.cpp
  cli/results.cpp
  cli/run.cpp
  cli/run_report.cpp)
# CLI11 is slow to compile, so the files that use it get one job of their own.
get_target_property(commands chromasim SOURCES)
set_source_files_properties(${commands} PROPERTIES UNITY_GROUP commands)
set_source_files_properties(cli/grammar.cpp cli/main.cpp cli/manual.cpp PROPERTIES UNITY_GROUP grammar)
set_target_properties(chromasim PROPERTIES UNITY_BUILD_MODE GROUP)
target_link_libraries(chromasim PRIVATE chromasim_sim CLI11::CLI11)
chromasim_compile_quickly(chromasim)
chromasim_configure(chromasim)

# The code that C++ plug-ins call under Python, without HDF5: see sim/scenario/plugins.cpp.
file(GENERATE OUTPUT core.cpp CONTENT "")
add_library(chromasim_core MODULE ${CMAKE_CURRENT_BINARY_DIR}/core.cpp)
set_target_properties(chromasim_core PROPERTIES PREFIX "" UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/chromasim)
target_link_options(chromasim_core PRIVATE -fno-lto)  # the objects are fat, and this link is quick
target_link_libraries(chromasim_core PRIVATE
  -Wl,-Bsymbolic-functions,--whole-archive $<TARGET_FILE:chromasim_algorithms> -Wl,--no-whole-archive
  chromasim_algorithms)
add_dependencies(chromasim chromasim_core)

# The build tree has an installation's layout, so that the program finds its files in either.
set(python_package ${PROJECT_BINARY_DIR}/lib/python3/dist-packages/chromasim)
if(IS_SYMLINK ${python_package})  # in a folder that an earlier version built
  file(REMOVE ${python_package})
endif()
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/chromasim ${python_package})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_BINARY_DIR}/share/chromasim/scenarios SYMBOLIC)
# Its files are linked one by one, so that the compiled module can stand among them.
file(GLOB python_entries ${PROJECT_SOURCE_DIR}/analysis/python/chromasim/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/analysis/python/chromasim)
foreach(entry ${python_entries})
  cmake_path(GET entry FILENAME name)
  file(CREATE_LINK ${entry} ${python_package}/${name} SYMBOLIC)
endforeach()
if(CHROMASIM_PYTHON_MODULE)
  add_subdirectory(python)
endif()

if(CHROMASIM_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(CHROMASIM_MPI AND MPI_C_FOUND)
  add_library(chromasim_mpi MODULE study/mpi/module.cpp)
  set_target_properties(chromasim_mpi PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/chromasim)
  target_compile_definitions(chromasim_mpi PRIVATE OMPI_SKIP_MPICXX)
  target_link_libraries(chromasim_mpi PRIVATE MPI::MPI_C)
  chromasim_configure(chromasim_mpi)
  add_dependencies(chromasim chromasim_mpi)
endif()

if(CHROMASIM_GDAL)
  find_package(GDAL 3.1 CONFIG QUIET)
  if(NOT GDAL_FOUND)
    find_package(GDAL 3.1 REQUIRED)
  endif()
  add_library(chromasim_gdal MODULE input/tables/gdal_module.cpp input/tables/workbook.cpp)
  set_target_properties(chromasim_gdal PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/chromasim)
  target_link_libraries(chromasim_gdal PRIVATE GDAL::GDAL)
  chromasim_configure(chromasim_gdal)
  add_dependencies(chromasim chromasim_gdal)
endif()
