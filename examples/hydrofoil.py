"""Runs XFOIL (Drela 1989) on one NACA four-digit section: python3 hydrofoil.py REYNOLDS < design"""
import json
import math
import os
import re
import subprocess
import sys

POINTS_A_SIDE = 80


def surface(x, side, camber, position, thickness):
    """A point of the upper (+1) or lower (-1) surface, after Abbott and von Doenhoff (1959)."""
    half = 5 * thickness * (0.2969 * math.sqrt(x) - 0.1260 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    reach = position if x < position else 1 - position
    height = camber * (1 - ((x - position) / reach) ** 2)
    angle = math.atan(2 * camber * (position - x) / reach**2)
    return x - side * half * math.sin(angle), height + side * half * math.cos(angle)


design = json.load(sys.stdin)["variables"]
shape = design["camber"], design["camberPosition"], design["thickness"]
stations = [(1 - math.cos(math.pi * i / POINTS_A_SIDE)) / 2 for i in range(POINTS_A_SIDE + 1)]
outline = [surface(x, 1, *shape) for x in reversed(stations)] + [surface(x, -1, *shape) for x in stations[1:]]
with open("section.dat", "w") as file:
    file.write("section\n" + "".join(f"{x:.6f} {y:.6f}\n" for x, y in outline))

commands = [
    "LOAD section.dat", "PANE",
    "OPER", f"VISC {float(sys.argv[1])}", "ITER 40", f"ALFA {design['angleDeg']:.6f}", "CPWR pressure.txt", "",
    "QUIT", "",
]
# Debian's XFOIL divides by zero when its graphics are turned off, so it draws on a screen that no one sees.
screen = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "640x480x24", "-nolisten", "tcp", "-extension", "GLX"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
try:
    xfoil = subprocess.run(["xfoil"], input="\n".join(commands), text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                           env={**os.environ, "DISPLAY": ":" + screen.stdout.readline().strip()})
finally:
    screen.terminate()
    screen.wait()
print("\n".join(xfoil.stdout.splitlines()[-20:]))

# Every iteration prints the forces, so the last ones count only if it converged.
lift, drag = (re.findall(rf"{name} =\s*(-?[0-9.]+)", xfoil.stdout) for name in ("CL", "CD"))
if "VISCAL:  Convergence failed" in xfoil.stdout:
    print(json.dumps({"failure": "not-converged", "detail": "XFOIL's viscous solution did not converge in 40 iterations."}))
elif xfoil.returncode != 0:
    sys.exit(f"XFOIL ended with status {xfoil.returncode}.")
else:
    with open("pressure.txt") as file:
        pressures = [float(line.split()[-1]) for line in file if line.strip() and not line.lstrip().startswith("#")]
    lift, drag = float(lift[-1]), float(drag[-1])
    print(json.dumps({"liftToDrag": lift / drag, "minPressure": min(pressures), "lift": lift, "drag": drag}))
