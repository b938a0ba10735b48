"""all-zeros.md: the results hold as many zeros as `bezout` or `ideal` allows."""

from collections.abc import Sequence
from math import prod

from .exact import are_apart
from .occupied import Accepted
from .system import System
from .verdict import require


def bezout_number(system: System) -> int:
    require("bezout.square", system.is_square)
    moving = {step.operation for step, traits in zip(system.steps, system.traits, strict=True) if "variable" in traits}
    require("bezout.polynomial", moving <= {"variable", "sum"})
    return prod(max(system.degrees[k], 1) for k in system.outputs)


def require_reached(results: Sequence[Accepted], bound: int) -> None:
    boxes = [box for result in results if (box := result.root or result.cluster)]
    require("all_zeros.disjoint", are_apart([(box.center, box.radii) for box in boxes]))
    require("all_zeros.count", sum(box.count for box in boxes) == bound)
