# Which Wi-Fi channels and widths suit a three-floor office?
#   chromasim run office.yaml --set 'sweep.band.widths=[20, 40, 80]'
#   chromasim plan office.yaml --current office-today.csv --max-changes 12
# The office is made up: 36 access points on three floors of 80 m by 40 m, and three neighbors. Every
# access point of ours always has data for a station 5 m away.
band: {name: wifi-5, region: US, widths: [20, 40, 80]}
graph: {model: sites, path: office-aps.csv, floor_height: 3}
radio:
  power: 20
  link_distance: 5
  path_loss: {model: tgax-office}
sharing: true
throughput: {model: csma}

# The rest is for `chromasim run`. Without radar, nothing changes after the start.
traffic: {model: always-on}
periods: 1
colorers: [HOSTAPD, OPENWIFI, THROUGHPUT]
