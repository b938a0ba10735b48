//! What each text means, and what the grammar refuses.

use super::*;
use crate::kernel::number::{Balls, Embedding, Gaussian, Magnitude, Ring, gaussian};
use crate::kernel::testing::number;

const BALLS: Balls = Balls { precision: 200 };

fn system(equation: &str) -> Result<System, SystemError> {
    System::new(["x", "y_1"], [equation])
}

/// Compares the equation's value and its two derivatives at (2, 3) with real numbers.
fn assert_jet(equation: &str, expected: &[&str]) {
    let system = system(equation).unwrap();
    let program = Program::new(&system, &BALLS);
    let values = program.node_values(&[2, 3].map(|x| BALLS.number(&gaussian(x)))).unwrap();
    let row = program.jacobian(&values).unwrap().remove(0);
    let slope = |k| crate::kernel::number::entry(&row, k).cloned().unwrap_or_else(|| BALLS.zero());
    for (found, text) in [program.outputs(&values).remove(0), slope(0), slope(1)].iter().zip(expected) {
        let error = BALLS.sub(found, &BALLS.number(&gaussian(number(text))));
        assert!(error.upper() < Magnitude::power_of_two(-100), "{equation}: {} is not {text}", found.center());
    }
}

#[test]
fn a_product_has_its_gradient_whatever_the_order_of_its_factors() {
    // Sums are multiplied in the order in which they first appear, where variables would be sorted.
    let (names, values) = (["x", "y", "z"], [2, 3, 5]);
    for factors in (0..81).map(|n| [n % 3, n / 3 % 3, n / 9 % 3, n / 27]) {
        let system = System::new(names, [factors.map(|k| format!("({} + 1)", names[k])).join("*")]).unwrap();
        let program = Program::new(&system, &BALLS);
        let nodes = program.node_values(&values.map(|x| BALLS.number(&gaussian(x - 1)))).unwrap();
        let row = program.jacobian(&nodes).unwrap().remove(0);
        let product: i32 = factors.iter().map(|&k| values[k]).product();
        let slope = |k| product / values[k] * factors.iter().filter(|&&other| other == k).count() as i32;
        let expected: Vec<_> = (0..3).filter(|k| factors.contains(k)).map(|k| (k, gaussian(slope(k)))).collect();
        assert_eq!(Vec::from_iter(row.iter().map(|(k, x)| (*k, x.center()))), expected, "{factors:?}");
    }
}

#[test]
fn each_text_has_its_value() {
    for (equation, value) in [
        ("-x^2 + 1", "-3"),
        ("2/3*x = y_1 - 1", "-2/3"),
        ("x - 2^-2", "1.75"),
        ("x - -2^2", "6"),
        ("x*+-+-y_1 --- 1", "5"),
        ("x*I*I + 5*0^0 + y_1^0", "4"),
        ("x/(1 + I)*(1 + I)", "2"),
        ("x/sqrt(2)^3*sqrt(9/2)", "1.5"),
        ("x*sqrt(-2)*sqrt(-8) + sqrt(-4/9)*I + sqrt(0)", "-26/3"),
        ("(2*x*y_1)^2 - (x + 1)^5*y_1", "-585"),
        ("x^70/2^69 + x^64/2^64", "3"),
        (".5e1*x\t+ 1E+1 + 20e-1", "22"),
        ("(2/3)^-2 + 2^(1 + 1)", "6.25"),
    ] {
        assert_jet(equation, &[value]);
    }
}

#[test]
fn derivatives_follow_the_rules() {
    assert_jet("x^3*y_1 - 5*y_1", &["9", "36", "3"]);
    assert_jet("(x + y_1)^2*(x - y_1)", &["-25", "15", "-35"]);
    assert_jet("exp(x*y_1 - 6) + sin(2*x - 4)", &["1", "5", "2"]);
    assert_jet("cos(x)^2 + sin(x)^2 + cos(y_1 - 3)", &["2", "0", "0"]);
}

#[test]
fn quotients_powers_and_functions_have_their_values_and_derivatives() {
    assert_jet("y_1/x^2 + x^-1", &["1.25", "-1", "0.25"]);
    assert_jet("sqrt(2*x)*(y_1 + 1)^1.5 + (x + 2)^-0.5", &["16.5", "63/16", "6"]);
    assert_jet("(4*x)^(2/3) + (-x)^(4/2)", &["8", "16/3", "0"]);
    assert_jet("log(y_1 - x) + tan(pi*x/8) - pi*x/4 + pi/2", &["1", "-1", "1"]);
    assert_jet("asin(x - 2) + acos(y_1 - 3) - 2*atan(x - 1)", &["0", "0", "-1"]);
    assert_jet("sinh(x - 2) + cosh(y_1 - 3) + tanh(2*y_1 - 6)", &["1", "1", "2"]);
    assert_jet("(x - 1)^pi*2^y_1 - 8*pi*(x - 2) - 8*log(2)*(y_1 - 3)", &["8", "0", "0"]);
    assert_jet("log(-1)/(I*acos(-1)) + (-8)^(1/3) - I*sqrt(3) + asin(-1)/pi + acos(1) + 0^0.3", &["1.5"]);
    assert_jet("(asin(1) + 6*asin(1/2) + 3*acos(1/2))/pi", &["2.5"]);
}

#[test]
fn a_function_of_a_constant_is_a_coefficient() {
    assert!(system("x/sqrt(2)").unwrap().is_polynomial());
    assert_eq!(system("log(2)*x + sin(x)").unwrap().operations_on_variables().count(), 1);
}

#[test]
fn the_bounds_on_a_constant_surround_it() {
    let [lower, upper] = system("x").unwrap().enclose_numbers(["sqrt(2)"]).unwrap().remove(0);
    assert!(&lower * &lower < 2u32 && &upper * &upper > 2u32);
    assert!(defined(&["c in [1, 1]"], "x - c").is_ok());
}

#[test]
fn an_operation_is_described_by_its_place() {
    let system = System::with_definitions(["x"], ["a = 2", "b = 3"], ["x - a*b", "1 + log(x)"]).unwrap();
    let described: Vec<_> = system.operations_on_variables().map(|node| system.describe(node)).collect();
    assert_eq!(described, ["log in equation 2, column 5"]);
}

fn defined(definitions: &[&str], equation: &str) -> Result<System, SystemError> {
    System::with_definitions(["x"], definitions.iter().copied(), [equation])
}

#[test]
fn the_graph_holds_just_the_operations_that_the_equations_use() {
    let has_call = |system: System| system.nodes().iter().any(|node| node.argument().is_some());
    for equation in ["x + 0*(1/x)", "x + 1/x - 1/x", "x*(1/x)^0", "x/x", "x^(b^0)", "x + 0*b"] {
        assert!(has_call(defined(&["a = 1/x", "b = a + 1"], equation).unwrap()), "{equation}");
    }
    let unused = defined(&["a = 1/x", "p = pi", "c in [3, p]", "k = 1/2"], "x^(4*k) - k").unwrap();
    assert!(unused.is_polynomial() && unused.ranges().is_empty());
    let uncertain = defined(&["p = pi", "c in [-1/3, p]"], "x - c").unwrap();
    let [low, high] = &uncertain.ranges()[0].ends;
    let below_pi = number("3.14159265358979323846264338327950288419716939937510");
    assert!(*low == number("-1/3") && *high > below_pi && *high < below_pi + number("1e-50"));
    assert!(!uncertain.is_polynomial() && !uncertain.constants().contains(&Constant::Pi));
}

#[test]
fn a_variable_or_a_definition_hides_a_new_name() {
    assert!(System::new(["pi", "log", "tan"], ["pi*log - tan"]).unwrap().is_polynomial());
    assert!(defined(&["pi = 3"], "x - pi").unwrap().is_polynomial());
    assert!(!defined(&["a = pi", "pi = 3"], "x - a").unwrap().is_polynomial());
}

#[test]
fn a_fault_in_a_definition_is_named_with_its_column() {
    for (text, at, words) in [
        ("x = 1", 1, "already"),
        ("c = 1", 1, "already"),
        ("sin = 1", 1, "expected a name"),
        ("a 1", 3, "expected '= value'"),
        ("a = a", 5, "not one of"),
        ("a = 1 = 2", 7, "unexpected '='"),
        ("a in [1, 2", 3, "expected '= value'"),
        ("a in [2, 1]", 7, "above the upper"),
        ("a in [0, x]", 10, "real number"),
        ("a in [0, c]", 10, "real number"),
        ("a in [0, sqrt(-2)]", 10, "real number"),
        ("a in [0, log(-pi)]", 10, "real number"),
        ("a in [0, ]", 10, "ends too early"),
        ("a = x^c", 7, "may be a whole number"),
    ] {
        let Err(SystemError::Definition { definition: 2, column, cause }) = defined(&["c in [1, 2]", text], "x") else {
            panic!("{text}")
        };
        assert!(column == at && cause.contains(words), "{text}: {column}, {cause}");
    }
}

#[test]
fn a_fault_is_named_with_its_column() {
    for (equation, at, words) in [
        ("", 1, "ends too early"),
        ("x +", 4, "ends too early"),
        ("2x", 2, "operator is missing"),
        ("x (x)", 3, "operator is missing"),
        ("2e", 2, "operator is missing"),
        ("x)", 2, "unexpected ')'"),
        ("x=1=2", 4, "unexpected '='"),
        ("x*^2", 3, "not '^'"),
        ("x^2^3", 4, "ambiguous"),
        ("x/(1 - 1)", 3, "division by zero"),
        ("x^x", 3, "must be a constant"),
        ("x^(sqrt(2)^2)", 3, "may be a whole number"),
        ("x + 0^pi", 7, "power of 0"),
        ("x + log(2 - 2)", 5, "not defined"),
        ("x + asin(2)", 5, "branch cut"),
        ("x + (x", 5, "never closed"),
        ("(x 2)", 4, "expected an operator"),
        ("exp x", 5, "expected '('"),
        ("é + x\n", 6, "unexpected character"),
        ("x + y", 5, "not one of the variables"),
    ] {
        let Err(SystemError::Equation { equation: 1, column, cause }) = system(equation) else { panic!("{equation}") };
        assert!(column == at && cause.contains(words), "{equation}: {column}, {cause}");
    }
}

#[test]
fn the_limits_on_an_equation_are_inclusive() {
    let nested = |depth| format!("{}x{} + (x)", "(".repeat(depth), ")".repeat(depth));
    for (within, beyond) in [
        ("x^100000", "x^100001"),
        ("x^50000*y_1^50000", "x^50000*y_1^50001"),
        ("(x^1000 + 1)^100", "(x^1000 + 1)^101"),
        ("(sqrt(2) + 1)^100000", "(sqrt(2) + 1)^100000*sqrt(3)"),
        ("x*1^1000000", "x*1^1000001"),
        ("x*16^1000000", "x*256^1000000"),
        (&nested(200), &nested(201)),
    ] {
        assert!(system(within).is_ok() && system(beyond).is_err(), "{within}");
    }
}

#[test]
fn the_deepest_brackets_leave_room_on_a_threads_stack() {
    let read = || system(&format!("{}x{}", "exp(".repeat(200), ")".repeat(200))).is_ok();
    assert!(std::thread::Builder::new().stack_size(3 << 19).spawn(read).unwrap().join().unwrap());
}

#[test]
fn names_are_distinct_words_and_not_reserved() {
    for names in [["x", "x"], ["x", "I"], ["x", "sqrt"], ["x", "cos"], ["x", "1y"], ["x", "y'"], ["x", "_y"], ["x", ""]]
    {
        assert_eq!(System::new(names, ["x"]).unwrap_err(), SystemError::Variable(names[1].to_owned()));
    }
    assert_eq!(System::new(["x"], [""; 0]).unwrap_err(), SystemError::Size);
    assert_eq!(System::new([""; 0], ["1"]).unwrap_err(), SystemError::Size);
}

#[test]
fn a_degree_is_that_of_the_text() {
    for (equation, degree) in [("7", 0), ("sqrt(2)*x^2*y_1 + x", 3), ("(x*y_1 + 1)^3*(x - x)", 7)] {
        let system = system(equation).unwrap();
        assert_eq!(system.degree(system.outputs()[0]), degree);
    }
}

#[test]
fn monomials_share_their_nodes_and_end_in_a_variable_or_a_root() {
    let system = system("sqrt(2)*x*(y_1 + 1) + x^64 + x^63").unwrap();
    let is_simple = |node: usize| matches!(system.nodes()[node], Node::Variable(_) | Node::Constant(_));
    let right = system.nodes().iter().filter_map(|node| if let Node::Product(_, v) = node { Some(*v) } else { None });
    assert_eq!(right.map(is_simple).collect::<Vec<_>>(), [true; 2 + 63]);
    let point: [Gaussian; 1] = [gaussian(1)];
    assert!(Program::new(&system, &BALLS).evaluate(&point.map(|z| BALLS.number(&z))).is_none());
}
