"""Expressions as a straight-line program, and its evaluation in any kind of number."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from .disc import Disc
from .elementary import DomainError, enclose
from .exact import ONE, Gaussian
from .record import DIGITS
from .sparse import Monomial, degree, power, times, variable
from .verdict import DEGREE, METER, RefusalError, require

V = TypeVar("V")
Range = tuple[Fraction, Fraction]
CONSTANT_BITS = 256


def expect(holds: bool) -> None:
    require("format.system", holds)


def disc_of_range(ends: Range) -> Disc:
    low, high = ends
    return Disc.around(Gaussian.of((low + high) / 2), (high - low) / 2)


@dataclass(frozen=True)
class Constant:
    """A number times powers of the positive square roots of some integers, as pairs (radicand, exponent)."""

    number: Gaussian
    radicands: Monomial = ()

    def __mul__(self, other: Constant) -> Constant:
        return Constant(self.number * other.number, times(self.radicands, other.radicands))

    def inverse(self) -> Constant:
        expect(bool(self.number))
        divisor = self.value(lambda z: z, Gaussian, operator.mul)
        return Constant(divisor.inverse(), self.radicands)

    def value(self, number: Callable[[Gaussian], V], root: Callable[[int], V], multiply: Callable[[V, V], V]) -> V:
        result = number(self.number)
        for radicand, exponent in self.radicands:
            result = multiply(result, power(root(radicand), exponent, multiply))
        return result

    def disc(self) -> Disc:
        return self.value(Disc.of, lambda radicand: Disc(radicand).sqrt(), Disc.__mul__)


@dataclass(frozen=True)
class Term:
    """A constant times a monomial in the steps of the program."""

    constant: Constant
    factors: Monomial = ()

    @staticmethod
    def of(number: Gaussian, factors: Monomial = ()) -> Term:
        return Term(Constant(number), factors)

    def __mul__(self, other: Term) -> Term:
        product = Term(self.constant * other.constant, times(self.factors, other.factors))
        expect(degree(product.factors) <= DEGREE and degree(product.constant.radicands) <= DIGITS)
        return product

    def is_number(self) -> bool:
        return not self.factors and not self.constant.radicands

    def rational(self) -> Fraction | None:
        z = self.constant.number
        return Fraction(z.a, z.d) if self.is_number() and z.b == 0 else None


@dataclass(frozen=True)
class Step:
    """A sum of terms, or an operation on one term. A variable and an uncertain constant have only a name.

    The operations are the named functions, "reciprocal", and "power", whose second term is the exponent.
    """

    operation: str
    terms: tuple[Term, ...] = ()
    name: str = ""


class Program:
    """Steps 0 … n − 1 are the variables. Equal steps are one step."""

    def __init__(self, variables: Sequence[str]) -> None:
        self.n = len(variables)
        self.steps: list[Step] = []
        self.places: dict[Step, int] = {}
        self.degrees: list[int] = []
        self.traits: list[set[str]] = []
        self.names = {name: self.step(Step("variable", name=name)) for name in variables}
        self.ranges: dict[str, Range] = {}
        self.radicands: set[int] = set()
        self.has_pi = False
        self.outputs: list[int] = []
        self.enclosures: list[Disc | None] = []

    def step(self, step: Step) -> Term:
        if step not in self.places:
            self.places[step] = len(self.steps)
            self.steps.append(step)
            self.traits.append(self.traits_of(step.terms) if step.terms else {step.operation})
            degrees = (sum(self.degrees[k] * e for k, e in term.factors) for term in step.terms)
            self.degrees.append(max(degrees, default=int(step.operation == "variable")))
            expect(self.degrees[-1] <= DEGREE)
        return Term.of(ONE, variable(self.places[step]))

    def traits_of(self, terms: Iterable[Term]) -> set[str]:
        """Which of "variable", "uncertain" and "complex" the terms depend on."""
        found: set[str] = set()
        for term in terms:
            found.update(["complex"] if term.constant.number.b else [], *(self.traits[k] for k, _ in term.factors))
        return found

    def in_order(self, factors: Monomial) -> list[tuple[int, int]]:
        """The factors in the order in which format.md multiplies them."""
        return sorted(factors, key=lambda f: {"variable": 1, "uncertain": 2}.get(self.steps[f[0]].operation, 0))

    def enclosure(self, term: Term) -> Disc | None:
        """Holds the term for all values of the uncertain constants. None if it has a variable, or is not analytic."""

        def of_term(term: Term) -> Disc:
            result = term.constant.disc()
            for k, exponent in term.factors:
                if (factor := self.enclosures[k]) is None:
                    raise DomainError
                result *= power(factor, exponent, operator.mul)
            return result

        def of_step(step: Step) -> Disc:
            if step.operation == "uncertain":
                return disc_of_range(self.ranges[step.name])
            return _operate(step, list(map(of_term, step.terms)), operator.add, operator.mul, enclose)

        bits, METER.bits = METER.bits, CONSTANT_BITS + 64
        try:
            for k in range(len(self.enclosures), len(self.steps)):
                try:
                    self.enclosures.append(None if "variable" in self.traits[k] else of_step(self.steps[k]))
                except DomainError:
                    self.enclosures.append(None)
            return of_term(term)
        except DomainError:
            return None
        finally:
            METER.bits = bits

    def evaluate(
        self,
        point: Sequence[V],
        constant: Callable[[Constant], V],
        add: Callable[[V, V], V] = operator.add,
        multiply: Callable[[V, V], V] = operator.mul,
        call: Callable[[V, str], V] | None = None,
        special: Callable[[int, V], V] | None = None,
    ) -> list[V]:
        """The values of the equations, with the products in the order that format.md gives. Every step is taken.

        `point` holds the variables, and then the uncertain constants. A step that is no sum is left to `special`,
        which gets its place and its argument, or else to `call`.
        """
        values = list(point[: self.n])
        uncertain = dict(zip(self.ranges, point[self.n :], strict=True))
        products: dict[Monomial, V] = {}

        def product(factors: Monomial) -> V:
            done: Monomial = ()
            for k, exponent in self.in_order(factors):
                for part in [1] * exponent if k < self.n and exponent <= 64 else [exponent]:
                    before, done = done, (*done, (k, part))
                    METER.spend(1 + len(done) // 8)
                    if done not in products:
                        factor = power(values[k], part, multiply)
                        products[done] = multiply(products[before], factor) if before else factor
            return products[done]

        def summand(term: Term) -> V:
            METER.spend(2)
            if not term.factors:
                return constant(term.constant)
            if term.constant == Constant(ONE):
                return product(term.factors)
            return multiply(constant(term.constant), product(term.factors))

        for k, step in enumerate(self.steps[self.n :], self.n):
            if step.operation == "uncertain":
                values.append(uncertain[step.name])
            elif special is not None and step.operation != "sum":
                values.append(special(k, summand(step.terms[0])))
            else:
                values.append(_operate(step, list(map(summand, step.terms)), add, multiply, call))
        return [values[k] for k in self.outputs]


def _operate(
    step: Step,
    terms: list[V],
    add: Callable[[V, V], V],
    multiply: Callable[[V, V], V],
    call: Callable[[V, str], V] | None,
) -> V:
    value = terms[0]
    if step.operation == "sum":
        for term in terms[1:]:
            value = add(value, term)
        return value
    if call is None:
        raise RefusalError("format.system")
    if step.operation == "power":
        return call(multiply(terms[1], call(value, "log")), "exp")
    return call(value, step.operation)
