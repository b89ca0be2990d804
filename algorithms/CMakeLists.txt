add_library(chromasim_algorithms STATIC
  cells/cell_map.cpp
  cells/link_budget.cpp
  cells/receivers.cpp
  colorers/admission.cpp
  colorers/channel_plan.cpp
  colorers/fixed_plan.cpp
  colorers/greedy.cpp
  colorers/optimum.cpp
  colorers/repacking.cpp
  colorers/rlf.cpp
  colorers/throughput.cpp
  colorers/width_fallback.cpp
  colorers/wifi_rules.cpp
  constraints/constraint.cpp
  constraints/graph_constraint.cpp
  constraints/hub_counts.cpp
  constraints/separations.cpp
  constraints/site_options.cpp
  constraints/spacing_constraint.cpp
  core/bit_rows.cpp
  core/cluster.cpp
  core/coloring.cpp
  core/graph.cpp
  core/holders.cpp
  core/large_vector.cpp
  core/network.cpp
  core/parameters.cpp
  core/site_graph.cpp
  fits/best.cpp
  fits/borrow.cpp
  fits/first.cpp
  fits/least_cost.cpp
  fits/least_interfered.cpp
  fits/least_power.cpp
  fits/next.cpp
  fits/packing.cpp
  fits/random.cpp
  fits/site_loads.cpp
  orders/arrival.cpp
  orders/degree.cpp
  orders/dsatur.cpp
  radio/color_powers.cpp
  radio/holder_grid.cpp
  radio/interference.cpp
  radio/plane.cpp
  radio/plane_tiles.cpp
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
  recolorings/search.cpp
  recolorings/sequential.cpp
  recolorings/shift.cpp
  recolorings/shift_search.cpp
  recolorings/tabu.cpp
  search/cliques.cpp
  search/ejection_search.cpp
  search/fewest_colors.cpp
  search/frozen_graph.cpp
  search/largest_subgraph.cpp
  search/most_value.cpp
  search/partial_col.cpp
  search/reduction.cpp
  search/sat_coloring.cpp
  search/sat_formula.cpp
  search/sat_spacing.cpp
  search/tabu_col.cpp
  sharing/annealing.cpp
  sharing/cost_graph.cpp
  sharing/cost_table.cpp
  sharing/costs.cpp
  sharing/site_sums.cpp
  sharing/least_interference.cpp
  sharing/packed_links.cpp
  sharing/sharing.cpp
  wifi/airtime.cpp
  wifi/band.cpp
  wifi/contention.cpp
  wifi/csma.cpp
  wifi/exact_airtime.cpp
  wifi/marginal_utility.cpp
  wifi/sampled_airtime.cpp
  wifi/throughput_problem.cpp
  wifi/throughput_search.cpp
  mdp/best_policy.cpp
  mdp/coloring_space.cpp
  mdp/occupancy_space.cpp
  mdp/value_iteration.cpp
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
