#pragma once

// The parts and colorers that we ship. registry.cpp lists them.

#include "chromasim/parts.hpp"

namespace chromasim {

PartType<Order> arrival_order();
PartType<Order> largest_first_order();
PartType<Order> dsatur_order();
PartType<Order> smallest_first_order();

PartType<Fit> first_fit();
PartType<Fit> next_fit();
PartType<Fit> best_fit();
PartType<Fit> random_fit();
PartType<Fit> pack_fit();
PartType<Fit> borrow_fit();
PartType<Fit> least_interfered_fit();
PartType<Fit> least_cost_fit();
PartType<Fit> least_power_fit();

PartType<Recoloring> no_recoloring();
PartType<Recoloring> sequential_recoloring();
PartType<Recoloring> permuted_sequential_recoloring();
PartType<Recoloring> tabu_recoloring();
PartType<Recoloring> chain_recoloring();
PartType<Recoloring> deep_recoloring();
PartType<Recoloring> shift_recoloring();
PartType<Recoloring> search_recoloring();

/// Its `make` is empty: the registry puts it together from parts.
PartType<Colorer> greedy_algorithm();
PartType<Colorer> rlf_algorithm();
PartType<Colorer> fixed_plan_algorithm();
PartType<Colorer> optimum_algorithm();
PartType<Colorer> best_policy_algorithm();
PartType<Colorer> throughput_algorithm();
PartType<Colorer> hostapd_algorithm();
PartType<Colorer> openwifi_algorithm();

}  // namespace chromasim
