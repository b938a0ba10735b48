"""From what a user passes as equations to a problem of the library."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from ._errors import InputError, warn
from ._expressions import as_sympy, expression_text
from ._names import FUNCTIONS, Names, is_symbol, names_in, natural_order
from ._native import Problem
from ._numbers import is_sympy

#: A list of strings and SymPy expressions, one such, a file, or the text of a file.
Equations: TypeAlias = Any
#: Names or SymPy symbols, or one string of names.
Variables: TypeAlias = Any
#: Texts as they follow `let`, or for each name an expression or a range (low, high).
Definitions: TypeAlias = Iterable[str] | Mapping[Any, Any]
#: A range (low, high) for each variable, in their order or by name; or the text that follows `box`.
Box: TypeAlias = str | Iterable[Any] | Mapping[Any, Any]

#: No equation ends in a dot and letters, as the name of a file does.
_FILE_NAME = re.compile(r"[^\n]*\.[A-Za-z]+[0-9]?")
_KNOWN_WORDS = frozenset((*FUNCTIONS, "I", "pi"))


@dataclass
class System:
    """A problem, with the names of the user's symbols in it."""

    problem: Problem
    names: Names
    #: False if the variables were sorted by name, so that the order of a point's coordinates is a guess.
    is_order_known: bool = True


@contextmanager
def located(place: str) -> Iterator[None]:
    """Say where an `InputError` was met."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def existing_path(source: Any) -> Path:
    """The path of a file, or the `OSError` that Python would raise in opening it."""
    os.stat(source)
    return Path(source)


def as_list(given: Any) -> list[Any]:
    """The items of a collection; a string or any other single thing is a list of one."""
    is_single = isinstance(given, str) or not (isinstance(given, Iterable) or getattr(given, "is_Matrix", False))
    return [given] if is_single else list(given)


def variable_list(variables: Variables) -> list[Any]:
    if isinstance(variables, (set, frozenset)) and len(variables) > 1:
        raise InputError("the variables need an order: give a list, not a set")
    if isinstance(variables, str):
        return variables.replace(",", " ").split()
    return [as_sympy(each) for each in as_list(variables)]


def _range_text(name: str, ends: Any, names: Names) -> str:
    if getattr(ends, "is_Interval", False):
        ends = (ends.start, ends.end)
    ends = as_list(ends)
    if len(ends) != 2:
        raise InputError(f"the range of {name} must be a pair (low, high)")
    return f"{name} in [{', '.join(expression_text(end, names) for end in ends)}]"


def _definition_texts(definitions: Definitions, names: Names) -> list[str]:
    if not isinstance(definitions, Mapping):
        return [expression_text(text, names).removeprefix("let ") for text in as_list(definitions)]
    texts = []
    for key, value in definitions.items():
        name = names.of(key)
        with located(f"the definition of {name}"):
            is_range = isinstance(value, (tuple, list)) or getattr(value, "is_Interval", False)
            texts.append(_range_text(name, value, names) if is_range else f"{name} = {expression_text(value, names)}")
    return texts


def _defined_names(definitions: Definitions) -> list[Any]:
    if isinstance(definitions, Mapping):
        return list(definitions)
    if not all(isinstance(text, str) for text in as_list(definitions)):
        raise InputError('definitions are a dict, or strings such as "a in [1, 2]" and "w = x + y"')
    return [name for text in as_list(definitions) for name in names_in(text.strip().removeprefix("let "))[:1]]


def _unknowns(expressions: list[Any], defined: list[Any]) -> list[Any]:
    """The symbols and names in the expressions that are not defined, sorted by name."""
    symbols: set[Any] = set()
    for expression in filter(is_sympy, expressions):
        indexed = {each for each in expression.free_symbols if each.is_Indexed}
        symbols |= expression.free_symbols - {each.base.label for each in indexed}
    words = {name for text in expressions if isinstance(text, str) for name in names_in(text)}
    words -= _KNOWN_WORDS | {symbol.name for symbol in symbols}
    defined_names = {key.name if is_symbol(key) else key for key in defined}
    unknowns = [*words, *symbols]
    return sorted((x for x in unknowns if getattr(x, "name", x) not in defined_names), key=natural_order)


def _build(equations: list[Any], variables: Variables, definitions: Definitions) -> System:
    defined, is_order_known = _defined_names(definitions), True
    if variables is not None:
        unknowns = variable_list(variables)
    elif all(is_sympy(x) and x.is_Poly and x.gens == equations[0].gens for x in equations):
        unknowns = list(equations[0].gens) if equations else []
    else:
        if isinstance(definitions, Mapping):
            bodies = list(definitions.values())
        else:
            bodies = [text.partition("=")[2] for text in as_list(definitions)]
        unknowns = _unknowns([*equations, *bodies], defined)
        is_order_known = len(unknowns) < 2
    names, texts = Names([*unknowns, *defined]), []
    for number, equation in enumerate(equations, 1):
        try:
            texts.append(expression_text(equation, names))
        except InputError as error:
            raise InputError(f"equation {number}: {error}", equation=number) from None
    problem = Problem([names.of(each) for each in unknowns], _definition_texts(definitions, names), texts)
    return System(problem, names, is_order_known)


def _read(source: Any, variables: Variables, definitions: Definitions, format: str | None, with_points: bool) -> System:
    if not isinstance(source, str) or os.path.exists(source) or _FILE_NAME.fullmatch(source):
        source = existing_path(source)
    given = [] if variables is None else variable_list(variables)
    names = Names([*given, *_defined_names(definitions)])
    declared = [names.of(each) for each in given]
    problem = Problem.read(source, format, declared, _definition_texts(definitions, names), with_points)
    for note in problem.notes:
        warn(note)
    return System(problem, names if declared == problem.variables else Names(problem.variables))


def read_system(
    equations: Equations,
    variables: Variables = None,
    definitions: Definitions | None = None,
    format: str | None = None,
    *,
    with_points: bool = False,
) -> System:
    """The problem of these equations. `with_points` keeps the points that a file has."""
    if not isinstance(definitions, (Mapping, type(None))):
        definitions = as_list(definitions)
    if not isinstance(equations, (str, os.PathLike)):
        if format is not None:
            raise InputError("a format is for a file or its text, not for a list of equations")
        return _build([as_sympy(each) for each in as_list(equations)], variables, definitions or [])
    return _read(equations, variables, definitions or [], format, with_points)


def set_box(system: System, box: Box) -> None:
    variables = system.problem.variables
    if isinstance(box, str):
        system.problem.set_box(box)
        return
    with located("the box"):
        if isinstance(box, Mapping):
            ranges = [(system.names.of(key), ends) for key, ends in box.items()]
        else:
            pairs = as_list(box)
            if len(pairs) != len(variables):
                raise InputError(
                    f"it needs a pair (low, high) for each of {', '.join(variables)}, and has {len(pairs)}"
                )
            require_order(system, "ranges")
            ranges = list(zip(variables, pairs, strict=True))
        text = ", ".join(_range_text(name, ends, system.names) for name, ends in ranges)
    system.problem.set_box(text)


def require_order(system: System, things: str) -> None:
    if not system.is_order_known:
        names = ", ".join(system.problem.variables)
        raise InputError(f"the order of the {things} is not known: list the variables ({names}), or use a dict")
