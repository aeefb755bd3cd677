# Local, smooth changes to one variant of cavitating-propeller, which must be run first (Vesting 2015, second stage).
name: cavitating-propeller-local
seed: 2015

problem:
  type: cavitating-propeller
  modifications: both        # adds a bump each to pitch, camber and chord
  # The first stage's baseline, condition and clearance are the defaults; these are its mesh and limits.
  mesh: { chordwise: 12, spanwise: 10, harmonics: 6 }
  limits:
    cavityVolume: { relative: 1 }
    meanCavityVolume: { relative: 1 }
    cavityLength: { relative: 1 }
    faceCavityArea: { max: 0.03 }
    tipCavityThickness: { relative: 0.8 }
    cavityVolumeRate: { relative: 0.8 }
    centroidHarm: { relative: 1 }
    closureHarm: { relative: 1 }
    midChordCavityArea: { max: 0.01 }

start:
  - { study: cavitating-propeller, variants: [128] }   # the least pulses at no less efficiency

variables:
  # By "provenance sensitivity", camber and skew matter most to the pulses, so they keep some freedom.
  camberChange: { min: 0.005, max: 0.008 }
  skewChangeDeg: { min: 20, max: 30 }
  # The rest stay as in variant 128. "provenance stage --fix" writes such lines.
  hubPitchChange: { value: 0.03760061457336617 }
  tipPitchChange: { value: -0.2 }
  tipCamberChange: { value: 0.01574393080997152 }
  chordChange: { value: 0.05934442417799115 }
  tipChordChange: { value: -0.23211663614585873 }
  thicknessChange: { value: 0.2 }
  rakeChange: { value: -0.045564813817284125 }

algorithm:
  type: as-nsga2
  population: 20

stop:
  evaluations: 80
