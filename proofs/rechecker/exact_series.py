"""exact-series.md: the Taylor coefficients of the operations at an exact point."""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from .disc import Disc
from .elementary import DomainError, log
from .exact import ONE, ZERO, Element, Gaussian
from .field import Field
from .program import Step
from .series import Numbers
from .sparse import power
from .verdict import RefusalError, require

# For each operation, the one argument at which its value is known to be exact, and that value.
EXACT = dict.fromkeys(["sin", "tan", "sinh", "tanh", "asin", "atan"], (ZERO, ZERO))
EXACT |= dict.fromkeys(["exp", "cos", "cosh"], (ZERO, ONE)) | {"log": (ONE, ZERO), "sqrt": (ONE, ONE)}


class ExactSeries:
    def __init__(self, field: Field, radicals: Sequence[list[Fraction]], order: int) -> None:
        self.field, self.order = field, order
        self.radicals = [field.element(w) for w in radicals]
        self.numbers = Numbers(lambda q: field.number(Gaussian.of(q)), self.value)

    def value(self, u: Element, function: str) -> Element:
        if function == "reciprocal":
            if (inverse := u.inverse()) is None:
                raise RefusalError("series.unit")
            return inverse
        require("series.value", function in EXACT and not u - self.field.number(EXACT[function][0]))
        return self.field.number(EXACT[function][1])

    def coefficients(self, step: Step, u: Element) -> list[Element]:
        if step.operation not in ("sqrt", "power"):
            return self.numbers.coefficients(step.operation, u, self.order)
        exponent = Fraction(1, 2) if step.operation == "sqrt" else step.terms[1].rational()
        if exponent is None:
            raise RefusalError("series.value")
        return self.numbers.binomial(exponent, u, self.radical(u, exponent), self.order)

    def radical(self, u: Element, exponent: Fraction) -> Element:
        a, b, inverse = exponent.numerator, exponent.denominator, self.value(u, "reciprocal")
        require("series.radical", b < 1 << 32)
        try:
            principal = (Disc.of(exponent) * log(self.field.enclose(u))).exp()
        except DomainError:
            raise RefusalError("series.radical") from None
        for w in self.radicals:
            is_near = (Disc(b) * (self.field.enclose(w) - principal).size()).is_below(principal.least())
            if is_near and not power(w, b, mul) - power(u if a > 0 else inverse, abs(a), mul):
                return w
        raise RefusalError("series.radical")
