"""What comes back, and that it is what the command line gives."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest
import sympy

import fatpoint
from fatpoint.testing import assert_no_worse

x, y = sympy.symbols("x y")


@pytest.mark.parametrize("name", ["certify", "refine", "structure", "hilbert", "solve"])
def test_each_search_gives_the_json_of_its_command(name, root, command):
    problem = root / "examples/mth191.poly"
    answer = getattr(fatpoint, name)(problem)
    assert answer.ok
    assert answer.to_dict() == command(name, problem)
    for record in [answer, *getattr(answer, "results", [])]:
        for key in {*record.to_dict(), *dir(record)}:
            getattr(record, key)
    copy = pickle.loads(pickle.dumps(answer))
    assert (copy, str(copy)) == (answer, str(answer))


def test_frozen_certificates_are_valid_and_forgeries_raise(root):
    for path in (root / "proofs/certificates").glob("*.json"):
        assert all(result.claims for result in fatpoint.check(path, against=path.with_suffix(".poly")).results)
    with pytest.raises(fatpoint.RefusedError, match="result 1: claim 1") as caught:
        fatpoint.check(root / "proofs/forgeries/krawczyk.contraction.json")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.hypothesis, str(copy)) == ("krawczyk.contraction", str(caught.value))
    with pytest.raises(fatpoint.InputError, match="not a fatpoint certificate"):
        fatpoint.check("{}")


def test_bounds_are_exact_and_centres_keep_their_digits():
    result = fatpoint.certify([x**2 - 2], points=[1.4], digits=5000).results[0]
    (center, imaginary), radius = result.center[0], result.claims[0].radius
    assert imaginary == 0 and radius <= Fraction(1, 10**5000)
    assert (center - radius) ** 2 <= 2 <= (center + radius) ** 2
    value = result.to_mpmath()[0]
    with mpmath.workdps(5010):
        assert abs(value - mpmath.sqrt(2)) < mpmath.mpf(10) ** -4999
    with pytest.raises(AttributeError, match="read-only"):
        result.verdict = "singular"


@pytest.mark.parametrize("index", range(3))
def test_an_exact_root_is_the_right_conjugate(index):
    root = sympy.CRootOf(x**3 - x - 1, index)
    result = fatpoint.certify([(x**3 - x - 1) ** 2], points=[complex(root.eval_approx(8))]).results[0]
    (exact,) = result.to_sympy()
    value = exact.replace(lambda part: part.func is sympy.CRootOf, lambda part: part.eval_approx(40))
    assert abs(value.expand() - root.eval_approx(40)) < 1e-30


def test_square_roots_come_back_as_square_roots(root):
    # The root of DZ3, as Dayton and Zeng give it.
    five, seven = sympy.sqrt(5), sympy.sqrt(7)
    result = fatpoint.check(root / "proofs/certificates/algebraic-dz3.json").results[0]
    assert result.to_sympy() == [(2 * seven + five) / 5, (2 * five - seven) / 5]


def test_a_structure_in_sympy():
    equations = [x**2 + (y - 1) ** 2 - 1, y**2]
    asked = {"normal_forms": [x**4, x**3], "directions": [(1, sympy.S.Half)], "eliminate": y, "order": "lex"}
    local = fatpoint.structure(equations, [x, y], [0.001, 0.002], **asked).results[0]
    assert set(local.to_sympy("groebner_basis")) == set(sympy.groebner(equations, x, y, order="lex"))
    assert [form["member"] for form in local.normal_forms] == [True, False]
    assert local.to_sympy(local.elimination["groebner_basis"]) == [x**4]
    by_x, by_y = local.to_sympy("multiplication_matrices")
    assert by_x**2 == 2 * by_y != sympy.zeros(4)
    assert sympy.Symbol("dx") in local.to_sympy("dual_basis")


def test_hilbert_options_and_failure():
    scheme = fatpoint.hilbert([x**2, y**2], [x, y], [0.001, 0.001], orders=2, variable_order=[y, x])
    assert (scheme.hilbert_function, scheme.to_sympy()) == ([1, 3], [1, x, y])
    assert fatpoint.check(scheme).hilbert.lower == [1, 3]
    with pytest.raises(fatpoint.NotProvedError, match="point 1"):
        fatpoint.hilbert([x - 1], [x], [100])


@pytest.mark.parametrize("box", [[(-1, 1)], {x: (-sympy.pi / 4, Fraction(1, 3))}, "x in [-1, 1]"], ids=str)
def test_solve_in_a_box(box):
    answer = fatpoint.solve([x**2 - 1 + sympy.cos(x)], [x], box=box)
    assert answer.complete and fatpoint.check(answer).complete
    assert [(result.multiplicity, result.in_box) for result in answer.results] == [(2, True)]
    assert answer.all_zeros.box[0][0].startswith("-") and answer.all_zeros.open == []


def test_what_is_not_proved_has_a_reason_and_no_certificate():
    answer = fatpoint.certify([x * y, x * y**2], [x, y], [[0, 1]])
    assert (answer.ok, answer.certificate, answer.results[0].verdict) == (False, None, "not_isolated")
    assert answer.results[0].reason and "curve" in answer._repr_html_()
    with pytest.raises(fatpoint.NotProvedError):
        answer.save("nothing.json")
    assert not Path("nothing.json").exists()


def test_reports_and_pictures(root, ojika):
    assert r"\begin{theorem}" in ojika.latex() and "fatpoint check ojika.json" in ojika.markdown("ojika.json")
    cluster = fatpoint.certify(root / "examples/rounded.poly")
    assert cluster.svg(0, "x y").startswith("<svg") and cluster.svg(axes="x") != cluster.svg(axes="y")
    shown = cluster._repr_html_()
    assert "cluster of exactly 3 zeros" in shown and "data:image/svg+xml" in shown
    with pytest.raises(FileNotFoundError, match="cannot write"):
        ojika.save("no/such/folder.json")


def test_merge_takes_files_and_answers_and_warns_of_a_loss():
    first, second = (fatpoint.hilbert([x**2 - 1], [x], [start]) for start in (1, -1))
    first.save("first.json")
    assert fatpoint.merge(["first.json", fatpoint.certify([x**2 - 1], [x], [-1])]).hilbert.orders == [1, 0]
    with pytest.warns(fatpoint.FatpointWarning, match="hilbert claim of certificate 2 is left out"):
        assert not fatpoint.merge("first.json", second).ok
    forged = json.loads(second.certificate.text)
    forged["results"][0]["center"][0][0] = "7"
    with pytest.raises(fatpoint.RefusedError, match="certificate 2 is refused"):
        fatpoint.merge(first, json.dumps(forged))


def test_the_regression_helper():
    def today(digits, points=(1.4,)):
        return fatpoint.certify([x**2 - 2], [x], list(points), digits=digits)

    today(30).save("stored.json")
    assert_no_worse("stored.json", today(40))
    assert_no_worse("stored.json", today(25), slack=1e12)
    with pytest.raises(AssertionError, match="root radius .* WORSE"):
        assert_no_worse("stored.json", today(20))
    with pytest.raises(AssertionError, match="nothing is proved"):
        assert_no_worse("stored.json", today(30, points=()))


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"digits": -1}, fatpoint.InputError, "digits must be a whole number"),
        ({"timeout": float("nan")}, fatpoint.InputError, "timeout must be a positive number"),
        ({"method": "newton"}, fatpoint.InputError, "not one of krawczyk, algebraic"),
        ({"digit": 3}, TypeError, "'digit'"),
    ],
)
def test_bad_options_are_named(options, error, words):
    with pytest.raises(error, match=words):
        fatpoint.certify([x - 1], [x], [1], **options)
