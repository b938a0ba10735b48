"""The grammar of format.md, and its rules for powers and for functions of rational numbers."""

import operator
import re
from fractions import Fraction
from math import ceil, floor, isqrt

from .disc import Disc
from .elementary import misses_cut
from .exact import ONE, UNIT, ZERO, Gaussian
from .program import Constant, Program, Step, Term, expect
from .record import DECIMAL, DIGITS, read_decimal
from .sparse import power, variable
from .verdict import METER, MalformedError, RefusalError

FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")
MINUS = Term.of(-ONE)
NESTING = 200


def words_of(text: str) -> list[str]:
    METER.spend(len(text))
    return re.findall(rf"{DECIMAL}|\w+|[^ \t]", text)


class Parser:
    """One method for each line of the grammar. What it reads is added to the program."""

    def __init__(self, program: Program, words: list[str]) -> None:
        self.program = program
        self.words = ["", *reversed(words)]
        self.depth = 0

    def takes(self, word: str) -> bool:
        return self.words[-1] == word and bool(self.words.pop())

    def equation(self) -> Step:
        terms = self.sum()
        if self.takes("="):
            terms += [MINUS * term for term in self.sum()]
        expect(self.words == [""])
        return Step("sum", tuple(terms))

    def expression(self) -> Term:
        """All of the words, as a sum in brackets."""
        terms = self.sum()
        expect(self.words == [""])
        return bracketed(self.program, terms)

    def sum(self) -> list[Term]:
        terms = [self.term()]
        while self.words[-1] in ("+", "-"):
            terms.append(self.term())
        return terms

    def term(self) -> Term:
        result = self.signed()
        while self.words[-1] in ("*", "/"):
            result *= self.signed() if self.words.pop() == "*" else reciprocal(self.program, self.signed())
        return result

    def sign(self) -> Term:
        is_positive = True
        while self.words[-1] in ("+", "-"):
            is_positive ^= self.words.pop() == "-"
        return Term.of(ONE) if is_positive else MINUS

    def signed(self) -> Term:
        sign, result = self.sign(), self.atom()
        if self.takes("^"):
            result = raised(self.program, result, self.sign() * self.atom())
        return MINUS * result if sign is MINUS else result

    def atom(self) -> Term:
        word = self.words.pop()
        if word in self.program.names:
            return self.program.names[word]
        if word == "I":
            return Term.of(UNIT)
        if word == "pi":
            return pi(self.program)
        if word == "(":
            return self.bracket()
        if word in FUNCTIONS:
            expect(self.takes("("))
            return applied(self.program, word, self.bracket())
        try:
            return Term.of(Gaussian.of(read_decimal(word)))
        except MalformedError:
            raise RefusalError("format.system") from None

    def bracket(self) -> Term:
        self.depth += 1
        expect(self.depth <= NESTING)
        terms = self.sum()
        expect(self.takes(")"))
        self.depth -= 1
        return bracketed(self.program, terms)


def bracketed(program: Program, terms: list[Term]) -> Term:
    if len(terms) == 1:
        return terms[0]
    if all(term.is_number() for term in terms):
        return Term.of(sum((term.constant.number for term in terms), ZERO))
    return program.step(Step("sum", tuple(terms)))


def pi(program: Program) -> Term:
    program.has_pi = True
    return Term.of(Gaussian(4)) * program.step(Step("atan", (Term.of(ONE),)))


def reciprocal(program: Program, u: Term) -> Term:
    result = Term(u.constant.inverse())
    for k, exponent in u.factors:
        result *= power(program.step(Step("reciprocal", (Term.of(ONE, variable(k)),))), exponent, operator.mul)
    return result


def applied(program: Program, function: str, u: Term) -> Term:
    if (q := u.rational()) is not None:
        if function == "sqrt":
            return square_root(program, q)
        if function == "log" and q <= 0:
            expect(q < 0)
            return bracketed(program, [applied(program, "log", MINUS * u), Term.of(UNIT) * pi(program)])
        if function == "acos" and abs(q) >= 1:
            expect(abs(q) == 1)
            return Term.of(ZERO) if q == 1 else pi(program)
        if function == "asin" and abs(q) >= 1:
            expect(abs(q) == 1)
            return Term.of(Gaussian.of(q / 2)) * pi(program)
    return program.step(Step(function, (u,)))


def square_root(program: Program, q: Fraction) -> Term:
    radicand = abs(q.numerator) * q.denominator
    factor = Gaussian(1, 0, q.denominator) * (UNIT if q < 0 else ONE)
    if isqrt(radicand) ** 2 == radicand:
        return Term.of(factor * Gaussian(isqrt(radicand)))
    program.radicands.add(radicand)
    return Term(Constant(factor, ((radicand, 1),)))


def raised(program: Program, u: Term, a: Term) -> Term:
    """The table of powers, from its first rule to its last."""
    base, exponent = u.rational(), a.rational()
    if exponent is not None and exponent.denominator <= 2:
        whole = exponent.numerator
        expect(abs(whole) <= DIGITS)
        u = applied(program, "sqrt", u) if exponent.denominator == 2 else u
        return power(reciprocal(program, u) if whole < 0 else u, abs(whole), operator.mul) if whole else Term.of(ONE)
    if base == 0:
        expect(exponent is not None and exponent > 0)
        return u
    if (base is not None and base < 0) or (exponent is None and is_off_the_cut(program.enclosure(u))):
        return applied(program, "exp", a * applied(program, "log", u))
    expect(exponent is not None or holds_no_integer(program.enclosure(a)))
    return program.step(Step("power", (u, a)))


def is_off_the_cut(u: Disc | None) -> bool:
    return u is not None and misses_cut(u)


def holds_no_integer(a: Disc | None) -> bool:
    if a is None:
        return False
    low, high = a.real_ends()
    return abs(a.b) > a.radius or floor(high) < ceil(low)
