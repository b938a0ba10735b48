"""local-algebra.md: a basis, its multiplication matrices, and the matrix K."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Generic

from .program import Constant, Step
from .sparse import Monomial, Powers, T, add, combine, degree, is_increasing, over, subtract, times, uses_only, variable
from .system import System
from .verdict import METER, MULTIPLICITY, RefusalError, require

Slot = tuple[int, int]


class Staircase:
    """A basis, the acting variables, and the border. Without `acting`, the variables of the basis act."""

    def __init__(self, hypothesis: str, n: int, basis: Sequence[Monomial], acting: Sequence[int] | None = None) -> None:
        self.basis, self.r = basis, len(basis)
        self.index = {m: i for i, m in enumerate(basis)}
        self.degrees = [degree(m) for m in basis]
        require(hypothesis, 0 < len(self.index) == self.r <= MULTIPLICITY and basis[0] == () and uses_only(n, basis))
        require(hypothesis, self.degrees == sorted(self.degrees))
        require(hypothesis, all(over(m, variable(k)) in self.index for m in basis for k, _ in m))
        used = {k for m in basis for k, _ in m}
        self.acting = sorted(used) if acting is None else acting
        require(hypothesis, is_increasing(self.acting) and used <= set(self.acting) <= set(range(n)))
        METER.spend(4 * self.r * len(self.acting) ** 2)  # Every relation will be looked at.
        self.slots = {
            (j, k): times(m, variable(k)) for j, m in enumerate(basis) for k in (self.acting if j else range(n))
        }
        self.border = [slot for slot, m in self.slots.items() if m not in self.index]
        self.pairs = [(k, l) for q, l in enumerate(self.acting) for k in self.acting[:q]]
        self.relation_count = self.r * len(self.pairs)

    def relation(self, number: int) -> tuple[int, int, int]:
        """The (s, k, l) of a relation, numbered as in alpha.md."""
        s, pair = divmod(number, len(self.pairs))
        return s, *self.pairs[pair]

    def hilbert_function(self) -> list[int]:
        return list(Counter(self.degrees).values())


class Algebra(Generic[T]):
    """The matrices M_k, given by the vector μ(j, k) of each border slot.

    If `extended`, the border slot at place p also has the entry 1 at index r + p, and every M_k is zero on these
    further basis vectors. So entry r + p of any vector computed here is the coefficient of ν on that slot in the
    entry that local-algebra.md calls r: a commutator or an equation brings its row of K along.
    """

    def __init__(self, stairs: Staircase, forms: Callable[[Slot], dict[int, T]], one: T, extended: bool) -> None:
        self.stairs, self.r, self.one = stairs, stairs.r, one
        self.columns = {slot: {stairs.index[m]: one} for slot, m in stairs.slots.items() if m in stairs.index}
        for place, slot in enumerate(stairs.border):
            self.columns[slot] = forms(slot) | ({self.r + place: one} if extended else {})

    def act(self, v: dict[int, T], k: int) -> dict[int, T]:
        METER.spend(len(v) // 8)
        return combine((x, self.columns[j, k]) for j, x in v.items() if j < self.r)

    def commutator(self, number: int) -> dict[int, T]:
        """Column s of M_k·M_l − M_l·M_k."""
        s, k, l = self.stairs.relation(number)
        return subtract(self.act(self.columns[s, l], k), self.act(self.columns[s, k], l))

    def product(self, u: dict[int, T], v: dict[int, T]) -> dict[int, T]:
        images = Powers(v, self.act)
        terms = [(x, images[self.stairs.basis[s]]) for s, x in u.items() if s < self.r]
        # The maximal ideal kills the further basis vectors, so only the constant term of v acts on them.
        return combine(terms + ([(v[0], {s: x for s, x in u.items() if s >= self.r})] if 0 in v else []))

    def coordinates(self, point: Sequence[T]) -> list[dict[int, T]]:
        return [add(self.columns[0, k], {0: x}) for k, x in enumerate(point)]

    def normal_forms(
        self,
        system: System,
        point: Sequence[T],
        constant: Callable[[Constant], T],
        series: Callable[[Step, T], list[T]] | None = None,
    ) -> list[dict[int, T]]:
        """The values of the equations. `series` gives the Taylor coefficients of an operation at a value."""
        coordinates = self.coordinates(point)
        acting = {id(coordinates[k]): k for k in self.stairs.acting}

        def multiply(u: dict[int, T], v: dict[int, T]) -> dict[int, T]:
            k = acting.get(id(v))
            return (
                self.product(u, v) if k is None else add(self.act(u, k), combine([(point[k], u)] if point[k] else []))
            )

        def compose(place: int, v: dict[int, T]) -> dict[int, T]:
            if series is None:
                raise RefusalError("exact.polynomial")
            nilpotent, result = {i: x for i, x in v.items() if i}, dict[int, T]()
            for c in reversed(series(system.steps[place], v.get(0, self.one + -self.one))):
                result = add(self.product(nilpotent, result), {0: c})
            return result

        return system.evaluate(coordinates, lambda c: {0: constant(c)}, add, multiply, special=compose)

    def row_of_k(self, v: dict[int, T]) -> dict[int, T]:
        return {i - self.r: x for i, x in v.items() if i >= self.r}
