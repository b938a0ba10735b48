"""functions.md: the operations on discs, each where it is analytic."""

from math import isqrt

from .disc import Disc
from .verdict import METER

# The series of log is summed within 2⁻¹⁰ of 1, which balances its length against the number of square roots.
LOG_REACH = 10


class DomainError(Exception):
    """A disc may hold a pole, or a point of a cut."""


def misses_cut(u: Disc) -> bool:
    """Whether the disc has no point of (−∞, 0]."""
    return u.a**2 + u.b**2 > u.radius**2 if u.a > 0 else abs(u.b) > u.radius


def reciprocal(u: Disc) -> Disc:
    try:
        return Disc(1) / u
    except ZeroDivisionError:
        raise DomainError from None


def _radius(u: Disc) -> Disc:
    return Disc(u.radius, 0, 0, u.scale)


def _require_off_the_cut(*discs: Disc) -> None:
    if not all(map(misses_cut, discs)):
        raise DomainError


def sqrt(u: Disc) -> Disc:
    """The guess s lies in the closed quadrant of √c, so |√c − s| = |c − s²|/|√c + s| ≤ |c − s²|/|s|."""
    _require_off_the_cut(u)
    shift = 2 * METER.bits + u.scale % 2
    a, b = u.a << shift, u.b << shift
    large = isqrt((isqrt(a * a + b * b) + abs(a)) // 2)
    small = abs(b) // (2 * large)
    real, imaginary = (large, small) if a > 0 else (small, large)
    guess = Disc(real, imaginary if b >= 0 else -imaginary, 0, (u.scale - shift) // 2).center()
    value = guess.widened((u.center() - guess * guess) * reciprocal(guess))
    if not u.radius:
        return value
    return value.widened(_radius(u) * reciprocal(u.center().least().sqrt() + u.least().sqrt()))


def log(u: Disc) -> Disc:
    _require_off_the_cut(u)
    z, roots = u.center(), 0
    while (w := z - Disc(1)) and w.height() > -LOG_REACH:
        z, roots = sqrt(z), roots + 1
    value, term = Disc(0), w
    for k in range(1, METER.bits // LOG_REACH + 2):
        value += term / Disc(k)
        term *= -w
    value = value.widened(term) * Disc(1, scale=roots)  # The tail is below |term|/(2·(1 − |w|)).
    if not u.radius:
        return value
    return value.widened(_radius(u) * reciprocal((u.center().least() * u.least()).sqrt()))


def asin(u: Disc) -> Disc:
    one, i, c = Disc(1), Disc(0, 1), u.center()
    _require_off_the_cut(one + u, one - u)
    value = -i * log(i * c + sqrt(one + c) * sqrt(one - c))
    return value.widened(_radius(u) * reciprocal(((one + u).least() * (one - u).least()).sqrt()))


def atan(u: Disc) -> Disc:
    turned = Disc(0, 1) * u
    return (log(Disc(1) + turned) - log(Disc(1) - turned)) * Disc(0, -1, scale=-1)


def tanh(u: Disc) -> Disc:
    sign = Disc(-1 if u.a < 0 else 1)
    return sign * (Disc(2) * reciprocal(Disc(1) + (Disc(-2) * sign * u).exp()) - Disc(1))


def enclose(u: Disc, function: str) -> Disc:
    """Holds every value of the operation on the disc. Raises `DomainError` unless it is analytic there."""
    i = Disc(0, 1)
    match function:
        case "exp":
            return u.exp()
        case "sinh":
            return (u.exp() - (-u).exp()) * Disc(1, scale=-1)
        case "cosh":
            return (u.exp() + (-u).exp()) * Disc(1, scale=-1)
        case "sin":
            return -i * enclose(i * u, "sinh")
        case "cos":
            return enclose(i * u, "cosh")
        case "tan":
            return -i * tanh(i * u)
        case "acos":
            return Disc(2) * atan(Disc(1)) - asin(u)
    return {"reciprocal": reciprocal, "sqrt": sqrt, "log": log, "asin": asin, "atan": atan, "tanh": tanh}[function](u)
