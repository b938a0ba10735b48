"""krawczyk.md: a simple root."""

from collections.abc import Container, Sequence
from fractions import Fraction

from .disc import Disc
from .elementary import DomainError
from .exact import Gaussian
from .matrix import Jet, apply, approximate_inverse, defect, row_sum
from .program import disc_of_range
from .series import DISCS
from .system import System
from .verdict import METER, RefusalError, require


def jets(
    hypothesis: str, system: System, point: Sequence[Disc], moving: Container[int] | None = None
) -> list[Jet[Disc]]:
    """The equations on discs, with their derivatives by the variables, or else by the coordinates in `moving`."""
    moving = range(system.n) if moving is None else moving
    seeds = [Jet(x, {k: Disc(1)} if k in moving else {}) for k, x in enumerate(point)]
    try:
        return system.evaluate(seeds, lambda c: Jet(c.disc(), {}), call=lambda u, function: u.call(function, DISCS))
    except DomainError:
        raise RefusalError(hypothesis) from None


def require_simple_zero(
    system: System, center: Sequence[Gaussian], radius: Fraction, precision: int, offset: Sequence[Gaussian] = ()
) -> None:
    """Proves that f − offset has exactly one zero in the box, which is simple."""
    require("krawczyk.square", system.is_square)
    require("krawczyk.radius", radius > 0)
    METER.follow(precision)
    constants = list(map(disc_of_range, system.ranges.values()))
    on_box = jets("krawczyk.domain", system, [Disc.around(x, radius) for x in center] + constants)
    at_center = jets("krawczyk.domain", system, [Disc.of(x) for x in center] + constants)
    residual = [jet.value - Disc.of(offset[j]) if offset else jet.value for j, jet in enumerate(at_center)]
    inverse = approximate_inverse([jet.gradient for jet in at_center])
    rho = Disc.of(radius)
    rows = defect(inverse, [jet.gradient for jet in on_box])
    for step, row in zip(apply(inverse, residual), rows, strict=True):
        require("krawczyk.contraction", (step.size() + rho * row_sum(row)).is_below(rho))
