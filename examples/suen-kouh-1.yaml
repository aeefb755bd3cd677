# A fast craft's propeller for 440 kW at 720 rpm, with the load held exactly (Suen and Kouh 1999, case 1).
seed: 42
problem:
  type: b-series
  blades: 5
  advanceSpeed: 14.42        # m/s
  deliveredPower: 440000     # W
  rpm: 720                   # the diameter is solved for
  shaftDepth: 1.0            # m; the paper does not print it
  kellerMargin: 0            # a smooth wake
algorithm:
  type: ga                   # its defaults are the paper's Table 1
stop:
  generations: 50
