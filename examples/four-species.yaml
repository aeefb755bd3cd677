# Competing species on a test problem: a, b and c are each best on a third of the front (method of Thomas 1998).
seed: 42
problem:
  type: four-species
algorithm:
  type: pareto-ga
  population: 200            # each species starts with an equal part
  selection: tournament      # or fonseca-fleming, or goldberg
  matings: 1                 # two children a step; raise it to keep several workers busy
  mutationProbability: 0.005 # for each bit
  bits: 8                    # for each variable that has no resolution of its own
  gray: false
variables:
  x1: { bits: 6 }            # 64 values
stop:
  evaluations: 3500
