"""The elementary functions on real intervals. Each holds its values at the points of its domain."""

from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from ..verdict import METER
from .interval import DOWN, HALF, LINE, NOUGHT, ONE, POSITIVE, TWO, UNIT, UP, EmptyError, Interval, hull

# Below this size an odd function that starts as x + O(x³) is x to a relative 10⁻²⁰. Above it, a formula that
# cancels keeps 24 of the 34 digits.
SMALL = Decimal(10) ** -10
NEARLY_ONE = ONE + UNIT * Interval.point(SMALL) ** 2
# Terms of the series. Each has fallen below 10⁻³⁰ of the first by then.
SINE_TERMS, ARCTANGENT_TERMS = 14, 16
LARGEST_ANGLE = 2**44
FAR = Interval(Decimal(-2 * LARGEST_ANGLE), Decimal(2 * LARGEST_ANGLE))


def _rounded(operation: Callable[[Decimal], Decimal], x: Interval, exact: tuple[int, ...], cost: int) -> Interval:
    """An increasing function that `decimal` rounds to the nearest, except at the arguments where it is exact."""
    METER.spend(cost)
    low, high = operation(x.low), operation(x.high)
    return Interval(low if x.low in exact else DOWN.next_minus(low), high if x.high in exact else UP.next_plus(high))


def exp(x: Interval) -> Interval:
    return _rounded(DOWN.exp, x, (0,), 30).meet(POSITIVE)


def log(x: Interval) -> Interval:
    if x.high <= 0:
        raise EmptyError
    return _rounded(DOWN.ln, x.meet(POSITIVE), (1,), 60)


def sqrt(x: Interval) -> Interval:
    return _rounded(DOWN.sqrt, x.meet(POSITIVE), (0, 1), 6)


def power(x: Interval, exponent: Interval) -> Interval:
    """For an exponent of one sign."""
    if x.high == 0 and exponent.low > 0:
        return NOUGHT
    return exp(exponent * log(x))


def _odd(at: Callable[[Interval], Interval], limit: Interval) -> Callable[[Interval], Interval]:
    """An increasing odd function x + a·x³ + …, with |a| ≤ 1/3, from its formula for x > 0 and its value at infinity."""

    @lru_cache(maxsize=1 << 12)
    def at_end(x: Decimal) -> Interval:
        if x < 0:
            return -at_end(x.copy_negate())
        if x.is_infinite():
            return limit
        return Interval.point(x) * NEARLY_ONE if x < SMALL else at(Interval.point(x))

    return lambda x: Interval(at_end(x.low).low, at_end(x.high).high)


def _atan(x: Interval) -> Interval:
    """Halves the angle four times, which brings its tangent below 1/10, and sums the alternating series."""
    is_steep = x.low > 1
    x = ONE / x if is_steep else x
    for _ in range(4):
        x = x / (ONE + sqrt(ONE + x**2))
    total, term, square = NOUGHT, x, x**2
    for k in range(ARCTANGENT_TERMS):
        total, term = total + term / Interval.point(2 * k + 1), -term * square
    angle = (total + term * UNIT) * Interval.point(16)
    return RIGHT_ANGLE - angle if is_steep else angle


RIGHT_ANGLE: Interval = TWO * _atan(ONE)
PI = TWO * RIGHT_ANGLE
atan = _odd(_atan, RIGHT_ANGLE)
sinh = _odd(lambda x: HALF * (exp(x) - exp(-x)), LINE)
tanh = _odd(lambda x: TWO / (ONE + exp(-TWO * x)) - ONE, ONE)
asinh = _odd(lambda x: log(x + sqrt(x**2 + ONE)), LINE)
_asin = _odd(lambda x: TWO * atan(x / (ONE + sqrt((ONE - x) * (ONE + x)))), LINE)


def asin(x: Interval) -> Interval:
    return _asin(x.meet(UNIT))


def acos(x: Interval) -> Interval:
    """Twice the angle whose sine is √((1 − x)/2), which is exactly 0 at 1."""
    return TWO * asin(sqrt(HALF * (ONE - x.meet(UNIT))))


def atanh(x: Interval) -> Interval:
    if x.low >= 1 or x.high <= -1:
        raise EmptyError
    x = x.meet(UNIT)
    if x.most() < SMALL:
        return x * NEARLY_ONE
    return HALF * (log(ONE + x) - log(ONE - x))


def cosh(x: Interval) -> Interval:
    return ONE + TWO * sinh(HALF * x) ** 2


def acosh(x: Interval) -> Interval:
    return TWO * asinh(sqrt(HALF * (x - ONE)))


def multiples(x: Interval, unit: Interval) -> range:
    """Holds every integer k for which k·unit may be in the bounded interval x."""
    ratio = x / unit
    return range(int(UP.to_integral_value(ratio.low)), int(DOWN.to_integral_value(ratio.high)) + 1)


@lru_cache(maxsize=1 << 12)
def _sine_at(x: Decimal, quarters: int) -> Interval:
    """sin(x + quarters·π/2), from the nearest multiple of π/2. The series alternate, and their terms fall."""
    k = round(DOWN.divide(x, RIGHT_ANGLE.low))
    r, k = Interval.point(x) - Interval.point(k) * RIGHT_ANGLE, k + quarters
    total, term, first, square = NOUGHT, ONE if k % 2 else r, 1 - k % 2, r**2
    for degree in range(first, first + 2 * SINE_TERMS, 2):
        total, term = total + term, -term * square / Interval.point((degree + 1) * (degree + 2))
    total += term * UNIT
    return (total if k % 4 < 2 else -total).meet(UNIT)


def _sine(x: Interval, quarters: int) -> Interval:
    if x.most() > LARGEST_ANGLE:
        return UNIT
    peaks = [k + quarters for k in multiples(x, RIGHT_ANGLE)[:4] if (k + quarters) % 2]
    return hull([_sine_at(x.low, quarters), _sine_at(x.high, quarters), *(ONE if k % 4 == 1 else -ONE for k in peaks)])


def sin(x: Interval) -> Interval:
    return _sine(x, 0)


def cos(x: Interval) -> Interval:
    return _sine(x, 1)


def tan(x: Interval) -> Interval:
    if x.most() > LARGEST_ANGLE or any(k % 2 for k in multiples(x, RIGHT_ANGLE)[:2]):
        return LINE
    return hull([_sine_at(end, 0) / _sine_at(end, 1) for end in (x.low, x.high)])


def periodic(x: Interval, parts: list[Interval], period: Interval) -> Interval:
    """Narrows x to the parts and their shifts by the period. The parts are within a period of 0.

    If an end of x is in no shifted part, the next such part is within a period of it. So a few shifts near each
    end are all that matter, and an end that is too large to reduce stays as it is.
    """
    shifted = []
    for end in (x.low, x.high):
        if end.copy_abs() <= LARGEST_ANGLE:
            nearest = round(DOWN.divide(end, period.low))
            shifted += [part + Interval.point(k) * period for part in parts for k in range(nearest - 3, nearest + 4)]
        elif end.is_finite():
            shifted.append(Interval.point(end))
        else:
            shifted.append(Interval(end, min(x.high, FAR.low)) if end < 0 else Interval(max(x.low, FAR.high), end))
    return x.narrowed(shifted)
