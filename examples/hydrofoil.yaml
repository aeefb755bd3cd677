# A hydrofoil section through XFOIL: lift-to-drag ratio against the lowest pressure, where it cavitates first.
# It needs Python, XFOIL and a virtual screen. In Debian: apt install python3 xfoil xvfb xfonts-base.
seed: 1
problem:
  type: command
  run: [python3, hydrofoil.py, "3e6"]    # the Reynolds number
  timeoutSeconds: 60
  artifacts: [section.dat, pressure.txt]
  variables:                             # of a NACA four-digit section, in chords
    - { name: camber, min: 0, max: 0.08 }
    - { name: camberPosition, min: 0.2, max: 0.8 }
    - { name: thickness, min: 0.06, max: 0.16 }
    - { name: angleDeg, min: -2, max: 8 }
  objectives:
    - { name: liftToDrag, goal: maximize }
    - { name: minPressure, goal: maximize }    # the least pressure coefficient; its negative is the cavitation number at inception
  constraints:
    - { name: lift, min: 0.3 }
algorithm: { type: nsga2, population: 24 }
stop: { evaluations: 360 }
