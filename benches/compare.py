#!/usr/bin/env python3
"""Times fatpoint beside Singular and Macaulay2, and measures how its cost grows.

    cargo build --release && python3 benches/compare.py [--plot docs/images/times.svg]

Prints Markdown tables. A peer that is not installed is left out. Every time is the least of several runs.
"""

from __future__ import annotations

import argparse
import cmath
import itertools
import json
import math
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOTS = Path(__file__).resolve().parent.parent / "tests/problems/roots"
SMALL = ["ojika1", "ojika3", "griewank_osborne", "mth191", "cbms1", "cbms2", "kss5", "dz2", "caprasse", "cyclic9"]
LARGE = ["dense27", "hms30", "cyclic_cubic5", "dense64", "kss7", "chain2pow_n7", "dz1", "kss8"]
WIDE = ["chain3_n100", "chain3_n500"]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


@dataclass(frozen=True)
class Row:
    name: str
    multiplicity: int
    fatpoint: float
    singular: float | None
    macaulay2: float | None


def run(command: Sequence[str], repeats: int = 5, statuses: Sequence[int] = (0,)) -> Run:
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output)
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
            if child.returncode not in statuses:
                raise SystemExit(f"{' '.join(command)} ended with status {child.returncode}")
            output.seek(0)
            runs.append(Run(seconds, usage.ru_maxrss / 1024, output.read()))
    return min(runs, key=lambda each: each.seconds)


def read_system(name: str) -> tuple[int, list[str]]:
    """The number of variables, and the equations in v(1), v(2), … with fractions for decimals."""
    lines = [line for line in (ROOTS / f"{name}.poly").read_text().splitlines() if not line.startswith(("#", "point"))]
    places = {word: k for k, word in enumerate(re.findall(r"\w+", lines[0])[1:], 1)}

    def rewrite(match: re.Match[str]) -> str:
        whole, point, fraction = match[0].partition(".")
        if point:
            return f"({int(whole + fraction)}/{10 ** len(fraction)})"
        return f"v({places[whole]})" if whole in places else whole

    return len(places), [re.sub(r"[\w.]+", rewrite, line) for line in lines[1:]]


def time_singular(name: str, root: Sequence[str], multiplicity: int, folder: Path) -> float:
    """The whole process, given the exact root."""
    count, equations = read_system(name)
    shift = ", ".join(f"v({k}) + ({x})" for k, x in enumerate(root, 1))
    script = folder / "job.sing"
    script.write_text(
        f"ring R = 0, (v(1..{count})), ds; ideal F = {', '.join(equations)};"
        f"map move = R, {shift}; vdim(std(move(F))); quit;"
    )
    done = run(["Singular", "-q", "--no-rc", str(script)])
    if done.output.split() != [str(multiplicity)]:
        raise SystemExit(f"Singular disagrees on {name}: {done.output}")
    return done.seconds


def time_macaulay2(name: str, center: Sequence[Sequence[str]], folder: Path) -> float:
    """The numerical dual space alone, from a point with twelve correct digits."""
    count, equations = read_system(name)
    start = (complex(float(re), float(im)) + cmath.rect(1e-12, k) for k, (re, im) in enumerate(center))
    point = ", ".join(f"{z.real:.17f} + {z.imag:.17f}*ii" for z in start)
    system = re.sub(r"v\((\d+)\)", r"v\1", ", ".join(equations))
    script = folder / "job.m2"
    script.write_text(
        f'needsPackage "NoetherianOperators"; R = CC[{", ".join(f"v{k + 1}" for k in range(count))}];'
        f"F = ideal({system}); p = point {{{{{point}}}}}; print first elapsedTiming zeroDimensionalDual(p, F);"
    )
    return min(float(run(["M2", "--script", str(script)], 1).output.split()[-1]) for _ in range(2))


def race(binary: str, name: str, folder: Path) -> Row:
    ours = run([binary, "certify", str(ROOTS / f"{name}.poly"), "--json"])
    result = json.loads(ours.output)["results"][0]
    exact, multiplicity = result["claims"][0]["exact_root"], result["multiplicity"]
    has_singular = shutil.which("Singular") and "generator" not in exact
    singular = time_singular(name, exact["coordinates"], multiplicity, folder) if has_singular else None
    macaulay2 = time_macaulay2(name, result["center"], folder) if shutil.which("M2") and name in SMALL else None
    return Row(name, multiplicity, ours.seconds, singular, macaulay2)


def milliseconds(seconds: float | None) -> str:
    return "" if seconds is None else f"{seconds * 1e3:.1f}"


def print_race(rows: Sequence[Row]) -> None:
    print("| System | Multiplicity | fatpoint, ms | Singular, ms | Macaulay2, ms |\n|---|--:|--:|--:|--:|")
    for row in rows:
        times = " | ".join(milliseconds(seconds) for seconds in (row.fatpoint, row.singular, row.macaulay2))
        print(f"| {row.name} | {row.multiplicity} | {times} |")
    groups = {
        "Macaulay2": [row.macaulay2 / row.fatpoint for row in rows if row.macaulay2],
        "Singular, small systems": [row.singular / row.fatpoint for row in rows if row.singular and row.name in SMALL],
        "Singular, the rest": [row.singular / row.fatpoint for row in rows if row.singular and row.name not in SMALL],
    }
    for title, ratios in groups.items():
        if ratios:
            print(f"\n{title}: {statistics.geometric_mean(ratios):.1f} times fatpoint's time, in the geometric mean.")


def grid(folder: Path, step: int) -> str:
    """The 32,640 zeros of three equations x^side = 2, of which one in `step` is a point."""
    sides = [34, 32, 30]
    lines = ["variables " + ", ".join(f"x{k}" for k in range(len(sides)))]
    lines += [f"x{k}^{side} - 2" for k, side in enumerate(sides)]
    circles = [[cmath.rect(2 ** (1 / side), math.tau * j / side) for j in range(side)] for side in sides]
    points = (", ".join(f"{z.real:.12f} + {z.imag:.12f}*I" for z in point) for point in itertools.product(*circles))
    path = folder / f"grid{step}.poly"
    path.write_text("\n".join([*lines, *(f"point {point}" for point in itertools.islice(points, 0, None, step))]))
    return str(path)


def double_grid(folder: Path, side: int) -> str:
    """A problem with a four-fold root at each point of a square of integers, given to three digits."""
    lines = ["variables x, y", *("*".join(f"({name} - {k})^2" for k in range(side)) for name in "xy")]
    lines += [f"point {a + 0.001}, {b - 0.002}" for a, b in itertools.product(range(side), repeat=2)]
    path = folder / "doubles.poly"
    path.write_text("\n".join(lines))
    return str(path)


def print_growth(binary: str, folder: Path) -> None:
    def certify(problem: object, *flags: str) -> list[str]:
        return [binary, "certify", str(problem), "-o", str(folder / "out.json"), *flags]

    def refine(digits: int) -> list[str]:
        return [binary, "refine", str(ROOTS / "dz3.poly"), "--digits", str(digits)]

    few, many, fat = grid(folder, 10), grid(folder, 1), double_grid(folder, 24)
    pairs = {
        "3,264 to 32,640 simple roots, one thread": (certify(few, "--threads", "1"), certify(many, "--threads", "1")),
        "32,640 simple roots, two threads to one": (certify(many, "--threads", "2"), certify(many, "--threads", "1")),
        "576 singular roots, two threads to one": (certify(fat, "--threads", "2"), certify(fat, "--threads", "1")),
        "50 to 500 variables at breadth one": (certify(ROOTS / "chain3_n50.poly"), certify(ROOTS / "chain3_n500.poly")),
        "`refine` on dz3, 1,000 to 10,000 digits": (refine(1000), refine(10000)),
    }
    print("\n| From, to | Time, ms | Ratio | Memory, MB |\n|---|--:|--:|--:|")
    for title, commands in pairs.items():
        # The two take turns, so that a slow spell of the machine falls on both.
        rounds = [[run(command, 1) for command in commands] for _ in range(7)]
        a, b = (min(runs, key=lambda done: done.seconds) for runs in zip(*rounds, strict=True))
        times, memory = f"{milliseconds(a.seconds)}, {milliseconds(b.seconds)}", f"{a.megabytes:.0f}, {b.megabytes:.0f}"
        print(f"| {title} | {times} | {b.seconds / a.seconds:.1f} | {memory} |")


def plot(rows: Sequence[Row]) -> str:
    """Time against multiplicity, both on logarithmic axes."""

    def x(multiplicity: int) -> float:
        return 70 + 270 * math.log10(multiplicity / 2)

    def y(seconds: float) -> float:
        return 340 - 75 * math.log10(seconds / 3e-4)

    parts = ['<rect width="640" height="400" fill="white"/>']
    for label, seconds in {"1 ms": 1e-3, "10 ms": 1e-2, "100 ms": 0.1, "1 s": 1.0}.items():
        parts.append(f'<path d="M70 {y(seconds):.0f}H620" stroke="#ddd"/>')
        parts.append(f'<text x="62" y="{y(seconds) + 4:.0f}" text-anchor="end">{label}</text>')
    parts += [f'<text x="{x(m):.0f}" y="360" text-anchor="middle">{m}</text>' for m in (2, 5, 10, 20, 50, 100, 200)]
    parts.append('<path d="M70 30V340H620" fill="none" stroke="black"/>')
    parts.append('<text x="345" y="385" text-anchor="middle">multiplicity</text>')
    series: list[tuple[str, str, str, Sequence[float | None]]] = [
        ("fatpoint, with proof", "#0072b2", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", [row.fatpoint for row in rows]),
        ("Singular, given the root", "#d55e00", "m-4-4h8v8h-8z", [row.singular for row in rows]),
        ("Macaulay2, numerical", "#009e73", "m0-5l5 9h-10z", [row.macaulay2 for row in rows]),
    ]
    for k, (label, colour, mark, times) in enumerate(series):
        places = [(x(row.multiplicity), y(seconds)) for row, seconds in zip(rows, times, strict=True) if seconds]
        path = "".join(f"M{a:.1f} {b:.1f}{mark}" for a, b in [(85 + 180 * k, 15), *places])
        parts.append(f'<path d="{path}" fill="{colour}"/><text x="{95 + 180 * k}" y="19">{label}</text>')
    header = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 400" font-family="sans-serif" font-size="13">'
    return "\n".join([header, *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--binary", default="target/release/fatpoint")
    parser.add_argument("--plot", type=Path, help="write a picture of time against multiplicity")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        rows = [race(options.binary, name, Path(scratch)) for name in SMALL + LARGE + WIDE]
        print_race(rows)
        print_growth(options.binary, Path(scratch))
    if options.plot:
        options.plot.write_text(plot([row for row in rows if row.name not in WIDE]))


if __name__ == "__main__":
    main()
