//! Residues, quotient rings and sparse vectors.

use malachite::Rational;
use malachite::base::num::factorization::traits::IsPrime;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use crate::kernel::number::*;
use crate::kernel::testing::{rational, seeded};

fn numbers(values: &[i32]) -> Vec<Rational> {
    values.iter().copied().map(Rational::from).collect()
}

/// Denominators that often agree or divide each other, and some that do not.
fn factor() -> impl Strategy<Value = Rational> {
    let below = |most: i32| (-most..most, 1..=most).prop_map(|(above, below)| Rational::from_signeds(above, below));
    prop_oneof![12 => below(4), 4 => below(65535), 1 => rational(200)]
}

fn sparse() -> impl Strategy<Value = Sparse<Rational>> {
    btree_map(0..9usize, (-2..3i32).prop_map(Rational::from), 0..7).prop_map(Vec::from_iter)
}

fn dense(vector: &Sparse<Rational>) -> Vec<Rational> {
    assert!(vector.is_sorted_by(|a, b| a.0 < b.0));
    (0..9).map(|k| entry(vector, k).cloned().unwrap_or_default()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn residues_are_a_homomorphic_image(x in rational(200), y in rational(200)) {
        for residues in Residues::ALL {
            let [a, b] = [&x, &y].map(|z| residues.reduce(z).unwrap());
            prop_assert_eq!(residues.mul(&a, &b), (u128::from(a) * u128::from(b) % u128::from(residues.prime())) as u64);
            prop_assert_eq!(residues.reduce(&(&x * &y)), Some(residues.mul(&a, &b)));
            prop_assert!(residues.is_zero(&residues.sub(&a, &a)) && residues.neg(&residues.zero()) == 0);
            prop_assert_eq!(residues.inverse(&a).map(|x| residues.mul(&a, &x)), (x != 0).then(|| residues.one()));
            prop_assert_eq!(residues.reduce(&(&x - &y)), Some(residues.sub(&a, &b)));
        }
    }

    #[test]
    fn a_sum_of_products_is_reduced_rightly(pairs in vec([factor(), factor()], 0..12)) {
        let sum: Rational = pairs.iter().map(|[a, b]| a * b).sum();
        prop_assert_eq!(&Rationals.dot(pairs.iter().map(|[a, b]| (a, b))), &sum);
        for residues in Residues::ALL {
            let images: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(|x| residues.reduce(x).unwrap())).collect();
            prop_assert_eq!(Some(residues.dot(images.iter().map(|[a, b]| (a, b)))), residues.reduce(&sum));
        }
        // (a + t)·b·t, where t = 3 and where t² = 3.
        let [plain, weighted]: [Rational; 2] = [pairs.iter().map(|[_, b]| b).sum(), sum];
        for modulus in [numbers(&[-3, 1]), numbers(&[-3, 0, 1])] {
            let ring = Field::new(Rationals, &modulus).unwrap();
            let lift = |[a, b]: &[Rational; 2]| [[a.clone(), 1.into()], [0.into(), b.clone()]].map(|x| ring.element(x));
            let lifted: Vec<_> = pairs.iter().map(lift).collect();
            let expected = ring.element([0.into(), weighted.clone(), plain.clone()]);
            prop_assert_eq!(ring.dot(lifted.iter().map(|[a, b]| (a, b))), expected);
        }
    }

    #[test]
    fn a_quotient_is_its_values_at_the_roots(a in vec(-3..4i32, 0..6), b in vec(-3..4i32, 0..4), c in vec(-3..4i32, 0..3)) {
        // 2·(t − 1)(t + 1)(t − 2).
        let ring = Field::new(Rationals, &numbers(&[4, -2, -4, 2])).unwrap();
        let roots = numbers(&[1, -1, 2]);
        let values = |p: &[Rational]| roots.iter().map(|t| Rationals.horner(p, t)).collect::<Vec<_>>();
        let ([x, y, z], [a, b, mut c]) = ([&a, &b, &c].map(|p| values(&numbers(p))), [a, b, c].map(|p| ring.element(numbers(&p))));
        ring.add_product(&mut c, &a, &ring.neg(&b));
        prop_assert!(c.len() <= ring.degree() && c.last().is_none_or(|last| *last != 0));
        prop_assert_eq!(values(&c), (0..3).map(|k| &z[k] - &x[k] * &y[k]).collect::<Vec<_>>());
        let inverses: Option<Vec<_>> = x.iter().map(|x| Rationals.inverse(x)).collect();
        prop_assert_eq!(ring.inverse(&a).map(|inverse| values(&inverse)), inverses);
    }

    #[test]
    fn sparse_sums_are_the_dense_ones(mut a in sparse(), b in sparse(), factor in -2..3i32) {
        let (factor, mut sum) = (Rational::from(factor), Accumulator::default());
        let expected: Vec<_> = dense(&a).iter().zip(dense(&b)).map(|(x, y)| x + &factor * y).collect();
        a.iter().for_each(|(k, x)| sum.add(&Rationals, *k, x.clone()));
        sum.add_multiple(&Rationals, &factor, &b);
        add_multiple(&Rationals, &mut a, &factor, &b);
        let taken = sum.take(&Rationals);
        prop_assert!(dense(&a) == expected && dense(&taken) == expected);
        prop_assert!(taken.iter().all(|(_, x)| *x != 0) && sum.take(&Rationals).is_empty());
    }
}

#[test]
fn a_product_is_added_exactly_on_both_sides_of_the_short_fractions() {
    let parts = [(0, 1), (1, 1), (-3, 1), (2, 3), (-65535, 65534), (65535, 2), (65536, 3), (-1, 65536)];
    let numbers = parts.map(|(above, below)| Rational::from_signeds(above, below));
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        for start in &numbers {
            let mut sum = start.clone();
            Rationals.add_product(&mut sum, a, b);
            assert_eq!(sum, start + a * b);
        }
    }
}

#[test]
fn the_largest_residues_do_not_overflow_a_long_sum() {
    for residues in Residues::ALL {
        let minus_one = residues.prime() - 1;
        (0..100).for_each(|count| {
            assert_eq!(residues.dot(vec![(&minus_one, &minus_one); count].into_iter()), count as u64)
        });
    }
}

#[test]
fn the_moduli_are_prime() {
    assert!(Residues::ALL.iter().all(|residues| residues.prime().is_prime()));
    assert_eq!(Residues::ALL[0].reduce(&Rational::from_unsigneds(1, Residues::ALL[0].prime())), None);
}
