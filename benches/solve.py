#!/usr/bin/env python3
"""Times `fatpoint solve`, and `check` of its certificate, on the classic systems. Prints a Markdown table.

Times are processor seconds of the whole process on one thread.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SYSTEMS = "degree_35 caprasse cyclic5 eco8 reimer5 cyclic6 noon5 katsura8 cyclic7 katsura10"


def measure(command: list[str], output: Path) -> tuple[float, int]:
    """The processor seconds and the peak megabytes of a command that must succeed."""
    with output.open("w") as sink:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=sink).pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} has failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=str(ROOT / "target/release/fatpoint"))
    binary = parser.parse_args().binary
    print("| System | Zeros | Method | `solve`, s | `check`, s | Memory, MB |\n|---|--:|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        certificate, output = str(Path(folder, "certificate.json")), Path(folder, "output.json")
        for name in SYSTEMS.split():
            problem = str(ROOT / f"tests/problems/complete/{name}.poly")
            solving, memory = measure([binary, "solve", problem, "--threads", "1", "--json", "-o", certificate], output)
            claim = json.loads(output.read_text())["all_zeros"]
            checking, _ = measure([binary, "check", certificate], output)
            print(f"| {name} | {claim['total']} | `{claim['method']}` | {solving:.3f} | {checking:.3f} | {memory} |")


if __name__ == "__main__":
    main()
