#!/usr/bin/env python3
"""Tests the mutants that cargo-mutants lists for the trusted modules, all in one build.

Building each mutant alone takes half a minute. Here every function holds its mutants side by side, an environment
variable picks one, and only the tests that reach the function are run. The status is 1 if a function has more survivors
than proofs/mutants.md explains.
"""

import argparse
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TREE = ROOT / "target/mutants/tree"
ENVIRONMENT = os.environ | {
    "CARGO_TARGET_DIR": str(ROOT / "target/mutants"),
    "PROPTEST_MAX_SHRINK_ITERS": "0",
    "RUST_BACKTRACE": "0",
    "RUST_MIN_STACK": str(1 << 27),
}
OPTIONS = ["--no-default-features", "--message-format=json", "--config=profile.dev.package.fatpoint.opt-level=0"]
# Slower tests are left out, since every survivor would wait for them.
SLOWEST = 2.5
SWITCH = """
/// The mutant that is switched on. With none, each function reports once that it is reached.
fn mutant(function: usize) -> usize {
    use std::sync::atomic::{AtomicBool, Ordering};
    static CHOSEN: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| std::env::var("MUTANT").map_or(0, |id| id.parse().unwrap()));
    static REACHED: [AtomicBool; 10_000] = [const { AtomicBool::new(false) }; 10_000];
    let chosen = *CHOSEN;
    if chosen == 0 && !REACHED[function].swap(true, Ordering::Relaxed) {
        let mut trace = std::fs::File::options().append(true).open(std::env::var("TRACE").unwrap()).unwrap();
        std::io::Write::write_all(&mut trace, format!("{function} ").as_bytes()).unwrap();
    }
    chosen
}
"""


@dataclass(frozen=True)
class Function:
    """A function's body, by its offsets in the file."""

    number: int
    start: int
    end: int
    is_iterator: bool


@dataclass(frozen=True)
class Mutant:
    """A replacement of some text. It has no function if it changes a constant."""

    number: int
    name: str
    place: str
    file: str
    line: int
    start: int
    end: int
    replacement: str
    function: Function | None

    def apply(self, text: str, start: int, end: int) -> str:
        return f"{text[start : self.start]} {self.replacement} {text[self.end : end]}"


@dataclass(frozen=True)
class Test:
    """One test, how long it takes, and the functions that it reaches."""

    command: list[str]
    seconds: float
    reached: set[int]


def source(file: str) -> str:
    return (ROOT / file).read_text(encoding="utf-8")


def offsets(text: str, span: dict[str, dict[str, int]]) -> list[int]:
    lines = text.split("\n")
    ends = span["start"], span["end"]
    return [sum(len(line) + 1 for line in lines[: end["line"] - 1]) + end["column"] - 1 for end in ends]


def list_mutants() -> list[Mutant]:
    """Names leave out the line, and number the repeats within a function."""
    listed = subprocess.run(["cargo", "mutants", "--list", "--json"], cwd=ROOT, check=True, stdout=subprocess.PIPE)
    functions: dict[tuple[str, int], Function] = {}
    seen: Counter[str] = Counter()
    mutants = []
    for number, entry in enumerate(json.loads(listed.stdout), 1):
        file, function = entry["file"], None
        text = source(file)
        if entry["function"]:
            start, end = offsets(text, entry["function"]["span"])
            if head := re.compile(r"^ *(pub\S* )?fn [^{]*\{", re.MULTILINE).search(
                text, text.rfind("\n", 0, start), end
            ):
                is_iterator = re.search(r"-> impl \w*Iterator", head[0]) is not None
                function = functions.setdefault((file, end), Function(number, head.end(), end - 1, is_iterator))
        name = re.sub(r"^src/kernel/(.*?):\d+:\d+:", r"\1:", entry["name"])
        seen[name] += 1
        name += f" #{seen[name]}" if seen[name] > 1 else ""
        start, end = offsets(text, entry["span"])
        line = entry["span"]["start"]["line"]
        owner = entry["function"]["function_name"].split("::")[-1] if entry["function"] else "constants"
        place = f"{file.removeprefix('src/kernel/').removesuffix('.rs')}: {owner}"
        mutants.append(Mutant(number, name, place, file, line, start, end, entry["replacement"], function))
    return mutants


def weave(file: str, mutants: list[Mutant]) -> list[Mutant | None]:
    """Writes the file with these mutants in it, and returns the mutant that each line belongs to."""
    text, done = source(file), 0
    parts: list[tuple[str, Mutant | None]] = []
    for function in sorted({m.function for m in mutants if m.function}, key=lambda function: function.start):
        own = [m for m in mutants if m.function == function]
        # The branches must have one type, which two lazy iterators have not.
        ending = ".collect::<Vec<_>>().into_iter()" if function.is_iterator else ""
        numbers = " | ".join(str(m.number) for m in own)
        parts.append((text[done : function.start], None))
        parts.append((f"let mutant = crate::mutant({function.number}); if !matches!(mutant, {numbers}) {{", None))
        parts.append((f"return ({{ {text[function.start : function.end]} }}){ending}; }}", None))
        for mutant in own:
            body = mutant.apply(text, function.start, function.end)
            parts.append((f"if mutant == {mutant.number} {{ return ({{ {body} }}){ending}; }}", mutant))
        parts.append(("unreachable!()", None))
        done = function.end
    parts.append((text[done:], None))
    (TREE / file).write_text("\n".join(part for part, _ in parts), encoding="utf-8")
    return [owner for part, owner in parts for _ in part.split("\n")]


def copy_tree() -> None:
    shutil.rmtree(TREE, ignore_errors=True)
    built = shutil.ignore_patterns("target", ".git", "node_modules")
    shutil.copytree(ROOT, TREE, ignore=built, copy_function=shutil.copy)
    (TREE / "src/lib.rs").write_text("#![allow(warnings)]\n" + source("src/lib.rs") + SWITCH, encoding="utf-8")


def cargo(*words: str) -> tuple[list[Any], list[str]]:
    """The compiler's errors, and the test programs."""
    done = subprocess.run(["cargo", *words, *OPTIONS], cwd=TREE, env=ENVIRONMENT, capture_output=True, check=False)
    messages = [json.loads(line) for line in done.stdout.splitlines()]
    errors = [m["message"] for m in messages if m["reason"] == "compiler-message" and m["message"]["level"] == "error"]
    if done.returncode and not errors:
        sys.exit(done.stderr.decode())
    return errors, [m["executable"] for m in messages if m.get("executable") and m["profile"]["test"]]


def call_site(span: dict[str, Any]) -> dict[str, Any]:
    """An error inside a macro belongs to the line that uses it."""
    return call_site(span["expansion"]["span"]) if span["expansion"] else span


def build_together(mutants: list[Mutant]) -> tuple[list[Mutant], list[str]]:
    """Leaves out the mutants that the compiler blames until the rest compile. Returns those, and the programs."""
    files = {m.file for m in mutants}
    for words in [("check", "--lib"), ("test", "--no-run", "--tests")]:
        while True:
            owners = {file: weave(file, [m for m in mutants if m.file == file]) for file in files}
            errors, programs = cargo(*words)
            if not errors:
                break
            spans = [call_site(s) for error in errors for s in error["spans"] if s["is_primary"]]
            spans = [span for span in spans if span["file_name"] in owners]
            blamed = {owners[span["file_name"]][span["line_start"] - 1] for span in spans} - {None}
            if not blamed:
                sys.exit(errors[0]["rendered"])
            mutants = [m for m in mutants if m not in blamed]
    return mutants, programs


def passes(command: list[str], seconds: float, **variables: str) -> bool | None:
    """None if the time runs out."""
    limited = ["sh", "-c", 'ulimit -v 6000000; exec "$@"', "sh", *command]
    quiet, environment = subprocess.DEVNULL, ENVIRONMENT | variables
    with subprocess.Popen(limited, cwd=TREE, env=environment, stdout=quiet, stderr=quiet, process_group=0) as process:
        try:
            return process.wait(seconds) == 0
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return None


def survey(programs: list[str], slowest: float) -> list[Test]:
    """Runs each test without a mutant. The quickest come first."""
    tests, trace = [], TREE / "trace"
    for program in programs:
        listed = subprocess.run([program, "--list"], check=True, capture_output=True, text=True).stdout
        for name in re.findall(r"^(\S+): test$", listed, re.MULTILINE):
            command, start = [program, "--exact", name], time.monotonic()
            trace.write_text("")
            result = passes(command, slowest, TRACE=str(trace))
            if result:
                tests.append(Test(command, time.monotonic() - start, set(map(int, trace.read_text().split()))))
            else:
                print(f"left out: {name} {'is slow' if result is None else 'fails'} without a mutant", flush=True)
    return sorted(tests, key=lambda test: test.seconds)


def outcome(mutant: Mutant, tests: list[Test]) -> str:
    for test in tests:
        if mutant.function is None or mutant.function.number in test.reached:
            result = passes(test.command, 2 + 4 * test.seconds, MUTANT=str(mutant.number))
            if not result:
                return "timeout" if result is None else "caught"
    return "missed"


def outcome_alone(mutant: Mutant, tests: list[Test]) -> str:
    """A constant cannot be switched, so its mutant gets a build of its own."""
    copy_tree()
    text = source(mutant.file)
    (TREE / mutant.file).write_text(mutant.apply(text, 0, len(text)), encoding="utf-8")
    return "unviable" if cargo("test", "--no-run", "--tests")[0] else outcome(mutant, tests)


def explained() -> Counter[str]:
    """How many survivors the page accounts for at each place."""
    counts: Counter[str] = Counter()
    for place, count in re.findall(r"^\| `([^`]+)` \| (\d+) \|", source("proofs/mutants.md"), re.MULTILINE):
        counts[place] += int(count)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", default=[""], help="only mutants whose names hold one of these texts")
    parser.add_argument("--slowest", type=float, default=SLOWEST, help="leave out tests that take more seconds")
    parser.add_argument("--no-constants", action="store_true", help="leave out the mutants that need a build each")
    options = parser.parse_args()
    mutants = [m for m in list_mutants() if any(pattern in m.name for pattern in options.patterns)]
    mutants = [m for m in mutants if m.function or not options.no_constants]
    copy_tree()
    viable, programs = build_together([m for m in mutants if m.function])
    tests = survey(programs, options.slowest)
    print(f"{len(tests)} tests take {sum(test.seconds for test in tests):.0f} s", flush=True)
    outcomes: defaultdict[Mutant, str] = defaultdict(lambda: "unviable")

    def record(mutant: Mutant, result: str) -> None:
        outcomes[mutant] = result
        print(f"{result:8} line {mutant.line:<4} {mutant.name}", flush=True)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for mutant, result in zip(viable, pool.map(lambda m: outcome(m, tests), viable), strict=True):
            record(mutant, result)
    for mutant in (m for m in mutants if not m.function):
        record(mutant, outcome_alone(mutant, tests))
    print(len(mutants), "mutants:", dict(Counter(outcomes[m] for m in mutants)))
    unexplained = Counter(m.place for m in mutants if outcomes[m] == "missed") - explained()
    for place, count in unexplained.items():
        print(f"unexplained: {count} in {place}")
    return int(bool(unexplained))


if __name__ == "__main__":
    sys.exit(main())
