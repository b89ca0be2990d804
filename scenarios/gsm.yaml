# How much traffic do GSM's channel separations cost?
# The carriers of a cell are at least 3 channels apart. Those of cells that interfere differ, or are
# at least 2 apart, which also keeps out adjacent-channel interference.
# Two assumptions make this harsher than a real network. Cells interfere over two rings, and the
# separation of 2 holds in both, where planners ask for it only between bordering cells. And a
# carrier holds one call, not GSM's eight time slots.
colors: 70
graph: {model: hex-grid, rows: 7, columns: 7, reuse_distance: 3}
traffic: {model: poisson, erlangs: 5}
spectrum:
  separation: {same_site: 3, adjacent: 1}
warmup: 10
periods: 30
replications: 5
negligible: 0.002       # at the lightest loads, hardly any call is blocked
colorers: [FCA, FF, PACK, {preset: PACK+CHAIN, name: PACK+CHAIN, work_limit: 200}]
sweep:
  traffic.erlangs: [3, 4, 5, 6, 7, 8]
  spectrum.separation.adjacent: [1, 2]
