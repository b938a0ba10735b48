"""The system of a certificate (format.md): its variables, definitions and equations."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from copy import copy

from .parser import Parser, words_of
from .program import Program, Range, Step, Term, expect
from .verdict import METER, RefusalError

RESERVED = ("I", "sqrt", "exp", "sin", "cos")
VARIABLES = 5000


def is_name(word: str) -> bool:
    return word[:1].isalpha() and re.sub("[0-9_]", "", word).isalpha() and word not in RESERVED


class System(Program):
    """The equations, with the definitions that they use. `everything` holds all the definitions."""

    def __init__(self, variables: Sequence[str], equations: Sequence[str], definitions: Sequence[str] = ()) -> None:
        expect(0 < len(set(variables)) == len(variables) <= VARIABLES and len(equations) > 0)
        expect(all(map(is_name, variables)))
        super().__init__(variables)
        lines, sides = list(map(words_of, definitions)), list(map(words_of, equations))
        self.everything = Program(variables)
        for words in lines:
            self.read_definition(words)
        for name, kind, *words in used(lines, sides):
            if kind == "=":
                self.names[name] = Parser(self, words).expression()
            else:
                declare(self, name, self.everything.ranges[name])
        for words in sides:
            self.outputs.append(self.step(Parser(self, words).equation()).factors[0][0])
        self.operations = {step.operation for step in self.steps} - {"variable", "sum"}
        self.is_polynomial = not self.operations
        self.is_square = len(self.outputs) == self.n
        self.is_real = not any("complex" in traits for traits in self.traits)

    def read_definition(self, words: list[str]) -> None:
        program = self.everything
        expect(len(words) > 2 and is_name(words[0]) and words[0] not in program.names)
        name, kind, *rest = words
        if kind == "=":
            program.names[name] = Parser(program, rest).expression()
            return
        expect(kind == "in" and rest[0] == "[" and rest[-1] == "]" and "," in rest)
        comma = rest.index(",")
        low = real_constant("format.system", program, Parser(program, rest[1:comma]).expression())[0]
        high = real_constant("format.system", program, Parser(program, rest[comma + 1 : -1]).expression())[1]
        expect(low <= high)
        declare(program, name, (low, high))

    def within(self, ranges: Mapping[str, Range]) -> System:
        """The same system, with other ranges for its uncertain constants."""
        other = copy(self)
        other.ranges = {name: ranges[name] for name in self.ranges}
        return other


def declare(program: Program, name: str, ends: Range) -> None:
    program.ranges[name] = ends
    program.names[name] = program.step(Step("uncertain", name=name))


def used(definitions: list[list[str]], equations: list[list[str]]) -> list[list[str]]:
    wanted = {word for words in equations for word in words}
    found = []
    for words in reversed(definitions):
        METER.spend(len(words))
        if words[0] in wanted:
            found.append(words)
            wanted.update(words[2:] if words[1] == "=" else [])
    return found[::-1]


def real_constant(hypothesis: str, program: Program, term: Term) -> Range:
    """Bounds on a real expression that has no variable and no uncertain constant."""
    if (q := term.rational()) is not None:
        return q, q
    if program.traits_of([term]) or (disc := program.enclosure(term)) is None:
        raise RefusalError(hypothesis)
    return disc.real_ends()
