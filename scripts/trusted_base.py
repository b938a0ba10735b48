#!/usr/bin/env python3
"""Counts the lines of the kernel, and writes the table of proofs/trusted-base.md.

A line counts if the checker-only build compiles it, and it is neither blank nor a comment. With --check nothing is
written, and the status is 1 if the page is out of date.
"""

import argparse
import re
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNEL = ROOT / "src/kernel"
PAGE = ROOT / "proofs/trusted-base.md"
HEADER = "| Part | Files under `src/kernel/` | Lines |\n|---|---|--:|\n"
NOT_COMPILED = re.compile(r'#\[cfg\((test|feature = "search"|any\(test, feature = "search"\))\)\]')


@dataclass(frozen=True)
class Part:
    """The files whose paths start with one of the prefixes, unless another part has a longer one for them."""

    job: str
    prefixes: tuple[str, ...]


# What a `root` claim about a polynomial system rests on.
SHARED = [
    Part("exact numbers, discs and bounds", ("number/",)),
    Part("the parser and the evaluator", ("system/",)),
    Part("polynomials, local algebras, elimination", ("algebra/",)),
    Part("the record", ("certificate/",)),
    Part("the meter, the limits, and the summary", ("mod.rs", "work.rs", "limits.rs", "summary.rs")),
    Part("statements, distinctness, `krawczyk`, `algebraic`, `witness`", ("check/",)),
]
# What only other claims, or other systems, need besides.
FURTHER = [
    Part(
        "functions and uncertain constants",
        (
            *("number/elementary", "number/series", "check/exact_series", "check/pieces/", "certificate/pieces"),
            *("system/ranges", "system/calls", "system/constant_node", "system/substitute"),
        ),
    ),
    Part("`--against`", ("check/identity",)),
    Part("`alpha`", ("check/alpha/", "certificate/alpha")),
    Part(
        "`division` and `inflation`",
        (
            *("check/division/", "check/inflation/", "check/chart", "check/lower_count"),
            *("algebra/taylor", "certificate/division", "certificate/inflation"),
        ),
    ),
    Part("`rank`", ("check/rank/", "check/accepted/hilbert", "certificate/rank")),
    Part(
        "`bezout` and `ideal`",
        ("check/all_zeros", "check/upper_bound", "check/bezout", "check/ideal/", "certificate/all_zeros"),
    ),
    Part("`covering`", ("check/covering/", "certificate/covering")),
]


def lines(path: Path) -> int:
    """An item under an attribute that leaves it out ends where its brackets close."""
    count, depth = 0, None
    for line in path.read_text(encoding="utf-8").splitlines():
        code = line.split("//")[0].strip()
        if depth is None and NOT_COMPILED.fullmatch(code):
            depth = 0
        elif depth is not None:
            depth += sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
            if depth == 0 and code.endswith(("}", ";", ",")):
                depth = None
        else:
            count += bool(code) and not code.startswith("#[cfg_attr(test")
    return count


def is_compiled(path: Path) -> bool:
    """Whether no module on the way to the file is declared for tests or for the search alone."""
    module = path.parent if path.name == "mod.rs" else path.with_suffix("")
    if module == KERNEL:
        return True
    parent = module.parent / "mod.rs"
    declaration = rf"{NOT_COMPILED.pattern}\n(pub\S* )?mod {module.name};"
    return not re.search(declaration, parent.read_text(encoding="utf-8")) and is_compiled(parent)


def table() -> str:
    owners = {prefix: part for part in SHARED + FURTHER for prefix in part.prefixes}
    counts = dict.fromkeys(owners, 0)
    for path in filter(is_compiled, KERNEL.rglob("*.rs")):
        name = path.relative_to(KERNEL).as_posix()
        counts[max(filter(name.startswith, owners), key=len)] += lines(path)
    if unused := [prefix for prefix, count in counts.items() if count == 0]:
        sys.exit(f"no file starts with {', '.join(unused)}")

    def size(parts: list[Part]) -> str:
        return f"{sum(counts[prefix] for part in parts for prefix in part.prefixes):,}"

    def rows(parts: list[Part]) -> str:
        return "".join(f"| {p.job} | {', '.join(f'`{x}`' for x in p.prefixes)} | {size([p])} |\n" for p in parts)

    shared = f"| **a `root` claim about a polynomial system** | the rows above | **{size(SHARED)}** |\n"
    return HEADER + rows(SHARED) + shared + rows(FURTHER) + f"| **all** | | **{size(SHARED + FURTHER)}** |\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    page = PAGE.read_text(encoding="utf-8")
    current = re.sub(re.escape(HEADER) + r"(\|.*\n)*", lambda _: table(), page)
    if not parser.parse_args().check:
        PAGE.write_text(current, encoding="utf-8")
    elif current != page:
        print("proofs/trusted-base.md is out of date: run scripts/trusted_base.py")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
