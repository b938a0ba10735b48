"""taylor.md: charts, Taylor models, and the boxes around and inside a polydisc."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from . import record, series
from .disc import Disc, total
from .elementary import DomainError, enclose
from .exact import ZERO, Gaussian
from .matrix import Jet
from .program import disc_of_range
from .sparse import Monomial, Powers, add, collect, degree, is_increasing, multiply, subtract, uses_only, variable
from .system import System
from .verdict import DEGREE, METER, RefusalError, require

Polynomial = dict[Monomial, Disc]


def by_degree(p: Polynomial) -> dict[int, Polynomial]:
    METER.spend(len(p))
    parts: dict[int, Polynomial] = {}
    for m, x in p.items():
        parts.setdefault(degree(m), {})[m] = x
    return parts


def values_at(point: Sequence[Disc]) -> Powers[Disc]:
    return Powers(Disc(1), lambda value, k: value * point[k])


class Polydisc:
    def __init__(self, radii: Sequence[Disc]) -> None:
        self.powers = values_at(radii)

    def norm(self, p: Mapping[Monomial, Disc]) -> Disc:
        return total(x.size() * self.powers[m] for m, x in p.items())


@dataclass
class Model:
    polynomial: Polynomial
    tail: Disc
    models: Models

    def __bool__(self) -> bool:
        return bool(self.polynomial or self.tail)

    def __neg__(self) -> Model:
        return Model(subtract({}, self.polynomial), self.tail, self.models)

    def __add__(self, other: Model) -> Model:
        return Model(add(self.polynomial, other.polynomial), self.tail + other.tail, self.models)

    def __mul__(self, other: Model) -> Model:
        norm = self.models.norm
        left, right = ([(i, p, norm(p)) for i, p in by_degree(x.polynomial).items()] for x in (self, other))
        product: Polynomial = {}
        tail = self.tail * (total(size for _, _, size in right) + other.tail)
        tail += total(size for _, _, size in left) * other.tail
        for i, p, p_size in left:
            for j, q, q_size in right:
                if i + j <= self.models.order:
                    product = add(product, multiply(p, q))
                else:
                    tail += p_size * q_size
        return Model(product, tail, self.models)

    def call(self, function: str) -> Model:
        models, start = self.models, self.polynomial.get((), Disc(0))
        w = Model({m: x for m, x in self.polynomial.items() if m}, self.tail, models)
        reach = models.norm(w.polynomial) + w.tail
        series.require_range(function, start, reach)
        if not w:
            return models.constant(enclose(start, function))
        c = series.DISCS.coefficients(function, start, models.order)
        result = models.constant(c[models.order])
        for k in reversed(range(models.order)):
            result = models.constant(c[k]) + result * w
        return Model(result.polynomial, result.tail + series.tail(function, start, c, models.order, reach), models)


class Models:
    """The models of one order on one polydisc."""

    def __init__(self, order: int, polydisc: Polydisc) -> None:
        self.order, self.norm = order, polydisc.norm

    def of(self, p: Polynomial) -> Model:
        kept = {m: x for m, x in p.items() if degree(m) <= self.order}
        return Model(kept, self.norm({m: x for m, x in p.items() if m not in kept}), self)

    def constant(self, x: Disc) -> Model:
        return Model({(): x} if x else {}, Disc(0), self)

    def of_equations(self, system: System, point: list[Model]) -> list[Model]:
        """With uncertain constants, in the mean-value form of uncertain.md."""
        ranges = list(system.ranges.values())
        middles = [self.constant(Disc.of((low + high) / 2)) for low, high in ranges]
        values = system.evaluate(point + middles, lambda c: self.constant(c.disc()), call=Model.call)
        if not ranges:
            return values
        numbers = series.Numbers(lambda q: self.constant(Disc.of(q)), Model.call)
        seeds = [Jet(x, {}) for x in point]
        seeds += [Jet(self.constant(disc_of_range(r)), {l: self.constant(Disc(1))}) for l, r in enumerate(ranges)]
        jets = system.evaluate(seeds, lambda c: Jet(self.constant(c.disc()), {}), call=lambda u, g: u.call(g, numbers))
        steps = [self.constant(Disc.around(ZERO, (high - low) / 2)) for low, high in ranges]
        pairs = zip(values, jets, strict=True)
        return [sum((slope * steps[l] for l, slope in jet.gradient.items()), value) for value, jet in pairs]


class Chart:
    """The coordinates y, with x = c + y + q(y)."""

    def __init__(self, system: System, center: Sequence[Gaussian], given: record.Chart) -> None:
        self.system, self.n, self.given = system, system.n, given
        require("taylor.shape", len(given.center) == self.n and given.order <= DEGREE)
        METER.follow(given.precision)
        self.shear = self.row(given.shear, self.n)
        monomials = [m for _, q in given.shear for m, _ in q]
        require("taylor.shear", all(m and all(k not in self.shear for k, _ in m) for m in monomials))
        self.offsets = [(c - x).modulus_up() for c, x in zip(given.center, center, strict=True)]
        self.offset = max(self.offsets)

    def require_monomials(self, monomials: Iterable[Monomial]) -> None:
        require("taylor.shape", uses_only(self.n, monomials))

    def row(self, given: record.Row, length: int) -> dict[int, Polynomial]:
        require("taylor.shape", is_increasing([*(place for place, _ in given), length]))
        self.require_monomials(m for _, terms in given for m, _ in terms)
        return {place: collect((m, Disc.of(x)) for m, x in terms) for place, terms in given}

    def polydisc(self, radii: Sequence[Fraction]) -> Polydisc:
        require("taylor.radii", len(radii) == self.n and all(radius > 0 for radius in radii))
        return Polydisc([Disc.of(radius) for radius in radii])

    def expand(self, polydisc: Polydisc) -> list[Model]:
        models = Models(self.given.order, polydisc)
        point = [
            models.of(collect([((), Disc.of(c)), (variable(k), Disc(1))], self.shear.get(k)))
            for k, c in enumerate(self.given.center)
        ]
        try:
            return models.of_equations(self.system, point)
        except DomainError:
            raise RefusalError("taylor.range") from None

    def shear_norms(self, radii: Sequence[Fraction]) -> list[Fraction]:
        polydisc = self.polydisc(radii)
        return [polydisc.norm(self.shear.get(k, {})).up() for k in range(self.n)]

    def reach(self, radii: Sequence[Fraction]) -> list[Fraction]:
        """For each variable, how far the polydisc is from the result's centre at most."""
        return [rho + q + d for rho, q, d in zip(radii, self.shear_norms(radii), self.offsets, strict=True)]

    def around(self, radii: Sequence[Fraction]) -> Fraction:
        return max(rho + q for rho, q in zip(radii, self.shear_norms(radii), strict=True)) + self.offset

    def inside(self, radii: Sequence[Fraction]) -> Fraction:
        m = min(radii)
        return (
            min(m, *(rho * m / (m + q) for rho, q in zip(radii, self.shear_norms([m] * self.n), strict=True)))
            - self.offset
        )

    def holds(self, radii: Sequence[Fraction], center: Sequence[Gaussian], radius: Fraction) -> bool:
        steps = [Disc.around(x - c, radius) for x, c in zip(center, self.given.center, strict=True)]
        powers = values_at(steps)
        y = (step - total(x * powers[m] for m, x in self.shear.get(k, {}).items()) for k, step in enumerate(steps))
        return all(value.size().is_below(Disc.of(rho)) for value, rho in zip(y, radii, strict=True))
