"""Closed real intervals that may be unbounded, with decimal ends that are rounded outward."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal, DivisionByZero, InvalidOperation
from fractions import Fraction

from ..verdict import METER

# Twice the digits of a double, and far more than its exponents. An overflow is rounded outward, like any other result.
DOWN, UP = (
    Context(prec=34, rounding=mode, Emin=-2000, Emax=2000, traps=[InvalidOperation, DivisionByZero])
    for mode in (ROUND_FLOOR, ROUND_CEILING)
)
ZERO, INFINITY, MINUS_INFINITY = Decimal(0), Decimal("Infinity"), Decimal("-Infinity")


class EmptyError(Exception):
    """A range has no point left."""


class Interval:
    """The real numbers from `low` to `high`, of which there is at least one. An infinite end is no member."""

    __slots__ = ("high", "low")

    def __init__(self, low: Decimal, high: Decimal) -> None:
        METER.spend(1)
        self.low, self.high = low, high

    @staticmethod
    def point(x: Decimal | int) -> Interval:
        return Interval(Decimal(x), Decimal(x))

    @staticmethod
    def between(low: Fraction, high: Fraction) -> Interval:
        METER.spend_on_integers((abs(low.numerator) | low.denominator | abs(high.numerator)).bit_length())
        return Interval(DOWN.divide(low.numerator, low.denominator), UP.divide(high.numerator, high.denominator))

    @staticmethod
    def of(x: Fraction) -> Interval:
        return Interval.between(x, x)

    def __repr__(self) -> str:
        return f"[{self.low}, {self.high}]"

    def __neg__(self) -> Interval:
        return Interval(self.high.copy_negate(), self.low.copy_negate())

    def __add__(self, other: Interval) -> Interval:
        return Interval(DOWN.add(self.low, other.low), UP.add(self.high, other.high))

    def __sub__(self, other: Interval) -> Interval:
        return Interval(DOWN.subtract(self.low, other.high), UP.subtract(self.high, other.low))

    def __mul__(self, other: Interval) -> Interval:
        METER.spend(2)
        pairs = [(x, y) if x and y else (ZERO, ZERO) for x in (self.low, self.high) for y in (other.low, other.high)]
        return Interval(min([DOWN.multiply(x, y) for x, y in pairs]), max([UP.multiply(x, y) for x, y in pairs]))

    def __truediv__(self, other: Interval) -> Interval:
        """Holds the quotients by the numbers of `other` that are not 0."""
        return self * hull(other.reciprocals())

    def __pow__(self, exponent: int) -> Interval:
        """For a whole exponent that is not negative."""
        if exponent <= 1:
            return self if exponent else Interval.point(1)
        METER.spend(exponent.bit_length())
        low, high = (self.low, self.high) if exponent % 2 else (self.least(), self.most())
        return Interval(_power(low, exponent, DOWN, UP), _power(high, exponent, UP, DOWN))

    def reciprocals(self) -> list[Interval]:
        """The reciprocals of the positive numbers, and of the negative ones."""

        def of_positive(x: Interval) -> Interval:
            return Interval(DOWN.divide(1, x.high), UP.divide(1, x.low) if x.low > 0 else INFINITY)

        return ([of_positive(self)] if self.high > 0 else []) + ([-of_positive(-self)] if self.low < 0 else [])

    def meet(self, other: Interval) -> Interval:
        low, high = max(self.low, other.low), min(self.high, other.high)
        if low > high:
            raise EmptyError
        return Interval(low, high)

    def narrowed(self, parts: Iterable[Interval]) -> Interval:
        """The smallest interval that holds what this one shares with any of the parts."""
        return hull([self.meet(part) for part in parts if part.low <= self.high and self.low <= part.high])

    def solutions(self, factor: Interval, product: Interval) -> Interval:
        """The numbers here that give one in `product` when they are multiplied by some number in `factor`."""
        if factor.holds_zero() and product.holds_zero():
            return self
        return self.narrowed(product * part for part in factor.reciprocals())

    def holds_zero(self) -> bool:
        return self.low <= 0 <= self.high

    def lies_in(self, other: Interval) -> bool:
        return other.low <= self.low and self.high <= other.high

    def is_zero(self) -> bool:
        return not self.low and not self.high

    def is_bounded(self) -> bool:
        return self.low.is_finite() and self.high.is_finite()

    def least(self) -> Decimal:
        """The least absolute value."""
        return max(self.low, self.high.copy_negate(), ZERO)

    def most(self) -> Decimal:
        return max(self.low.copy_negate(), self.high)

    def middle(self) -> Interval:
        """A point near the middle of a bounded interval."""
        return Interval.point(DOWN.add(DOWN.divide(self.low, 2), DOWN.divide(self.high, 2)).max(self.low))


def _power(x: Decimal, exponent: int, toward: Context, away: Context) -> Decimal:
    """For x ≥ 0, or an odd exponent."""
    if x < 0:
        return _power(x.copy_negate(), exponent, away, toward).copy_negate()
    result = x
    for bit in bin(exponent)[3:]:
        result = toward.multiply(result, result)
        if bit == "1":
            result = toward.multiply(result, x)
    return result


def hull(parts: list[Interval]) -> Interval:
    if not parts:
        raise EmptyError
    return Interval(min(part.low for part in parts), max(part.high for part in parts))


LINE, POSITIVE = Interval(MINUS_INFINITY, INFINITY), Interval(ZERO, INFINITY)
NOUGHT, ONE, TWO, HALF = Interval.point(0), Interval.point(1), Interval.point(2), Interval.of(Fraction(1, 2))
UNIT = Interval(Decimal(-1), Decimal(1))
