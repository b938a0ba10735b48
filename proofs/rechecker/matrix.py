"""Matrices as lists of sparse rows: ranks modulo a prime, approximate inverses, and gradients."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic

from .disc import Disc, total
from .series import Numbers
from .sparse import T, add, collect, combine, subtract
from .verdict import METER

Matrix = Sequence[dict[int, Disc]]


def rank_modulo(prime: int, rows: Iterable[dict[int, int]], most: int) -> int:
    """The rank, or `most` as soon as that is reached."""
    pivots: dict[int, dict[int, int]] = {}
    for given in rows:
        row = {k: x for k, x in given.items() if x % prime}
        while row:
            column = min(row)
            METER.spend(2 + (len(row) + len(pivots.get(column, row))) // 6)
            if column not in pivots:
                inverse = pow(row[column], -1, prime)
                pivots[column] = {k: x * inverse % prime for k, x in row.items()}
                break
            factor = row[column]
            for k, x in pivots[column].items():
                if value := (row.get(k, 0) - factor * x) % prime:
                    row[k] = value
                else:
                    del row[k]
        if len(pivots) >= most:
            break
    return len(pivots)


def approximate_inverse(matrix: Matrix) -> Matrix:
    """Gauss–Jordan elimination on the centres. Nothing is assumed of the result, which is 0 if a pivot is missing."""
    n = len(matrix)
    METER.spend(n * n // 4)
    rows = [collect((k, x.center()) for k, x in row.items()) | {n + i: Disc(1)} for i, row in enumerate(matrix)]
    for k in range(n):
        column = {i: rows[i][k].center() for i in range(k, n) if k in rows[i]}
        candidates = [(x.height(), -len(rows[i]), i) for i, x in column.items() if x]
        if not candidates:
            return [{} for _ in rows]
        best = max(candidates)[2]
        rows[k], rows[best] = rows[best], rows[k]
        inverse = (Disc(1) / rows[k].pop(k).center()).center()
        rows[k] = {j: (x * inverse).center() for j, x in rows[k].items()}
        for i, row in enumerate(rows):
            if k in row:
                factor = -row.pop(k).center()
                rows[i] = collect(((j, factor * x) for j, x in rows[k].items()), row)
    return [collect((j - n, x.center()) for j, x in row.items() if j >= n) for row in rows]


def defect(inverse: Matrix, matrix: Matrix) -> Matrix:
    """I − R·X."""
    return [subtract({i: Disc(1)}, combine((x, matrix[k]) for k, x in row.items())) for i, row in enumerate(inverse)]


def apply(matrix: Matrix, vector: Sequence[Disc]) -> list[Disc]:
    return [total(x * vector[k] for k, x in row.items()) for row in matrix]


def row_sum(row: dict[int, Disc]) -> Disc:
    return total(map(Disc.size, row.values()))


def is_nonsingular(matrix: Matrix) -> bool:
    """Whether ‖I − R·X‖ < 1 in the maximum norm, for a square X."""
    return all(row_sum(row).is_below(Disc(1)) for row in defect(approximate_inverse(matrix), matrix))


@dataclass(slots=True)
class Jet(Generic[T]):
    """A value and its gradient."""

    value: T
    gradient: dict[int, T]

    def __bool__(self) -> bool:
        return bool(self.value or self.gradient)

    def __neg__(self) -> Jet[T]:
        return Jet(-self.value, subtract({}, self.gradient))

    def __add__(self, other: Jet[T]) -> Jet[T]:
        return Jet(self.value + other.value, add(self.gradient, other.gradient))

    def __mul__(self, other: Jet[T]) -> Jet[T]:
        pairs = ((self.value, other.gradient), (other.value, self.gradient))
        return Jet(self.value * other.value, combine(pair for pair in pairs if pair[0]))

    def call(self, function: str, numbers: Numbers[T]) -> Jet[T]:
        value = numbers.call(self.value, function)
        slopes = [(numbers.slope(function, self.value, value), self.gradient)] if self.gradient else []
        return Jet(value, combine(slopes))
