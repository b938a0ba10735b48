"""The doubles that a covering's numbers stand for, found exactly."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from ..verdict import METER, require

MANTISSA_BITS, LEAST_EXPONENT, OVERFLOW_BITS = 53, -1074, 1024


def double(hypothesis: str, x: Fraction, rounding: Callable[[Fraction], int] = round) -> Decimal:
    """x as a whole number of units in its last place. `round` takes a tie to the even one."""
    METER.spend(20)
    height = abs(x.numerator).bit_length() - x.denominator.bit_length()
    height += abs(x) >= Fraction(2) ** height
    exponent = max(height - MANTISSA_BITS, LEAST_EXPONENT)
    units = rounding(x / Fraction(2) ** exponent)
    require(hypothesis, units.bit_length() + exponent <= OVERFLOW_BITS)
    return Decimal(units << exponent) if exponent >= 0 else Decimal(f"{units * 5**-exponent}E{exponent}")
