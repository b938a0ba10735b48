#!/usr/bin/env python3
"""Writes singular.json, the values that Singular computes: `python3 singular.py > singular.json`.

roots.txt has a problem's name, its multiplicity and its rational root on each line.
"""

import json
import re
import subprocess
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).parent
ORDERS = {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}


def expected(name, multiplicity, root):
    text = (HERE.parent / "problems" / "roots" / f"{name}.poly").read_text()
    variables, *equations = [line for line in text.splitlines() if line and not line.startswith(("#", "point"))]
    names = variables.removeprefix("variables ").split(", ")
    offsets = [f"({x} - ({value}))" for x, value in zip(names, root, strict=True)]
    polynomial = f"({names[0]} + 2*{names[-1]} - 3)^4 + {names[0]}*{names[-1]}"
    direction = list(range(1, len(names) + 1))
    ring = f"0, ({', '.join(names)})"
    script = f"""
        option(redSB); option(redTail);
        ring R = {ring}, dp; short = 0;
        ideal F = {', '.join(map(exact, equations))};
        map there = R, {', '.join(f'{x} + {exact(f"({value})")}' for x, value in zip(names, root, strict=True))};
        map back = R, {', '.join(map(exact, offsets))};
        // The component is the sum with the first power of the maximal ideal after which it stays the same.
        ideal T = there(F); int k = 1; ideal P = std(maxideal(1)); ideal N = std(jet(T, 1) + maxideal(2));
        while (vdim(N) > vdim(P)) {{ P = N; k++; N = std(jet(T, k) + maxideal(k + 1)); }}
        ideal Q = std(back(P));
        ideal E = {f'eliminate(Q, {names[0]})' if len(names) > 1 else '0'};
        poly v = {' + '.join(f'{c}*{exact(y)}' for c, y in zip(direction, offsets, strict=True))};
        int d = 1; poly w = reduce(v, Q); while (w != 0) {{ w = reduce(w*v, Q); d++; }}
        vdim(Q); d;
    """
    for order in ORDERS.values():
        script += f"""
            ring S{order} = {ring}, {order}; short = 0;
            ideal G = {'imap' if order == 'dp' else 'fglm'}(R, Q); attrib(G, "isSB", 1);
            string(simplify(G, 3)); string(reduce({polynomial}, G)); string(simplify(std(imap(R, E)), 3));
        """
    lines = subprocess.run(["Singular", "-q"], input=script + "quit;", capture_output=True, text=True).stdout.split()
    assert len(lines) == 11 and int(lines[0]) == multiplicity, (name, lines)
    entry = {"root": root, "polynomial": polynomial, "direction": direction, "directional_multiplicity": int(lines[1])}
    for k, order in enumerate(ORDERS):
        basis, normal_form, elimination = lines[2 + 3 * k : 5 + 3 * k]
        entry[order] = {"basis": basis.split(","), "normal_form": normal_form, "elimination": elimination.split(",")}
    return entry


def exact(text):
    """Singular divides integers with a remainder, and has no exact decimals."""

    def number(match):
        return "(number({})/{})".format(*Fraction(match[0]).as_integer_ratio())

    return re.sub(r"(?<![\w^])\d+(\.\d+)?", number, text)


rows = [line.split() for line in (HERE / "roots.txt").read_text().splitlines()]
entries = (f"{json.dumps(name)}: {json.dumps(expected(name, int(size), root))}" for name, size, *root in rows)
print("{" + ",\n".join(entries) + "}")
