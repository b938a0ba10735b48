"""rank.md: the Hilbert function of a scheme."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import prod

from . import record
from .algebraic import LocalRing
from .disc import Disc
from .exact import ONE, ZERO, Element, Gaussian, are_disjoint
from .local import Algebra
from .matrix import is_nonsingular, rank_modulo
from .sparse import (
    Monomial,
    Powers,
    T,
    add,
    collect,
    combine,
    degree,
    divides,
    format_order,
    horner,
    is_increasing,
    lcm,
    multiply,
    over,
    subtract,
    times,
    uses_only,
    variable,
)
from .system import System
from .verdict import DEGREE, METER, RefusalError, require

PRIME, UNIT_RESIDUE = 2**62 - 87, 120863620846201794
Polynomial = dict[Monomial, Gaussian]


@dataclass
class Root:
    """The first `root` claim of a result, once it is accepted: its stated box, and its local ring or proved radius."""

    center: Sequence[Gaussian]
    radius: Fraction
    proof: LocalRing | Fraction

    def dimension(self, order: int) -> int:
        return sum(d < order for d in self.proof.stairs.degrees) if isinstance(self.proof, LocalRing) else 1

    def ring(self, hypothesis: str) -> LocalRing:
        if not isinstance(self.proof, LocalRing):
            raise RefusalError(hypothesis)
        return self.proof

    def discs(self) -> Powers[dict[int, Disc]]:
        if isinstance(self.proof, LocalRing):
            field = self.proof.field
            field.disc = Disc.around(field.given.center, field.given.radius)  # At the minor's precision.
            return images(self.proof, field.enclose)
        point = [Disc.around(x, self.proof) for x in self.center]
        return Powers({0: Disc(1)}, lambda v, k: {0: v[0] * point[k]})


def images(ring: LocalRing, image: Callable[[Element], T]) -> Powers[dict[int, T]]:
    """φ of the monomials at one root. By the grading, a lower order only drops the last entries."""
    one, slots = image(ring.field.number(ONE)), ring.stairs.slots
    algebra = Algebra(
        ring.stairs, lambda slot: {i: image(x) for i, x in ring.forms.get(slots[slot], {}).items()}, one, extended=False
    )
    coordinates = algebra.coordinates([image(x) for x in ring.point])
    return Powers({0: one}, lambda v, k: algebra.product(coordinates[k], v))


def modulus(ring: LocalRing) -> Sequence[Gaussian]:
    """The polynomial q, in the form that `Element` takes."""
    return [-ring.field.given.center] if ring.field.given.radius == 0 else ring.field.modulus


class Members:
    """Monic polynomials of J, with their leading monomials."""

    def __init__(self, n: int, claim: record.Hilbert) -> None:
        self.n, self.claim = n, claim
        self.members: list[tuple[Monomial, Polynomial]] = []

    def key(self, m: Monomial) -> tuple[int, list[int]]:
        METER.spend(2 + self.n // 8)
        given = dict(m)
        exponents = [given.get(k, 0) for k in self.claim.variable_order]
        return degree(m), exponents if self.claim.monomial_order == "grlex" else [-e for e in reversed(exponents)]

    def join(self, p: Polynomial) -> None:
        leading = max(p, key=self.key)
        self.members.append((leading, combine([(p[leading].inverse(), p)])))

    def multiple(self, place: int, m: Monomial, x: Gaussian) -> Polynomial:
        """The multiple of a member whose leading term is x·m."""
        leading, p = self.members[place]
        return multiply({over(m, leading): x}, p)

    def divisor(self, m: Monomial) -> int | None:
        return next((place for place, (leading, _) in enumerate(self.members) if divides(leading, m)), None)

    def join_pair(self, a: int, b: int) -> None:
        require("rank.pair", max(a, b) < len(self.members))
        common = lcm(self.members[a][0], self.members[b][0])
        require("rank.pair", degree(common) <= DEGREE)
        rest, remainder = subtract(self.multiple(a, common, ONE), self.multiple(b, common, ONE)), {}
        while rest:
            m = max(rest, key=self.key)
            if (place := self.divisor(m)) is None:
                remainder[m] = rest.pop(m)
            else:
                rest = subtract(rest, self.multiple(place, m, rest[m]))
        require("rank.pair", bool(remainder))
        self.join(remainder)

    def staircase(self, most: int) -> list[Monomial]:
        """The monomials of N, one whole degree after another, until there are more than `most` or no more."""
        found: list[Monomial] = []
        candidates: set[Monomial] = {()}
        while candidates:
            layer = [m for m in candidates if self.divisor(m) is None]
            found += layer
            candidates = {times(m, variable(k)) for m in layer for k in range(self.n)} if len(found) <= most else set()
        return found


def expand(system: System) -> list[Polynomial]:
    require("rank.equations", system.is_polynomial and not system.radicands)
    point: list[Polynomial] = [{variable(k): ONE} for k in range(system.n)]
    return system.evaluate(point, lambda constant: collect([((), constant.number)]), add, multiply)


def require_vanishing(relations: list[record.Polynomial], ring: LocalRing, dimension: int) -> None:
    q = modulus(ring)
    values = images(ring, lambda x: Element(x.coefficients, q))
    for relation in relations:
        require(
            "rank.vanishing", all(i >= dimension for i in combine((Element([x], q), values[m]) for m, x in relation))
        )


def require_nonsingular(n: int, minor: record.Minor, parts: list[tuple[Root, int]]) -> None:
    functionals = [(place, i) for place, (_, dimension) in enumerate(parts) for i in range(dimension)]
    require("rank.minor", 0 < len(minor.functionals) == len(minor.monomials) and uses_only(n, minor.monomials))
    require("rank.minor", is_increasing([*minor.functionals, len(functionals)]))
    chosen = [functionals[k] for k in minor.functionals]
    owners = {place: parts[place][0] for place, _ in chosen}
    METER.spend(len(chosen) ** 2)

    def matrix(values: dict[int, Powers[dict[int, T]]]) -> list[dict[int, T]]:
        rows = (([values[place][m] for m in minor.monomials], i) for place, i in chosen)
        return [{k: vector[i] for k, vector in enumerate(vectors) if vector.get(i)} for vectors, i in rows]

    if minor.precision is None:
        rows = matrix({place: rational_images(root.ring("rank.rational")) for place, root in owners.items()})
        residues = ({k: residue(x) for k, x in row.items()} for row in rows)
        require("rank.nonsingular", rank_modulo(PRIME, residues, len(rows)) == len(rows))
    else:
        METER.follow(minor.precision)
        discs = matrix({place: root.discs() for place, root in owners.items()})
        heights = [max((row[k].height() for row in discs if k in row), default=0) for k in range(len(discs))]
        scaled = [{k: x * Disc(1, scale=-heights[k]) for k, x in row.items()} for row in discs]
        require("rank.nonsingular", is_nonsingular(scaled))


def residue(x: Gaussian) -> int:
    if (image := x.residue(PRIME, UNIT_RESIDUE)) is None:
        raise RefusalError("rank.rational")
    return image


def rational_images(ring: LocalRing) -> Powers[dict[int, Gaussian]]:
    """Integers that are congruent to the entries of φ modulo ℓ."""
    q = modulus(ring)
    require("rank.rational", len(q) == 1)
    return images(ring, lambda x: Gaussian(residue(horner(x.coefficients, -q[0], ZERO))))


def complete_intersection(degrees: Sequence[int], length: int) -> list[int]:
    """The first coefficients of Π (1 − t^d)/(1 − t)^(n + 1)."""
    METER.spend(len(degrees) * length)
    series = [1] * length
    for d in degrees:
        series = list(accumulate(x - series[k - d] if k >= d else x for k, x in enumerate(series)))
    return series


def require_bounds(
    system: System, roots: Sequence[Root | None], claim: record.Hilbert, orders: list[int], given: record.Bounds
) -> None:
    require("rank.orders", len(orders) == len(roots) and any(orders))
    require("rank.root", all(root is not None for root, order in zip(roots, orders, strict=True) if order))
    parts = [(root, root.dimension(order)) for root, order in zip(roots, orders, strict=True) if root and order]
    require("rank.distinct", are_disjoint([(root.center, root.radius) for root, _ in parts]))
    size = sum(dimension for _, dimension in parts)

    members, degrees = Members(system.n, claim), [system.degrees[k] for k in system.outputs]
    if given.equations:
        equations = expand(system)
        degrees = [max(map(degree, p), default=0) for p in equations]
        for p in filter(None, equations):
            members.join(p)
    for relation in given.relations:
        monomials = [m for m, _ in relation]
        require("rank.relation", bool(relation) and all(x for _, x in relation) and uses_only(system.n, monomials))
        require("rank.relation", is_increasing([format_order(m) for m in monomials]))
        members.join(dict(relation))
    for root, dimension in parts if given.relations else []:
        require_vanishing(given.relations, root.ring("rank.exact"), dimension)
    for a, b in given.pairs:
        members.join_pair(a, b)
    if given.minor is not None:
        require_nonsingular(system.n, given.minor, parts)

    length = len(given.lower)
    require("rank.statement", 0 < length == len(given.upper))
    spanning = members.staircase(size)
    independent = spanning if len(spanning) == size else given.minor.monomials if given.minor else []
    spanned, counted = Counter(map(degree, spanning)), Counter(map(degree, independent))
    upper = [min(size, u) for u in accumulate(spanned[k] for k in range(length))]
    lower = [0]
    for b in accumulate(counted[k] for k in range(length)):
        lower.append(min(size, max(b, lower[-1] + 1)))
    del lower[0]
    if system.is_square and system.is_polynomial and size == prod(degrees):
        lower = upper = complete_intersection(degrees, length)
    require("rank.lower", all(stated <= proved for stated, proved in zip(given.lower, lower, strict=True)))
    require("rank.upper", all(stated >= proved for stated, proved in zip(given.upper, upper, strict=True)))


def verify(system: System, roots: Sequence[Root | None], claim: record.Hilbert) -> None:
    require("rank.variables", sorted(claim.variable_order) == list(range(system.n)))
    require_bounds(system, roots, claim, claim.orders, claim.scheme)
    if claim.radical is not None:
        require_bounds(system, roots, claim, [min(order, 1) for order in claim.orders], claim.radical)
