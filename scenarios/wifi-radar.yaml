# What does radar cost a 5 GHz network with bonded channels?
# This models calls on plain colors. The examples office and office-radar have real Wi-Fi.
# A period is an hour, and a color is a 20 MHz channel. Colors 1-8 are channels 36-64, 9-20 are
# 100-144, and 25-28 are 149-161. Colors 21-24 are no channels: they keep a block from joining 144
# to 149, so every block of up to 8 colors is a real one.
# Radar strikes one of a site's 16 radar channels, 52-144, and bars it there for 30 minutes.
colors: 28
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
  barred: [21-24]
  outages:
    rate: 0.015625
    duration: {distribution: deterministic, mean: 0.5}
    colors: [5-20]
    scope: site
warmup: 20
periods: 400
replications: 6
negligible: 0.005       # hardly any call is cut off where radar is rare, and few narrow ones are blocked
colorers: [RANDOM, FF, PACK, PACK+CHAIN]
sweep:
  # The rate is for each channel at each site, so a site is struck 16 times as often: never, once in
  # 4 hours, once an hour, twice, and 4 times.
  spectrum.outages.rate: [0, 0.015625, 0.0625, 0.125, 0.25]
