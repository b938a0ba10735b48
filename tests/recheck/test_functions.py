"""The second checker's functions, on discs and on real intervals, against the platform's own."""

import cmath
import math
import random
import sys
import unittest
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "proofs"))

from rechecker import series  # noqa: E402
from rechecker.covering.doubles import double  # noqa: E402
from rechecker.covering.interval import INFINITY, MINUS_INFINITY, Interval, hull  # noqa: E402
from rechecker.covering.lines import secant  # noqa: E402
from rechecker.covering.unary import IMAGES, Unary  # noqa: E402
from rechecker.disc import Disc  # noqa: E402
from rechecker.elementary import DomainError, enclose  # noqa: E402
from rechecker.exact import ONE, ZERO, Element, Gaussian  # noqa: E402
from rechecker.verdict import METER, WORK, RefusalError  # noqa: E402

ON_DISCS = {name: getattr(cmath, name) for name in IMAGES} | {"reciprocal": lambda z: 1 / z}
ON_INTERVALS: list[tuple[Unary, Callable[[float], float]]] = [
    *((Unary(name), getattr(math, name)) for name in IMAGES),
    (Unary("reciprocal"), lambda x: 1 / x),
    *((Unary("whole", e), lambda x, e=e: x**e) for e in (2, 3, 6)),
    *((Unary("power", exponent=Interval.of(Fraction(a))), lambda x, a=a: math.pow(x, a)) for a in (0.25, 2.75, -1.25)),
]
# Far above the error of the platform's functions.
TOLERANCE = 1e-11


def disc(z: complex, radius: float = 0) -> Disc:
    return Disc.around(Gaussian.of(Fraction(z.real), Fraction(z.imag)), Fraction(radius))


def parts(d: Disc) -> tuple[complex, float]:
    return complex(math.ldexp(d.a, d.scale), math.ldexp(d.b, d.scale)), math.ldexp(d.radius, d.scale)


def about(x: float) -> Interval:
    error = TOLERANCE * (1 + abs(x))
    return Interval(Decimal(x - error), Decimal(x + error))


def meets(a: Interval, b: Interval) -> bool:
    return a.low <= b.high and b.low <= a.high


class Seeded(unittest.TestCase):
    def setUp(self) -> None:
        self.random = random.Random(1)
        METER.left, METER.bits = WORK, 128

    def point(self) -> complex:
        return complex(self.random.uniform(-2, 2), self.random.uniform(-2, 2))

    def assert_near(self, value: complex, expected: complex, radius: float = 0) -> None:
        self.assertLessEqual(abs(value - expected), radius + TOLERANCE * (1 + abs(expected)))


class Discs(Seeded):
    def test_an_enclosure_is_tight_at_a_point_and_holds_the_values_on_a_disc(self) -> None:
        for name, function in ON_DISCS.items():
            with self.subTest(name):
                enclosed = 0
                for _ in range(12):
                    z, radius = self.point(), self.random.choice([0.01, 0.3])
                    value, error = parts(enclose(disc(z), name))
                    self.assert_near(value, function(z))
                    self.assertLess(error, 1e-25)
                    try:
                        value, error = parts(enclose(disc(z, radius), name))
                    except DomainError:
                        continue
                    enclosed += 1
                    for k in range(16):
                        self.assert_near(value, function(z + cmath.rect(radius, k * math.pi / 8)), error)
                self.assertGreater(enclosed, 6)

    def test_a_disc_that_touches_a_pole_or_a_cut_has_no_enclosure(self) -> None:
        for names, z in [
            (["sqrt", "log", "reciprocal"], 0.25),
            (["sqrt", "log"], -3 + 0.25j),
            (["asin", "acos"], 2 - 0.25j),
            (["asin", "acos"], -0.75),
            (["atan"], 0.25 - 2j),
            (["tan"], 1.5),
            (["tanh"], -1.5j),
        ]:
            for name in names:
                with self.subTest(name, z=z):
                    self.assertRaises(DomainError, enclose, disc(z, 0.25), name)
                    self.assert_near(parts(enclose(disc(z, 0.01), name))[0], ON_DISCS[name](z), 0.5)

    def test_the_series_sum_to_the_function_and_the_tail_bounds_their_rest(self) -> None:
        z, w = 0.5 + 0.375j, 0.125
        for name, function in ON_DISCS.items():
            with self.subTest(name):
                c = series.DISCS.coefficients(name, disc(z), 24)
                terms = [parts(x)[0] * w**k for k, x in enumerate(c)]
                self.assert_near(sum(terms), function(z + w))
                for order in (0, 1, 4):
                    bound = series.tail(name, disc(z), c, order, disc(w)).up()
                    self.assertLessEqual(sum(map(abs, terms[order + 1 :])), bound * (1 + TOLERANCE))

    def test_only_a_unit_of_a_reducible_ring_has_an_inverse(self) -> None:
        modulus = [ZERO, -ONE, ZERO]  # t³ − t
        self.assertIsNone(Element([ONE, ONE], modulus).inverse())
        self.assertIsNone(Element([], modulus).inverse())
        unit = Element([Gaussian(2), ONE, Gaussian(5)], modulus)
        self.assertEqual((unit * unit.inverse()).coefficients, [ONE])


class Intervals(Seeded):
    def cases(self, function: Callable[[float], float]) -> list[tuple[Interval, float, float]]:
        """Intervals, each with a member in the domain and its value."""
        found = []
        while len(found) < 25:
            x = self.random.choice([1e-12, 1, 1, 20]) * self.random.uniform(-1, 1)
            low, high = (self.random.choice([0, 1e-3, 0.5, 9, math.inf]) for _ in range(2))
            try:
                found.append((Interval(Decimal(x - low), Decimal(x + high)), x, function(x)))
            except ValueError:
                continue
        return found

    def test_images_preimages_and_lines_keep_every_member(self) -> None:
        for unary, function in ON_INTERVALS:
            with self.subTest(unary):
                for u, x, y in self.cases(function):
                    point, image = Interval.point(Decimal(x)), hull(unary.image(u))
                    self.assertTrue(hull(unary.image(point)).lies_in(about(y)))
                    self.assertTrue(meets(image, about(y)))
                    self.assertTrue(point.lies_in(unary.preimage(u, about(y))))
                    line = secant(unary, 0, u, image)
                    self.assertTrue(meets(sum((s * point for s, _ in line.slopes), line.error), about(y)))

    def test_derivatives_are_those_of_the_values(self) -> None:
        x, h = 0.625, 2**-14
        for unary, function in ON_INTERVALS:
            with self.subTest(unary):
                before, at, after = function(x - h), function(x), function(x + h)
                differences = (after - before) / (2 * h), (after - 2 * at + before) / h**2
                for found, expected in zip(unary.derivatives(Interval.point(Decimal(x))), differences, strict=True):
                    self.assert_near(float(found.low), expected, 1e-5)
                    self.assert_near(float(found.high), expected, 1e-5)

    def test_a_factor_that_may_be_zero_rules_out_nothing_or_a_gap(self) -> None:
        line, around_zero = Interval(MINUS_INFINITY, INFINITY), Interval(Decimal(-1), Decimal(2))
        self.assertTrue(line.lies_in(line.solutions(around_zero, Interval.point(0))))
        left = Interval(Decimal(-3), Decimal(9)).solutions(around_zero, Interval.point(4))
        self.assertEqual((left.low, left.high), (2, 9))

    def test_a_number_stands_for_the_nearest_double(self) -> None:
        texts = [
            "0",
            "0.1",
            "-1e23",
            "9007199254740993",
            "9007199254740995",
            "2e-324",
            "3e-324",
            "1.7976931348623158e308",
        ]
        texts += [f"{self.random.uniform(-1, 1):.25f}e{self.random.randint(-320, 300)}" for _ in range(200)]
        for text in texts:
            exact = Fraction(text)
            self.assertEqual(double("", exact), Decimal(float(text)), text)
        self.assertEqual(double("", Fraction(1, 10), math.floor), Decimal(math.nextafter(0.1, 0)))
        self.assertEqual(double("", Fraction(1, 10), math.ceil), Decimal(0.1))
        self.assertRaises(RefusalError, double, "", Fraction("1.7976931348623159e308"))
