"""The functions of a covering: their images, preimages and first two derivatives."""

from dataclasses import dataclass
from fractions import Fraction

from . import real
from .interval import HALF, LINE, ONE, POSITIVE, TWO, UNIT, EmptyError, Interval, hull

IMAGES = {
    "sqrt": real.sqrt,
    "exp": real.exp,
    "log": real.log,
    "sin": real.sin,
    "cos": real.cos,
    "tan": real.tan,
    "asin": real.asin,
    "acos": real.acos,
    "atan": real.atan,
    "sinh": real.sinh,
    "cosh": real.cosh,
    "tanh": real.tanh,
}
DOMAINS = {"sqrt": POSITIVE, "log": POSITIVE, "power": POSITIVE, "asin": UNIT, "acos": UNIT}


@dataclass(frozen=True)
class Unary:
    """A named function, "reciprocal", "whole" for u^whole, or "power" for u^exponent."""

    name: str
    whole: int = 0
    exponent: Interval = ONE

    def domain(self) -> Interval:
        """The closure of the domain."""
        return DOMAINS.get(self.name, LINE)

    def image(self, u: Interval) -> list[Interval]:
        match self.name:
            case "whole":
                return [u**self.whole]
            case "reciprocal":
                return u.reciprocals()
            case "power":
                return [real.power(u, self.exponent)]
        return [IMAGES[self.name](u)]

    def preimage(self, u: Interval, v: Interval) -> Interval:
        """Narrows u to the points whose value is in v."""
        match self.name:
            case "whole":
                return u.narrowed(self.roots(v))
            case "reciprocal":
                return u.narrowed(v.reciprocals())
            case "power":
                return u.meet(real.power(v, ONE / self.exponent))
            case "sqrt":
                return u.meet(v.meet(POSITIVE) ** 2)
            case "sin":
                return real.periodic(u, [angle := real.asin(v), real.PI - angle], TWO * real.PI)
            case "cos":
                return real.periodic(u, [angle := real.acos(v), -angle], TWO * real.PI)
            case "tan":
                return real.periodic(u, [real.atan(v)], real.PI)
            case "asin":
                return u.meet(real.sin(v))
            case "acos":
                return u.meet(real.cos(v))
            case "atan":
                return u.meet(_tangent_of_branch(v))
            case "cosh":
                return u.narrowed([size := real.acosh(v), -size])
        return u.meet({"exp": real.log, "log": real.exp, "sinh": real.asinh, "tanh": real.atanh}[self.name](v))

    def roots(self, v: Interval) -> list[Interval]:
        def root(x: Interval) -> list[Interval]:
            if x.high < 0:
                return []
            return [real.sqrt(x) if self.whole == 2 else real.power(x, Interval.of(Fraction(1, self.whole)))]

        return root(v) + [-x for x in root(-v if self.whole % 2 else v)]

    def derivatives(self, u: Interval) -> tuple[Interval, Interval]:
        """g′ and g″ at the points of u where they exist. u lies in the closure of the domain."""
        try:
            return self.formulas(u, hull(self.image(u)))
        except EmptyError:
            return LINE, LINE

    def formulas(self, u: Interval, g: Interval) -> tuple[Interval, Interval]:
        a, e = self.exponent, self.whole
        match self.name:
            case "whole":
                return Interval.point(e) * u ** (e - 1), Interval.point(e * (e - 1)) * u ** (e - 2)
            case "power":
                return a * real.power(u, a - ONE), a * (a - ONE) * real.power(u, a - TWO)
            case "reciprocal":
                return -(g**2), TWO * g**3
            case "sqrt":
                return (slope := HALF / g), -TWO * slope**3
            case "log":
                return (slope := ONE / u), -(slope**2)
            case "sin":
                return real.cos(u), -g
            case "cos":
                return -real.sin(u), -g
            case "tan":
                return (slope := ONE + g**2), TWO * g * slope
            case "asin" | "acos":
                return (slope := (ONE if self.name == "asin" else -ONE) / real.sqrt(ONE - u**2)), u * slope**3
            case "atan":
                return (slope := ONE / (ONE + u**2)), -TWO * u * slope**2
            case "tanh":
                return (slope := ONE / real.cosh(u) ** 2), -TWO * g * slope
        return {"exp": real.exp, "sinh": real.cosh, "cosh": real.sinh}[self.name](u), g


def _tangent_of_branch(v: Interval) -> Interval:
    """Holds the tangents of the angles of v that are between −π/2 and π/2."""
    limit = real.RIGHT_ANGLE.low
    low, high = (real.tan(Interval.point(x)) if x.copy_abs() < limit else LINE for x in (v.low, v.high))
    return Interval(low.low, high.high)
