"""The main job, as a user with nothing but the wheel does it. It is also checked by mypy, as a user's code would be."""

import importlib.util
import json
import platform
import subprocess
import sys
from fractions import Fraction

import fatpoint

assert not any(importlib.util.find_spec(name) for name in ("sympy", "numpy", "mpmath"))
# inari is used on x86-64 only where the compiler may assume a recent processor.
assert fatpoint.BACKEND == "portable" or platform.machine() in ("aarch64", "arm64")

answer = fatpoint.certify(["x^2 + y - 3", "x + y^2/8 = 3/2"], ["x", "y"], points=[[1.001, Fraction(1999, 1000)]])
multiplicity: int | None = answer.results[0].multiplicity
radius: Fraction | None = answer.results[0].claims[0].radius
assert (multiplicity, radius) == (3, Fraction(0))
answer.save("ojika.json")
assert fatpoint.check("ojika.json").results[0].verdict == "singular"

subprocess.run(["fatpoint", "certify", sys.argv[1], "-o", "mth191.json"], check=True, capture_output=True)
checked = subprocess.run(["fatpoint", "check", "mth191.json", "--json"], check=True, capture_output=True)
assert json.loads(checked.stdout)["results"][0]["multiplicity"] == 4
print("The wheel does the main job by itself.")
