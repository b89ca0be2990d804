# What does radar cost a 5 GHz network with bonded channels?
# A period is an hour. Colors 1-4 are channels 36-48, 5-20 are the radar channels 52-64 and 100-144,
# and 21-24 are 149-161. Radar bars a channel at one site for 30 minutes.
colors: 24
graph: {model: hex-grid, rows: 4, columns: 4, reuse_distance: 2}
traffic:
  model: poisson
  erlangs: 2
  holding: {mean: 2}
  classes:
    - {name: 20 MHz, share: 2, width: 1}
    - {name: 40 MHz, share: 2, width: 2}
    - {name: 80 MHz, share: 1, width: 4}
spectrum:
  blocks: aligned
  outages:
    rate: 0.1
    duration: {distribution: deterministic, mean: 0.5}
    colors: [5-20]
    scope: site
warmup: 20
periods: 400
replications: 6
colorers: [RANDOM, FF, PACK, PACK+CHAIN]
sweep:
  spectrum.outages.rate: [0, 0.1, 0.25, 0.5, 1]
