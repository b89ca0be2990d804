find_package(doctest REQUIRED)

add_executable(chromasim_tests
  algorithms/assignment_test.cpp
  algorithms/boost_graph_test.cpp
  algorithms/constraint_test.cpp
  algorithms/fast_path_test.cpp
  algorithms/history.cpp
  algorithms/network_test.cpp
  algorithms/optimum_test.cpp
  algorithms/packing_test.cpp
  algorithms/properties_test.cpp
  algorithms/propositions_test.cpp
  algorithms/reference.cpp
  algorithms/reference_test.cpp
  algorithms/rlf_test.cpp
  algorithms/small_graph.cpp
  analysis/estimate_test.cpp
  analysis/results_test.cpp
  analysis/time_series_test.cpp
  sim/cells_test.cpp
  sim/cores_test.cpp
  sim/event_queue_test.cpp
  sim/flows_test.cpp
  sim/interference_test.cpp
  sim/parsers_test.cpp
  sim/path_loss_test.cpp
  sim/simulation_test.cpp
  sim/spatial_index_test.cpp
  sim/topology_test.cpp
  sim/wifi_test.cpp
  main.cpp)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(chromasim_tests PRIVATE
  CHROMASIM_FUZZ_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds")
target_link_libraries(chromasim_tests PRIVATE chromasim_sim doctest::doctest)

chromasim_configure(chromasim_tests)
chromasim_compile_quickly(chromasim_tests)
foreach(folder algorithms analysis sim)
  add_test(NAME ${folder} COMMAND chromasim_tests --source-file=*/tests/${folder}/*)
endforeach()

# The first python3 on PATH may be one that lacks the system's packages.
if(NOT CHROMASIM_TEST_PYTHON)
  foreach(candidate python3 /usr/bin/python3)
    execute_process(
      COMMAND ${candidate} -c "import h5py, pytest, sys, xarray; print(sys.executable, end='')"
      OUTPUT_VARIABLE suitable ERROR_QUIET)
    if(suitable)
      break()
    endif()
  endforeach()
  if(NOT suitable)
    message(FATAL_ERROR "The tests need Python with h5py, pytest and xarray; see ./task")
  endif()
  set(CHROMASIM_TEST_PYTHON ${suitable} CACHE FILEPATH "Runs the program tests" FORCE)
endif()

function(chromasim_program_tests label)
  foreach(topic ${ARGN})
    add_test(NAME program.${topic} COMMAND ${CHROMASIM_TEST_PYTHON} -B -m pytest -q -rs
      ${CMAKE_CURRENT_SOURCE_DIR}/program/test_${topic}.py)
    set_tests_properties(program.${topic} PROPERTIES
      LABELS ${label}
      ENVIRONMENT "CHROMASIM_BUILD=${PROJECT_BINARY_DIR}"
      SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
  endforeach()
endfunction()

# These need millions of events, a memory cap or a real installation: the sanitizers skip them.
chromasim_program_tests(optimised install manual targets theory intervals figures limits
  paper_figures resume fingerprints rare_events system spectrum_theory spectrum_data
  radio_theory borrow animation_page long_steps mobility outage_statistics symmetry plan
  wifi_plans calibration flow_theory mdp report)
# ThreadSanitizer runs these.
chromasim_program_tests(threads threads)
chromasim_program_tests(program adversaries animation budget carriers caveats compositions csv_files
  distributed events graph_files idle_rules layers one_reading plugins recount radio real_graphs
  real_sites real_traces results scans scenario sectors sharing spectrum spectrum_files statistics study text
  trace_times traffic wifi flows flow_files queues values)
# The longest start first, so that no core idles at the end.
set_tests_properties(algorithms program.animation_page program.figures program.install
  program.plan program.plugins program.rare_events program.recount program.report PROPERTIES COST 100)
if(CHROMASIM_GDAL)
  chromasim_program_tests(optimised gis_files)
endif()

if(CHROMASIM_PYTHON_MODULE)
  foreach(topic studies parts copies environment lifetimes notebook plans resume
      environment_v1 site_agents graph_models recolorings presentation)
    add_test(NAME python.${topic} COMMAND ${Python_EXECUTABLE} -B -m pytest -q
      ${CMAKE_CURRENT_SOURCE_DIR}/python/test_${topic}.py)
    set_tests_properties(python.${topic} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "CHROMASIM_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_BINARY_DIR}/lib/python3/dist-packages")
  endforeach()
endif()

add_subdirectory(bench)
add_subdirectory(plugins)
