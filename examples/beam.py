"""A stand-in for your simulator: a cantilever of flat webs, 2 m long, with 10 kN at its tip."""
import json
import sys

LENGTH, LOAD, WEB_THICKNESS = 2.0, 10e3, 0.01
# Density in kg/m^3, Young's modulus and allowed stress in Pa.
MATERIALS = {"steel": (7850, 210e9, 235e6), "aluminium": (2700, 70e9, 160e6)}


def simulate(design):
    density, modulus, allowed = MATERIALS[design["material"]]
    width, depth = design["webs"] * WEB_THICKNESS, design["depth"]
    inertia = width * depth * depth * depth / 12
    return {
        "mass": density * width * depth * LENGTH,
        "deflection": 1000 * LOAD * LENGTH**3 / (3 * modulus * inertia),
        "utilisation": LOAD * LENGTH * depth / 2 / inertia / allowed,
    }


if __name__ == "__main__":
    print(json.dumps(simulate(json.load(sys.stdin)["variables"])))
