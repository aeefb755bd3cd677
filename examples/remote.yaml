# Your own simulator, driven by a script that asks for designs and tells their results over HTTP.
# Start "provenance serve", then: python3 ask_tell.py remote.yaml
# That script evaluates with beam.py, and gets the fingerprint of the example "command".
seed: 1
problem:
  type: remote
  timeoutSeconds: 60           # a variant that is neither told nor renewed by then is offered again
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
