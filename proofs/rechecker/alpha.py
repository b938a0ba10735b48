"""alpha.md: a singular root of a nearby system, as a simple zero of a deflated system."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic

from . import record
from .disc import Disc, euclidean, total
from .exact import ONE, Gaussian, distance_up
from .local import Algebra, Slot, Staircase
from .matrix import Jet, Matrix, apply, approximate_inverse, defect
from .program import Constant
from .sparse import Monomial, Powers, T, add, collect, degree, lcm, multiply, over, subtract, times, variable
from .system import System
from .verdict import DEGREE, METER, Located, require

RHO, ALPHA = Fraction(1, 16), Fraction(26141, 100000)


@dataclass(slots=True)
class Majorant:
    """The value of a polynomial at z₀, with the triple that bounds it nearby."""

    value: Disc
    c: Disc
    d: Disc
    tau: Disc

    @staticmethod
    def of(value: Disc, d: Fraction = Fraction(0)) -> Majorant:
        return Majorant(value, value.size(), Disc.of(d), Disc(0))

    def __bool__(self) -> bool:
        return bool(self.c or self.d or self.tau)

    def __neg__(self) -> Majorant:
        return Majorant(-self.value, self.c, self.d, self.tau)

    def __add__(self, other: Majorant) -> Majorant:
        return Majorant(self.value + other.value, self.c + other.c, self.d + other.d, self.tau + other.tau)

    def __mul__(self, other: Majorant) -> Majorant:
        moving = other.d + other.tau
        tau = self.c * other.tau + self.d * moving + self.tau * (other.c + moving)
        return Majorant(self.value * other.value, self.c * other.c, self.c * other.d + self.d * other.c, tau)


@dataclass(slots=True)
class Quotient:
    """A polynomial in z over a monomial in the D_k. `factors` multiplies such monomials out."""

    top: dict[Monomial, Gaussian]
    bottom: Monomial
    factors: Powers[dict[Monomial, Gaussian]]

    def __bool__(self) -> bool:
        return bool(self.top)

    def __neg__(self) -> Quotient:
        return Quotient(subtract({}, self.top), self.bottom, self.factors)

    def __add__(self, other: Quotient) -> Quotient:
        common = lcm(self.bottom, other.bottom)
        p, q = (
            x.top if x.bottom == common else multiply(x.top, x.factors[over(common, x.bottom)]) for x in (self, other)
        )
        return Quotient(add(p, q), common, self.factors)

    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient(multiply(self.top, other.top), times(self.bottom, other.bottom), self.factors)


class Layout:
    """Hypotheses 1 to 3, and where each μ_i(j, k) is in z."""

    def __init__(self, system: System, proof: record.Alpha) -> None:
        require("alpha.polynomial", system.is_polynomial)
        self.system, self.proof = system, proof
        self.stairs = stairs = Staircase("alpha.basis", system.n, proof.basis, proof.acting)
        self.levels = dict(enumerate(proof.levels, 2))
        self.unknowns: dict[Slot, dict[int, int]] = {slot: {} for slot in stairs.border}
        count = system.n
        for i, t in enumerate(stairs.degrees):
            for slot in self.slots(t):
                self.unknowns[slot][i] = count
                count += 1
        require("alpha.shape", proof.radius > 0 and proof.perturbation > 0 and len(proof.unknowns) == count)
        require("alpha.shape", len(proof.levels) == max(stairs.degrees[-1] - 1, 0))
        require("alpha.shape", all(i < stairs.r and j < len(system.outputs) for i, j in proof.equations))
        require("alpha.shape", len(proof.completeness_rows) == len(stairs.border))
        chosen, may_parametrize = 0, True
        for t, level in self.levels.items():
            size, functions = len(level.pivots), level.regularity.parametrization
            require("alpha.shape", len(level.relations) == size and max(level.pivots, default=-1) < len(self.slots(t)))
            require(
                "alpha.shape",
                functions is None or (may_parametrize and len(functions) == size * len(self.of_degree(t))),
            )
            may_parametrize = functions is not None
            chosen += size * len(self.of_degree(t))
        require("alpha.shape", chosen + len(proof.equations) == count)

    def slots(self, t: int) -> list[Slot]:
        METER.spend(len(self.stairs.border))
        return [(j, k) for j, k in self.stairs.border if self.stairs.degrees[j] < t]

    def of_degree(self, t: int) -> list[int]:
        return [i for i, d in enumerate(self.stairs.degrees) if d == t]

    def algebra(self, z: Sequence[T], one: T, extended: bool, most: int = DEGREE) -> Algebra[T]:
        """The matrices at z, without the rows of degree above `most`."""
        degrees = self.stairs.degrees
        return Algebra(
            self.stairs,
            lambda slot: {i: z[k] for i, k in self.unknowns[slot].items() if degrees[i] <= most},
            one,
            extended,
        )

    def require_identities(self) -> None:
        """Hypothesis 4."""

        def polynomial(terms: record.RationalPolynomial) -> dict[Monomial, Gaussian]:
            return collect((m, Gaussian.of(x)) for m, x in terms)

        denominators = [polynomial(terms) for terms in self.proof.denominators]
        require("alpha.parametrization", all(denominators) and sum(max(map(degree, p)) for p in denominators) <= DEGREE)
        one: dict[Monomial, Gaussian] = {(): ONE}
        factors = Powers(one, lambda p, k: multiply(p, denominators[k]))
        z = [Quotient({variable(k): ONE}, (), factors) for k in range(len(self.proof.unknowns))]
        most = 0
        for t, level in self.levels.items():
            if level.regularity.parametrization is None:
                break
            most = t
            places = [self.unknowns[self.stairs.border[p]][i] for i in self.of_degree(t) for p in level.pivots]
            for k, given in zip(places, level.regularity.parametrization, strict=True):
                bottom = given.denominator
                require(
                    "alpha.parametrization", degree(bottom) <= 1000 and all(d < len(denominators) for d, _ in bottom)
                )
                z[k] = Quotient(polynomial(given.numerator), bottom, factors)
        algebra = self.algebra(z, Quotient(one, (), factors), extended=False, most=most)
        for number in range(self.stairs.relation_count):
            require("alpha.parametrization", all(self.stairs.degrees[i] > most for i in algebra.commutator(number)))


class Deflation(Generic[T]):
    """F₀ and F₁ and, if `extended`, the matrices, all at z and in one kind of number."""

    def __init__(self, layout: Layout, z: Sequence[T], constant: Callable[[Constant], T], extended: bool) -> None:
        self.layout, self.stairs = layout, layout.stairs
        self.algebra = layout.algebra(z, constant(Constant(ONE)), extended)
        self.values = self.algebra.normal_forms(layout.system, z[: layout.system.n], constant)
        zero = constant(Constant(Gaussian(0)))
        self.f0: list[T] = []
        for t, level in layout.levels.items():
            columns = [self.relation(number) for number in level.relations]
            self.f0 += [column.get(i, zero) for i in layout.of_degree(t) for column in columns]
        self.f0 += [self.values[j].get(i, zero) for i, j in layout.proof.equations]
        chosen = set(layout.proof.equations)
        entries = ((i, j, x) for j, vector in enumerate(self.values) for i, x in vector.items())
        self.f1 = [x for i, j, x in entries if i < self.stairs.r and (i, j) not in chosen]

    def relation(self, number: int) -> dict[int, T]:
        return self.algebra.commutator(number) if number < self.stairs.relation_count else {}

    def pivot_matrix(self, level: record.Level) -> list[dict[int, T]]:
        rows = (self.algebra.row_of_k(self.relation(number)) for number in level.relations)
        METER.spend(len(level.pivots) ** 2 // 8)
        return [{k: row[place] for k, place in enumerate(level.pivots) if place in row} for row in rows]

    def completeness_matrix(self) -> list[dict[int, T]]:
        n, rows = len(self.values), self.layout.proof.completeness_rows
        return [self.algebra.row_of_k(self.values[m] if m < n else self.relation(m - n)) for m in rows]

    def syzygy_matrix(self, t: int, level: record.Level, syzygies: list[record.Syzygy]) -> list[dict[int, T]]:
        stairs, chosen = self.stairs, set(level.relations)
        opened: dict[tuple[int, int, int], int] = {}
        METER.spend(stairs.relation_count)
        for number in range(stairs.relation_count):
            s, k, l = stairs.relation(number)
            is_basic = times(stairs.slots[s, k], variable(l)) in stairs.index
            if stairs.degrees[s] <= t - 2 and not is_basic and number not in chosen:
                opened[s, k, l] = len(opened)
        require("alpha.syzygies", len(syzygies) == len(opened))
        return [
            {
                opened[s, k, l]: x
                for (k, l), w in self.syzygy(t, given).items()
                for s, x in w.items()
                if (s, k, l) in opened
            }
            for given in syzygies
        ]

    def syzygy(self, t: int, given: record.Syzygy) -> dict[tuple[int, int], dict[int, T]]:
        """The w_kl. By the grading, their entries of degree below t are those that the leading blocks give."""
        stairs, columns, product = self.stairs, self.algebra.columns, self.algebra.product
        if given.jacobi is not None:
            s, p, q, o = given.jacobi
            require("alpha.syzygies", s < stairs.r and stairs.degrees[s] < t and p < q < o < len(stairs.acting))
            k, l, m = stairs.acting[p], stairs.acting[q], stairs.acting[o]
            return {(k, l): columns[s, m], (k, m): subtract({}, columns[s, l]), (l, m): columns[s, k]}
        u, v = (self.rule(t, place) for place in given.product or ())
        return {(k, l): subtract(product(u[k], v[l]), product(u[l], v[k])) for k, l in stairs.pairs}

    def rule(self, t: int, place: int) -> dict[int, dict[int, T]]:
        stairs, slots = self.stairs, self.layout.slots(t)
        require("alpha.syzygies", place < len(slots) and slots[place][1] in stairs.acting)
        j, k = slots[place]
        u = {l: {j: self.algebra.one} if l == k else {} for l in stairs.acting}
        for i, x in self.algebra.columns[j, k].items():
            if i < stairs.r and stairs.degrees[i] < t:
                l = stairs.basis[i][-1][0]
                u[l] = subtract(u[l], {stairs.index[over(stairs.basis[i], variable(l))]: x})
        return u


def frobenius(matrix: Matrix) -> Disc:
    return euclidean(x for row in matrix for x in row.values())


def invert(hypothesis: str, matrix: Matrix) -> tuple[Matrix, Disc]:
    """R and 1 − θ."""
    inverse = approximate_inverse(matrix)
    theta = frobenius(defect(inverse, matrix))
    require(hypothesis, theta.is_below(Disc(1, scale=-1)))
    return inverse, Disc(1) - theta


def lipschitz(entries: Sequence[Majorant]) -> Disc:
    return euclidean(x.d + x.tau for x in entries) / Disc.of(RHO)


def require_nonsingular(hypothesis: str, matrix: list[dict[int, Majorant]], radius: Disc) -> None:
    """L(X)·b < σ(X)."""
    inverse, margin = invert(hypothesis, [{k: x.value for k, x in row.items()} for row in matrix])
    movement = lipschitz([x for row in matrix for x in row.values()]) * radius
    require(hypothesis, (movement * frobenius(inverse)).is_below(margin))


def verify(system: System, center: Sequence[Gaussian], proof: record.Alpha) -> Located:
    layout = Layout(system, proof)
    METER.follow(proof.precision, proof.matrix_precision)
    layout.require_identities()
    z, b, rho = [Disc.of(x) for x in proof.unknowns], Disc.of(proof.radius), Disc.of(RHO)
    jets = Deflation(
        layout, [Jet(x, {k: Disc(1)}) for k, x in enumerate(z)], lambda c: Jet(c.disc(), {}), extended=False
    )
    inverse, margin = invert("alpha.jacobian", [jet.gradient for jet in jets.f0])
    beta = Disc(2) * euclidean(apply(inverse, [jet.value for jet in jets.f0])) / margin
    require("alpha.beta", beta.is_below(b))

    near = Deflation(layout, [Majorant.of(x, RHO) for x in z], lambda c: Majorant.of(c.disc()), extended=True)
    curvature = euclidean(total(x.size() * near.f0[m].tau for m, x in row.items()) for row in inverse)
    for gamma in (Disc(1) / rho, curvature / (margin * rho * rho)):
        require("alpha.alpha", (b * gamma).is_below(Disc.of(ALPHA)))
    for level in proof.levels:
        require_nonsingular("alpha.pivots", near.pivot_matrix(level), b)
    for t, level in layout.levels.items():
        if level.regularity.syzygies is not None:
            require_nonsingular("alpha.syzygies", near.syzygy_matrix(t, level, level.regularity.syzygies), b)
    require_nonsingular("alpha.completeness", near.completeness_matrix(), b)
    size = euclidean(x.value for x in near.f1) + lipschitz(near.f1) * b
    require("alpha.perturbation", size.is_below(Disc.of(proof.perturbation)))
    radius = proof.radius + distance_up(proof.unknowns[: system.n], center)
    return Located(radius, layout.stairs.hilbert_function(), proof.perturbation)
