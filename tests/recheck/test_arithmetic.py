"""The second checker's arithmetic, against Python's fractions and decimals."""

import decimal
import random
import sys
import unittest
from fractions import Fraction
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "proofs"))

from rechecker.disc import Disc  # noqa: E402
from rechecker.exact import ONE, ZERO, Element, Gaussian, are_disjoint, sqrt_up  # noqa: E402
from rechecker.matrix import is_nonsingular, rank_modulo  # noqa: E402
from rechecker.series import DISCS  # noqa: E402
from rechecker.sparse import Monomial, format_order, lcm  # noqa: E402
from rechecker.verdict import METER, WORK  # noqa: E402

Pair = tuple[Fraction, Fraction]
DIRECTIONS = [(5, 0), (0, 5), (-5, 0), (0, -5), (3, 4), (-4, 3), (-3, -4), (4, -3), (0, 0)]


def parts(z: Gaussian) -> Pair:
    return Fraction(z.a, z.d), Fraction(z.b, z.d)


def product(x: Pair, y: Pair) -> Pair:
    return x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]


def holds(disc: Disc, z: Pair) -> bool:
    unit = Fraction(2) ** disc.scale
    return (z[0] / unit - disc.a) ** 2 + (z[1] / unit - disc.b) ** 2 <= disc.radius**2


class Seeded(unittest.TestCase):
    def setUp(self) -> None:
        self.random = random.Random(1)
        METER.left, METER.bits = WORK, 128

    def fraction(self) -> Fraction:
        return Fraction(self.random.randint(-999, 999), self.random.randint(1, 999))

    def disc(self) -> tuple[Disc, Pair]:
        """A disc, and its centre or a point of its boundary."""
        a, b, radius = (self.random.choice([0, 1, 1]) * self.random.randint(-5000, 5000) for _ in range(3))
        radius = abs(radius) >> self.random.randrange(12)
        scale, (u, v) = self.random.choice([0, 1, -3, 7, -40, 300]), self.random.choice(DIRECTIONS)
        unit = Fraction(2) ** scale
        return Disc(a, b, radius, scale), ((a + Fraction(radius * u, 5)) * unit, (b + Fraction(radius * v, 5)) * unit)


class Discs(Seeded):
    def test_operations_hold_the_exact_result_at_any_precision(self) -> None:
        for _ in range(4000):
            METER.bits = self.random.choice([3, 8, 20, 128])
            (p, x), (q, y) = self.disc(), self.disc()
            self.assertTrue(holds(p + q, (x[0] + y[0], x[1] + y[1])))
            self.assertTrue(holds(p - q, (x[0] - y[0], x[1] - y[1])))
            self.assertTrue(holds(p * q, product(x, y)))
            self.assertGreaterEqual(p.size().up() ** 2, x[0] ** 2 + x[1] ** 2)
            self.assertTrue(not p.is_below(q) or x[0] < y[0])
            if holds(q, (Fraction(0), Fraction(0))):
                self.assertRaises(ZeroDivisionError, p.__truediv__, q)
            else:
                norm = y[0] ** 2 + y[1] ** 2
                self.assertTrue(holds(p / q, product(x, (y[0] / norm, -y[1] / norm))))
            z = self.fraction(), self.fraction()
            self.assertTrue(holds(Disc.of(Gaussian.of(*z)), z))
            self.assertTrue(holds(Disc.of(z[0] ** 2).sqrt(), (abs(z[0]), Fraction(0))))

    def test_comparison_is_strict_and_tight(self) -> None:
        third = Fraction(1, 3)
        self.assertFalse(Disc(1).is_below(Disc(1)))
        self.assertFalse(Disc.of(third).is_below(Disc.of(third)))
        self.assertTrue(Disc.of(third).is_below(Disc.of(third + Fraction(1, 10**35))))

    def test_exp_holds_the_decimal_value_tightly(self) -> None:
        context = decimal.Context(prec=200)
        for text in ["1", "-1", "0.001", "-37.5", "700", "1e-30"]:
            value = Fraction(context.exp(decimal.Decimal(text)))
            for disc in [Disc.of(Fraction(text)), Disc.around(Gaussian.of(Fraction(text) + 1), Fraction(1))]:
                self.assertTrue(holds(disc.exp(), (value, Fraction(0))), text)
            self.assertLess((Disc.of(Fraction(text)).exp() - Disc.of(value)).up(), value / 10**25)

    def test_sin_cos_and_their_derivatives_hold_their_series(self) -> None:
        for _ in range(10):
            z = Fraction(self.random.randint(-30, 30), 10), Fraction(self.random.randint(-30, 30), 10)
            terms = [(Fraction(1), Fraction(0))]
            for k in range(1, 120):
                terms.append(product(terms[-1], (z[0] / k, z[1] / k)))
            for function, at_zero in [("sin", [0, 1, 0, -1]), ("cos", [1, 0, -1, 0]), ("exp", [1, 1, 1, 1])]:
                coefficients = DISCS.coefficients(function, Disc.of(Gaussian.of(*z)), 3)
                for order, factorial in enumerate([1, 1, 2, 6]):
                    a, b = (sum(at_zero[(k + order) % 4] * t[p] for k, t in enumerate(terms)) for p in (0, 1))
                    self.assertTrue(holds(coefficients[order] * Disc(factorial), (Fraction(a), Fraction(b))))


class Exact(Seeded):
    def test_gaussian_rationals(self) -> None:
        for _ in range(300):
            x, y = (self.fraction(), self.fraction()), (self.fraction(), self.fraction())
            p, q = Gaussian.of(*x), Gaussian.of(*y)
            self.assertEqual(parts(p - q), (x[0] - y[0], x[1] - y[1]))
            self.assertEqual(parts(p * q), product(x, y))
            self.assertEqual(parts(p * p.inverse()), (1, 0))
            self.assertTrue(0 <= p.modulus_up() ** 2 - x[0] ** 2 - x[1] ** 2 < Fraction(1, 10**30))
            self.assertEqual(sqrt_up(x[0] ** 2), abs(x[0]))

    def test_the_golden_ratio_has_fibonacci_powers(self) -> None:
        modulus = [-ONE, -ONE]
        t = x = Element([ZERO, ONE], modulus)
        for _ in range(11):
            x *= t
        self.assertEqual([parts(c) for c in x.coefficients], [(89, 0), (144, 0)])
        self.assertFalse(t * t - t - Element([ONE], modulus))

    def test_boxes_that_touch_are_not_disjoint(self) -> None:
        half = Fraction(1, 2)
        self.assertFalse(are_disjoint([([ZERO], half), ([ONE], half)]))
        self.assertTrue(are_disjoint([([ZERO], half), ([Gaussian(0, -1)], Fraction(49, 100))]))

    def test_monomials(self) -> None:
        ordered: list[Monomial] = [(), ((0, 1),), ((1, 1),), ((0, 2),), ((0, 1), (1, 1)), ((1, 2),)]
        self.assertEqual(sorted(ordered[3:] + ordered[:3], key=format_order), ordered)
        self.assertEqual(lcm(((0, 3), (1, 1)), ((1, 2), (2, 1))), ((0, 3), (1, 2), (2, 1)))


class Matrices(Seeded):
    def test_a_product_through_k_dimensions_has_rank_k(self) -> None:
        for k in range(1, 7):
            left, right = ([[self.random.randint(-99, 99) for _ in range(k)] for _ in range(6)] for _ in range(2))
            rows = [{j: sum(map(int.__mul__, u, v)) for j, v in enumerate(right)} for u in left]
            self.assertEqual(rank_modulo(2**61 - 1, rows, 6), k)
            discs = [{j: Disc.of(Gaussian(x, 2 * x, 7)) for j, x in row.items()} for row in rows]
            self.assertEqual(is_nonsingular(discs), k == 6)

    def test_discs_that_hold_a_singular_matrix_do_not_pass(self) -> None:
        for radius, expected in [(1, True), (9, False)]:
            matrix = [{0: Disc(10), 1: Disc(1)}, {0: Disc(10), 1: Disc(10, 0, radius)}]
            self.assertEqual(is_nonsingular(matrix), expected)
