"""The names that symbols get in a certificate."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from ._errors import InputError
from ._numbers import is_sympy

#: The functions of `.poly` files. SymPy has each under the same name.
FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")
#: Names that mean something else in an equation or at the start of a line.
RESERVED = frozenset((*FUNCTIONS, "I", "pi", "in", "let", "box", "point", "variables"))

_NUMBER_OR_NAME = re.compile(r"[0-9.]+(?:[eE][+-]?[0-9]+)?|([^\W\d_]\w*)")


def names_in(text: str) -> list[str]:
    """The names in an expression, of variables, functions and constants alike."""
    return [name for name in _NUMBER_OR_NAME.findall(text) if name]


def natural_order(name: object) -> list[str | int]:
    """A key that sorts `x2` before `x10`."""
    return [int(part) if place % 2 else part for place, part in enumerate(re.split(r"([0-9]+)", str(name)))]


def _spelling(name: str) -> str:
    r"""A name that the library reads as a variable, and that is as near to this one as can be.

    >>> [_spelling(name) for name in ["x_1", r"\alpha_{1,2}", "sin", "2", "x'"]]
    ['x_1', 'alpha_1_2', 'sin_', 'v2', 'x']
    """
    if not (name.isascii() and name.isidentifier() and name[0] != "_"):
        signs = (c if c.isalpha() or c in "0123456789" else " " for c in unicodedata.normalize("NFKC", name))
        name = "_".join("".join(signs).split())
        name = name if name[:1].isalpha() else f"v{name}"
    return f"{name}_" if name in RESERVED else name


def is_symbol(value: Any) -> bool:
    return is_sympy(value) and (value.is_Symbol or value.is_Indexed)


class Names:
    """The variables and defined names of a system: strings, which are kept, and SymPy symbols.

    A symbol keeps its name where the library can read that and nothing else has it.
    """

    def __init__(self, given: Iterable[Any]) -> None:
        given = list(given)
        self.strings = {each for each in given if isinstance(each, str)}
        #: The name of each symbol, and each string for itself.
        self.by_key: dict[Any, str] = {each: each for each in self.strings}
        #: What the renamed symbols print as, unless another has that name.
        self.lost: set[str] = set()
        symbols = [each for each in given if not isinstance(each, str)]
        for symbol in symbols:
            if not is_symbol(symbol):
                raise InputError(f"a variable is a string or a SymPy symbol, not {symbol!r}")
        taken = set(self.strings)
        spelled = [(symbol, symbol.name, _spelling(symbol.name)) for symbol in symbols]
        for symbol, own, name in sorted(spelled, key=lambda each: each[1] != each[2]):
            if symbol in self.by_key:
                raise InputError(f"{symbol} is named twice")
            while name in taken:
                name += "_"
            taken.add(name)
            self.by_key[symbol] = name
            if name != own:
                self.lost.add(own)
        self.places = {self.by_key[each]: place for place, each in enumerate(given)}

    def of(self, key: Any) -> str:
        """The name of a variable, which is given as a string or as a symbol."""
        if isinstance(key, str):
            if key in self.places:
                return key
        elif is_symbol(key):
            if key in self.by_key:
                return self.by_key[key]
            if key.name in self.strings:
                return str(key.name)
            if key.name in self.places:
                raise InputError(f"{key} is another symbol than the variable of that name: their assumptions differ")
        raise InputError(f"{key} is not one of the variables ({', '.join(self.places)})")

    def symbols(self) -> dict[str, Any]:
        """The symbol that each name stands for, where one was given."""
        return {name: key for key, name in self.by_key.items() if not isinstance(key, str)}
