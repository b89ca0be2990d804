# What does radar cost a three-floor office?
# It is the office of office.yaml, for two weeks. A period is an hour. Radar bars one of the 16 radar
# channels at one access point for 30 minutes, and an access point listens for 60 s before it sends on
# such a channel. Real radar often strikes several neighbors at once; here each is struck on its own.
band: {name: wifi-5, region: US, widths: [20, 40, 80]}
graph: {model: sites, path: office-aps.csv, floor_height: 3}
sharing: true
throughput: {model: csma}
traffic: {model: always-on}
spectrum:
  outages: {rate: 0.0026}
warmup: 2
periods: 336
replications: 6
colorers: [HOSTAPD, THROUGHPUT]
# The rate is for each channel and hour, so an access point is struck 16 times as often: once a day,
# or once an hour. The last case keeps out of the radar channels.
cases:
  - {spectrum.outages.rate: 0.0026}
  - {spectrum.outages.rate: 0.0625, periods: 48}
  - {band.radar: false, periods: 1}
