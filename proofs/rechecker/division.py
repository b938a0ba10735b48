"""division.md: the number of zeros in a polydisc."""

from collections.abc import Container, Sequence
from fractions import Fraction

from . import record
from .algebraic import LocalRing
from .disc import Disc, total
from .exact import Gaussian, are_disjoint, distance_up
from .krawczyk import require_simple_zero
from .sparse import Monomial, divides, dot, subtract, times, variable
from .system import System
from .taylor import Chart
from .verdict import METER, Counted, RefusalError, require


class Expansion:
    """The Taylor polynomials of the system and their tails, on one polydisc."""

    def __init__(self, chart: Chart, radii: Sequence[Fraction], offset: Sequence[Gaussian] = ()) -> None:
        self.chart, self.radii, self.polydisc = chart, radii, chart.polydisc(radii)
        models = chart.expand(self.polydisc)
        self.polynomials = [model.polynomial for model in models]
        self.tails = [
            model.tail + Disc.of(offset[j]).size() if offset else model.tail for j, model in enumerate(models)
        ]

    def contracts(self, rule: record.Rule, basis: Container[Monomial] = ()) -> bool:
        """Whether the rule's ratio outside the basis is below 1."""
        self.chart.require_monomials([rule.monomial])
        row, norm = self.chart.row(rule.multipliers, len(self.tails)), self.polydisc.norm
        rest = subtract({rule.monomial: Disc(1)}, dot(row, self.polynomials))
        size = norm({m: x for m, x in rest.items() if m not in basis})
        size += total(norm(multiplier) * self.tails[j] for j, multiplier in row.items())
        return size.is_below(self.polydisc.powers[rule.monomial])


def require_cover(n: int, proof: record.Division) -> None:
    listed = {*proof.basis, *(rule.monomial for rule in proof.rules)}
    needed = {(), *(times(m, variable(k)) for m in listed for k in range(n))} - listed
    require("division.cover", all(any(divides(rule.monomial, m) for rule in proof.generators) for m in needed))


def empty_shell(
    counting: Expansion, shell: record.Shell | None, sign: int, proof: record.Division
) -> Sequence[Fraction]:
    """Hypotheses 5 to 7 for the outer shell (sign 1) or the inner one (sign −1). Returns its radii."""
    if shell is None:
        return counting.radii
    other = Expansion(counting.chart, shell.radii)
    changes = [sign * (new - old) for new, old in zip(shell.radii, counting.radii, strict=True)]
    require("division.nesting", min(changes) >= 0)
    rules = {rule.monomial[0][0]: rule for rule in reversed(shell.powers + proof.generators) if len(rule.monomial) == 1}
    for k in (k for k, change in enumerate(changes) if change):
        if k not in rules:
            raise RefusalError("division.power")
        require("division.shell", counting.contracts(rules[k]) and other.contracts(rules[k]))
    return shell.radii


def verify(system: System, center: Sequence[Gaussian], proof: record.Division) -> Counted:
    chart = Chart(system, center, proof.chart)
    zeros = proof.zeros or record.Zeros()
    offset, boxes = (zeros.simple.offset, zeros.simple.boxes) if zeros.simple else ([], [])
    require("division.zeros", len(offset) in (0, len(system.outputs)) and all(len(b.center) == system.n for b in boxes))
    counting, basis = Expansion(chart, proof.radii, offset), set(proof.basis)
    chart.require_monomials([*basis, *(rule.monomial for rule in proof.generators + proof.rules)])
    require_cover(system.n, proof)
    require("division.generator", all(counting.contracts(rule) for rule in proof.generators))
    require("division.rule", all(counting.contracts(rule, basis) for rule in proof.rules))
    radii = chart.reach(empty_shell(counting, proof.inner, -1, proof))
    inner = chart.around(proof.inner.radii if proof.inner else proof.radii)
    outer = chart.inside(empty_shell(counting, proof.outer, 1, proof))

    # Boxes with an offset serve only to count, and the count is the same for all values of the uncertain constants.
    middles = {name: ((low + high) / 2,) * 2 for name, (low, high) in system.ranges.items()}
    for box in boxes:
        require_simple_zero(system.within(middles) if offset else system, box.center, box.radius, box.precision, offset)
        METER.follow(proof.chart.precision, box.precision)
        require("division.inside", chart.holds(proof.radii, box.center, box.radius))
    require("division.disjoint", are_disjoint([(box.center, box.radius) for box in boxes]))
    count = len(boxes)
    found = (
        inner if offset else max((box.radius + distance_up(box.center, center) for box in boxes), default=Fraction(0))
    )
    if zeros.root is not None:
        root = LocalRing(system, center, zeros.root).root()
        require("division.inside", root.radius < outer)
        count, found = sum(root.local_hilbert_function), root.radius
    require("taylor.center", outer > 0)
    inner = min(inner, found) if count == len(basis) else inner
    return Counted(count, len(basis), inner, outer, [min(radius, inner) for radius in radii])
