# Where does a town's network block, and how many channels does it need?
# The sites in town-sites.csv are made up. Put your own file in its place.
colors: 24
graph: {model: sites, path: town-sites.csv, radius: 450}
traffic: {model: poisson, erlangs: 3}
warmup: 20
periods: 300
replications: 8
negligible: 0.001       # with the most channels, hardly any call is blocked
colorers: [FCA, FF, PACK, PACK+CHAIN]
sweep:
  colors: [32, 28, 24, 20, 16]
