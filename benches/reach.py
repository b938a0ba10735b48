#!/usr/bin/env python3
"""Moves each test root to a generic point, and counts how many `certify` proves from a start with few digits.

At its own place a root is mostly a simple fraction, which the search guesses. Here it must be found numerically.
"""

import argparse
import json
import random
import re
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def certify(binary: str, problem: Path, seconds: float) -> Any:
    command = [binary, "certify", str(problem), "--json", "--timeout", str(seconds)]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout)


def moved(problem: Path, names: list[str], center: list[list[str]], digits: int) -> str:
    """The system with each variable shifted by a decimal of nine places, and its root rounded to `digits` places."""
    dice = random.Random(problem.stem)
    shifts = {name: round(dice.uniform(0.1, 0.9), 9) for name in names}
    lines = [line for line in problem.read_text().splitlines() if not line.startswith(("#", "point", "variables"))]

    def shift(word: re.Match[str]) -> str:
        return f"({word[0]} - {shifts[word[0]]})" if word[0] in shifts else word[0]

    root = (complex(float(x) + shifts[name], float(y)) for name, (x, y) in zip(names, center, strict=True))
    start = ", ".join(f"{z.real:.{digits}f} + {z.imag:.{digits}f}*I" for z in root)
    equations = [re.sub(r"[\w.]+", shift, line) for line in lines]
    return "\n".join([f"variables {', '.join(names)}", *equations, f"point {start}\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["*"], help="patterns for the problems of tests/problems/roots")
    parser.add_argument("--binary", default=str(ROOT / "target/release/fatpoint"))
    parser.add_argument("--digits", type=int, default=2, help="decimal places of the start")
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--keep", type=Path, help="a folder for the moved problems")
    options = parser.parse_args()
    problems = [path for name in options.names for path in sorted(ROOT.glob(f"tests/problems/roots/{name}.poly"))]
    proved = 0
    with tempfile.TemporaryDirectory() as scratch:
        for problem in problems:
            summary = certify(options.binary, problem, 60)
            known = summary["results"][0]
            path = (options.keep or Path(scratch)) / problem.name
            path.write_text(moved(problem, summary["variables"], known["center"], options.digits))
            start = time.perf_counter()
            found = certify(options.binary, path, options.timeout)["results"][0]
            is_same = all(found.get(key) == known.get(key) for key in ("verdict", "local_hilbert_function"))
            proved += is_same
            outcome = "proved" if is_same else f"{found['verdict']}, multiplicity {found.get('multiplicity')}"
            print(f"{problem.stem:24} {time.perf_counter() - start:7.3f} s  {outcome}", flush=True)
    print(f"{proved} of {len(problems)} are proved")


if __name__ == "__main__":
    main()
