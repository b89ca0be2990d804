# Which colorer blocks the fewest calls as traffic grows? A scenario to start from.
# yaml-language-server: $schema=scenario.schema.json
#
#   chromasim check starter.yaml    validates it, and shows every default
#   chromasim run starter.yaml      writes starter.h5
#   chromasim plot starter.h5       draws starter.png
#   chromasim list                  lists every model, colorer and key

seed: 1                 # the same seed gives the same data
colors: 4               # the number of channels

graph:                  # who interferes
  model: geometric      # or erdos-renyi, hex-grid, sites, file
  radius: 0.25          # users stand in a square of side 1, and interfere within this distance

traffic:                # when users come and go
  model: poisson        # or fixed-rate, trace, reveal, events
  rate: 20              # calls a period; each lasts one period on average, so about 20 are present

warmup: 10              # periods simulated first and not recorded; or auto
periods: 200            # periods recorded
replications: 10        # or {precision: 0.02, of: blocking, max: 1000}

colorers:               # all meet the same users
  - FF
  - PACK+CHAIN
  - RANDOM
# - {name: mine, fit: pack, recolor: tabu}    # or put one together from parts

sweep:                  # any dotted key: a list, or {from, to, step}
  traffic.rate: [20, 30, 40]
