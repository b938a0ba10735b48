"""From what a user passes as points to the points of a problem."""

import cmath
import os
import sys
from array import array
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from ._errors import InputError, warn
from ._native import Problem
from ._numbers import number_text
from ._systems import System, as_list, existing_path, located, require_order

#: A list of points, one point, a NumPy array with a row for each point, or a file. A point is a sequence of
#: numbers, a dict from variables to numbers, or a string as on a `point` line.
Points: TypeAlias = Any
#: Points as the library takes them: pairs of doubles, or a text for each point.
Encoded: TypeAlias = bytes | list[str]

#: The bytes of one coordinate in doubles.
COORDINATE_BYTES = 16
#: Up to this size, every integer is a double.
EXACT_INTEGERS = 2**53


def _is_double(value: object) -> bool:
    return isinstance(value, (float, complex)) or (isinstance(value, int) and abs(value) <= EXACT_INTEGERS)


def _is_number(value: Any) -> bool:
    return not (isinstance(value, Iterable) or getattr(value, "is_Matrix", False))


def _rows(points: Points, dimension: int) -> list[Any]:
    if isinstance(points, Mapping):
        return [points]
    # A SymPy matrix iterates over its entries, not over its rows.
    rows = points.tolist() if getattr(points, "is_Matrix", False) and points.cols > 1 else as_list(points)
    # Bare numbers are the coordinates of one point, unless there is only one variable.
    is_flat = bool(rows) and dimension > 1 and any(map(_is_number, rows))
    return [rows] if is_flat else rows


def _coordinates(point: Any, system: System, variables: list[str]) -> list[Any]:
    if isinstance(point, Mapping):
        named = {system.names.of(key): value for key, value in point.items()}
        if len(named) != len(point) or named.keys() != set(variables):
            raise InputError(f"it must give one value for each of {', '.join(variables)}")
        return [named[name] for name in variables]
    require_order(system, "coordinates")
    if isinstance(point, (set, frozenset)):
        raise InputError("a set has no order: give a list")
    coordinates = point.split(",") if isinstance(point, str) else as_list(point)
    if len(coordinates) != len(variables):
        raise InputError(f"it needs a coordinate for each of {', '.join(variables)}, and has {len(coordinates)}")
    return coordinates


def _text(coordinates: list[Any]) -> str:
    if any(isinstance(value, (float, complex)) and not cmath.isfinite(value) for value in coordinates):
        # A solver's failed path keeps its number.
        return ", ".join("NaN" for _ in coordinates)
    texts = []
    for place, value in enumerate(coordinates, 1):
        with located(f"coordinate {place}"):
            texts.append(value if isinstance(value, str) else number_text(value))
    return ", ".join(texts)


def _doubles_of_array(points: Any, dimension: int) -> bytes | None:
    """The bytes of a NumPy array, if it has a row for each point and its numbers are doubles or less."""
    numpy = sys.modules.get("numpy")
    if numpy is None or type(points) is not numpy.ndarray or points.shape[1:] != (dimension,):
        return None
    if points.dtype.kind not in "fc" or not numpy.can_cast(points.dtype, numpy.complex128):
        return None
    return bytes(points.astype(numpy.complex128, copy=False).tobytes())


def _encode(points: Points, system: System) -> Encoded:
    variables = system.problem.variables
    if (doubles := _doubles_of_array(points, len(variables))) is not None:
        require_order(system, "coordinates")
        return doubles
    rows = []
    for number, point in enumerate(_rows(points, len(variables)), 1):
        with located(f"point {number}"):
            rows.append(_coordinates(point, system, variables))
    if all(_is_double(value) for row in rows for value in row):
        return array("d", [part for row in rows for value in row for part in (value.real, value.imag)]).tobytes()
    texts = []
    for number, row in enumerate(rows, 1):
        with located(f"point {number}"):
            texts.append(_text(row))
    return texts


def add_encoded(problem: Problem, points: Encoded) -> None:
    if isinstance(points, bytes):
        problem.add_doubles(points)
    else:
        problem.add_texts(points)


def add_points(system: System, points: Points) -> Encoded | None:
    """Add the points to the problem. Return them as they were passed on, unless the library has read them itself."""
    if points is None:
        return None
    if isinstance(points, (str, os.PathLike)):
        require_order(system, "coordinates")
        known = len(system.problem.notes)
        system.problem.add_file(existing_path(points))
        for note in system.problem.notes[known:]:
            warn(note)
        return None
    encoded = _encode(points, system)
    add_encoded(system.problem, encoded)
    return encoded
