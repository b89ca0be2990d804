# Which way to reuse 24 colors serves moving users best, on 19 masts of three sectors?
# A period is a minute. Users drive at 30 km/h, talk for two minutes, and hand off by signal. A call
# needs an SINR of -4 dB. The four fixed schemes must hold whatever the neighbors do, so they are
# judged at full load. The dynamic one goes by the interference that is really there.
colors: 24
graph: {model: hex-sites, rings: 2, spacing: 500, sectors: 3, wrap: true}
traffic: {model: poisson, erlangs: 14, holding: {mean: 2}, speed: 500, step: 0.02}
radio:
  sinr: -4
  power: 32  # on each color
  noise: -104
  path_loss: {model: uma, frequency: 2000}
  shadowing: standard
  antenna: {model: parabolic, tilt: 102}
  attach: strongest
  handoff_margin: 2
  load: full
warmup: 10
periods: 15
replications: 5
# Both take the weakest color that will do. The second also moves other calls to make room.
colorers:
  - {name: LEAST-POWER, fit: least-power}
  - {name: LEAST-POWER+CHAIN, fit: least-power, recolor: chain}
cases:
  - label: reuse 1
  - label: reuse 3
    radio.color_powers:
      - {power: off}
      - {sector: 1, colors: 1-8, power: 32}
      - {sector: 2, colors: 9-16, power: 32}
      - {sector: 3, colors: 17-24, power: 32}
  - label: strict fractional
    radio.color_powers:
      - {colors: 10-24, power: off}
      - {sector: 1, colors: 10-14, power: 32}
      - {sector: 2, colors: 15-19, power: 32}
      - {sector: 3, colors: 20-24, power: 32}
  - label: soft fractional
    radio.color_powers:
      - {power: 26}
      - {sector: 1, colors: 1-8, power: 36}
      - {sector: 2, colors: 9-16, power: 36}
      - {sector: 3, colors: 17-24, power: 36}
  - label: dynamic
    radio.load: users
