"""algebraic.md: the ring F = Q[t]/(p), and its value at one root θ of p."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from . import record
from .disc import Disc
from .exact import ONE, ZERO, Element, Gaussian
from .matrix import rank_modulo
from .program import Constant
from .sparse import horner
from .system import System
from .verdict import METER, RefusalError, require

PRIMES = (2**61 - 1, 2**89 - 1, 2**107 - 1)


def derivative(p: Sequence[Gaussian]) -> list[Gaussian]:
    return [Gaussian(k) * x for k, x in enumerate(p)][1:]


class Field:
    """Hypotheses 2 to 6: the ring F, the disc D that holds θ, and the system's constants in F."""

    def __init__(self, given: record.Field, system: System) -> None:
        self.given = given
        self.p = [Gaussian.of(x) for x in given.polynomial]
        require("field.polynomial", 2 <= len(self.p) <= 65 and bool(self.p[-1]))
        self.modulus = [x * self.p[-1].inverse() for x in self.p[:-1]]
        METER.follow(given.precision)
        if given.radius == 0:
            require("field.isolation", not horner(self.p, given.center, ZERO))
        else:
            require("field.isolation", given.radius > 0 and self.isolates(given.radius))
        self.disc = Disc.around(given.center, given.radius)
        self.unit = self.number(ZERO)
        require("field.constants", not system.has_pi and not system.ranges)
        if not system.is_real:
            self.unit = self.square_root(given.imaginary_unit, -1, Disc(0, 1))
        stated = dict(reversed(given.square_roots))
        radicands = sorted(system.radicands)
        self.roots = {d: self.square_root(stated.get(Fraction(d)), d, Disc(d).sqrt()) for d in radicands}

    def isolates(self, radius: Fraction) -> bool:
        """|p(c)| + ρ²·P/2 < ρ·|p′(c)|, with both sides squared."""
        center, rho = self.given.center, Disc.of(radius)
        curvature = horner([Disc.of(x) for x in derivative(derivative(self.p))], Disc.around(center, radius), Disc(0))
        rest = Disc.of(horner(self.p, center, ZERO)).size() + rho * rho * curvature.size() / Disc(2)
        slope = horner(derivative(self.p), center, ZERO)
        return (rest * rest).is_below(rho * rho * Disc.of(slope * slope.conjugate()))

    def square_root(self, given: list[Fraction] | None, square: int, value: Disc) -> Element:
        if given is None:
            raise RefusalError("field.constants")
        root = self.element(given)
        require("field.constants", not root * root - self.number(Gaussian(square)))
        require("field.branch", (self.enclose(root) - value).size().is_below(Disc(1)))
        return root

    def element(self, coefficients: list[Fraction]) -> Element:
        require("field.element", len(coefficients) <= len(self.modulus))
        return Element(map(Gaussian.of, coefficients), self.modulus)

    def number(self, x: Gaussian) -> Element:
        return Element([x], self.modulus)

    def constant(self, constant: Constant) -> Element:
        def number(z: Gaussian) -> Element:
            return self.number(Gaussian(z.a, 0, z.d)) + self.unit * self.number(Gaussian(z.b, 0, z.d))

        return constant.value(number, self.roots.__getitem__, Element.__mul__)

    def enclose(self, x: Element) -> Disc:
        return horner([Disc.of(coefficient) for coefficient in x.coefficients], self.disc, Disc(0))

    def distance_up(self, x: Element, z: Gaussian = ZERO) -> Fraction:
        """At least |x − z| on D."""
        x -= self.number(z)
        if len(x.coefficients) <= 1 or self.given.radius == 0:
            return horner(x.coefficients, self.given.center, ZERO).modulus_up()
        return self.enclose(x).up()

    def has_full_rank(self, rows: list[dict[int, Element]], columns: int) -> bool:
        """Whether the matrix is injective as a map of vector spaces over Q, by its rank modulo a prime.

        Then it is injective over C[t]/(p), so on the multiples of p/(t − θ), where it acts as its value at θ.
        """
        size = len(self.modulus)
        powers = [Element([ZERO] * e + [ONE], self.modulus) for e in range(size)]

        def expanded(prime: int) -> Iterator[dict[int, int]]:
            for row in rows:
                block: list[dict[int, int | None]] = [{} for _ in powers]
                for column, x in row.items():
                    for e, t in enumerate(powers):
                        for part, y in zip(block, (x * t).coefficients, strict=False):
                            part[column * size + e] = y.residue(prime)
                # To leave out a row that has no image can only lower the rank.
                yield from ({k: y for k, y in part.items() if y} for part in block if None not in part.values())

        return any(rank_modulo(prime, expanded(prime), columns * size) == columns * size for prime in PRIMES)
