"""Strings, numbers and SymPy expressions in the syntax of `.poly` files.

A SymPy expression is converted by its tree, and never through what it prints, so no symbol's name can be misread.
"""

from enum import IntEnum
from typing import Any

from ._errors import InputError
from ._names import FUNCTIONS, Names, is_symbol, names_in
from ._numbers import is_sympy, number_text, ratio_text

#: The functions that `.poly` files lack, as quotients of those that they have.
QUOTIENTS = {
    "cot": "cos({0})/sin({0})",
    "sec": "1/cos({0})",
    "csc": "1/sin({0})",
    "coth": "cosh({0})/sinh({0})",
    "sech": "1/cosh({0})",
    "csch": "1/sinh({0})",
}
CONSTANTS = {"ImaginaryUnit": "I", "Pi": "pi", "Exp1": "exp(1)", "GoldenRatio": "((1 + sqrt(5))/2)"}


class Binding(IntEnum):
    """How tightly a text holds together. A text that starts with a minus sign is a sum."""

    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class _Writer:
    def __init__(self, names: Names) -> None:
        self.names = names

    def text(self, node: Any, needed: Binding = Binding.SUM) -> str:
        text, binding = self.convert(node)
        return text if (Binding.SUM if text[0] == "-" else binding) >= needed else f"({text})"

    def convert(self, node: Any) -> tuple[str, Binding]:
        if node.is_Rational:
            return ratio_text(node.p, node.q), Binding.ATOM if node.q == 1 else Binding.PRODUCT
        if node.is_Float:
            mantissa, e, exponent = str(node).partition("e")
            return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + e + exponent, Binding.ATOM
        if node.is_Add:
            return self.sum(node.args), Binding.SUM
        if node.is_Mul or (node.is_Pow and _is_negative(node.exp)):
            return self.product(node.args if node.is_Mul else [node]), Binding.PRODUCT
        if node.is_Pow:
            return self.power(node.base, node.exp)
        if is_symbol(node):
            return self.names.of(node), Binding.ATOM
        return self.named(node)

    def named(self, node: Any) -> tuple[str, Binding]:
        # A user's own Function("sin") has the name, but is not SymPy's sine.
        kind = type(node).__name__ if (type(node).__module__ or "").startswith("sympy.") else ""
        if kind in CONSTANTS:
            template, binding = CONSTANTS[kind], Binding.ATOM
        elif kind in QUOTIENTS:
            template, binding = QUOTIENTS[kind], Binding.PRODUCT
        elif kind in FUNCTIONS and len(node.args) == 1:
            template, binding = kind + "({0})", Binding.ATOM
        else:
            raise InputError(f"{node} is not supported: the functions are {', '.join(FUNCTIONS)}")
        for name in self.names.strings.intersection(names_in(template)):
            raise InputError(f"{node} cannot be written, since a variable is named {name}")
        return template.format(*map(self.text, node.args)), binding

    def power(self, base: Any, exponent: Any) -> tuple[str, Binding]:
        if exponent.is_Rational and exponent.q == 2 and exponent.p > 0:
            root = f"sqrt({self.text(base)})"
            return (root, Binding.ATOM) if exponent.p == 1 else (f"{root}^{exponent.p}", Binding.POWER)
        if exponent.is_Rational and exponent.p == exponent.q:
            return self.text(base, Binding.POWER), Binding.POWER
        if exponent.is_number:
            return f"{self.text(base, Binding.ATOM)}^{self.text(exponent, Binding.ATOM)}", Binding.POWER
        return f"exp({self.text(exponent, Binding.PRODUCT)}*log({self.text(base)}))", Binding.ATOM

    def sum(self, terms: Any) -> str:
        # An unevaluated sum may hold another, whose first sign is not that of the whole.
        texts = (self.text(x, Binding.ATOM if x.is_Add else Binding.SUM) for x in sorted(terms, key=self.place))
        return next(texts) + "".join(f" - {x[1:]}" if x[0] == "-" else f" + {x}" for x in texts)

    def product(self, factors: Any) -> str:
        sign, above, below = 1, [], []
        for factor in factors:
            if _is_negative(factor):
                sign, factor = -sign, -factor
            if factor.is_Rational:
                above += [ratio_text(factor.p)] if factor.p != 1 else []
                below += [ratio_text(factor.q)] if factor.q != 1 else []
            elif factor.is_Pow and _is_negative(factor.exp):
                below.append(self.power(factor.base, -factor.exp)[0])
            else:
                above.append(self.text(factor, Binding.POWER))
        return ("-" if sign < 0 else "") + "/".join(["*".join(above or ["1"]), *below])

    def place(self, term: Any) -> tuple[int, list[tuple[int, int]]]:
        """A key that lists the terms of a sum by falling degree, as people write them."""
        powers = []
        for factor in term.args if term.is_Mul else [term]:
            base, exponent = (factor.base, factor.exp.p) if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
            if base.is_Symbol:
                powers.append((self.names.places[self.names.of(base)], -exponent))
            elif not base.is_Atom:
                powers.append((len(self.names.places), -exponent))
        return sum(power for _, power in powers), sorted(powers)


def _is_negative(node: Any) -> bool:
    return bool(node.p < 0 if node.is_Rational else node.is_Float and node.is_negative)


def as_sympy(value: Any) -> Any:
    """The value itself, unless it is another library's expression that can turn into SymPy's, as Sage's do."""
    return value._sympy_() if hasattr(value, "_sympy_") and not is_sympy(value) else value


def expression_text(value: Any, names: Names) -> str:
    """An expression or an equation. A float means the decimal that it prints as."""
    if isinstance(value, str):
        for name in names.lost and names.lost.intersection(names_in(value)):
            raise InputError(f"in a string, {name} cannot stand for the symbol of that name: use SymPy expressions")
        return value.replace("**", "^").replace("==", "=").replace("\n", " ").strip()
    if isinstance(value, bool):
        raise InputError(f"this is {value}, not an equation: write sympy.Eq(a, b) or a - b in place of a == b")
    value = as_sympy(value)
    if not is_sympy(value):
        return number_text(value, as_printed=True)
    if value.is_Poly:
        if value.domain.is_FiniteField:
            raise InputError("the coefficients must be complex numbers, not residues")
        value = value.as_expr()
    writer = _Writer(names)
    if value.is_Equality:
        return f"{writer.text(value.lhs)} = {writer.text(value.rhs)}"
    if value.is_Boolean or value.is_Relational:
        raise InputError(f"{value} is not an equation")
    return writer.text(value)
