"""all-zeros.md: members of the system's ideal, whose leading monomials bound the number of zeros."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, isqrt, lcm

from . import record, sparse
from .exact import ONE, Gaussian
from .program import Constant
from .sparse import Monomial, collect, subtract, uses_only, variable
from .system import System
from .verdict import METER, require

# A monomial as its place in the order: for the unknowns and then for the radicals, the degree, followed by the negated
# exponents from the last variable to the first. So tuples compare as monomials do, and add where those multiply.
Key = tuple[int, ...]
Member = dict[Key, int]
Polynomial = dict[Monomial, Gaussian]


class Radicals:
    """The variables s with s² = n, numbered from `first`, and each radicand's root in terms of them."""

    def __init__(self, system: System, first: int) -> None:
        self.first = first
        self.squares = [] if system.is_real else [-1]
        self.roots: dict[int, Polynomial] = {}
        products: dict[Monomial, int] = {(): 1}
        for n in sorted(system.radicands):
            for m, product in products.items():
                METER.spend_on_integers((n * product).bit_length())
                if (q := isqrt(n * product)) ** 2 == n * product:
                    self.roots[n] = {m: Gaussian(q, 0, product)}
                    break
            else:
                s = variable(first + len(self.squares))
                self.squares.append(n)
                self.roots[n] = {s: ONE}
                products |= {sparse.times(m, s): product * n for m, product in products.items()}

    def polynomial(self, constant: Constant) -> Polynomial:
        def number(z: Gaussian) -> Polynomial:
            return collect([((), Gaussian(z.a, 0, z.d)), (variable(self.first), Gaussian(z.b, 0, z.d))])

        return constant.value(number, self.roots.__getitem__, sparse.multiply)


class Members:
    """Polynomials with whole coefficients. Each is a member of the ideal, whatever the rounds ask for."""

    def __init__(self, system: System) -> None:
        require("ideal.rational", system.operations <= {"reciprocal"})
        self.unknowns = system.n + sum(step.operation == "reciprocal" for step in system.steps)
        radicals = Radicals(system, self.unknowns)
        self.size = self.unknowns + len(radicals.squares)
        relations: list[Polynomial] = []

        def reciprocal(_: int, u: Polynomial) -> Polynomial:
            w = {variable(system.n + len(relations)): ONE}
            relations.append(subtract(sparse.multiply(w, u), {(): ONE}))
            return w

        point = [{variable(k): ONE} for k in range(system.n)]
        equations = system.evaluate(point, radicals.polynomial, sparse.add, sparse.multiply, special=reciprocal)
        relations += [{((k, 2),): ONE, (): Gaussian(-n)} for k, n in enumerate(radicals.squares, self.unknowns)]
        self.members = [self.whole(p) for p in equations + relations]

    def key(self, m: Monomial) -> Key:
        METER.spend(2 + self.size // 4)
        given = dict(m)
        key: list[int] = []
        for part in (range(self.unknowns), range(self.unknowns, self.size)):
            exponents = [given.get(k, 0) for k in reversed(part)]
            key += [sum(exponents), *(-e for e in exponents)]
        return tuple(key)

    def exponents(self, key: Key) -> list[int]:
        return [-e for e in (*key[self.unknowns : 0 : -1], *key[: self.unknowns + 1 : -1])]

    def whole(self, p: Polynomial) -> Member:
        common = 1
        for x in p.values():
            common = lcm(common, x.d)
            METER.spend_on_integers(common.bit_length())
        return primitive({self.key(m): x.a * (common // x.d) for m, x in p.items()})

    def shifted(self, p: Member, by: Key) -> Member:
        METER.spend(len(p) * (1 + self.size // 8))
        return {tuple(map(operator.add, m, by)): x for m, x in p.items()}

    def take_round(self, given: record.Round) -> None:
        named = [*given.divisors, *(member for member, _ in given.rows)]
        require("ideal.shape", max(named, default=0) < len(self.members))
        require("ideal.shape", uses_only(self.size, (m for _, m in given.rows)))
        divisors = [(max(p), self.exponents(max(p)), p) for k in given.divisors if (p := self.members[k])]
        METER.spend(sum(len(p) for _, _, p in divisors) // 4)
        reducers: dict[Key, Member | None] = {}

        def reducer(m: Key) -> Member | None:
            if m not in reducers:
                METER.spend(2 + len(divisors) * (1 + self.size // 16))
                exponents = self.exponents(m)
                fitting = ((leading, p) for leading, least, p in divisors if all(map(operator.le, least, exponents)))
                first = next(fitting, None)
                reducers[m] = self.shifted(first[1], tuple(map(operator.sub, m, first[0]))) if first else None
            return reducers[m]

        rows: dict[Key, Member] = {}
        for member, factor in given.rows:
            row = self.shifted(self.members[member], self.key(factor))
            while (m := max(filter(reducer, row), default=None)) is not None:
                row = cancel(row, m, reducer(m) or {})
            for leading, earlier in rows.items():
                row = cancel(row, leading, earlier)
            require("ideal.row", bool(row))
            row, leading = primitive(row), max(row)
            rows = {m: primitive(cancel(p, leading, row)) if leading in p else p for m, p in rows.items()}
            rows[leading] = row
            METER.spend(len(rows))
        self.members += rows.values()

    def bound(self) -> int:
        """The number of monomials in the unknowns that no leading monomial divides."""
        leading = [self.exponents(max(p)) for p in self.members if p]
        walls = {tuple(e[: self.unknowns]) for e in leading if not any(e[self.unknowns :])}
        for k in range(self.unknowns):
            METER.spend(len(walls))
            require("ideal.finite", any(sum(e) == e[k] for e in walls))
        return count_outside(walls, self.unknowns)


def primitive(p: Member) -> Member:
    pay_for(p.values(), len(p))
    common = gcd(*p.values())
    return {m: x // common for m, x in p.items()} if common > 1 else p


def pay_for(numbers: Iterable[int], operations: int) -> None:
    bits = max(map(int.bit_length, numbers), default=0)
    METER.spend_on_integers(bits)
    METER.spend(operations * (2**18 + bits * bits) >> 20)


def cancel(row: Member, m: Key, by: Member) -> Member:
    """A nonzero multiple of the row, less the multiple of `by` that has the same term in m."""
    if m not in row:
        return row
    ratio = Fraction(row[m], by[m])
    pay_for([*row.values(), *by.values()], len(row) + len(by))
    scale, factor = ratio.denominator, ratio.numerator
    result = {key: x * scale for key, x in row.items()}
    for key, x in by.items():
        if value := result.get(key, 0) - factor * x:
            result[key] = value
        else:
            del result[key]
    return result


def count_outside(walls: set[tuple[int, ...]], n: int) -> int:
    """Counts the exponent vectors that are above no wall, one degree after another. There are finitely many."""
    count, candidates = 0, {(0,) * n}
    while candidates:
        METER.spend(len(candidates) * (len(walls) + n) * (1 + n // 16))
        layer = [e for e in candidates if not any(all(map(operator.le, wall, e)) for wall in walls)]
        count += len(layer)
        candidates = {(*e[:k], e[k] + 1, *e[k + 1 :]) for e in layer for k in range(n)}
    return count


def upper_bound(system: System, rounds: Sequence[record.Round]) -> int:
    members = Members(system)
    for given in rounds:
        members.take_round(given)
    return members.bound()
