//! Ranges against values that mpmath computed to sixty digits. These need no search to be built.

use super::super::range::{Range, TINY};
use super::super::unary::Unary::{self, *};

/// A function, a point, and there the nearest doubles to its value and its first two derivatives.
const VALUES: &[(Unary, f64, [f64; 3])] = &[
    (Power(2), -1.3, [1.6900000000000002, -2.6, 2.0]),
    (Power(3), -1.3, [-2.197, 5.07, -7.800000000000001]),
    (Power(3), 0.7, [0.3429999999999999, 1.4699999999999998, 4.199999999999999]),
    (Power(6), -1.3, [4.826809000000001, -22.277580000000004, 85.683]),
    (RealPower(Range::point(0.3)), 2.7, [1.3471288257976295, 0.14968098064418103, -0.038806180167009895]),
    (Reciprocal, -0.7, [-1.4285714285714286, -2.0408163265306123, -5.830903790087465]),
    (Reciprocal, 3.0, [0.3333333333333333, -0.1111111111111111, 0.07407407407407407]),
    (Sqrt, 2.7, [1.6431676725154984, 0.3042903097250923, -0.05635005735649857]),
    (Exp, -30.3, [6.932297597586547e-14, 6.932297597586547e-14, 6.932297597586547e-14]),
    (Exp, 0.34, [1.4049475905635938, 1.4049475905635938, 1.4049475905635938]),
    (Exp, 5.2, [181.27224187515122, 181.27224187515122, 181.27224187515122]),
    (Log, 1e-05, [-11.512925464970229, 99999.99999999999, -9999999999.999998]),
    (Log, 1.4, [0.3364722366212129, 0.7142857142857143, -0.5102040816326531]),
    (Log, 1.5, [0.4054651081081644, 0.6666666666666666, -0.4444444444444444]),
    (Log, 77.0, [4.343805421853684, 0.012987012987012988, -0.00016866250632484398]),
    (Sin, 0.78, [0.7032794192004101, 0.7109135380122773, -0.7032794192004101]),
    (Sin, 2.0, [0.9092974268256817, -0.4161468365471424, -0.9092974268256817]),
    (Sin, -3.5, [0.35078322768961984, -0.9364566872907963, -0.35078322768961984]),
    (Sin, 20.0, [0.9129452507276277, 0.40808206181339196, -0.9129452507276277]),
    (Cos, 0.78, [0.7109135380122773, -0.7032794192004101, -0.7109135380122773]),
    (Cos, 2.0, [-0.4161468365471424, -0.9092974268256817, 0.4161468365471424]),
    (Cos, -3.5, [-0.9364566872907963, -0.35078322768961984, 0.9364566872907963]),
    (Cos, 20.0, [0.40808206181339196, -0.9129452507276277, -0.40808206181339196]),
    (Tan, 0.7, [0.8422883804630794, 1.7094497158631172, 2.8796992653148323]),
    (Tan, -2.0, [2.185039863261519, 5.774399204041917, 25.234584894434352]),
    (Tan, 10.0, [0.6483608274590866, 1.4203717625834316, 1.8418268225762302]),
    (Asin, 0.3, [0.3046926540153975, 1.0482848367219182, 0.3455884077105225]),
    (Asin, -0.9, [-1.1197695149986342, 2.294157338705618, -10.867061078079246]),
    (Acos, 0.3, [1.2661036727794992, -1.0482848367219182, -0.3455884077105225]),
    (Acos, -0.9, [2.6905658417935308, -2.294157338705618, 10.867061078079246]),
    (Atan, 0.9, [0.7328151017865066, 0.5524861878453039, -0.5494337779677055]),
    (Atan, -3.0, [-1.2490457723982544, 0.1, 0.06]),
    (Sinh, 1e-09, [1e-09, 1.0, 1e-09]),
    (Sinh, 0.7, [0.7585837018395335, 1.255169005630943, 0.7585837018395335]),
    (Sinh, -2.0, [-3.6268604078470186, 3.7621956910836314, -3.6268604078470186]),
    (Sinh, 300.0, [9.712131976206279e+129, 9.712131976206279e+129, 9.712131976206279e+129]),
    (Cosh, 0.7, [1.255169005630943, 0.7585837018395335, 1.255169005630943]),
    (Cosh, -2.0, [3.7621956910836314, -3.6268604078470186, 3.7621956910836314]),
    (Cosh, 300.0, [9.712131976206279e+129, 9.712131976206279e+129, 9.712131976206279e+129]),
    (Tanh, 1e-09, [1e-09, 1.0, -2e-09]),
    (Tanh, 0.7, [0.6043677771171635, 0.6347395899824586, -0.7672323100919165]),
    (Tanh, -2.0, [-0.9640275800758169, 0.07065082485316447, 0.13621868742711304]),
];

fn range(lower: f64, upper: f64) -> Range {
    Range::new(lower, upper).unwrap()
}

/// Whether the range holds the expected one, and little else.
fn is_just_around(found: Range, expected: Range) -> bool {
    found.contains(expected) && expected.loosened(1e-11).contains(found)
}

#[test]
fn values_derivatives_and_preimages_are_tight() {
    for &(function, x, expected) in VALUES {
        let (point, expected) = (Range::point(x), expected.map(Range::point));
        let image = function.image(point).unwrap();
        let [first, second] = function.derivatives(point, image);
        for (found, expected) in [image, first, second].into_iter().zip(expected) {
            assert!(is_just_around(found, expected), "{function:?} at {x}: {found:?}");
        }
        let preimage = function.preimage(image, point.loosened(0.01)).unwrap();
        assert!(is_just_around(preimage, point), "{function:?} at {x}: {preimage:?}");
        let elsewhere = point * Range::point(1.001);
        assert_eq!(function.preimage(image, elsewhere), None, "{function:?} at {x}");
    }
}

#[test]
fn extremes_poles_and_branches_are_kept() {
    assert_eq!(Sin.image(range(1.0, 5.0)), Some(Range::UNIT));
    assert!(Cos.image(range(-1.0, 1.0)).is_some_and(|image| image.upper() == 1.0 && image.lower() > 0.54));
    assert!(Cos.image(range(3.0, 4.0)).is_some_and(|image| image.lower() == -1.0 && image.upper() < -0.65));
    assert_eq!(Tan.image(range(1.0, 2.0)), Some(Range::LINE));
    assert!(is_just_around(Power(3).image(range(-2.0, 3.0)).unwrap(), range(-8.0, 27.0)));
    assert!(is_just_around(Power(4).image(range(-3.0, 2.0)).unwrap(), range(0.0, 81.0)));
    assert!(is_just_around(Cosh.image(range(-1e-9, 1e-9)).unwrap(), Range::ONE));
    let turns = |first: f64, last: f64| range(first, last) * Range::PI;
    for (function, expected) in [(Sin, turns(-3.0, 6.0)), (Cos, turns(-2.5, 5.5)), (Tan, turns(-3.0, 6.0))] {
        let found = function.preimage(Range::ZERO, range(-10.0, 20.0)).unwrap();
        assert!(is_just_around(found, expected) || is_just_around(expected, found), "{function:?}");
        assert_eq!(function.preimage(Range::ZERO, Range::LINE), Some(Range::LINE));
    }
    assert_eq!(Atan.preimage(range(-2.0, 2.0), Range::LINE), Some(Range::LINE));
    assert_eq!(Tanh.preimage(Range::UNIT, Range::LINE), Some(Range::LINE));
}

#[test]
fn every_result_is_moved_outward() {
    let (one, three) = (Range::ONE, Range::point(3.0));
    let surrounds = |found: Range, x: f64| found.lower() < x && x < found.upper() && found.approx_width() < 1e-14;
    assert!(surrounds(one + Range::point(1e-30), 1.0) && surrounds(-one - Range::point(1e-30), -1.0));
    assert!(surrounds(Range::point(0.1) * three, 0.1 * 3.0) && surrounds(one.over(-three), -1.0 / 3.0));
    assert!(surrounds(three.sqrt().unwrap(), 3f64.sqrt()));
    let (small, large) = (Range::point(1e-200), Range::point(1e200));
    assert_eq!((small * small, small * -small), (range(0.0, TINY), range(-TINY, 0.0)));
    assert_eq!(large * large, range(f64::MAX, f64::INFINITY));
    assert_eq!((Range::ZERO * Range::LINE, Range::NON_NEGATIVE * range(0.0, 1.0)), (Range::ZERO, Range::NON_NEGATIVE));
    assert_eq!(Exp.image(range(-1e3, 1e3)), Some(Range::NON_NEGATIVE));
    assert_eq!(Log.image(Range::LINE), Some(Range::LINE));
}

#[test]
fn what_is_outside_a_domain_is_empty() {
    let negative = Range::new(-2.0, 0.0).unwrap();
    assert_eq!(Log.image(negative), None);
    assert_eq!(Sqrt.image(negative), Some(Range::ZERO));
    assert_eq!(Reciprocal.image(Range::ZERO), None);
    assert_eq!(Asin.image(Range::point(1.5)), None);
    assert_eq!(Exp.preimage(negative, Range::LINE), None);
    assert_eq!(Range::UNIT.among_quotients(Range::ZERO, Range::UNIT), Some(Range::UNIT));
    assert_eq!(Range::UNIT.among_quotients(Range::point(2.0), Range::UNIT), None);
}

#[test]
fn arguments_near_the_ends_of_the_doubles_keep_their_values() {
    assert!(Exp.image(Range::point(700.0)).is_some_and(|image| image.lower() > 1e300));
    assert!(Atan.image(Range::point(5e-324)).is_some_and(|image| image.upper() >= 5e-324));
    assert_eq!([Sin, Cos].map(|function| function.image(Range::point(1e300))), [Some(Range::UNIT); 2]);
    assert_eq!(Sin.image(range(0.0, 1e12)), Some(Range::UNIT));
    // asinh x is log 2x there.
    assert!(is_just_around(Sinh.preimage(Range::point(1e200), Range::LINE).unwrap(), Range::point(461.2101657793691)));
    // The exponent may be 0, and then every base has the power 1.
    assert_eq!(RealPower(range(0.0, 1.0)).preimage(Range::ONE, range(2.0, 3.0)), Some(range(2.0, 3.0)));
}
