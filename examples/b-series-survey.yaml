# A survey of pitch, area and number of blades for a given diameter, by Latin hypercube.
name: propeller-survey
seed: 7

problem:
  type: b-series
  blades: [3, 6]
  advanceSpeed: 8.65         # m/s
  thrust: 1393020            # N
  diameter: 7.0              # m; the rpm is solved for
  shaftDepth: 7.0            # m
  reynoldsCorrection: true
  objectives: [efficiency, cavitationMargin]

# A design that you already have is evaluated first. This may also be the name of a CSV file.
start:
  - { pitchRatio: 1.0, areaRatio: 0.65, blades: 4 }

algorithm:
  type: sample
  method: latin-hypercube    # or random, or grid
  population: 500

stop:
  generations: 1
