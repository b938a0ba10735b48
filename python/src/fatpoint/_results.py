"""The parts of an answer: results, claims and what they hold. Bounds are exact fractions."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

from ._errors import InputError, NotProvedError
from ._records import Key, Record, each, exact, optional, pairs, plain, rough

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

Verdict = Literal["simple", "singular", "cluster", "nearby", "no_root", "not_isolated", "undecided"]

#: The digits of mpmath's numbers beyond those that a centre is written with.
GUARD_DIGITS = 5


class Centered(Record):
    """Something that has a centre."""

    center = Key("The real and the imaginary part of each coordinate, exactly. Radii are measured from here.", pairs)

    def _doubles(self) -> list[complex]:
        return [complex(float(real), float(imaginary)) for real, imaginary in self._data["center"]]

    def to_numpy(self) -> "NDArray[numpy.complex128]":
        """The centre, rounded to doubles. The radii do not allow for that rounding."""
        import numpy

        return numpy.array(self._doubles(), dtype=numpy.complex128)

    def to_mpmath(self) -> list[Any]:
        """The centre as `mpf` and `mpc` numbers that hold all its digits, whatever mpmath's precision is."""
        import mpmath

        digits = max(len(part) for pair in self._data["center"] for part in pair) + GUARD_DIGITS
        with mpmath.workdps(max(digits, mpmath.mp.dps)):
            parts = [[mpmath.mpf(x.numerator) / x.denominator for x in pair] for pair in self.center]
            return [mpmath.mpc(real, imaginary) if imaginary else real for real, imaginary in parts]


class Inequality(Record):
    """A strict inequality that the checker has shown."""

    name = Key[str]("Its name in the specification of the method.")
    lhs = Key("An upper bound on the smaller side.", exact)
    rhs = Key("A lower bound on the larger side.", exact)


class ZeroBox(Centered):
    """A box that holds exactly one zero of a cluster."""

    radius = Key("Its radius in the maximum norm.", exact)


class ExactRoot(Record):
    """A root whose coordinates are polynomials in one algebraic number."""

    coordinates = Key[list[str]]("The coordinates, in the syntax of `.poly` files.")
    generator = Key[dict[str, Any] | None](
        "That number's `name`, `polynomial`, `center` and `radius`, if there is one."
    )

    def to_sympy(self) -> list[Any]:
        """The coordinates as exact SymPy numbers."""
        from ._to_sympy import expression, generator_meaning

        meanings = generator_meaning(self.generator)
        return [expression(text, meanings).expand() for text in self.coordinates]


class Claim(Record):
    """A statement that the checker has accepted. An attribute that its kind does not have is None."""

    _SHOWN = ("claim", "method", "radius", "perturbation", "at_least", "at_most", "inner_radius", "outer_radius")

    claim = Key[Literal["root", "nearby", "cluster"]]("Its kind. `nearby` says nothing of the system's own zeros.")
    method = Key[str]("How it was proved.")
    radius = Key("A bound on the distance from the centre to the root.", optional(exact))
    radii = Key("Under uncertain constants, such a bound for each variable.", optional(each(exact)))
    for_all = Key[list[str]]("The uncertain constants. The claim holds for all their values.", each(plain))
    perturbation = Key("A bound on the distance to the nearby system.", optional(exact))
    at_least = Key[int | None]("The fewest zeros that the cluster may have, with multiplicity.")
    at_most = Key[int | None]("The most.")
    inner_radius = Key("The cluster's zeros are within this distance of the centre.", optional(exact))
    outer_radius = Key("There is no other zero within this distance.", optional(exact))
    exact_root = Key("The root itself, if the method is `algebraic`.", optional(ExactRoot))
    zeros = Key("A box for each zero of the cluster, where they are proved to be simple.", each(ZeroBox))
    inequalities = Key("The inequalities of the proof.", each(Inequality))


class Place(Centered):
    """What one or more of the given points stand for."""

    _SHOWN = ("points", "verdict", "proved", "multiplicity", "real", "reason")

    points = Key[list[int]]("The given points that led here, counted from 1.")
    multiplicity = Key[int | None]("The dimension of the root's local ring.")
    breadth = Key[int | None]("The corank of the Jacobian at the root.")
    depth = Key[int | None]("The highest order of a dual functional.")
    local_hilbert_function = Key[list[int] | None]("The number of dual functionals of each order.")
    reason = Key[str | None]("What could not be done, and what to try.")


class Result(Place):
    """What is proved about one place. With the verdict `nearby` or `cluster`, the structure is a nearby system's."""

    verdict = Key[Verdict]("The strongest thing that the claims say.")
    real = Key[bool | None]("Whether the root is real, or None if that is not proved either way.")
    in_box = Key[bool | None]("With a box, whether the result lies in it; None if it crosses the boundary.")
    claims = Key("The proved claims.", each(Claim))

    def to_sympy(self) -> list[Any]:
        """The root's coordinates as exact SymPy numbers. It needs a claim by the method `algebraic`."""
        for claim in self.claims:
            if claim.exact_root is not None:
                return claim.exact_root.to_sympy()
        raise NotProvedError('the root is not known exactly: try method="algebraic", or use to_mpmath()')


class AllZeros(Record):
    """The claim that every zero lies in the region of one of the results."""

    _SHOWN = ("method", "box")

    method = Key[str]("How it was proved.")
    box = Key[list[list[str]] | None]("The ends of each range, as expressions; None for all complex zeros.")
    total = Key[int | None]("For all complex zeros, their number with multiplicity.")
    open = Key("The parts of the box that the claim leaves out.", each(pairs))
    inequalities = Key("The inequalities of the proof.", each(Inequality))


class HilbertBounds(Record):
    """Proved bounds on the Hilbert function of the scheme of some roots."""

    degree = Key[int]("The degree of the scheme.")
    orders = Key[list[int]]("For each result, the functionals of order below this number belong to the scheme.")
    lower = Key[list[int]]("A lower bound for each degree from 0.")
    upper = Key[list[int]]("An upper bound for each of the same degrees.")
    standard_monomials = Key[list[str] | None]("The standard monomials, if they are proved.")


class Iteration(Record):
    """One step of Newton's method. Its sizes are estimates of two digits."""

    residual = Key[Decimal]("The largest modulus of an equation, before the step.", rough)
    step = Key[Decimal]("The length of the step.", rough)


class _Located(Place):
    proved = Key[bool]("Whether the root and its structure are proved. Otherwise they are numerical.")
    radius = Key[Fraction | None]("A proved bound on the distance from the centre to the root.", optional(exact))


class Refined(_Located):
    """A root to many digits, and the way there."""

    iterations = Key("The steps.", each(Iteration))


class LocalStructure(_Located):
    """The local ring at a root. Polynomials are strings in the syntax of `.poly` files; `to_sympy` converts them."""

    exact = Key[bool | None]("Whether all of this is computed exactly from the proof of the root.")
    root = Key[list[str]]("The coordinates of the root.", each(plain))
    primal_basis = Key[list[str]]("A basis of the local ring.", each(plain))
    dual_basis = Key[list[str]]("The functionals that are dual to it, as polynomials in dx, dy, ….", each(plain))
    multiplication_matrices = Key[list[list[list[str]]]]("A matrix for each variable, less the root's.", each(plain))
    directional_multiplicities = Key[list[int]]("The multiplicity along each axis.", each(plain))
    groebner_basis = Key[list[str]]("The reduced Gröbner basis of the primary component.", each(plain))
    normal_forms = Key[list[dict[str, Any]]]("For each that was asked, `normal_form` and `member`.", each(plain))
    directions = Key[list[dict[str, Any]]]("For each that was asked, its `multiplicity`.", each(plain))
    elimination = Key[dict[str, Any] | None]("The projection that was asked for.")
    diagram = Key[dict[str, Any] | None]("The extended Buchberger diagram, if it was asked for.")

    def to_sympy(self, what: str | Iterable[str] = "root") -> list[Any]:
        """The attribute of this name as SymPy objects in your own symbols; or any list of this result's strings.

        `what` is "root", "primal_basis", "dual_basis", "groebner_basis" or "multiplication_matrices". Unless `exact`
        is true, the numbers are rounded although they are given as fractions.
        """
        import sympy

        from ._to_sympy import expression, generator_meaning, symbols

        variables = self._context.variables
        meanings = symbols(variables, self._context.symbols)
        if what == "dual_basis":
            if self._data.get("dual_basis_form") == "integrated":
                raise InputError("this dual basis is too large to expand, and is given as integrals")
            meanings |= symbols([f"d{name}" for name in variables], {})
        meanings |= generator_meaning(self._data.get("generator"))
        if what == "multiplication_matrices":
            matrices = self.multiplication_matrices
            return [sympy.Matrix([[expression(x, meanings) for x in row] for row in rows]) for rows in matrices]
        if isinstance(what, str) and what not in ("root", "primal_basis", "dual_basis", "groebner_basis"):
            raise InputError(f"{what!r} is not an attribute that holds polynomials")
        return [expression(text, meanings) for text in (getattr(self, what) if isinstance(what, str) else what)]


class Difference(Record):
    """One thing in which two certificates differ."""

    result = Key[int | None]("The result of the old certificate, counted from 1, if it concerns one.")
    subject = Key[str]('What differs, such as "root radius".')
    old = Key[str]("The old figure.")
    new = Key[str]("The new figure.")
    change = Key[Literal["lost", "changed", "worse", "tolerated", "better"]]("The first three are regressions.")
