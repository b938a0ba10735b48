#!/usr/bin/env python3
"""Times `hilbert` on schemes of growing degree. Prints a Markdown table."""

import argparse
import cmath
import json
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

from compare import run

ROOT = Path(__file__).resolve().parent.parent
DEGREES = [4] * 8 + [2] * 4


def random_words() -> Iterator[int]:
    """The generator of tests/hilbert/scale.rs, which tests the answers for the same points."""
    state = 2011
    while True:
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        yield state >> 33


def general_points(count: int) -> str:
    """Random zeros of x_k^d = 2 + a quadratic in the earlier variables."""
    words = random_words()
    terms = [[(i, next(words) % k, (1 + next(words) % 15) / 64) for i in range(k)] for k in range(len(DEGREES))]
    lines = ["variables " + ", ".join(f"x{k}" for k in range(len(DEGREES)))]
    for k, degree in enumerate(DEGREES):
        lines.append(f"x{k}^{degree} = 2" + "".join(f" + {c}*x{i}*(1 + x{j})" for i, j, c in terms[k]))
    points: dict[tuple[int, ...], list[complex]] = {}
    while len(points) < count:
        branches = tuple(next(words) % degree for degree in DEGREES)
        point = points[branches] = []
        for own, branch, degree in zip(terms, branches, DEGREES, strict=True):
            power = 2 + sum(c * point[i] * (1 + point[j]) for i, j, c in own)
            point.append(cmath.exp((cmath.log(power) + 1j * math.tau * branch) / degree))
    lines += ["point " + ", ".join(f"{z.real!r} + {z.imag!r}*I" for z in point) for point in points.values()]
    return "\n".join(lines)


def print_row(binary: str, problem: Path) -> None:
    # The status is 1 where only some of the values are proved.
    done = run([binary, "hilbert", str(problem), "--json"], 1, statuses=(0, 1))
    answer = json.loads(done.output)
    proved = "yes" if answer["proved"] else "in part"
    cells = [problem.stem, answer["points"], answer["degree"], proved, f"{done.seconds:.2f}", int(done.megabytes)]
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=str(ROOT / "target/release/fatpoint"))
    binary = parser.parse_args().binary
    print("| Scheme | Points | Degree | Proved | Time, s | Memory, MB |\n|---|--:|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        general = Path(scratch, "general.poly")
        for name in ["ghps_table4_n6", "ghps_table5_n5", "ghps_table5_n6"]:
            print_row(binary, ROOT / f"tests/problems/schemes/{name}.poly")
        for count in [865, 8652]:
            general.write_text(general_points(count))
            print_row(binary, general)


if __name__ == "__main__":
    main()
