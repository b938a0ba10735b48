//! Numbers as text.

use malachite::base::num::arithmetic::traits::Abs;
use malachite::{Integer, Rational};
use proptest::prelude::*;

use crate::kernel::number::*;
use crate::kernel::testing::{number, rational, seeded};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn numbers_read_back_and_round_safely(x in rational(300), digits in 1..30u32) {
        prop_assert_eq!(parse_number(&format_exact(&x)), Ok(x.clone()));
        let [low, high] = [Direction::Down, Direction::Up].map(|side| number(&format_rounded(&x, digits, side)));
        prop_assert!(low <= x && x <= high && (&high - &low) * ten_to(i64::from(digits) - 1) <= (&x).abs());
        prop_assert!(significant(&x, digits, Direction::Down).0.abs() <= ten_to(digits.into()));
    }
}

#[test]
fn each_form_of_a_number_has_its_value() {
    let fractions = [("-12", -12, 1), ("0.003", 3, 1000), ("1.5e-2", 3, 200), ("-.5E+3", -500, 1), ("7.", 7, 1)];
    for (text, above, below) in fractions.into_iter().chain([("-22/7", -22, 7), ("-0", 0, 1), ("6/4", 3, 2)]) {
        assert_eq!(parse_number(text), Ok(Rational::from_signeds(above, below)), "{text}");
    }
    assert_eq!(parse_number("999999999.9999999999e10"), Ok(Rational::from(9_999_999_999_999_999_999u64)));
    assert_eq!(parse_number("18446744073709551616"), Ok(Rational::from(1) << 64u32));
    for text in
        ["", ".", "-", "+1", "1e", "e1", "1.2.3", "1e1.0", "1/2/3", "1/-2", "0.5/2", "1_0", " 1", "--1", "1e+-1"]
    {
        assert_eq!(parse_number(text), Err(NumberError::Malformed), "{text}");
    }
    assert_eq!(parse_number("1/0"), Err(NumberError::ZeroDenominator));
}

#[test]
fn the_limits_on_a_number_are_inclusive() {
    let zeros = "0".repeat(500_000);
    assert_eq!(parse_decimal(&format!("{zeros}.{zeros}")), Ok((Integer::from(0), -500_000)));
    assert_eq!(parse_decimal(&format!("{zeros}.{zeros}0")), Err(NumberError::TooLong));
    assert_eq!(parse_decimal("1e-1000000"), Ok((Integer::from(1), -1_000_000)));
    assert_eq!(parse_decimal("1e1000001"), Err(NumberError::Exponent));
}

#[test]
fn numbers_are_written_in_their_shortest_usual_form() {
    let decimals = ["0", "-1.5", "1200", "0.0001", "-0.0025", "1e-5", "-1.25e-70", "100000000000000000000", "1e21"];
    // 2⁻¹⁷ is the least power of two that is written as a decimal.
    for text in decimals.into_iter().chain(["1/3", "-7/30", "7.62939453125e-6", "1/262144", "3.2e-301"]) {
        assert_eq!(format_exact(&number(text)), text);
    }
    let rounded = |text, side| format_rounded(&number(text), 2, side);
    assert_eq!([rounded("-1/3", Direction::Up), rounded("-1/3", Direction::Down)], ["-0.33", "-0.34"]);
    assert_eq!([rounded("1019", Direction::Up), rounded("2/3", Direction::Nearest)], ["1100", "0.67"]);
}
