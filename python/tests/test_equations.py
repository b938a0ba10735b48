"""Equations in all their forms."""

import json
from pathlib import Path

import pytest
import sympy
from sympy import Eq, Float, I, Poly, Rational, Symbol, pi, sqrt

import fatpoint
from fatpoint._expressions import expression_text
from fatpoint._names import Names
from fatpoint._to_sympy import expression

x, y = sympy.symbols("x y")
START = [[1.001, 1.999]]


@pytest.mark.parametrize(
    "equations",
    [
        [x**2 + y - 3, "x + y^2/8 = 3/2"],
        ["x**2 + y == 3", Eq(x + y**2 / 8, Rational(3, 2))],
        (Poly(x**2 + y - 3, y, x), x + 0.125 * y**2 - 1.5),
        sympy.Matrix([x**2 + y - 3, x + y**2 / 8 - Rational(3, 2)]),
        "x^2 + y - 3\nx + y^2/8 - 3/2",
        "{x^2 + y == 3, x + y^2/8 == 3/2}",
    ],
)
@pytest.mark.parametrize("variables", [[x, y], "x, y"])
def test_every_form_gives_the_same_system(equations, variables, ojika):
    answer = fatpoint.certify(equations, variables, START)
    assert fatpoint.compare(ojika, answer).differences == []


@pytest.mark.parametrize(
    "formula",
    [
        -(x**2) - x * y / 3 + 1,
        (x - y) ** 3 / (x + 2) ** 2 / y,
        -1 / (x * y) + x ** Rational(-3, 2) - y ** Rational(2, 3),
        (x**2) ** Rational(1, 3) - (-2) ** Rational(1, 3) + Rational(2, 3) ** pi,
        2**x - x**-y + sympy.E * x + sympy.exp(-x),
        (1 - 2 * I) * x / sqrt(3) + sympy.GoldenRatio**2,
        sympy.cot(x) ** 2 / sympy.sec(y) - 1 / sympy.csch(x) + sympy.atan(x / y),
        sympy.Add(x, sympy.Add(-y, 3, evaluate=False), evaluate=False),
        sympy.Mul(-2, sympy.Mul(-1, x, evaluate=False), sympy.Pow(-y, 2, evaluate=False), evaluate=False),
        -2.5e-7 * x**1.5 + 1e20 / (y - 100.0) ** 12,
    ],
    ids=str,
)
def test_the_kernel_reads_a_tree_as_sympy_means_it(formula):
    z, place = Symbol("z"), {x: Rational(7, 10), y: Rational(3, 10) + I / 5}
    value = complex(formula.subs(place).evalf(30))
    equations = [z - formula, x - place[x], y - place[y]]
    result = fatpoint.certify(equations, [z, x, y], [[value, *place.values()]], method="krawczyk").results[0]
    assert result.verdict == "simple"
    assert result.to_numpy()[0] == pytest.approx(value, rel=1e-13)


def test_a_long_integer_is_kept_exactly():
    big = sympy.Integer(7) ** 6000
    assert expression(expression_text(x - big / 3, Names([x])), {"x": x}) - x == -big / 3


@pytest.mark.parametrize(
    "pair",
    [
        (Symbol("I"), Symbol("pi")),
        (Symbol("sqrt"), Symbol("sqrt_")),
        (Symbol("x + 1"), Symbol("x_1")),
        (Symbol(r"\alpha_{1}"), Symbol("1e5")),
        (Symbol("µ"), Symbol("x²")),
        (Symbol(""), Symbol("<b>\n")),
        (Symbol("x", real=True), Symbol("x")),
        (sympy.Dummy("t"), sympy.Dummy("t")),
        (sympy.IndexedBase("a")[0], sympy.IndexedBase("a")[1]),
    ],
    ids=ascii,
)
def test_any_symbol_is_safe_and_comes_back(pair):
    u, v = pair
    local = fatpoint.structure([(u - I) ** 2, v - sqrt(2) * u], pair, [{v: 1.414j, u: 1.001j}]).results[0]
    assert local.multiplicity == 2
    assert [sympy.simplify(each) for each in local.to_sympy()] == [I, sqrt(2) * I]
    assert set().union(*(each.free_symbols for each in local.to_sympy("groebner_basis"))) >= {u, v}


def test_a_float_means_the_decimal_that_it_prints_as():
    def verdict(constant):
        return fatpoint.certify([x**2 - 0.2 * x + constant], [x], [[0.1001]]).results[0].verdict

    assert verdict(0.01) == "singular"
    assert verdict(Float("0.010000000000000000001", 25)) == "cluster"


def test_variables_are_found_where_their_order_does_not_matter():
    equations = [y - 2, "x10 = 1", "x2^2 = 9e0"]
    answer = fatpoint.certify(equations, points={"x2": 3, y: 2, "x10": 1})
    assert (answer.variables, answer.ok) == (["x2", "x10", "y"], True)
    assert fatpoint.certify([Poly(y - 2, y, x), Poly(x, y, x)], points=[2, 0]).variables == ["y", "x"]
    with pytest.raises(fatpoint.InputError, match=r"order of the coordinates is not known.*\(x2, x10, y\)"):
        fatpoint.certify(equations, points=[[3, 1, 2]])


def test_definitions_and_uncertain_constants():
    a, w = sympy.symbols("a w")
    for definitions in [{a: (3.99, 4.01), w: x**2}, ["a in [3.99, 4.01]", "let w = x**2"]]:
        answer = fatpoint.certify([w - a], points=[2], definitions=definitions)
        assert json.loads(answer.certificate.text)["definitions"] == ["a in [3.99, 4.01]", "w = x^2"]
        (center, _), claim = answer.results[0].center[0], answer.results[0].claims[0]
        assert (center - claim.radii[0]) ** 2 <= 3.99 and (center + claim.radii[0]) ** 2 >= 4.01


def test_a_constant_of_a_pasted_text_gets_its_value():
    assert fatpoint.certify("Solve[x^2 == c, x]", points=[2.1], definitions={"c": 4}).results[0].center == [(2, 0)]


def test_files_in_other_formats(root, command):
    system, points = root / "examples/bertini/input", root / "examples/bertini/finite_solutions"
    expected = command("certify", system, "--points", points)
    assert fatpoint.certify(system, points=points).to_dict() == expected
    assert fatpoint.certify(str(system), points=str(points), format="bertini").to_dict() == expected


def test_what_the_reader_decides_is_a_warning():
    with pytest.warns(fatpoint.FatpointWarning, match="order of first appearance: y, x") as caught:
        fatpoint.certify("y - 1\nx - 2\npoint 1, 2")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("equations", "variables", "words"),
    [
        ([x, "y + z"], [x, y], r"equation 2, column 5: .*\n  y \+ z\n      \^"),
        ([x, y + Symbol("z")], [x, y], r"equation 2: z is not one of the variables \(x, y\)"),
        ([Symbol("x", positive=True), y], [x, y], "assumptions differ"),
        ([x, sympy.gamma(y)], [x, y], r"equation 2: gamma\(y\) is not supported"),
        ([x, sympy.Function("sin")(y)], [x, y], "not supported"),
        ([x, y + sympy.oo], [x, y], "not supported"),
        ([x, y**2 == 1], [x, y], "sympy.Eq"),
        ([x, y > 1], [x, y], "not an equation"),
        ([x, Poly(y, modulus=5)], [x, y], "residues"),
        ([x, None], [x, y], "equation 2: expected a number, not NoneType"),
        ([x, "I - 1"], [x, Symbol("I")], "I cannot stand for the symbol"),
        ([x - pi, "pi"], ["x", "pi"], "a variable is named pi"),
        ([x, y], {x, y}, "not a set"),
        ([x, y], [x, x], "named twice"),
        ([x, y], [x, y + 1], "a string or a SymPy symbol"),
        ([], [x, y], "needs an equation"),
    ],
)
def test_bad_equations_are_named(equations, variables, words):
    with pytest.raises(fatpoint.InputError, match=words):
        fatpoint.certify(equations, variables, START)


def test_errors_in_files_have_their_place():
    Path("bad.poly").write_text("variables x\nx^2 + y\npoint 0")
    with pytest.raises(fatpoint.InputError, match="bad.poly, line 2, column 7") as caught:
        fatpoint.certify("bad.poly")
    assert (caught.value.line, caught.value.column) == (2, 7)
    with pytest.raises(FileNotFoundError):
        fatpoint.certify("missing.poly")
