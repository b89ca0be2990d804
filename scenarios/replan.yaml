# Which few carriers should a town's network retune tonight?
#   chromasim plan replan.yaml --current replan-today.csv
# The cells and today's channels are made up. Two carriers within 1,100 m cost 1 on the same channel,
# and 0.1 on adjacent ones. A real network has a weight for each pair, from a survey or a prediction.
colors: 14
graph: {model: sites, path: replan-cells.csv, radius: 1100}
sharing: {adjacent: [0.1]}
spectrum:
  separation: {same_site: 3}

# The rest is for `chromasim run`, which switches the carriers on one by one.
traffic: {model: reveal, demand: true}
replications: 20
colorers: [FF, LEAST, LEAST+SEARCH]
