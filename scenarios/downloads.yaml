# At which load does reuse 3, or a dynamic colorer, give the cell's edge more than reuse 1?
# Users download files of 0.5 MB from 19 masts of three sectors. Each sector has 46 dBm for a band of
# 10 MHz, which is one color under reuse 1, and three colors of a third of the power otherwise.
# An idle sector sends nothing, and the users of a busy one take turns.
graph: {model: hex-sites, rings: 2, spacing: 500, sectors: 3, wrap: true}
sharing: true
traffic: {model: flows, rate: 57, size: {mean: 4, distribution: deterministic}}
colors: 3
radio:
  power: 41.2  # on each color
  noise: -99.8  # with a noise figure of 9 dB
  path_loss: {model: uma, frequency: 2000}
  shadowing: standard
  antenna: {model: parabolic, tilt: 102}
  attach: strongest
# These are the usual figures for an LTE downlink with one stream.
throughput: {model: shannon, bandwidth: 3.333, efficiency: 0.6, ceiling: 4.4}
warmup: 30
periods: 200
replications: 5
colorers: [LEAST]
sweep:
  traffic.rate: [30, 75, 105, 120, 135]  # in the whole network
cases:
  - {label: reuse 1, colors: 1, throughput.bandwidth: 10, radio.power: 46, radio.noise: -95}
  - label: reuse 3
    radio.color_powers:
      - {sector: 1, colors: [2, 3], power: off}
      - {sector: 2, colors: [1, 3], power: off}
      - {sector: 3, colors: [1, 2], power: off}
  - label: dynamic
