# Which reuse distance keeps 98% of users above 12 dB?
# The colorers see only the graph. The audit counts the calls whose summed interference is too high.
# A user goes to the site that it hears best.
colors: 70
graph: {model: hex-grid, rows: 12, columns: 12, wrap: true}
traffic: {model: poisson, erlangs: 6}
radio:
  sinr: 12
  rule: audit
  attach: strongest
  path_loss: {model: log-distance, exponent: 4}
warmup: 8
periods: 20
replications: 5
negligible: 0.002       # at the greater distances, hardly any call is impaired
colorers: [FF, LI]
sweep:
  graph.reuse_distance: [2, 3, 4, 5]
  radio.shadowing: [0, 6]
