//! The rings and the syzygies of `alpha`, against exact arithmetic.

use malachite::Rational;

use super::deflated_system::Deflation;
use super::jets::Jets;
use super::majorants::{Majorant, Majorants};
use super::parametrization::{Fraction, Fractions};
use super::syzygy::Koszul;
use crate::kernel::algebra::{Column, Elimination, LocalAlgebra, Monomial, Polynomial, Relations, Slot};
use crate::kernel::certificate::alpha::Syzygy;
use crate::kernel::number::{Balls, Embedding, Magnitude, Rationals, Ring, entry, gaussian};
use crate::kernel::system::{Program, System};
use crate::kernel::testing::{is_just_above, monomial, number, polynomial};

#[test]
fn a_majorant_of_positive_terms_is_their_sum() {
    // With x = 2 + h: 3·x³ + 5·x = 34 + 41·h + 18·h² + 3·h³, and ρ = 1/16.
    let system = System::new(["x"], ["3*x^3 + 5*x", "sqrt(2)^2*(x^2 + 1)^2"]).unwrap();
    let found = Program::new(&system, &Majorants).evaluate(&[Majorant::unknown(&gaussian(2))]).unwrap();
    assert!(is_just_above(found[0].tail, &number("291/4096")));
    assert!(is_just_above(found[0].lipschitz(), &(number("41") + number("291/256"))));
    // 2·(25 + 40·h + 26·h² + 8·h³ + h⁴).
    assert!(is_just_above(found[1].tail, &number("6785/32768")));
    let h = Majorant::unknown(&gaussian(0));
    assert!([Majorants.one(), h, Majorants.mul(&h, &h)].iter().all(|a| !Majorants.is_zero(a)));
    assert!(Majorants.is_zero(&Majorants.zero()));
}

#[test]
fn a_jet_is_a_value_and_its_gradient() {
    let balls = Balls { precision: 64 };
    let jets = Jets(&balls);
    let z = jets.unknowns(&[0, 3].map(|x| balls.number(&gaussian(x))));
    // 2·x·y² − y at (0, 3).
    let found = jets.sub(&jets.mul(&jets.mul(&jets.square_root(&4u32.into()), &z[0]), &jets.mul(&z[1], &z[1])), &z[1]);
    let gradient: Vec<_> = found.gradient.iter().map(|(k, x)| (*k, x.center())).collect();
    assert_eq!((found.value.center(), gradient), (gaussian(-3), vec![(0, gaussian(18)), (1, gaussian(-1))]));
    assert!(jets.is_zero(&jets.zero()) && !jets.is_zero(&z[0]) && !jets.is_zero(&jets.one()));
}

#[test]
fn fractions_add_over_a_common_denominator() {
    let real = |text| polynomial(text).into_iter().map(|(m, z)| (m, z.real)).collect::<Polynomial<_>>();
    let denominators = [real("1 + x"), real("y")];
    let ring = Fractions(&denominators);
    let fraction = |text, factors: &[usize]| Fraction { numerator: real(text), denominator: monomial(factors) };
    let sum = ring.sub(&ring.mul(&fraction("z", &[0]), &fraction("2", &[0])), &fraction("x", &[0, 1]));
    assert_eq!((sum.numerator, sum.denominator), (real("2*z*y - x*(1 + x)"), monomial(&[0, 0, 1])));
}

/// The algebra of x_k² = 0 for every k, in the variables y_k = x_k + Σ_{l > k} (k + l)·x_k·x_l + x_(k+1).
/// Its basis is the squarefree monomials in y, and its matrices commute without being sparse.
fn tilted_squares(n: usize) -> LocalAlgebra<Rational> {
    let product = |a: &[Rational], b: &[Rational]| {
        let mut c = vec![Rational::from(0); 1 << n];
        for (s, t) in (0..1 << n).flat_map(|s| (0..1 << n).map(move |t| (s, t))).filter(|(s, t)| s & t == 0) {
            c[s | t] += &a[s] * &b[t];
        }
        c
    };
    let unit = |s: usize| (0..1 << n).map(|t| Rational::from(s == t)).collect::<Vec<_>>();
    let variable = |k: usize| {
        let mut y = unit(1 << k);
        for l in k + 1..n {
            (y[1 << l], y[1 << k | 1 << l]) = (Rational::from(l == k + 1), Rational::from(k + l));
        }
        y
    };
    let value = |m: &Monomial| m.powers().fold(unit(0), |v, (k, e)| (0..e).fold(v, |v, _| product(&v, &variable(k))));
    let mut basis: Vec<_> =
        (0..1 << n).map(|s| monomial(&Vec::from_iter((0..n).filter(|k| s >> k & 1 == 1)))).collect();
    basis.sort();
    let sparse = |m: &Monomial| value(m).into_iter().enumerate().filter(|(_, x)| *x != 0).collect::<Vec<_>>();
    let columns = basis.iter().map(sparse);
    let mut solver = Elimination::factor(&Rationals, columns, |_, _| Magnitude::ONE).unwrap();
    let mut rows = vec![Vec::new(); basis.len()];
    for (element, variable) in (0..basis.len()).flat_map(|j| (0..n).map(move |k| (j, k))) {
        let mut column = Column::new(sparse(&basis[element].times(variable)));
        for (i, x) in solver.solve(&Rationals, &mut column) {
            rows[i].push((Slot { element, variable }, x));
        }
    }
    let mut algebra = LocalAlgebra::new(n, |_| true);
    basis.into_iter().zip(rows).skip(1).for_each(|(m, row)| algebra.push(&Rationals, m, row).unwrap());
    algebra
}

#[test]
fn syzygies_vanish_on_the_matrix_h() {
    let (algebra, system) = (tilted_squares(4), System::new(["a", "b", "c", "d"], ["a"]).unwrap());
    assert!((0..16).all(|i| algebra.commutators(&Rationals, i, Relations::All).is_empty()));
    let deflation = Deflation::new(&system, algebra.basis(), &[0, 1, 2, 3]).unwrap();
    let (koszul, all) = (Koszul::new(&Rationals, &deflation, &algebra, 5), Vec::from_iter(0..16 * 6));
    let jacobi = [[0, 0, 1, 2], [2, 0, 1, 3], [1, 1, 2, 3], [5, 0, 2, 3]].map(Syzygy::Jacobi);
    for syzygy in jacobi.into_iter().chain([[0, 1], [3, 0], [2, 5]].map(Syzygy::Product)) {
        let coefficients = koszul.coefficients(syzygy, &all).unwrap();
        assert!(coefficients.iter().any(|(_, x)| *x != 0), "{syzygy:?}");
        for slot in (0..16).flat_map(|element| (0..4).map(move |variable| Slot { element, variable })) {
            let column = algebra.commutation_column(&Rationals, &[slot], Relations::All);
            let terms = coefficients.iter().filter_map(|(row, x)| Some(x * entry(&column, *row)?));
            assert_eq!(terms.sum::<Rational>(), 0, "{syzygy:?} on {slot:?}");
        }
    }
    // Below degree 2 there are five basis elements.
    let lower = Koszul::new(&Rationals, &deflation, &algebra, 2);
    let jacobi = [[5, 0, 1, 2], [0, 1, 1, 2], [0, 0, 2, 2], [0, 0, 1, 4]].map(Syzygy::Jacobi);
    let beyond = deflation.slots(2).len();
    assert!(
        jacobi.into_iter().chain([Syzygy::Product([0, beyond])]).all(|bad| lower.coefficients(bad, &all).is_none())
    );
}
