# How near the true optimum do the online colorers stay in the permanent regime?
graph: {model: erdos-renyi, density: 0.25}
traffic: {model: fixed-rate, users: 50, rate: 5}
warmup: 30
periods: 25
replications: 5
colorers: [LF, RLF, LF+SRP, LF+10TS, PACK+CHAIN, {name: OPT, preset: OPT, work_limit: 1000000}]
sweep:
  colors: [5, 6, 7]
