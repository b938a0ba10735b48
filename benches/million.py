#!/usr/bin/env python3
"""Times `certify` and `check` on the million zeros of three equations x^100 = 2. Prints a Markdown table."""

import argparse
import cmath
import itertools
import math
import tempfile
from pathlib import Path

from compare import run

ROOT = Path(__file__).resolve().parent.parent


def write_problem(path: Path, side: int) -> None:
    """Line by line, since a child process counts the memory that it inherits from this one."""
    circle = [cmath.rect(2 ** (1 / side), math.tau * j / side) for j in range(side)]
    written = [f"{z.real:.15f} + {z.imag:.15f}*I" for z in circle]
    with path.open("w") as file:
        file.write("variables x, y, z\n" + "".join(f"{name}^{side} - 2\n" for name in "xyz"))
        file.writelines(f"point {', '.join(point)}\n" for point in itertools.product(written, repeat=3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=str(ROOT / "target/release/fatpoint"))
    parser.add_argument("--side", type=int, default=100, help="the degree of each equation")
    options = parser.parse_args()
    print("| Command | Time, s | Memory, MB |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        problem, certificate = Path(folder, "grid.poly"), Path(folder, "grid.json")
        write_problem(problem, options.side)
        commands = {f"certify --threads {count}": [problem, "-o", certificate] for count in (1, 2)}
        for words, files in (commands | {"check": [certificate]}).items():
            if "-o" in files:
                certificate.unlink(missing_ok=True)
            done = run([options.binary, *words.split(), *map(str, files)], 1)
            print(f"| `{words}` | {done.seconds:.2f} | {done.megabytes:.0f} |", flush=True)
        print(f"\nThe certificate has {certificate.stat().st_size / 1e6:.0f} MB. {done.output.splitlines()[-1]}")


if __name__ == "__main__":
    main()
