"""An algebraic number in SymPy, from its polynomial and a point near it."""

from itertools import combinations
from typing import Any

import sympy

#: The digits with which roots are told apart, beyond those of the point and of the coefficients.
GUARD_DIGITS = 30
#: The degrees of the fields of two and of three square roots. Beyond them there are too many signs to try.
SQUARE_ROOT_DEGREES = (4, 8)
#: How near to an integer a square must be to be tried as one. The outcome is verified exactly.
NEARLY_ZERO = 1e-15
#: Enough steps for mpmath to find the roots of a polynomial whose roots are close.
MOST_STEPS = 2000


def _in_square_roots(polynomial: Any, root: Any, others: list[Any]) -> Any:
    """A sum of square roots that is a root of the polynomial, if this root seems to be one; or else None.

    The conjugates of such a sum differ in the signs of its terms. Adding them all, half of them negated, leaves one
    term if the half is chosen well, and that shows in the square being rational.
    """
    leading, degree = polynomial.LC(), polynomial.degree()
    multiples = {sympy.S.One: -polynomial.nth(degree - 1)}
    for half in combinations(others, degree // 2):
        term = (leading * (root + sum(others) - 2 * sum(half))).expand()
        square = (term**2).expand()
        whole = sympy.re(square).round()
        if whole != 0 and abs(square - whole) < NEARLY_ZERO:
            size, radical = sympy.sqrt(whole).as_coeff_Mul()
            sign = sympy.sign(sympy.re((term / radical).n()))
            # A half that is chosen less well may leave a part of the same term.
            multiples[radical] = max(multiples.get(radical, 0), sign * size, key=abs)
    candidate = sum(multiple * radical for radical, multiple in multiples.items()) / (leading * degree)
    is_root = len(multiples) <= degree and polynomial.as_expr(candidate).expand() == 0
    return candidate if is_root else None


def nearest_root(polynomial: Any, center: Any, digits: int) -> Any:
    """The root of a rational polynomial that is nearest to a point of this many digits."""
    factors = [factor for factor, _ in polynomial.clear_denoms(convert=True)[1].factor_list()[1]]
    digits += GUARD_DIGITS + max(int(factor.max_norm()).bit_length() for factor in factors)

    def distance(value: Any) -> Any:
        approximate = value.replace(lambda part: part.func is sympy.CRootOf, lambda part: part.eval_approx(digits))
        return abs((approximate.n(digits) - center).expand())

    roots = {factor: factor.nroots(digits, MOST_STEPS) for factor in factors}
    factor = min(factors, key=lambda factor: min(map(distance, roots[factor])))
    root, *others = sorted(roots[factor], key=distance)
    if factor.degree() in SQUARE_ROOT_DEGREES:
        exact = _in_square_roots(factor, root, others)
        if exact is not None and distance(exact) < (distance(root) + distance(others[0])) / 2:
            return exact
    return min(factor.real_roots() if root.is_real else factor.all_roots(), key=distance)
