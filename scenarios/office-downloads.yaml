# How long does a download take in the office of office.yaml, under each way to choose its channels?
# Each colorer sets the channels once, for access points that are all on the air. Then downloads of
# 25 MB on average arrive at our 36 access points. An idle one is silent; the neighbors never are.
band: {name: wifi-5, region: US, widths: [20, 40, 80]}
graph: {model: sites, path: office-aps.csv, floor_height: 3}
radio:
  power: 20
  link_distance: 5
  path_loss: {model: tgax-office}
sharing: true
throughput: {model: csma}
traffic: {model: flows, rate: 1, size: {mean: 200, distribution: lognormal}}
warmup: 20
periods: 300
replications: 5
colorers: [HOSTAPD, OPENWIFI, THROUGHPUT]
sweep:
  traffic.rate: [1, 10, 20, 30]  # in the whole office
