# A fast craft's propeller for 440 kW, by the paper's own method (Suen and Kouh 1999, case 1).
name: fast-craft-propeller
seed: 42

problem:
  type: b-series
  blades: 5
  advanceSpeed: 14.42        # m/s
  deliveredPower: 440000     # W
  rpm: 720
  shaftDepth: 1.0            # m; the paper does not print it
  kellerMargin: 0            # a smooth wake
  load: penalty              # the diameter is a variable, and missing the power is penalised
  loadTolerance: 0.01        # remove these two lines to hold the power exactly

variables:
  diameter: { min: 0.5, max: 2.0 }

algorithm:
  type: ga
  population: 100
  crossoverProbability: 0.6
  mutationProbability: 0.01
  selection: roulette        # or tournament
  elitism: 1                 # 0 lets the best design be lost
  bits: 10                   # for each variable

stop:
  generations: 50
