"""What the functions return."""

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._certificate import Certificate
from ._errors import InputError, NotProvedError
from ._names import Names
from ._notebook import summary_html
from ._records import Context, Key, Record, each, optional
from ._results import AllZeros, Centered, Difference, HilbertBounds, LocalStructure, Refined, Result
from ._settings import whole_number
from ._systems import variable_list

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

    from ._native import Reply

#: A picture checks the certificate again, so a notebook shows one unasked only up to this many characters of it.
LARGEST_DRAWN = 1_000_000


class _Printed(Record):
    """All that a command prints. `str` gives its text, and the attributes are the keys of its JSON."""

    def __init__(self, reply: "Reply", symbols: Mapping[str, Any] | None = None) -> None:
        data = json.loads(reply["json"])
        super().__init__(data, Context(data.get("variables", []), symbols or {}))
        self._reply = reply

    @property
    def ok(self) -> bool:
        """Whether everything that was asked for is proved, as the command line's exit status 0 says."""
        return self._reply["ok"]

    def __repr__(self) -> str:
        return self._reply["text"].rstrip()


class _WithCenters(_Printed):
    variables = Key[list[str]]("The names of the variables, in the order of the coordinates.")

    def centers(self) -> "NDArray[numpy.complex128]":
        """The centres of the results, a row for each, rounded to doubles."""
        import numpy

        rows = [Centered(result, self._context)._doubles() for result in self._data["results"]]
        return numpy.array(rows, dtype=numpy.complex128).reshape(len(rows), len(self.variables))


class _WithCertificate(_Printed):
    @property
    def certificate(self) -> Certificate | None:
        """The certificate of all the claims, or None if nothing is proved."""
        text = self._reply["certificate"]
        return None if text is None else Certificate(text)

    def _proof(self) -> Certificate:
        if self.certificate is None:
            raise NotProvedError("nothing is proved, so there is no certificate")
        return self.certificate

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file. Raises `NotProvedError` if there is none."""
        self._proof().save(path)

    def latex(self, file: str = "certificate.json") -> str:
        """What is proved, as a theorem in a LaTeX document that names the certificate `file`."""
        return _native.report(self._proof().text, file, True)

    def markdown(self, file: str = "certificate.json") -> str:
        """The same theorem in Markdown."""
        return _native.report(self._proof().text, file, False)

    def svg(self, result: int | None = None, axes: Any = ()) -> str:
        """A picture, as `fatpoint report --format svg` draws it.

        `result` is an index into `results`. `axes` is two variables for their real slice, or one for its complex plane.
        """
        names = Names(self._context.symbols.get(name, name) for name in self._context.variables)
        places = [names.places[names.of(axis)] for axis in variable_list(axes)]
        return _native.picture(self._proof().text, self._place_in_certificate(result), places)

    def _place_in_certificate(self, result: int | None) -> int | None:
        return whole_number("result", result, len(self._proof().text))


class Answer(_WithCenters, _WithCertificate):
    """What `certify`, `solve`, `check` or `merge` has proved. In Jupyter it shows as a table and a picture."""

    results = Key("A result for each place.", each(Result))
    distinct = Key[int]("How many results are proved to hold zeros in regions that are pairwise disjoint.")
    hilbert = Key("The bounds of a `hilbert` claim.", optional(HilbertBounds))
    complete = Key("Whether it is proved that the results hold every zero.", lambda value, _: bool(value))
    all_zeros = Key("The claim that they do, perhaps outside some parts of a box.", optional(AllZeros))
    reason = Key[str | None]("From `solve`: why the answer is not complete.")
    seems_infinite = Key[bool | None]("From `solve`: whether the zeros appear to form a curve. It is not proved.")

    @property
    def notes(self) -> list[str]:
        """From `merge`: what was folded, renumbered or left out."""
        return list(self._reply["notes"])

    def _place_in_certificate(self, result: int | None) -> int | None:
        # The certificate has only the results with claims.
        index = whole_number("result", result, len(self.results) - 1)
        if index is not None and not self.results[index].claims:
            raise NotProvedError(f"results[{index}] has no claim to draw")
        return None if index is None else sum(bool(earlier.claims) for earlier in self.results[:index])

    def _repr_html_(self) -> str:
        try:
            picture = self.svg() if len(self._proof().text) <= LARGEST_DRAWN else None
        except (InputError, NotProvedError):
            picture = None
        count = len(self._data["results"])
        conclusion = self._reply["conclusion"] + (f"\nNot complete: {self.reason}" if self.reason else "")
        return summary_html(self._reply["descriptions"], count, conclusion, picture)


class Refinement(_WithCenters):
    """What `refine` has found."""

    digits = Key[int]("The digits that were aimed at.")
    results = Key("A result for each place.", each(Refined))


class Structures(_WithCenters):
    """What `structure` has found."""

    results = Key("A result for each place.", each(LocalStructure))


class Hilbert(_WithCertificate):
    """The Hilbert function of a scheme, with what is proved of it."""

    variables = Key[list[str]]("The names of the variables.")
    degree = Key[int]("The sum of the multiplicities.")
    hilbert_function = Key[list[int]]("The values from degree 0 to the regularity; numerical where the bounds differ.")
    regularity = Key[int]("The first degree in which the function reaches `degree`.")
    lower = Key[list[int]]("A proved lower bound on each value.")
    upper = Key[list[int]]("A proved upper bound on each value.")
    proved = Key[bool]("Whether the bounds agree.")
    standard_monomials = Key[list[str]]("The standard monomials, increasing.")
    standard_monomials_proved = Key[bool]("Whether those are proved.")
    radical_hilbert_function = Key[list[int]]("The function of the points without their multiplicities.")
    radical_proved = Key[bool]("Whether that is proved.")
    uniform_position = Key[dict[str, Any] | None]("The outcome of the uniform position test, if it was asked for.")
    notes = Key[list[str]]("What is not proved and why, and which points were merged.")

    def to_sympy(self) -> list[Any]:
        """The standard monomials in your own SymPy symbols."""
        from ._to_sympy import expression, symbols

        meanings = symbols(self.variables, self._context.symbols)
        return [expression(text, meanings) for text in self.standard_monomials]


class Comparison(_Printed):
    """How a new certificate differs from an old one. It is true if the new one is no worse."""

    no_worse = Key[bool]("Whether the new certificate proves all that the old one does, up to the slack.")
    differences = Key("What differs, regressions first.", each(Difference))

    def __bool__(self) -> bool:
        return self.no_worse
