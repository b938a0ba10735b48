"""functions.md: the Taylor coefficients of the operations, in any kind of number, and the tails of their series."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from operator import mul
from typing import Generic

from .disc import Disc
from .elementary import DomainError, enclose, reciprocal
from .sparse import T, power

ENTIRE = ("exp", "sin", "cos", "sinh", "cosh")
ENTIRE_REACH = 1 << 16


@dataclass(frozen=True)
class Numbers(Generic[T]):
    """A kind of number: how to make one from a fraction, and how to apply an operation to one."""

    of: Callable[[Fraction], T]
    call: Callable[[T, str], T]

    def slope(self, function: str, u: T, value: T) -> T:
        """c₁, from the argument and c₀."""
        one = self.of(Fraction(1))
        match function:
            case "reciprocal":
                return -(value * value)
            case "sqrt":
                return self.call(value + value, "reciprocal")
            case "exp":
                return value
            case "cos":
                return -self.call(u, "sin")
            case "tan":
                return one + value * value
            case "tanh":
                return one + -(value * value)
            case "atan":
                return self.call(one + u * u, "reciprocal")
            case "asin" | "acos":
                try:
                    root = self.call(one + -(u * u), "sqrt")
                except DomainError:
                    root = self.call(one + u, "sqrt") * self.call(one + -u, "sqrt")
                return self.call(root if function == "asin" else -root, "reciprocal")
        return self.call(u, {"log": "reciprocal", "sin": "cos", "sinh": "cosh", "cosh": "sinh"}[function])

    def binomial(self, exponent: Fraction, u: T, value: T, order: int) -> list[T]:
        """c₀ … c_order of a power."""
        c, inverse = [value], self.call(u, "reciprocal")
        for k in range(1, order + 1):
            c.append(self.of((exponent + 1 - k) / k) * c[-1] * inverse)
        return c

    def coefficients(self, function: str, u: T, order: int) -> list[T]:
        """c₀ … c_order, and at least c₀ and c₁."""
        c = [self.call(u, function)]
        if function == "sqrt":
            return self.binomial(Fraction(1, 2), u, c[0], max(order, 1))
        c.append(self.slope(function, u, c[0]))
        for k in range(2, order + 1):
            c.append(self.next_coefficient(function, u, c, k))
        return c

    def next_coefficient(self, function: str, u: T, c: list[T], k: int) -> T:
        def ratio(p: int, q: int = 1) -> T:
            return self.of(Fraction(p, q * k))

        match function:
            case "reciprocal":
                return -(c[0] * c[-1])
            case "exp":
                return ratio(1) * c[-1]
            case "log":
                return ratio(1 - k) * c[1] * c[-1]
            case "sin" | "cos" | "sinh" | "cosh":
                return ratio(1 if function.endswith("h") else -1, k - 1) * c[-2]
            case "tan" | "tanh":
                products = sum(map(mul, c, reversed(c)), ratio(0))
                return ratio(1 if function == "tan" else -1) * products
            case "atan":
                return -c[1] * (ratio(2 * (k - 1)) * u * c[-1] + ratio(k - 2) * c[-2])
        return c[1] * c[1] * (ratio(2 * k - 3) * u * c[-1] + ratio((k - 2) ** 2, k - 1) * c[-2])


DISCS: Numbers[Disc] = Numbers(Disc.of, enclose)


def require_range(function: str, u: Disc, reach: Disc) -> None:
    """Raises `DomainError` if a series at u, used within `reach` of it, meets a cut or is too large."""
    if function in ENTIRE and not (u.size().is_below(Disc(ENTIRE_REACH)) and reach.is_below(Disc(ENTIRE_REACH - 1))):
        raise DomainError
    if function in ("sqrt", "log", "asin", "acos", "atan"):
        enclose(u.widened(reach), function)


def tail(function: str, u: Disc, c: list[Disc], order: int, reach: Disc) -> Disc:
    """At least the sum of |c_k|·reach^k over k > order. Raises `DomainError` if the series may diverge."""
    if function in ENTIRE:
        rest = max(c[:2], key=Disc.up).size() * reach * power(Disc(3), max(ceil(reach.up()), 1), mul)
        for k in range(2, order + 2):
            rest = rest * reach / Disc(k)
        return rest
    if function in ("tan", "tanh"):
        q = reach * (c[0].size() + Disc(2) / Disc(3))
    else:
        point = {"asin": Disc(1), "acos": Disc(1), "atan": Disc(0, 1)}.get(function, Disc(0))
        q = reach * max(reciprocal(u - point), reciprocal(u + point), key=Disc.up).size()
    if not q.is_below(Disc(1)):
        raise DomainError
    return c[1].size() * reach * (power(q, order, mul) if order else Disc(1)) * reciprocal(Disc(1) - q)
