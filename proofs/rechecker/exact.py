"""Exact numbers: Q(i), and its extensions Q(i)[t]/(p)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import zip_longest
from math import gcd, isqrt

from .verdict import METER


class Gaussian:
    """The number (a + b·i)/d, in lowest terms with d > 0."""

    __slots__ = ("a", "b", "d")

    def __init__(self, a: int, b: int = 0, d: int = 1) -> None:
        METER.spend_on_integers((abs(a) | abs(b) | d).bit_length())
        common = gcd(d, a, b)
        self.a, self.b, self.d = a // common, b // common, d // common

    @staticmethod
    def of(real: Fraction | int, imaginary: Fraction | int = 0) -> Gaussian:
        p, q = real.denominator, imaginary.denominator
        return Gaussian(real.numerator * q, imaginary.numerator * p, p * q)

    def __bool__(self) -> bool:
        return self.a != 0 or self.b != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gaussian) and (self.a, self.b, self.d) == (other.a, other.b, other.d)

    def __hash__(self) -> int:
        return hash((self.a, self.b, self.d))

    def __neg__(self) -> Gaussian:
        return Gaussian(-self.a, -self.b, self.d)

    def __add__(self, other: Gaussian) -> Gaussian:
        return Gaussian(self.a * other.d + other.a * self.d, self.b * other.d + other.b * self.d, self.d * other.d)

    def __sub__(self, other: Gaussian) -> Gaussian:
        return self + -other

    def __mul__(self, other: Gaussian) -> Gaussian:
        return Gaussian(self.a * other.a - self.b * other.b, self.a * other.b + self.b * other.a, self.d * other.d)

    def conjugate(self) -> Gaussian:
        return Gaussian(self.a, -self.b, self.d)

    def inverse(self) -> Gaussian:
        return Gaussian(self.a * self.d, -self.b * self.d, self.a**2 + self.b**2)

    def modulus_up(self) -> Fraction:
        if self.a == 0 or self.b == 0:
            return Fraction(abs(self.a + self.b), self.d)
        return sqrt_up(Fraction(self.a**2 + self.b**2)) / self.d

    def residue(self, prime: int, unit: int = 0) -> int | None:
        """The image modulo a prime, where i goes to `unit`; None if the prime divides the denominator."""
        return (self.a + self.b * unit) * pow(self.d, -1, prime) % prime if self.d % prime else None


ZERO, ONE, UNIT = Gaussian(0), Gaussian(1), Gaussian(0, 1)


def isqrt_up(n: int) -> int:
    return isqrt(n - 1) + 1 if n else 0


def sqrt_up(x: Fraction) -> Fraction:
    """At least √x, and equal to it if that is rational."""
    scaled = x.numerator * x.denominator << 256
    METER.spend_on_integers(scaled.bit_length())
    return Fraction(isqrt_up(scaled), x.denominator << 128)


def distance_up(p: Sequence[Gaussian], q: Sequence[Gaussian]) -> Fraction:
    return max(((x - y).modulus_up() for x, y in zip(p, q, strict=True)), default=Fraction(0))


def are_apart(boxes: Sequence[tuple[Sequence[Gaussian], Sequence[Fraction]]]) -> bool:
    """Whether any two of the boxes (centre, radii) are apart in a real or an imaginary direction."""

    def differ(x: Gaussian, y: Gaussian, r: Fraction, s: Fraction) -> bool:
        z, reach = x - y, Gaussian.of(r) + Gaussian.of(s)
        return max(abs(z.a), abs(z.b)) * reach.d > reach.a * z.d

    return all(any(map(differ, p, q, r, s)) for place, (p, r) in enumerate(boxes) for q, s in boxes[:place])


def are_disjoint(boxes: Sequence[tuple[Sequence[Gaussian], Fraction]]) -> bool:
    """The same for boxes with one radius."""
    return are_apart([(center, [radius] * len(center)) for center, radius in boxes])


class Element:
    """A polynomial in t modulo the monic polynomial t^len(modulus) + Σ modulus[k]·t^k."""

    __slots__ = ("coefficients", "modulus")

    def __init__(self, coefficients: Iterable[Gaussian], modulus: Sequence[Gaussian]) -> None:
        rest = list(coefficients)
        while rest and (len(rest) > len(modulus) or not rest[-1]):
            if top := rest.pop():
                for k, coefficient in enumerate(modulus, len(rest) - len(modulus)):
                    rest[k] -= top * coefficient
        METER.spend(2)
        self.coefficients, self.modulus = rest, modulus

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __neg__(self) -> Element:
        return Element((-x for x in self.coefficients), self.modulus)

    def __add__(self, other: Element) -> Element:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        return Element((x + y for x, y in pairs), self.modulus)

    def __sub__(self, other: Element) -> Element:
        return self + -other

    def __mul__(self, other: Element) -> Element:
        product = [ZERO] * (len(self.coefficients) + len(other.coefficients))
        for i, x in enumerate(self.coefficients):
            for k, y in enumerate(other.coefficients, i):
                product[k] = product[k] + x * y if product[k] else x * y
        return Element(product, self.modulus)

    def inverse(self) -> Element | None:
        """By Euclid's algorithm, in which each remainder equals its cofactor times this element. None for no unit."""
        remainder, cofactor = [*self.modulus, ONE], Element([], self.modulus)
        divisor, other = list(self.coefficients), Element([ONE], self.modulus)
        while len(divisor) > 1:
            while len(remainder) >= len(divisor):
                ratio, shift = remainder[-1] * divisor[-1].inverse(), len(remainder) - len(divisor)
                cofactor -= Element([ZERO] * shift + [ratio], self.modulus) * other
                for k, x in enumerate(divisor, shift):
                    remainder[k] -= ratio * x
                while remainder and not remainder[-1]:
                    remainder.pop()
            remainder, cofactor, divisor, other = divisor, other, remainder, cofactor
        return other * Element([divisor[0].inverse()], self.modulus) if divisor else None
