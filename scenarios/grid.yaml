# How much blocking does dynamic assignment save on the classic 7 x 7 grid?
# A period is one mean holding time.
colors: 70
graph: {model: hex-grid, rows: 7, columns: 7, reuse_distance: 3}
traffic: {model: poisson, erlangs: 10}
warmup: 20
periods: 100
replications: 8
negligible: 0.001       # at the lightest loads, hardly any call is blocked
colorers: [FCA, RANDOM, FF, PACK, PACK+CHAIN, BORROW, BORROW+SHIFT]
sweep:
  traffic.erlangs: [5, 7.5, 10]
