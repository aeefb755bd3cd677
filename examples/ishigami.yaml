# Ishigami's function, whose indices are known, for "provenance sensitivity".
name: ishigami
seed: 1

problem:
  type: ishigami

algorithm:
  type: efast
  samples: 1025              # on each variable's search curve

stop:
  evaluations: 3075          # one round: three variables × 1025
