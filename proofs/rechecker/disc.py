"""Closed discs in C, in integers. Each operation returns a disc that holds every possible result.

Real bounds are discs too: a formula is evaluated on them, and `is_below` compares the outcomes.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import isqrt

from .exact import Gaussian, isqrt_up
from .verdict import METER


class Disc:
    """The numbers within radius·2^scale of (a + b·i)·2^scale."""

    __slots__ = ("a", "b", "radius", "scale")

    def __init__(self, a: int, b: int = 0, radius: int = 0, scale: int = 0) -> None:
        meter = METER
        meter.spend(2 + (meter.bits * meter.bits >> 18))
        excess = (abs(a) | abs(b) | radius).bit_length() - meter.bits
        if excess > 0:
            a, b, radius = _shifted(a, b, radius, -excess)
            scale += excess
        self.a, self.b, self.radius, self.scale = a, b, radius, scale

    @staticmethod
    def of(z: Gaussian | Fraction) -> Disc:
        if isinstance(z, Fraction):
            z = Gaussian.of(z)
        METER.spend_on_integers((abs(z.a) | abs(z.b) | z.d).bit_length())
        if z.d == 1:
            return Disc(z.a, z.b)
        shift = METER.bits + z.d.bit_length()
        (a, lost_a), (b, lost_b) = divmod(z.a << shift, z.d), divmod(z.b << shift, z.d)
        return Disc(a, b, (lost_a != 0) + (lost_b != 0), -shift)

    @staticmethod
    def around(center: Gaussian, radius: Fraction) -> Disc:
        return Disc.of(center).widened(Disc.of(radius))

    def __bool__(self) -> bool:
        """False only for the exact number 0."""
        return self.a != 0 or self.b != 0 or self.radius != 0

    def __neg__(self) -> Disc:
        return Disc(-self.a, -self.b, self.radius, self.scale)

    def __add__(self, other: Disc) -> Disc:
        if not (self and other):
            return self or other
        if self.scale < other.scale:
            self, other = other, self
        shift = min(self.scale - other.scale, 2 * METER.bits)
        scale = self.scale - shift
        a, b, radius = _shifted(other.a, other.b, other.radius, other.scale - scale)
        return Disc(a + (self.a << shift), b + (self.b << shift), radius + (self.radius << shift), scale)

    def __sub__(self, other: Disc) -> Disc:
        return self + -other

    def __mul__(self, other: Disc) -> Disc:
        radius = self.radius * (other.center_up() + other.radius) if self.radius else 0
        if other.radius:
            radius += self.center_up() * other.radius
        a, b = self.a * other.a - self.b * other.b, self.a * other.b + self.b * other.a
        return Disc(a, b, radius, self.scale + other.scale)

    def __truediv__(self, other: Disc) -> Disc:
        """1/z maps the disc (c, r) onto the disc (conj c, r)/(|c|² − r²), if it does not hold 0."""
        norm = other.a**2 + other.b**2 - other.radius**2
        if norm <= 0:
            raise ZeroDivisionError
        return self * Disc(other.a, -other.b, other.radius, -other.scale) * Disc.of(Gaussian(1, 0, norm))

    def center_up(self) -> int:
        """At least the modulus of the centre, in units of 2^scale."""
        return isqrt_up(self.a**2 + self.b**2) if self.b else abs(self.a)

    def center(self) -> Disc:
        return Disc(self.a, self.b, 0, self.scale)

    def size(self) -> Disc:
        """Holds a real number that no modulus in this disc exceeds."""
        return Disc(self.center_up() + self.radius, 0, 0, self.scale)

    def least(self) -> Disc:
        """Holds a real number, not negative, that no modulus in this disc is below."""
        shift = METER.bits
        modulus = isqrt((self.a**2 + self.b**2) << 2 * shift)
        return Disc(max(modulus - (self.radius << shift), 0), 0, 0, self.scale - shift)

    def real_ends(self) -> tuple[Fraction, Fraction]:
        METER.spend_on_integers(abs(self.scale))
        unit = Fraction(2) ** self.scale
        return (self.a - self.radius) * unit, (self.a + self.radius) * unit

    def height(self) -> int:
        """The h with 2^(h−1) ≤ size < 2^h, for a disc that is not 0."""
        return (self.center_up() + self.radius).bit_length() + self.scale

    def widened(self, error: Disc) -> Disc:
        return self + Disc(0, 0, error.center_up() + error.radius, error.scale)

    def up(self) -> Fraction:
        """At least every modulus in this disc."""
        if not self:
            return Fraction(0)
        METER.spend_on_integers(abs(self.scale))
        return (self.center_up() + self.radius) * Fraction(2) ** self.scale

    def is_below(self, other: Disc) -> bool:
        """Whether every real part here is less than every real part there."""
        gap = other - self
        return gap.a > gap.radius

    def sqrt(self) -> Disc:
        """Holds the root of every real number, not negative, in this disc."""
        shift = 2 * METER.bits + self.scale % 2
        low, high = isqrt(max(self.a - self.radius, 0) << shift), isqrt_up(max(self.a + self.radius, 0) << shift)
        return Disc(high + low, 0, high - low, (self.scale - shift) // 2 - 1)

    def exp(self) -> Disc:
        """Sums the series at w = z/2^k, where |w| < 2⁻²⁰, and squares k times."""
        if not self:
            return Disc(1)
        halvings = max(self.height() + 20, 0)
        METER.spend_on_integers(halvings)
        w = self * Disc(1, scale=-halvings)
        total = term = Disc(1)
        for k in range(1, METER.bits // 20 + 2):
            term = term * w / Disc(k)
            total += term
        total = total.widened(term)  # Each further term is less than half the one before.
        for _ in range(halvings):
            total *= total
        return total


def _shifted(a: int, b: int, radius: int, shift: int) -> tuple[int, int, int]:
    """Multiplies a disc by 2^shift, where shift ≤ 0. A part of the centre that loses bits moves by less than 1."""
    if shift == 0:
        return a, b, radius
    p, q = a >> -shift, b >> -shift
    # a & -a is the lowest bit of a that is set.
    lost = (0 < (a & -a).bit_length() <= -shift) + (0 < (b & -b).bit_length() <= -shift)
    return p, q, -(-radius >> -shift) + lost


def total(discs: Iterable[Disc]) -> Disc:
    return sum(discs, Disc(0))


def euclidean(discs: Iterable[Disc]) -> Disc:
    """Holds a bound on the Euclidean norm of the vector."""
    return total(size * size for size in map(Disc.size, discs)).sqrt()


def largest(discs: Iterable[Disc]) -> Fraction:
    """At least every modulus in every disc."""
    return max(map(Disc.up, discs), default=Fraction(0))
