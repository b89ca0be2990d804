# Does the simulator agree with 3GPP's large-scale calibration (TR 38.901, 7.8.1)?
# Each period drops 570 new users over 19 masts of three sectors, while every sector sends. There are
# so many colors that nobody is blocked. `plot` draws the coupling loss, the SINR and the SIR.
colors: 64
graph: {model: hex-sites, rings: 2, spacing: 500, sectors: 3, wrap: true}
traffic: {model: fixed-rate, users: 570, rate: 570, initial: FF}
radio:
  power: 49
  noise: -92
  path_loss: {model: uma, frequency: 6000, line_of_sight: random, indoor_share: 0.8}
  shadowing: standard
  antenna: {model: 3gpp, elements: 10, tilt: 102}
  attach: strongest
  load: full
periods: 1000
replications: 1
colorers: [FF]
# The noise is that of 20 MHz at 6 GHz, and of 100 MHz at 30 GHz, with a noise figure of 9 dB.
cases:
  - {label: UMa 6 GHz}
  - {label: UMa 30 GHz, radio: {power: 35, noise: -85, path_loss.frequency: 30000}}
  - {label: UMi 6 GHz, graph.spacing: 200, radio: {power: 44, path_loss.model: umi}}
  - {label: UMi 30 GHz, graph.spacing: 200,
     radio: {power: 35, noise: -85, path_loss.model: umi, path_loss.frequency: 30000}}
