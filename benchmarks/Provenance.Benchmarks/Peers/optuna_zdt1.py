"""NSGA-II with 100 members on ZDT1 with 30 variables, recorded by Optuna.

Arguments: a database URL or a journal file, and the trials.
"""
import json
import math
import sys

import optuna


def zdt1(trial):
    x = [trial.suggest_float(f"x{i}", 0, 1) for i in range(1, 31)]
    g = 1 + 9 * sum(x[1:]) / 29
    return x[0], g * (1 - math.sqrt(x[0] / g))


optuna.logging.set_verbosity(optuna.logging.WARNING)
sampler = optuna.samplers.NSGAIISampler(population_size=100, seed=1)
storage = sys.argv[1]
if "://" not in storage:
    storage = optuna.storages.JournalStorage(optuna.storages.JournalFileStorage(storage))
study = optuna.create_study(storage=storage, directions=["minimize", "minimize"], sampler=sampler)
study.optimize(zdt1, n_trials=int(sys.argv[2]))
print(json.dumps({"version": optuna.__version__}))
