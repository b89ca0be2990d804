# How many more calls does admission by SINR carry than the safest graph?
# Both keep every call above 12 dB. The graph must allow for the worst place in a cell, while
# admission knows where each call is.
colors: 70
graph: {model: hex-grid, rows: 7, columns: 7, wrap: true}
traffic: {model: poisson, erlangs: 6}
radio:
  sinr: 12
  path_loss: {model: log-distance, exponent: 4}
warmup: 8
periods: 12
replications: 5
negligible: 0.005       # no call is impaired, and at light loads hardly any is blocked
colorers: [FF, LI]
cases:
  - {radio.rule: audit, graph.reuse_distance: 3}
  - {radio.rule: admit, graph.reuse_distance: 1}
sweep:
  traffic.erlangs: [5, 10, 20, 30]
