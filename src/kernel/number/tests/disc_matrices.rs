//! The bounds of a dense inverse, against exact products.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::kernel::number::*;
use crate::kernel::testing::{number, seeded};

type Matrix = Vec<Sparse<Disc>>;

fn exact((re, im): (f64, f64)) -> Gaussian {
    Gaussian { real: Rational::try_from(re).unwrap(), imaginary: Rational::try_from(im).unwrap() }
}

fn modulus_down(z: &Gaussian) -> Rational {
    Magnitude::below(&z.real).hypot_down(Magnitude::below(&z.imaginary)).to_rational()
}

/// A product with a unit vector is exact.
fn entry_of(inverse: &DenseInverse, size: usize, (i, j): (usize, usize)) -> (f64, f64) {
    inverse.times((0..size).map(|k| (f64::from(k == j), 0.0))).nth(i).unwrap()
}

/// Just below the greatest value that entry (i, k) of R·A − `diagonal`·I takes, each for some A in the discs.
fn greatest(inverse: &DenseInverse, matrix: &Matrix, (i, k): (usize, usize), diagonal: u32) -> Rational {
    let (mut center, mut spread) = (gaussian(-Rational::from(if i == k { diagonal } else { 0 })), Rational::from(0));
    for (j, x) in matrix.iter().enumerate().filter_map(|(j, row)| Some((j, entry(row, k)?))) {
        let factor = exact(entry_of(inverse, matrix.len(), (i, j)));
        spread += modulus_down(&factor) * Rational::try_from(x.radius()).unwrap();
        center += factor * exact(x.center());
    }
    modulus_down(&center) + spread
}

/// The exact and the claimed norm, of R·A − I and of R times the first column of `other`.
fn norms(inverse: &DenseInverse, other: &Matrix) -> [(Rational, Option<Magnitude>); 2] {
    let size = other.len();
    let row = |i| (0..size).map(|k| greatest(inverse, other, (i, k), 1)).sum::<Rational>();
    let first: Vec<_> = other.iter().map(|row| entry(row, 0).copied().unwrap_or(Discs.zero())).collect();
    [
        ((0..size).map(row).max().unwrap(), inverse.defect(other)),
        ((0..size).map(|i| greatest(inverse, other, (i, 0), 0)).max().unwrap(), inverse.image(&first)),
    ]
}

/// Square matrices with some entries missing, whose rows are scaled by up to 2^±`scale`.
fn matrices(size: usize, scale: i32, radius: f64) -> impl Strategy<Value = Matrix> {
    let entry = prop::option::weighted(0.8, (-1.0..1.0, prop_oneof![Just(0.0), -1.0..1.0], 0.0..1.0));
    let row = (vec(entry, size), -scale..=scale).prop_map(move |(entries, shift)| {
        let disc = |(re, im, share): (f64, f64, f64)| {
            let [re, im, radius] = [re, im, share * radius].map(|x| x * 2f64.powi(shift));
            let center = Disc::exact(re, im);
            if radius == 0.0 { center } else { Discs.widen(&center, Magnitude::from_f64(radius).unwrap()) }
        };
        entries.into_iter().enumerate().filter_map(|(k, x)| Some((k, disc(x?)))).collect()
    });
    vec(row, size)
}

fn pairs(scale: i32) -> impl Strategy<Value = [Matrix; 2]> {
    (1..10usize, prop_oneof![Just(0.0), Just(1e-9), Just(1.0)])
        .prop_flat_map(move |(size, radius)| [(); 2].map(|()| matrices(size, scale, radius)))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_bounds_hold_at_every_scale([matrix, other] in prop_oneof![pairs(0), pairs(40), pairs(1000)]) {
        let Some(inverse) = DenseInverse::new(&matrix, Disc::center) else { return Ok(()) };
        let is_finite = |i, j| <[f64; 2]>::from(entry_of(&inverse, matrix.len(), (i, j))).iter().all(|x| x.is_finite());
        if !(0..matrix.len()).all(|i| (0..matrix.len()).all(|j| is_finite(i, j))) {
            prop_assert_eq!(inverse.defect(&matrix), None);
            return Ok(());
        }
        for (least, bound) in [&matrix, &other].into_iter().flat_map(|other| norms(&inverse, other)) {
            prop_assert!(bound.is_none_or(|bound| least <= bound.to_rational()));
        }
    }

    #[test]
    fn the_bounds_are_tight([mut matrix, other] in pairs(0)) {
        // A dominant entry in each row and column, mostly off the diagonal.
        let size = matrix.len();
        for (j, row) in matrix.iter_mut().enumerate() {
            add_multiple(&Discs, row, &Disc::exact(12.0, -16.0), &[((j + 2) % size, Discs.one())]);
        }
        let inverse = DenseInverse::new(&matrix, Disc::center).unwrap();
        for (least, bound) in [&matrix, &other].into_iter().flat_map(|other| norms(&inverse, other)) {
            prop_assert!(bound.unwrap().to_rational() < least + number("1e-13"));
        }
        let centers: Matrix = matrix.iter().map(|row| row.iter().map(|(k, x)| (*k, Discs.midpoint(x))).collect()).collect();
        prop_assert!(inverse.defect(&centers).unwrap().to_rational() < number("1e-13"));
    }
}

#[test]
fn the_bound_is_the_one_that_is_derived() {
    // R = 1/2 and T = 0 exactly, so that γ·‖S‖ + |R|·γ·|a| = 2γ is left, times 1 + 8γ.
    for size in [1, 5] {
        let matrix: Matrix = (0..size).map(|j| vec![(j, Disc::exact(2.0, 0.0))]).collect();
        let (inverse, gamma) = (DenseInverse::new(&matrix, Disc::center).unwrap(), Rational::from(size + 4) >> 53u32);
        let margin = Rational::from(1) + (&gamma << 3u32);
        let is_near = |bound: Option<Magnitude>, expected: Rational| {
            (bound.unwrap().to_rational() / (expected * &margin) - Rational::from(1)).abs() < number("1e-15")
        };
        assert!(is_near(inverse.defect(&matrix), &gamma << 1u32));
        assert!(is_near(inverse.image(&vec![Disc::exact(0.0, 2.0); size]), Rational::from(1) + &gamma));
    }
}

#[test]
fn a_singular_matrix_and_an_infinite_disc_get_no_bound() {
    let ones: Matrix = vec![vec![(0, Discs.one()), (1, Discs.one())]; 2];
    assert!(DenseInverse::new(&ones, Disc::center).is_none());
    let inverse = DenseInverse::new(&[vec![(0, Discs.one())]], Disc::center).unwrap();
    assert_eq!(inverse.image(&[Discs.widen(&Discs.one(), Magnitude::power_of_two(1024))]), None);
    assert_eq!(inverse.defect(&[vec![(0, Disc::exact(f64::NAN, 0.0))]]), None);
}
