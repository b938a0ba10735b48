"""Points in all their forms."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import fatpoint

x, y = sympy.symbols("x y")
CIRCLE = (["x^2 + y^2 = 5", "x*y = 2"], [x, y])


@pytest.mark.parametrize(
    "points",
    [
        [[1, 2]],
        [1.01, 2 + 0.01j],
        {y: 2, "x": 1},
        [(Fraction(101, 100), Decimal("1.99"))],
        [[mpmath.mpf("1.01"), mpmath.mpc(2, "-0.01")]],
        [mpmath.matrix([1, 2])],
        [[sympy.sqrt(Fraction(101, 100)), 2 + sympy.I / 100]],
        sympy.Matrix([1, 2]),
        sympy.Matrix([[1, 2], [1.01, 2]]),
        ["1.01, 2 - 1e-3*I"],
        np.array([[1.01, 2]]),
        np.array([1, 2]),
        np.array([[1, 1.01], [2, 2]], dtype=np.complex64).T,
        np.array([[1.01, 2]], dtype=">f8"),
        np.array([[1.01, 2]], dtype=np.clongdouble),
        [np.array([1.01, 2], dtype=np.float32)],
    ],
    ids=lambda points: " ".join(repr(points).split()),
)
def test_every_form_finds_the_root(points):
    answer = fatpoint.certify(*CIRCLE, points)
    assert answer.ok
    np.testing.assert_allclose(answer.centers(), [[1, 2]], atol=1e-14)


@pytest.mark.parametrize("number", [Fraction, Decimal, mpmath.mpf, sympy.Rational, str])
def test_no_digit_of_a_point_is_lost(number):
    # In doubles the start would be 1, from where the two roots are one cluster or the other root.
    with mpmath.workdps(60):
        start = number("1." + "0" * 29 + "1" + "0" * 9 + "1")
    result = fatpoint.certify(["(x - 1)*(x - 1 - 1e-30)"], points=[[start]]).results[0]
    assert result.verdict == "simple"
    assert abs(result.center[0][0] - 1 - Fraction(1, 10**30)) <= result.claims[0].radius < Fraction(1, 10**31)


def test_an_array_is_passed_as_doubles(monkeypatch):
    monkeypatch.setattr(fatpoint._points, "_rows", None)
    roots = np.exp(2j * np.pi * np.arange(3264) / 3264)
    answer = fatpoint.certify(["x^3264 = 1"], points=roots.reshape(-1, 1))
    assert answer.distinct == 3264
    np.testing.assert_allclose(answer.centers()[:, 0], roots, atol=1e-14)


@pytest.mark.parametrize("form", [np.array, list, lambda rows: [*rows[:2], [Fraction(2), 1]]])
def test_a_failed_path_keeps_its_number(form):
    answer = fatpoint.certify(*CIRCLE, form([[1, 2], [math.nan, math.inf], [2, 1]]))
    assert [(result.points, result.verdict) for result in answer.results] == [
        ([1], "simple"),
        ([2], "undecided"),
        ([3], "simple"),
    ]


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (None, "there are no points"),
        ([[1, 2], [1]], "point 2: it needs a coordinate for each of x, y, and has 1"),
        (np.zeros((4, 3)), "point 1: .* has 3"),
        ([{x: 1}], "point 1: it must give one value for each of x, y"),
        ([{x: 1, "z": 2}], "z is not one of the variables"),
        ([[1, 2], [1, None]], "point 2: coordinate 2: expected a number"),
        ([[1, y]], "y is not a finite number"),
        ([[1, mpmath.inf]], "not finite"),
        ([[1, "2 +"]], "point 1: "),
        ([{1, 2}], "a set has no order"),
    ],
)
def test_bad_points_are_named(points, words):
    with pytest.raises(fatpoint.InputError, match=words):
        fatpoint.certify(*CIRCLE, points)
