# Thomas's submarine: stern and ducted propulsor for volume and power, with Fonseca-Fleming ranking.
# Thomas (1998), section 5.1. A variant is infeasible if the flow leaves the hull ahead of the rotor.
name: full-stern
seed: 1   # the first population depends on the seed alone

problem:
  type: full-stern
  # Minimised. volumeDeficit is 1 - C_V: the share of the cylinder round the hull that is not usable.
  objectives: [volumeDeficit, powerCoefficient]
  reynolds: 1e9
  blades: 5
  # Thomas does not print these three; docs/marine/full-stern.md gives the reason for each.
  frictionCoefficient: 0.004   # of hull and duct; the ITTC line would give 0.0015
  rotorStation: 0.965          # in hull lengths from the nose
  gearLengthRatio: 0.25        # the reduction gear's length over its diameter

# To study one arrangement, or fewer sterns:
# variables:
#   arrangement: { value: stator-rotor }
#   fullness: { min: 0.8, max: 1 }

algorithm:
  type: pareto-ga   # the four arrangements of rotor and stators are species: they compete, but do not interbreed
  population: 200
  selection: fonseca-fleming   # fonseca-fleming, goldberg or tournament

stop:
  evaluations: 3500
