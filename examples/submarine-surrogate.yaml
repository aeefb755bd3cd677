# The submarine hull in 200 evaluations, by searching on a Kriging surrogate.
name: submarine-surrogate
seed: 1

problem:
  type: submarine-hull

algorithm:
  type: as-nsga2             # or sana-nsga2
  population: 20             # true evaluations between two fits
  surrogate: kriging         # or quadratic, feed-forward, cascade-correlation, combined

stop:
  evaluations: 200
