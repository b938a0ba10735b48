"""algebraic.md and witness.md: a local algebra over Q[t]/(p), at one root θ of p."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from . import record
from .exact import ONE, ZERO, Element, Gaussian, sqrt_up
from .exact_series import ExactSeries
from .field import Field
from .local import Algebra, Staircase
from .sparse import Monomial, degree, format_order, horner, is_increasing
from .system import System
from .verdict import DEGREE, Located, require

RATIONALS = record.Field([Fraction(0), Fraction(1)], ZERO, Fraction(0), 64)


class LocalRing:
    """Hypotheses 1 to 12."""

    def __init__(self, system: System, center: Sequence[Gaussian], proof: record.Exact) -> None:
        require("exact.polynomial", system.is_polynomial or proof.series is not None)
        self.field = field = Field(proof.field or RATIONALS, system)
        require("exact.point", len(proof.point) == system.n)
        self.point = [field.element(x) for x in proof.point]
        self.stairs = stairs = Staircase("exact.basis", system.n, proof.basis)
        self.forms = self.read_forms(proof.normal_forms)
        algebra = Algebra(stairs, lambda slot: self.forms.get(stairs.slots[slot], {}), field.number(ONE), extended=True)
        commutators = [algebra.commutator(number) for number in range(stairs.relation_count)]
        require("exact.commutation", all(i >= stairs.r for column in commutators for i in column))
        series = self.read_series(proof.series) if proof.series else None
        values = algebra.normal_forms(system, self.point, field.constant, series.coefficients if series else None)
        rows = [algebra.row_of_k(vector) for vector in commutators + values]
        require("exact.completeness", field.has_full_rank(rows, len(stairs.border)))
        self.residuals = [x for vector in values for i, x in vector.items() if i < stairs.r and x]
        self.radius = max(field.distance_up(x, z) for x, z in zip(self.point, center, strict=True))

    def read_forms(self, forms: list[record.NormalForm]) -> dict[Monomial, dict[int, Element]]:
        stairs = self.stairs
        border = {stairs.slots[slot] for slot in stairs.border}
        require("exact.border", is_increasing([format_order(form.monomial) for form in forms]))
        for form in forms:
            require(
                "exact.border", form.monomial in border and is_increasing([0, *(i for i, _ in form.terms), stairs.r])
            )
        require("exact.grading", all(stairs.degrees[i] >= degree(f.monomial) for f in forms for i, _ in f.terms))
        return {form.monomial: {i: self.field.element(x) for i, x in form.terms} for form in forms}

    def read_series(self, given: record.Series) -> ExactSeries:
        """Terms of a degree above depth + 1 are zero here, so every order that is allowed gives the same values."""
        depth = self.stairs.degrees[-1]
        require("series.order", depth < given.order <= DEGREE)
        return ExactSeries(self.field, given.radicals, depth + 1)

    def root(self) -> Located:
        """Hypotheses 13 and 14."""
        require("algebraic.residual", not self.residuals)
        field, given = self.field, self.field.given
        is_real = not given.center.b or all(len(x.coefficients) <= 1 for x in self.point)
        if given.conjugate is not None and not is_real:
            sigma = field.element(given.conjugate)
            require("field.conjugate", not horner([field.number(x) for x in field.p], sigma, field.number(ZERO)))
            reach = 2 * max(given.radius, field.distance_up(sigma, given.center.conjugate()))
            require("field.conjugate", reach == 0 or field.isolates(reach))
            images = (horner(list(map(field.number, x.coefficients)), sigma, field.number(ZERO)) for x in self.point)
            is_real = not any(image - x for image, x in zip(images, self.point, strict=True))
        return Located(self.radius, self.stairs.hilbert_function(), is_real=is_real)

    def witness(self) -> Located:
        sizes = (Gaussian.of(self.field.distance_up(x)) for x in self.residuals)
        squares = sum((size * size for size in sizes), ZERO)
        return Located(self.radius, self.stairs.hilbert_function(), sqrt_up(squares.modulus_up()))
