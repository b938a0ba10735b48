"""Python's numbers as the exact text that the library reads, and back.

Long integers pass through `Decimal`, since `int` and `Fraction` refuse texts of more than 4,300 digits.
"""

import cmath
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import InputError

#: The digits to which a coordinate such as sqrt(2) is rounded. It is only a start.
START_DIGITS = 60
#: The library reads no number beyond 10^±1,000,000, which is about 2 to this power.
MOST_BINARY_EXPONENT = 3_400_000


def is_sympy(value: object) -> bool:
    """Whether this is a SymPy object. SymPy is not imported to find out."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def fraction(text: str) -> Fraction:
    """The value of a decimal or of `p/q`."""
    numerator, _, denominator = text.partition("/")
    value = Fraction(Decimal(numerator))
    return value / Fraction(Decimal(denominator)) if denominator else value


def ratio_text(numerator: int, denominator: int = 1) -> str:
    top = f"{Decimal(int(numerator)):f}"
    return top if denominator == 1 else f"{top}/{Decimal(int(denominator)):f}"


def _mpf_text(value: Any) -> str:
    sign, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        raise InputError(f"{value} is not finite")
    if abs(exponent) > MOST_BINARY_EXPONENT:
        raise InputError("the exponent is beyond the limit")
    signed = -int(mantissa) if sign else int(mantissa)
    return ratio_text(signed << max(exponent, 0), 1 << max(-exponent, 0))


def _real_text(value: Any, as_printed: bool) -> str:
    if isinstance(value, numbers.Rational):
        return ratio_text(int(value.numerator), int(value.denominator))
    exactly = _mpf_text(value) if hasattr(value, "_mpf_") else None
    if exactly is None:
        try:
            exactly = ratio_text(*value.as_integer_ratio())
        except (OverflowError, ValueError):
            raise InputError(f"{value} is not finite") from None
    return str(value) if as_printed else exactly


def number_text(value: Any, *, as_printed: bool = False) -> str:
    """A number in `.poly` syntax: its exact value, or with `as_printed` the decimal that a float prints as.

    >>> number_text(0.375), number_text(0.1, as_printed=True), number_text(2 - 0.5j)
    ('3/8', '0.1', '2 + -1/2*I')
    """
    if is_sympy(value):
        if not (value.is_number and value.is_finite):
            raise InputError(f"{value} is not a finite number")
        parts = [x if x.is_Rational or x.is_Float else x.evalf(START_DIGITS) for x in value.as_real_imag()]
    elif isinstance(value, (numbers.Number, Decimal)) or hasattr(value, "_mpc_") or hasattr(value, "_mpf_"):
        parts = [getattr(value, "real", value), getattr(value, "imag", 0)]
    else:
        parts = []
    if not parts or not all(isinstance(x, numbers.Rational) or _is_float(x) for x in parts):
        parts = _parts_of_any(value)
    real = _real_text(parts[0], as_printed)
    return real if parts[1] == 0 else f"{real} + {_real_text(parts[1], as_printed)}*I"


def _is_float(value: object) -> bool:
    return hasattr(value, "_mpf_") or hasattr(value, "as_integer_ratio")


def _parts_of_any(value: Any) -> list[Any]:
    """The parts of another library's number, in double precision."""
    try:
        rounded = complex(value)
    except (TypeError, ValueError):
        raise InputError(f"expected a number, not {type(value).__name__}") from None
    if not cmath.isfinite(rounded):
        raise InputError(f"{value} is not finite")
    return [rounded.real, rounded.imag]
