"""How a check fails, what a method proves, and the limits on work."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

DEGREE = 100_000
MULTIPLICITY = 2_000
NUMBER_BITS = 1 << 18
WORK = 20_000_000


class MalformedError(Exception):
    """The text is not a certificate."""


class RefusalError(Exception):
    """A hypothesis of a proof was not established."""

    def __init__(self, hypothesis: str) -> None:
        super().__init__(f"hypothesis {hypothesis} fails")
        self.hypothesis = hypothesis
        self.place = ""


def require(hypothesis: str, holds: bool) -> None:
    if not holds:
        raise RefusalError(hypothesis)


@dataclass
class Meter:
    """The work that is left, in steps of a microsecond or two, and the bits that a disc keeps.

    Neither can make a false claim pass.
    """

    left: int = WORK
    bits: int = 128

    def spend(self, units: int) -> None:
        self.left -= units
        if self.left < 0:
            raise RefusalError("format.work")

    def spend_on_integers(self, bits: int) -> None:
        """Pays for a product or a greatest common divisor of this size."""
        require("format.work", bits <= NUMBER_BITS)
        self.spend(2 + (bits * bits >> 19))

    def follow(self, *hints: int) -> None:
        """Works with 64 more bits than the `precision` hints ask for."""
        require("format.precision", all(2 <= hint <= 1 << 20 for hint in hints))
        self.bits = max(64, *hints) + 64


METER = Meter()


@dataclass(frozen=True)
class Located:
    """A proved `root` statement or, with a perturbation, a `nearby` statement.

    `is_real` is true if the root is proved real. `radii`, if it is not empty, has a bound for each variable.
    """

    radius: Fraction
    local_hilbert_function: list[int]
    perturbation: Fraction | None = None
    is_real: bool = False
    radii: Sequence[Fraction] = ()


@dataclass(frozen=True)
class Counted:
    """A proved `cluster` statement. It has radii only if inner ≤ outer."""

    at_least: int
    at_most: int
    inner: Fraction
    outer: Fraction
    radii: Sequence[Fraction] = ()
