"""The rows of a covering: linear relations between the coordinates, and the test for one zero at most."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..verdict import METER, RefusalError, require
from .interval import NOUGHT, POSITIVE, EmptyError, Interval, hull
from .tape import Call, Node, Product, Sum, Tape, narrow_terms
from .unary import Unary


@dataclass(frozen=True)
class Line:
    """v ∈ Σ slope·operand + error."""

    slopes: Sequence[tuple[Interval, int]]
    error: Interval


def secant(function: Unary, operand: int, u: Interval, v: Interval) -> Line:
    u = u.meet(function.domain())
    if not u.is_bounded() or not hull(function.image(u)).is_bounded():
        return Line((), v)
    a, b = Interval.point(u.low), Interval.point(u.high)
    at_a, at_b = hull(function.image(a)), hull(function.image(b))
    first, second = function.derivatives(u)
    guess = first if u.low == u.high else (at_b.middle() - at_a.middle()) / (b - a)
    if not guess.is_bounded():
        return Line((), v)
    s = Interval.point(min(max(guess.middle().low, first.low), first.high))
    sag = hull([NOUGHT, (b - a) ** 2 * Interval.of(Fraction(1, 8))]).meet(POSITIVE) * second
    return Line([(s, operand)], (hull([at_a - s * a, at_b - s * b]) - sag).meet(v - s * u))


def line(node: Node, ranges: Sequence[Interval], v: Interval) -> Line:
    match node:
        case Sum(constant, terms):
            return Line(terms, constant)
        case Product(u, w) if ranges[u].is_bounded() and ranges[w].is_bounded():
            u0, w0 = ranges[u].middle(), ranges[w].middle()
            return Line([(w0, u), (u0, w)], (ranges[u] - u0) * (ranges[w] - w0) - u0 * w0)
        case Call(function, u):
            return secant(function, u, ranges[u], v)
    return Line((), v)


def weigh(tape: Tape, lines: dict[int, Line], row: Sequence[Interval]) -> tuple[list[Interval], Interval]:
    """The weights of the coordinates, and the sum of the other weights times their errors."""
    METER.spend(len(lines) // 4)
    weights, error = [NOUGHT] * (tape.size + len(lines)), NOUGHT
    for k, multiplier in zip(tape.equations, row, strict=True):
        weights[k] += multiplier
    for k, own in reversed(lines.items()):
        if not weights[k].is_zero():
            error += weights[k] * own.error
            for slope, operand in own.slopes:
                weights[operand] += weights[k] * slope
    return weights[: tape.size], error


def narrow_by_rows(tape: Tape, ranges: list[Interval], rows: Sequence[Sequence[Interval]]) -> None:
    """Raises `EmptyError` if there is no zero."""
    lines = {k: line(node, ranges, ranges[k]) for k, node in tape.nodes.items()} if rows else {}
    for row in rows:
        weights, error = weigh(tape, lines, row)
        narrow_terms(ranges, [(weight, k) for k, weight in enumerate(weights)], -error)


def derivatives(tape: Tape, box: Sequence[Interval]) -> dict[int, Line]:
    """Lines whose slopes hold the derivatives on all of the box."""
    ranges, lines = tape.fresh(box), {}
    try:
        tape.forward(ranges)
    except EmptyError:
        raise RefusalError("covering.smooth") from None
    require("covering.smooth", all(x.is_bounded() for x in ranges))
    for k, node in tape.nodes.items():
        match node:
            case Sum(_, terms):
                lines[k] = Line(terms, NOUGHT)
            case Product(u, w):
                lines[k] = Line([(ranges[w], u), (ranges[u], w)], NOUGHT)
            case Call(function, u):
                require("covering.smooth", ranges[u].lies_in(function.domain()))
                slope = function.derivatives(ranges[u])[0]
                require("covering.smooth", slope.is_bounded())
                lines[k] = Line([(slope, u)], NOUGHT)
    return lines


def require_dominant(
    tape: Tape, box: Sequence[Interval], rows: Sequence[Sequence[Interval]], scales: Sequence[Interval]
) -> None:
    lines = derivatives(tape, box)
    require("covering.unique", len(rows) == len(scales) == tape.system.n and all(s.low > 0 for s in scales))
    for i, row in enumerate(rows):
        entries = [m * s for m, s in zip(weigh(tape, lines, row)[0], scales, strict=False)]
        others = sum((hull([x, -x]) for k, x in enumerate(entries) if k != i), NOUGHT)
        require("covering.unique", entries[i].least() > others.most())
