"""The nodes of a covering, and the rounds that narrow their ranges."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from operator import mul

from ..program import Step, Term
from ..system import System
from ..verdict import METER, RefusalError, require
from . import real
from .interval import LINE, NOUGHT, ONE, EmptyError, Interval, hull
from .unary import Unary


@dataclass(frozen=True)
class Sum:
    constant: Interval
    terms: tuple[tuple[Interval, int], ...]


@dataclass(frozen=True)
class Product:
    left: int
    right: int


@dataclass(frozen=True)
class Call:
    function: Unary
    argument: int


Node = Sum | Product | Call
# A constant times a node, or a constant alone.
Multiple = tuple[Interval, int | None]
# A power's exponent a is used as a, a − 1 and a − 2, and each of these must have one sign.
WHOLE_NUMBERS = [Interval.point(k) for k in range(3)]


class Tape:
    """The first `size` places are the coordinates. `nodes` maps the later ones to their operations."""

    def __init__(self, system: System) -> None:
        require("covering.real", system.is_real)
        self.system, self.size = system, system.n + len(system.ranges)
        self.nodes: dict[int, Node] = {}
        self.shared: dict[Node, int] = {}
        self.values: list[Multiple] = [(ONE, k) for k in range(system.n)]
        coordinates = {name: k for k, name in enumerate(system.ranges, system.n)}
        for step in system.steps[system.n :]:
            if step.operation == "uncertain":
                self.values.append((ONE, coordinates[step.name]))
            else:
                self.values.append(self.sum(step.terms) if step.operation == "sum" else self.call(step))
        self.equations = [self.place(self.values[k]) for k in system.outputs]

    def node(self, node: Node) -> int:
        if node not in self.shared:
            self.shared[node] = place = self.size + len(self.nodes)
            self.nodes[place] = node
        return self.shared[node]

    def place(self, value: Multiple) -> int:
        constant, node = value
        if node is None:
            return self.node(Sum(constant, ()))
        return node if constant.lies_in(ONE) else self.node(Sum(NOUGHT, ((constant, node),)))

    def term(self, term: Term) -> Multiple:
        constant = term.constant.value(
            lambda z: Interval.of(Fraction(z.a, z.d)), lambda n: real.sqrt(Interval.of(Fraction(n))), mul
        )
        product = None
        for k, exponent in self.system.in_order(term.factors):
            coefficient, node = self.values[k]
            constant *= coefficient**exponent
            if node is not None:
                factor = self.node(Call(Unary("whole", exponent), node)) if exponent > 1 else node
                product = factor if product is None else self.node(Product(product, factor))
        return constant, product

    def sum(self, terms: Sequence[Term]) -> Multiple:
        collected: dict[int | None, Interval] = {}
        for coefficient, node in map(self.term, terms):
            collected[node] = collected.get(node, NOUGHT) + coefficient
        constant = collected.get(None, NOUGHT)
        parts = tuple((coefficient, node) for node, coefficient in collected.items() if node is not None)
        if not parts:
            return constant, None
        return parts[0] if len(parts) == 1 and constant.is_zero() else (ONE, self.node(Sum(constant, parts)))

    def call(self, step: Step) -> Multiple:
        function, (constant, node) = Unary(step.operation), self.term(step.terms[0])
        if step.operation == "power":
            function = Unary("power", exponent=self.exponent(step.terms[1]))
        if node is not None:
            return ONE, self.node(Call(function, self.place((constant, node))))
        require("covering.real", constant.lies_in(function.domain()))
        try:
            return hull(function.image(constant)), None
        except EmptyError:
            raise RefusalError("covering.real") from None

    def exponent(self, term: Term) -> Interval:
        """All values of an exponent."""
        if (q := term.rational()) is not None:
            values = Interval.of(q)
        else:
            values = Interval.between(*disc.real_ends()) if (disc := self.system.enclosure(term)) else LINE
        require("covering.real", values.is_bounded() and not any((values - k).holds_zero() for k in WHOLE_NUMBERS))
        return values

    def fresh(self, box: Sequence[Interval]) -> list[Interval]:
        METER.spend(len(self.nodes) // 8)
        return [*box, *[LINE] * len(self.nodes)]

    def forward(self, ranges: list[Interval]) -> None:
        for k, node in self.nodes.items():
            match node:
                case Sum(constant, terms):
                    ranges[k] = ranges[k].meet(sum((c * ranges[u] for c, u in terms), constant))
                case Product(u, w):
                    ranges[k] = ranges[k].meet(ranges[u] * ranges[w])
                case Call(function, u):
                    ranges[k] = ranges[k].narrowed(function.image(ranges[u]))

    def take_round(self, ranges: list[Interval]) -> None:
        """Raises `EmptyError` if there is no zero."""
        self.forward(ranges)
        for k in self.equations:
            ranges[k] = ranges[k].meet(NOUGHT)
        for k, node in reversed(self.nodes.items()):
            match node:
                case Sum(constant, terms):
                    narrow_terms(ranges, terms, ranges[k] - constant)
                case Product(u, w):
                    ranges[u] = ranges[u].solutions(ranges[w], ranges[k])
                    ranges[w] = ranges[w].solutions(ranges[u], ranges[k])
                case Call(function, u):
                    ranges[u] = function.preimage(ranges[u], ranges[k])


def narrow_terms(ranges: list[Interval], terms: Sequence[tuple[Interval, int]], total: Interval) -> None:
    """Narrows each u by Σ c·u ∈ total."""
    products = [c * ranges[u] for c, u in terms]
    rests = list(accumulate(reversed(products), initial=NOUGHT))
    rests.pop().meet(total)
    for c, u in terms:
        ranges[u] = ranges[u].solutions(c, total - rests.pop())
        total -= c * ranges[u]
