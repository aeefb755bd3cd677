# A fast craft's propeller of 1.01 m for 440 kW, with the load held exactly (Suen and Kouh 1999, case 2).
seed: 42
problem:
  type: b-series
  blades: 5
  advanceSpeed: 14.42        # m/s
  deliveredPower: 440000     # W
  diameter: 1.01             # m; the rpm is solved for
  shaftDepth: 1.0            # m; the paper does not print it
  kellerMargin: 0            # a smooth wake
algorithm:
  type: ga                   # its defaults are the paper's Table 1
stop:
  generations: 50
