# Should 2.4 GHz access points keep to channels 1, 6 and 11?
# This models calls on plain colors. The examples office and office-radar have real Wi-Fi.
# Channels closer than 5 overlap. A user is an access point that is switched on for a while, on a
# floor of 100 m by 100 m, and hears those within 20 m.
colors: 11
graph: {model: geometric, width: 100, height: 100, radius: 20}
traffic: {model: poisson, erlangs: 15}
spectrum:
  separation: {adjacent: 5}
warmup: 10
periods: 200
replications: 8
colorers: [RANDOM, FF, PACK+CHAIN]
sweep:
  traffic.erlangs: [5, 10, 15, 20, 25]
  spectrum.barred: [[], [2-5, 7-10]]
