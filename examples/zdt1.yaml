# The benchmark ZDT1, whose true front is f2 = 1 - sqrt(f1).
name: zdt1
seed: 1

problem:
  type: zdt1                 # or zdt2, zdt3, zdt4, zdt6, dtlz2, bnh, tnk, osy, welded-beam

algorithm:
  type: nsga2
  population: 100
  crossoverIndex: 15         # larger keeps children closer to their parents
  mutationIndex: 20

stop:
  evaluations: 25000
