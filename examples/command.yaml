# Your own simulator, as a program that reads a design and prints its results.
seed: 1
problem:
  type: command
  run: [python3, beam.py]      # no shell; files are found beside this one
  timeoutSeconds: 60           # then it is ended, with all that it started
  # retries: 1                 # further attempts after a crash or a time-out
  # maxParallel: 4             # as many as you have licences for
  # artifacts: ["*.vtk"]       # files that it writes, to keep with each variant
  # launcher: [sbatch]         # or [srun]
  variables:
    - { name: depth, min: 0.05, max: 0.4, unit: m }
    - { name: webs, type: integer, min: 1, max: 4 }
    - { name: material, type: choice, values: [steel, aluminium] }
  objectives:
    - { name: mass, goal: minimize, unit: kg }
    - { name: deflection, goal: minimize, unit: mm }
  constraints:
    - { name: utilisation, max: 1 }
algorithm: { type: nsga2, population: 20 }
stop: { evaluations: 200 }
