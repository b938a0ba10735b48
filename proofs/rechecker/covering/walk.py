"""The tree of boxes."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

from .. import record
from ..occupied import Accepted
from ..parser import Parser, words_of
from ..system import System, real_constant
from ..verdict import METER, MalformedError, RefusalError, require
from . import regions
from .doubles import double
from .interval import EmptyError, Interval, hull
from .lines import narrow_by_rows, require_dominant
from .tape import Tape

Box = list[Interval]


def read_number(text: str) -> Decimal:
    try:
        return double("covering.step", record.read_decimal(text))
    except MalformedError:
        raise RefusalError("covering.step") from None


def read_numbers(text: str) -> list[Interval]:
    return [Interval.point(read_number(word)) for word in text.split(" ")]


def read_index(text: str, count: int | None = None) -> int:
    require("covering.step", re.fullmatch("0*[0-9]{1,19}", text) is not None)
    index = int(text[-19:])
    require("covering.index", count is None or index < count)
    return index


def first_box(system: System, sides: Sequence[tuple[str, str]]) -> Box:
    def bounds(text: str) -> tuple[Fraction, Fraction]:
        try:
            term = Parser(system.everything, words_of(text)).expression()
        except RefusalError as refusal:
            raise RefusalError(refusal.hypothesis.replace("format.system", "covering.box")) from None
        return real_constant("covering.box", system.everything, term)

    ends = [(bounds(low)[0], bounds(high)[1]) for low, high in sides] + list(system.ranges.values())
    require("covering.box", len(sides) == system.n and all(low <= high for low, high in ends))
    return [Interval(double("covering.box", low, floor), double("covering.box", high, ceil)) for low, high in ends]


def read_bound(text: str, coordinates: int) -> tuple[int, bool, Decimal]:
    """The coordinate, whether the bound is a lower one, and its value."""
    index, sign, number = text.partition(">" if ">" in text else "<")
    value = read_number(number)
    return read_index(index, coordinates), sign == ">", value


def moved(box: Box, k: int, is_lower: bool, end: Decimal) -> Box:
    low, high = (end, box[k].high) if is_lower else (box[k].low, end)
    require("covering.end", low <= high)
    return [*box[:k], Interval(low, high), *box[k + 1 :]]


class Walk:
    def __init__(self, system: System, results: Sequence[Accepted], proof: record.Covering) -> None:
        self.n, self.results, self.open = system.n, results, proof.open
        self.tape = Tape(system)
        self.first = first_box(system, proof.box)
        require("covering.box", all(len(box) == system.n for box in proof.open))
        self.regions = [regions.verify(system, results, region) for region in proof.regions]

    def read_rows(self, texts: Sequence[str]) -> list[list[Interval]]:
        rows = list(map(read_numbers, texts))
        require("covering.step", all(len(row) == len(self.tape.equations) for row in rows))
        return rows

    def argue(self, box: Box, argument: str) -> Box | None:
        """A box that holds every zero in this one, or None if there is none."""
        first, *rest = argument.split(";")
        rounds, rows, ranges = read_index(first), self.read_rows(rest), self.tape.fresh(box)
        try:
            for _ in range(rounds):
                self.tape.take_round(ranges)
            narrow_by_rows(self.tape, ranges, rows)
        except EmptyError:
            return None
        return ranges[: len(box)]

    def narrow(self, box: Box, text: str) -> Box:
        argument, _, bounds = text.partition(":")
        narrowed = box
        for bound in bounds.split(" "):
            narrowed = moved(narrowed, *read_bound(bound, len(box)))
        left = self.argue(box, argument)
        require("covering.narrow", left is None or all(map(Interval.lies_in, left, narrowed)))
        return narrowed

    def shave(self, box: Box, text: str) -> Box:
        argument, _, bound = text.partition(":")
        k, is_lower, v = read_bound(bound, len(box))
        kept, removed = moved(box, k, is_lower, v), moved(box, k, not is_lower, v)
        require("covering.shave", self.argue(removed, argument) is None)
        return kept

    def require_unique(self, box: Box, text: str) -> None:
        argument, _, last = text.partition(":")
        first, *rest = argument.split(";")
        rows, scales = self.read_rows(rest), read_numbers(last)
        root = regions.root_at(self.results, read_index(first))
        require("covering.root", root.is_real_root)
        both = list(box)
        for k, (c, radius) in enumerate(zip(root.center, root.radii, strict=True)):
            both[k] = hull([box[k], Interval.between(Fraction(c.a, c.d) - radius, Fraction(c.a, c.d) + radius)])
        require_dominant(self.tape, both, rows, scales)

    def take(self, box: Box, step: str) -> list[Box]:
        """The boxes that the step puts on the stack."""
        METER.spend(10 + len(step) // 4 + len(box))
        kind, _, text = step.partition(" ")
        match kind:
            case "split":
                index, _, number = text.partition(" ")
                v, k = read_number(number), read_index(index, len(box))
                return [moved(box, k, True, v), moved(box, k, False, v)]
            case "narrow":
                return [self.narrow(box, text)]
            case "shave":
                return [self.shave(box, text)]
            case "exclude":
                require("covering.exclude", self.argue(box, text) is None)
            case "unique":
                self.require_unique(box, text)
            case "inside":
                require("covering.inside", self.regions[read_index(text, len(self.regions))].holds(box[: self.n]))
            case "open":
                sides = zip(box, self.open[read_index(text, len(self.open))], strict=False)
                require(
                    "covering.open",
                    all(low <= Fraction(x.low) and Fraction(x.high) <= high for x, (low, high) in sides),
                )
            case _:
                raise RefusalError("covering.step")
        return []


def verify(system: System, results: Sequence[Accepted], proof: record.Covering) -> None:
    walk = Walk(system, results, proof)
    stack = [walk.first]
    for number, step in enumerate(proof.steps, 1):
        try:
            require("covering.tree", bool(stack))
            stack += walk.take(stack.pop(), step)
        except RefusalError as refusal:
            refusal.place = f"the covering, step {number}"
            raise
    require("covering.tree", not stack)
