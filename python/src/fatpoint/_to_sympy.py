"""The library's exact output as SymPy expressions.

The texts may come from someone else's certificate, so they are parsed here and never evaluated as Python.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import sympy

from ._algebraic import nearest_root
from ._errors import InputError
from ._names import FUNCTIONS
from ._numbers import fraction

_TOKEN = re.compile(r"[0-9.]+(?:[eE][+-]?[0-9]+)?|[^\s+\-*/^()=,]+|\S")


def number(text: str) -> Any:
    value = fraction(text)
    return sympy.Rational(value.numerator, value.denominator)


class _Parser:
    def __init__(self, text: str, meanings: Mapping[str, Any]) -> None:
        self.text = text
        self.tokens = _TOKEN.findall(text)[::-1]
        self.meanings = meanings

    def take(self, *signs: str) -> str | None:
        return str(self.tokens.pop()) if self.tokens and self.tokens[-1] in signs else None

    def fault(self) -> InputError:
        return InputError(f"{self.text[:60]!r} is not a polynomial that can be given to SymPy")

    def sum(self) -> Any:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        return sympy.Add(*terms)

    def product(self) -> Any:
        factors = [self.power()]
        while sign := self.take("*", "/"):
            factors.append(self.power() if sign == "*" else 1 / self.power())
        return sympy.Mul(*factors)

    def power(self) -> Any:
        if sign := self.take("+", "-"):
            return self.power() if sign == "+" else -self.power()
        base = self.atom()
        return base ** self.power() if self.take("^") else base

    def bracket(self) -> Any:
        inner = self.sum()
        if not self.take(")"):
            raise self.fault()
        return inner

    def atom(self) -> Any:
        if not self.tokens:
            raise self.fault()
        token = self.tokens.pop()
        if token == "(":
            return self.bracket()
        if token[0] in "0123456789.":
            return number(token)
        if token in self.meanings:
            return self.meanings[token]
        if token in FUNCTIONS and self.take("("):
            return getattr(sympy, token)(self.bracket())
        if token in ("I", "pi"):
            return getattr(sympy, token)
        raise self.fault()


def expression(text: str, meanings: Mapping[str, Any]) -> Any:
    """The value of an expression in `.poly` syntax, whose names have these meanings."""
    parser = _Parser(text, meanings)
    value = parser.sum() - (parser.sum() if parser.take("=") else 0)
    if parser.tokens:
        raise parser.fault()
    return value


@lru_cache(maxsize=64)
def _root(name: str, polynomial: str, real: str, imaginary: str) -> Any:
    variable = sympy.Symbol(name)
    center, digits = number(real) + sympy.I * number(imaginary), max(len(real), len(imaginary))
    return nearest_root(sympy.Poly(expression(polynomial, {name: variable}), variable), center, digits)


def generator_meaning(generator: Mapping[str, Any] | None) -> dict[str, Any]:
    """The algebraic number in which an exact root is written, under its name: radicals, or a `CRootOf`."""
    if generator is None:
        return {}
    return {generator["name"]: _root(generator["name"], generator["polynomial"], *generator["center"])}


def symbols(names: list[str], given: Mapping[str, Any]) -> dict[str, Any]:
    """For each name the user's own symbol, or else a new one."""
    return {name: given[name] if name in given else sympy.Symbol(name) for name in names}
