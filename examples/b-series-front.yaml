# A tanker's propeller: efficiency against cavitation margin (Suen and Kouh 1999, case 3).
name: tanker-propeller
seed: 42                     # the same seed gives the same front, on any machine

problem:
  type: b-series
  blades: 4                  # or a range such as [3, 6], to make it a variable
  advanceSpeed: 8.65         # m/s
  thrust: 1393020            # N; or give deliveredPower in W
  rpm: 106                   # or give diameter in m; the other is solved for
  shaftDepth: 7.0            # m; the paper does not print it
  kellerMargin: 0.2          # k in Keller's formula, for a single-screw ship
  objectives: [efficiency, cavitationMargin]

algorithm:
  type: nsga2
  population: 100

stop:
  evaluations: 5000
