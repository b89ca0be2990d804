# What do the recolorings gain and cost as traffic grows? Table 4 and Figure 9, at the paper's k = 9
# and at k = 7, with enough replications to settle the second decimal.
graph: {model: erdos-renyi, density: 0.25}
traffic: {model: fixed-rate, users: 50}
periods: 15
long_run: false         # as in the paper, the periods are the first ones after a fresh coloring
replications: 1000
colorers: [LF, LF+SR, LF+SRP, LF+10TS]
sweep:
  colors: [9, 7]
  traffic.rate: {from: 1, to: 15}
