# A tanker's propeller for 1,393 kN at 106 rpm, with the load held exactly (Suen and Kouh 1999, case 3).
seed: 42
problem:
  type: b-series
  blades: 4
  advanceSpeed: 8.65         # m/s
  thrust: 1393020            # N
  rpm: 106                   # the diameter is solved for
  shaftDepth: 7.0            # m; the paper does not print it
  kellerMargin: 0.2          # a single-screw ship
algorithm:
  type: ga                   # its defaults are the paper's Table 1
stop:
  generations: 50
