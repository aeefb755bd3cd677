# Thomas's submarine with tournament selection, from the same first population as full-stern.
# Thomas (1998), section 5.1. A variant is infeasible if the flow leaves the hull ahead of the rotor.
name: full-stern-tournament
seed: 1   # the first population depends on the seed alone

problem:
  type: full-stern
  # Minimised. volumeDeficit is 1 - C_V: the share of the cylinder round the hull that is not usable.
  objectives: [volumeDeficit, powerCoefficient]

algorithm:
  type: pareto-ga   # the four arrangements of rotor and stators are species: they compete, but do not interbreed
  population: 200
  selection: tournament   # fonseca-fleming, goldberg or tournament

stop:
  evaluations: 3500
