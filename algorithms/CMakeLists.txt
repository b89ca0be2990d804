add_library(chromasim_algorithms STATIC
  colorers/admission.cpp
  colorers/channel_plan.cpp
  colorers/fixed_plan.cpp
  colorers/greedy.cpp
  colorers/optimum.cpp
  colorers/repacking.cpp
  colorers/rlf.cpp
  core/bit_rows.cpp
  core/cluster.cpp
  core/coloring.cpp
  core/free_colors.cpp
  core/graph.cpp
  core/large_vector.cpp
  core/network.cpp
  core/parameters.cpp
  core/site_graph.cpp
  core/site_options.cpp
  fits/best.cpp
  fits/borrow.cpp
  fits/first.cpp
  fits/least_interfered.cpp
  fits/next.cpp
  fits/packing.cpp
  fits/random.cpp
  fits/site_loads.cpp
  orders/arrival.cpp
  orders/degree.cpp
  orders/dsatur.cpp
  radio/holder_grid.cpp
  radio/interference.cpp
  radio/plane.cpp
  radio/radio_links.cpp
  recolorings/assignment.cpp
  recolorings/chain.cpp
  recolorings/chain_search.cpp
  recolorings/clique.cpp
  recolorings/deep.cpp
  recolorings/ejection.cpp
  recolorings/kempe.cpp
  recolorings/permutation.cpp
  recolorings/region.cpp
  recolorings/sequential.cpp
  recolorings/shift.cpp
  recolorings/shift_search.cpp
  recolorings/site_screen.cpp
  recolorings/tabu.cpp
  recolorings/word_chain.cpp
  rules/separations.cpp
  rules/spectrum_rule.cpp
  search/ejection_search.cpp
  search/fewest_colors.cpp
  search/largest_spaced_subgraph.cpp
  search/largest_subgraph.cpp
  search/partial_col.cpp
  search/plain_graph.cpp
  search/sat_coloring.cpp
  search/sat_formula.cpp
  search/sat_spacing.cpp
  search/spaced_graph.cpp
  search/tabu_col.cpp
  extension.cpp
  registry.cpp)

# The headers alone. A plug-in finds the code in the program that loads it.
add_library(chromasim_plugin INTERFACE)
add_library(chromasim::plugin ALIAS chromasim_plugin)
target_include_directories(chromasim_plugin INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(chromasim_plugin INTERFACE cxx_std_20)
target_link_libraries(chromasim_plugin INTERFACE Boost::headers)

add_library(chromasim::algorithms ALIAS chromasim_algorithms)
target_link_libraries(chromasim_algorithms PUBLIC chromasim_plugin PRIVATE fmt::fmt ${CADICAL_LIBRARY})
target_include_directories(chromasim_algorithms SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
chromasim_configure(chromasim_algorithms)
chromasim_link_optimised(chromasim_algorithms)
