#!/usr/bin/env python3
"""Compare what fatpoint reads with what each tool computes, on seeded random expressions.

usage: compare_with_tools.py BINARY [--count N] [--tool NAME]... [--freeze FILE]

Each expression in x and y is evaluated at one point, by its tool and from the text that `fatpoint convert` prints.
fatpoint may refuse it, or warn that the tool reads something else. Any other difference is a misreading, and the exit
status is then 1. SymPy must be importable, and Singular, M2, julia, phc and msolve on the PATH.
`--freeze` writes the first cases of each tool with its values, for the tests in tools.rs.
"""

import argparse
import cmath
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import sympy

X, Y = 1.75, 0.625
FROZEN_CASES = 60
Values = list[complex | None]


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, check=False, text=True, stdin=subprocess.DEVNULL, timeout=600)
    return done.stdout


def value_of(text: str) -> complex | None:
    """The value of text with ordinary precedence, as tools and fatpoint print it. An overflow is infinite."""
    names = {name: getattr(cmath, name) for name in ("sqrt", "exp", "log", "sin", "cos", "atan", "pi")}
    names |= {"x": complex(X), "y": complex(Y), "I": 1j, "i": 1j, "ii": 1j, "complex": complex}
    floats = re.sub(r"(\d+\.?\d*(?:[eE][+-]?\d+)?)", r"complex('\1')", text).replace("^", "**")
    try:
        value = complex(eval(floats.strip(), {"__builtins__": {}}, names))  # noqa: S307 - text made in this run
    except OverflowError:
        return complex(cmath.inf)
    except (ArithmeticError, NameError, SyntaxError, TypeError, ValueError):
        return None
    return value if cmath.isfinite(value) and abs(value) < 1e100 else complex(cmath.inf)


def numbered(output: str, count: int) -> Values:
    """The values on lines such as `@3 x + 1`."""
    found = {int(k): value_of(text) for k, text in re.findall(r"^@(\d+) (.*)$", output, re.MULTILINE)}
    return [found.get(k) for k in range(count)]


def by_sympy(expressions: list[str], _: Path) -> Values:
    def value(expression: str) -> complex | None:
        x, y = sympy.symbols("x y")
        try:
            result = sympy.sympify(eval(expression, vars(sympy) | {"x": x, "y": y}))  # noqa: S307 - as above
            return value_of(str(complex(result.evalf(subs={x: X, y: Y}))).replace("j", "*I"))
        except (ArithmeticError, AttributeError, NameError, SyntaxError, TypeError, ValueError):
            return None

    return [value(expression) for expression in expressions]


def by_singular(expressions: list[str], folder: Path) -> Values:
    lines = [
        f'execute("poly f{k} = {e};");\nif (defined(f{k})) {{ "@{k} " + string(f{k}); }}'
        for k, e in enumerate(expressions)
    ]
    (folder / "in").write_text("ring r = 0, (x, y), dp; short = 0;\n" + "\n".join(lines) + "\nquit;\n")
    output = run("Singular", "-q", folder / "in")
    # After an error the polynomial exists, and is 0.
    return numbered(re.sub(r"^ +\?.*\n@.*$", "", output, flags=re.MULTILINE), len(expressions))


def by_macaulay2(expressions: list[str], folder: Path) -> Values:
    lines = [f'try print("@{k} " | toString value "{e}");' for k, e in enumerate(expressions)]
    (folder / "in.m2").write_text("printingPrecision = 0; R = QQ[x, y];\n" + "\n".join(lines))
    return numbered(run("M2", "--script", folder / "in.m2"), len(expressions))


def by_julia(expressions: list[str], folder: Path) -> Values:
    lines = [
        f'try z = ComplexF64(eval(Meta.parse("{e}"))); println("@{k} $(real(z)) + $(imag(z))*I") catch end'
        for k, e in enumerate(expressions)
    ]
    (folder / "in.jl").write_text(f"x = {X} + 0im; y = {Y} + 0im\n" + "\n".join(lines))
    return numbered(run("julia", "--startup-file=no", "--compile=min", "-O0", folder / "in.jl"), len(expressions))


def by_phc(expressions: list[str], folder: Path) -> Values:
    def value(expression: str) -> complex | None:
        (folder / "in").write_text(TOOLS["phcpack"].file.format(expression))
        (folder / "out").unlink(missing_ok=True)
        run("phc", "-b", "-0", folder / "in", folder / "out")
        reprinted = (folder / "out").read_text().split(";") if (folder / "out").exists() else []
        return value_of(reprinted[1].replace("\n", "")) if len(reprinted) > 2 else None

    return [value(expression) for expression in expressions]


def by_msolve(expressions: list[str], folder: Path) -> Values:
    def value(expression: str) -> complex | None:
        # The one solution has the value as its last coordinate.
        (folder / "in").write_text(f"x,y,z\n0\n4*x-7,\n8*y-5,\n{expression}-z\n")
        sides = re.findall(r"\[([^][,]+),[^][,]+\]", run("msolve", "-f", folder / "in"))
        return value_of(sides[2]) if len(sides) == 3 else None

    return [value(expression) for expression in expressions]


@dataclass
class Tool:
    evaluate: Callable[[list[str], Path], Values]
    #: The file for fatpoint, whose last equation is the expression.
    file: str
    atoms: str
    #: An empty operator is a juxtaposition.
    operators: list[str]
    functions: tuple[str, ...] = ()
    #: How often an operand is in brackets, and how often it has a sign.
    odds: float = 0.2


TOOLS = {
    "sympy": Tool(
        by_sympy,
        "x, y = symbols('x y')\n[{}]",
        "x y x y 2 3 5 1.5 2j I E pi",
        ["+", " - ", "*", "/", "**", "^"],
        ("exp", "sin", "S"),
    ),
    "singular": Tool(
        by_singular,
        "ring r = 0, (x, y), dp;\nideal I = {};",
        "x y x2 xy 2x 2 3 6 1/2 70000",
        ["+", " - ", "*", "*", "/", " / ", "^", "**"],
        ("number",),
    ),
    "macaulay2": Tool(
        by_macaulay2, "R = QQ[x, y]\nideal({})", "x y x 2 3 2 5", ["+", " - ", "*", "/", "^", "**"], ("exp",)
    ),
    "julia": Tool(
        by_julia,
        "@var x y\nSystem([{}], [x, y])",
        "x y 2 3 2 5 1.5 im pi 9999999999",
        ["+", " - ", "*", "/", "//", "^", "", ""],
        ("big",),
    ),
    "phcpack": Tool(
        by_phc,
        "2\n x^2+y^2-1;\n {};\n",
        "x y x y x^2 y**3 2 3 1.5 1/2 i 0",
        ["+", " - ", "*", "*", "*", "*", "+", "^"],
        odds=0.15,
    ),
    "msolve": Tool(
        by_msolve, "x,y\n0\n{}", "x y x^2 y^3 2 3 1/2 2*x 1.5", ["+", " - ", "+", "*", "*", " * ", "/"], odds=0.05
    ),
}


def expression(tool: Tool, source: random.Random, depth: int = 0) -> str:
    """Operands and operators in a row, without regard to precedence."""

    def operand() -> str:
        sign = "-" if source.random() < tool.odds else ""
        if depth < 2 and source.random() < tool.odds:
            return f"{sign}{source.choice(('', '', *tool.functions))}({expression(tool, source, depth + 1)})"
        return sign + source.choice(tool.atoms.split())

    text = operand()
    for _ in range(source.randint(0 if depth else 1, 3)):
        operator = source.choice(tool.operators)
        # Towers of large exponents would take any tool too long.
        is_power = operator in ("^", "**")
        text += operator + (source.choice(["2", "3", "2", "-1", "-2", "(2)"]) if is_power else operand())
    return text


def verdict(binary: str, name: str, text: str, expected: complex | None) -> str:
    command = [binary, "convert", "-", "--from", name]
    done = subprocess.run(command, input=text, capture_output=True, check=False, text=True, timeout=60)
    if expected is None or cmath.isinf(expected):
        return "no value from the tool"
    if done.returncode != 0:
        return "refused" if done.returncode == 2 else "MISREAD"
    if "another system" in done.stdout:
        return "warned"
    value = value_of(done.stdout.splitlines()[-1])
    if value is not None and cmath.isinf(value):
        return "too large on the way"
    return "same" if value is not None and abs(value - expected) <= 1e-9 * max(1, abs(expected)) else "MISREAD"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--tool", action="append", choices=TOOLS)
    parser.add_argument("--freeze", type=Path)
    options = parser.parse_args()
    frozen, misread = (
        [f"# Written by compare_with_tools.py: format, verdict, file, and the tool's value at x = {X}, y = {Y}."],
        0,
    )
    for name in options.tool or TOOLS:
        tool, source = TOOLS[name], random.Random(name)
        expressions = list(dict.fromkeys(expression(tool, source) for _ in range(options.count)))
        with tempfile.TemporaryDirectory() as folder:
            values = tool.evaluate(expressions, Path(folder))
        counts: Counter[str] = Counter()
        cases = []
        for written, value in zip(expressions, values, strict=True):
            text = tool.file.format(written)
            found = verdict(options.binary, name, text, value)
            counts[found] += 1
            if found == "MISREAD":
                print(f"{name}: {written} is {value}")
            if value is not None and found in ("same", "refused", "warned"):
                cases.append(
                    "\t".join([name, found, text.replace("\n", "\\n"), f"{value.real:.15g}", f"{value.imag:.15g}"])
                )
        print(name, dict(counts), flush=True)
        frozen += cases[:FROZEN_CASES]
        misread += counts["MISREAD"] + (counts["same"] == 0)
    if options.freeze:
        options.freeze.write_text("\n".join(frozen) + "\n")
    sys.exit(misread > 0)


if __name__ == "__main__":
    main()
