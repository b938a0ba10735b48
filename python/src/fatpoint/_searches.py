"""The functions that take equations."""

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, Unpack

from . import _native
from ._answers import Answer, Hilbert, Refinement, Structures
from ._distributed import certify_on
from ._errors import InputError
from ._expressions import expression_text
from ._points import Encoded, Points, add_points
from ._settings import Options, settings_of, whole_number
from ._systems import Box, Definitions, Equations, System, Variables, as_list, read_system, set_box, variable_list

if TYPE_CHECKING:
    from ._native import LocalQuestions, SchemeQuestions

#: The library takes no more points, and no root of a higher order.
MOST_POINTS = 4_000_000


def _with_points(
    equations: Equations, variables: Variables, points: Points, definitions: Definitions | None, format: str | None
) -> tuple[System, Encoded | None]:
    system = read_system(equations, variables, definitions, format, with_points=points is None)
    encoded = add_points(system, points)
    if points is None and system.problem.point_count == 0:
        raise InputError("there are no points: give points=[[…], …], or use solve() to find the zeros")
    return system, encoded


def certify(
    equations: Equations,
    variables: Variables = None,
    points: Points = None,
    *,
    definitions: Definitions | None = None,
    format: str | None = None,
    method: str | Iterable[str] = (),
    executor: Executor | None = None,
    part_size: int | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Prove what each point stands for: a simple root, a singular root or a cluster of zeros.

    equations: a list of strings, SymPy expressions, `Eq` or `Poly`; or a file, or its text, in any format that
        fatpoint reads. A float coefficient means the decimal that it prints as.
    variables: names or SymPy symbols, in the order of the coordinates.
    points: a list of points, a NumPy array with a row for each, or a file. A point is a list of numbers or a dict.
        The default is the points of the equations' file.
    definitions: named expressions and uncertain constants, such as {w: x + y, a: (2.99, 3.01)} or ["a in [1, 2]"].
    format: the format of the file, such as "bertini". The default is to detect it.
    method: only these proofs are tried, such as "alpha" or ["alpha", "division"].
    executor: a `concurrent.futures` executor over which to spread the points, `part_size` at a time.
    digits: ask for a radius of at most 10^-digits.
    tolerance: decide ranks by this fixed threshold.
    reach: look for zeros within this distance of each point.
    threads: work on this many points at once.
    timeout: stop after this many seconds, and keep what is proved so far.
    progress: True shows a count; a function is called with (done, total).

    A point that cannot be proved is no error: its result has a `reason`, and the answer's `ok` is false.

    >>> import fatpoint, sympy
    >>> x, y = sympy.symbols("x y")
    >>> result = fatpoint.certify([(x**2 - 2)**2, y - x], [x, y], points=[[1.414, 1.414]]).results[0]
    >>> result.verdict, result.multiplicity, result.to_sympy()
    ('singular', 2, [sqrt(2), sqrt(2)])
    """
    system, encoded = _with_points(equations, variables, points, definitions, format)
    size = whole_number("part_size", part_size, MOST_POINTS, least=1)
    with settings_of(options, method) as settings:
        if executor is None or system.problem.point_count == 0:
            reply = _native.certify(system.problem, settings)
        else:
            # A Dask client is no executor, but has one.
            executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
            reply = certify_on(executor, system.problem, encoded, settings, size)
    return Answer(reply, system.names.symbols())


def solve(
    equations: Equations,
    variables: Variables = None,
    points: Points = None,
    *,
    box: Box | None = None,
    definitions: Definitions | None = None,
    format: str | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Find every complex zero, or every real zero in a box, and prove that there is no other.

    `box` has a pair (low, high) for each variable, as a list or a dict; or it is a string such as "x in [0, pi]".
    Points, if given, are starts. The other arguments are those of `certify`. The answer's `complete` says whether it
    is proved that the results hold every zero, and if not, its `reason` says why.

    >>> import fatpoint
    >>> answer = fatpoint.solve(["x^2 + y^2 = 2", "x = y"], ["x", "y"])
    >>> answer.complete, answer.distinct
    (True, 2)
    """
    system = read_system(equations, variables, definitions, format, with_points=points is None)
    add_points(system, points)
    if box is not None:
        set_box(system, box)
    with settings_of(options) as settings:
        return Answer(_native.solve(system.problem, settings), system.names.symbols())


def refine(
    equations: Equations,
    variables: Variables = None,
    points: Points = None,
    *,
    definitions: Definitions | None = None,
    format: str | None = None,
    **options: Unpack[Options],
) -> Refinement:
    """Refine each point to `digits` digits by Newton's method, also at a singular root. See `certify` for the rest.

    >>> import fatpoint, mpmath
    >>> result = fatpoint.refine(["(x^2 - 2)^3"], points=[[1.414]], digits=40).results[0]
    >>> result.proved, mpmath.nstr(result.to_mpmath()[0], 36)
    (True, '1.41421356237309504880168872420969808')
    """
    system, _ = _with_points(equations, variables, points, definitions, format)
    with settings_of(options) as settings:
        return Refinement(_native.refine(system.problem, settings), system.names.symbols())


def structure(
    equations: Equations,
    variables: Variables = None,
    points: Points = None,
    *,
    definitions: Definitions | None = None,
    format: str | None = None,
    order: str = "grevlex",
    basis: Iterable[Any] = (),
    normal_forms: Iterable[Any] = (),
    directions: Iterable[Iterable[Any]] = (),
    eliminate: Variables = (),
    diagram: bool = False,
    **options: Unpack[Options],
) -> Structures:
    """Find the dual basis, the local ring and the Gröbner basis at each root.

    order: the monomial order, "lex", "grlex" or "grevlex".
    basis: polynomials to use as the primal basis.
    normal_forms: polynomials to reduce, which also says whether they are in the primary component.
    directions: vectors along which to give the multiplicity.
    eliminate: variables to project away.
    diagram: whether to give the extended Buchberger diagram.

    The other arguments are those of `certify`.

    >>> import fatpoint, sympy
    >>> x, y = sympy.symbols("x y")
    >>> local = fatpoint.structure([x**2 + (y - 1)**2 - 1, y**2], [x, y], [[0.001, 0.002]]).results[0]
    >>> local.to_sympy("groebner_basis")
    [y**2, x**2 - 2*y]
    """
    system, _ = _with_points(equations, variables, points, definitions, format)

    def texts(expressions: Iterable[Any]) -> list[str]:
        return [expression_text(each, system.names) for each in as_list(expressions)]

    asked: LocalQuestions = {
        "order": order,
        "basis": texts(basis),
        "normal_forms": texts(normal_forms),
        "directions": [texts(direction) for direction in directions],
        "eliminate": [system.names.of(each) for each in variable_list(eliminate)],
        "diagram": bool(diagram),
    }
    with settings_of(options) as settings:
        return Structures(_native.structure(system.problem, settings, asked), system.names.symbols())


def hilbert(
    equations: Equations,
    variables: Variables = None,
    points: Points = None,
    *,
    definitions: Definitions | None = None,
    format: str | None = None,
    order: str = "grevlex",
    variable_order: Variables = None,
    orders: int | Iterable[int] | None = None,
    uniform_position: bool = False,
    **options: Unpack[Options],
) -> Hilbert:
    """Find the Hilbert function of the scheme of the roots that the points stand for, and prove bounds on it.

    order: the order of the standard monomials, "grevlex" or "grlex".
    variable_order: the variables from the greatest to the least.
    orders: take each point, or all, to this order only. 0 leaves it out, and 1 takes it without multiplicity.
    uniform_position: whether to test that the points are in uniform position.

    The other arguments are those of `certify`. Raises `NotProvedError` if a point stands for no isolated root.

    >>> import fatpoint
    >>> scheme = fatpoint.hilbert(["x^2*(x - 1)", "y"], ["x", "y"], [[0.001, 0], [1, 0]])
    >>> scheme.hilbert_function, scheme.proved
    ([1, 2, 3], True)
    """
    system, _ = _with_points(equations, variables, points, definitions, format)
    asked: SchemeQuestions = {
        "order": order,
        "variable_order": None,
        "orders": None,
        "uniform_position": bool(uniform_position),
    }
    if variable_order is not None:
        asked["variable_order"] = [system.names.of(each) for each in variable_list(variable_order)]
    if orders is not None:
        asked["orders"] = [whole_number("an order", each, MOST_POINTS) or 0 for each in as_list(orders)]
    with settings_of(options) as settings:
        return Hilbert(_native.hilbert(system.problem, settings, asked), system.names.symbols())
