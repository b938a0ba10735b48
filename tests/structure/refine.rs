//! `fatpoint refine`: true iterations, whose digits double.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Pow};
use malachite::base::num::conversion::traits::FromSciString;
use serde_json::Value;

use crate::{first, problem, rational_roots, run, strings, text};

fn number(value: &Value) -> Rational {
    Rational::from_sci_string(value.as_str().unwrap()).unwrap()
}

fn tenth(digits: i64) -> Rational {
    Rational::from(10).pow(-digits)
}

/// The zeros after the decimal point in each step that is not zero.
fn digits_of_steps(result: &Value) -> Vec<i64> {
    let steps = result["iterations"].as_array().unwrap().iter().map(|row| row["step"].as_str().unwrap());
    steps.filter_map(|step| Some(-step.split_once('e')?.1.parse::<i64>().unwrap())).collect()
}

fn assert_doubling(result: &Value, digits: i64) {
    let steps = digits_of_steps(result);
    assert!(steps.windows(2).all(|pair| pair[1] >= (2 * pair[0] - 8).min(digits)), "{steps:?}");
    assert!(result.get("restarted").is_none());
}

#[test]
fn rational_roots_are_reached_from_the_given_point() {
    for (name, known) in rational_roots() {
        let text = problem(&format!("roots/{name}"));
        let result = first("refine", &text, &["--digits", "100"]);
        assert!(result["proved"] == true && number(&result["radius"]) <= tenth(100), "{name}");
        assert!(result["iterations"].as_array().unwrap().len() <= 12, "{name}");
        assert_doubling(&result, 100);
        let start = text.lines().find_map(|line| line.strip_prefix("point ")).unwrap().split(", ");
        let mut distance = Rational::from(0);
        for ((center, exact), start) in
            result["center"].as_array().unwrap().iter().zip(strings(&known["root"])).zip(start)
        {
            let exact: Rational = exact.parse().unwrap();
            assert!((number(&center[0]) - &exact).abs() + number(&center[1]).abs() <= tenth(100), "{name}");
            distance = distance.max((number(&start.into()) - exact).abs());
        }
        let ratio = number(&result["iterations"][0]["step"]) / distance;
        assert!(ratio > 0.5 && ratio < 2.0, "{name}: the first step is not from the given point");
    }
}

#[test]
fn the_method_follows_the_breadth() {
    let cases = [("ojika1", "li_zhi"), ("over_double", "li_zhi"), ("mth191", "deflated"), ("regular", "newton")];
    for (name, rule) in cases {
        let result = first("refine", &problem(&format!("roots/{name}")), &[]);
        assert!(result["iterations"].as_array().unwrap().iter().all(|row| row["rule"] == rule), "{name}");
    }
}

#[test]
fn digits_double_to_ten_thousand() {
    // The coordinates are sqrt(2) at breadth one, and -sqrt(3)*I at breadth two.
    for (name, variable, part, square) in [("lizhi_ex1", 2, 0, 2), ("caprasse", 1, 1, 3)] {
        let result = first("refine", &problem(&format!("roots/{name}")), &["--digits", "10000"]);
        assert_doubling(&result, 10000);
        assert!(digits_of_steps(&result).len() >= 10 && number(&result["radius"]) <= tenth(10000));
        let value = number(&result["center"][variable][part]);
        assert!((&value * &value - Rational::from(square)).abs() < tenth(9999));
    }
}

#[test]
fn deep_roots_converge_from_three_digits() {
    let cases = [
        ("chain2pow_n6", "0.0009, 0.0005, -0.0003, 0.0001, 0.0007, 0.0004"),
        ("chain2pow_n6", "-0.0009, 0.0005, -0.0003, 0.0001, 0.0007, 0.0004"),
        ("hms30", "0.001, -0.001, 0.001"),
    ];
    for (name, point) in cases {
        let result = first("refine", &problem(&format!("roots/{name}")), &["--digits", "100", "--point", point]);
        assert!(result["iterations"].as_array().unwrap().len() <= 12 && result.get("restarted").is_none());
        assert!(result["center"].as_array().unwrap().iter().all(|z| number(&z[0]).abs() <= tenth(100)));
    }
}

#[test]
fn an_exact_start_stays_where_it_is() {
    for (name, point) in [("ojika1", "1, 2"), ("mth191", "0, 1, 0"), ("decker2", "0, 0")] {
        let result = first("refine", &problem(&format!("roots/{name}")), &["--digits", "200", "--point", point]);
        assert!(result["radius"] == "0" && result["iterations"][0]["residual"] == "0", "{result}");
    }
}

#[test]
fn a_cluster_is_refined_and_not_proved() {
    for name in ["mth191_e12", "breadth_one_e10"] {
        let result = first("refine", &problem(&format!("clusters/{name}")), &["--digits", "100"]);
        assert!(result["proved"] == false && result["multiplicity"] == 4 && result.get("radius").is_none());
        assert_doubling(&result, 100);
    }
}

#[test]
fn an_analytic_double_root_is_refined() {
    // cos(x) + 1 has a double zero at pi.
    let result = first("refine", "variables x\n cos(x) + 1 \n point 3.141", &["--digits", "40"]);
    assert!(result["proved"] == false && result["multiplicity"] == 2);
    let pi = number(&"3.14159265358979323846264338327950288419716939937510".into());
    assert!((number(&result["center"][0][0]) - pi).abs() <= tenth(40));
}

#[test]
fn refined_points_are_written_in_their_order() {
    let points = "variables x\n (x^2 - 2)^2 \n point 1.41 \n point -1.41 \n point 30 \n point 1.415";
    let written = text("refine", points, &["--digits", "20", "-o", "-"]);
    let root = "1.414213562373095048802";
    assert_eq!(written, format!("variables x\n(x^2 - 2)^2\npoint {root}\npoint -{root}\npoint 30\npoint {root}\n"));
    assert_eq!(run("refine", points, &[]).status.code(), Some(1));
}
