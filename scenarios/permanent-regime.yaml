# How many of 50 users keep a channel, and at how many color changes, as traffic grows?
# The permanent regime of Hertz, Montagné and Gagnon, section 6.3.
name: permanent-regime
seed: 1
colors: 9
graph: {model: erdos-renyi, density: 0.25}
traffic: {model: fixed-rate, users: 50, rate: 5}
periods: 15
long_run: false         # as in the paper, the periods are the first ones after a fresh coloring
replications: 18
colorers: [LF, LF+SR, LF+SRP, LF+10TS]
sweep:
  traffic.rate: {from: 1, to: 15}
