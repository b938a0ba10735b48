//! Poles, domains, boundaries, uncertain constants, and what stays open.

use std::f64::consts::{E, PI};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fatpoint::{Options, Problem, SolveError, Solved, Verdict, check_against_problem, solve};

use crate::{are_same, load, solved, solved_with, zeros};

fn on_a_side(equation: &str, side: &str) -> Solved {
    solved(&format!("variables x\n{equation}\nbox x in {side}"))
}

fn is_open(solved: &Solved, point: &[f64]) -> bool {
    let holds = |sides: &Vec<[fatpoint::Decimal; 2]>| {
        sides.iter().zip(point).all(|([lower, upper], x)| (lower.to_f64()..=upper.to_f64()).contains(x))
    };
    solved.summary().all_zeros().unwrap().open().iter().any(holds)
}

#[test]
fn each_function_keeps_all_its_branches() {
    for (equation, side, expected) in [
        ("tan(x) = 1", "[-5, 5]", vec![-0.75 * PI, 0.25 * PI, 1.25 * PI]),
        ("sin(x) = 1/2", "[-4, 4]", vec![-7.0 * PI / 6.0, PI / 6.0, 5.0 * PI / 6.0]),
        ("cos(x) = 1/2", "[-2, 6]", vec![-PI / 3.0, PI / 3.0, 5.0 * PI / 3.0]),
        ("1/x + 1/(x - 2)", "[-1e8, 1e8]", vec![1.0]),
        ("cosh(x) = 5/4", "[-1e8, 1e8]", vec![-2f64.ln(), 2f64.ln()]),
        ("sinh(x)*tanh(x) = 9/20", "[-50, 50]", vec![-2f64.ln(), 2f64.ln()]),
        ("2*asin(x) = acos(x)", "[-3, 3]", vec![0.5]),
        ("atan(x) = pi/3", "[-1e8, 1e8]", vec![3f64.sqrt()]),
        ("x^(1/3) = 2", "[-20, 20]", vec![8.0]),
        ("log(x)^2 = 1", "[-5, 5]", vec![1.0 / E, E]),
        ("log(x) = 500", "[-1e300, 1e300]", vec![500f64.exp()]),
        ("sqrt(x)^2 + 1", "[-5, 5]", vec![]),
        ("(x + 1)*(x - 1) + 0*log(x)", "[-5, 5]", vec![1.0]),
        ("(x - 1)*exp(-x^2)", "[-100, 100]", vec![1.0]),
    ] {
        let (solved, expected) =
            (on_a_side(equation, side), Vec::from_iter(expected.into_iter().map(|x| (1, vec![x]))));
        assert!(solved.is_complete() && are_same(&zeros(&solved), &expected), "{equation}: {solved}");
    }
}

#[test]
fn a_zero_on_the_boundary_is_placed_if_it_is_exact() {
    let places = |solved: Solved| solved.summary().results().iter().map(|result| result.in_box()).collect::<Vec<_>>();
    assert_eq!(places(on_a_side("x^3 - x", "[0, 1]")), [Some(true); 2]);
    assert_eq!(places(on_a_side("x^2 - 1", "[1, 1]")), [Some(true)]);
    assert_eq!(places(on_a_side("sin(x)", "[0, 2*pi]")), [Some(true), Some(true), None]);
    assert!(zeros(&on_a_side("x^2 - 1", "[1.000000000001, 2]")).is_empty());
}

#[test]
fn zeros_closer_than_doubles_come_apart() {
    // (x − 1)²·(x − 1.000000001), and two zeros at 1 ± 1e-20·i.
    let mixed = on_a_side("x^3 - 3.000000001*x^2 + 3.000000002*x - 1.000000001", "[-2, 2]");
    let multiplicities: Vec<_> = mixed.summary().results().iter().map(|result| result.multiplicity()).collect();
    assert!(mixed.is_complete() && multiplicities == [Some(2), Some(1)], "{mixed}");
    let unreal = on_a_side("x^2 - 2*x + 1 + 1e-40", "[-2, 2]");
    assert!(unreal.is_complete() && zeros(&unreal).is_empty(), "{unreal}");
}

#[test]
fn variables_may_differ_much_in_size() {
    let solved = solved("variables x, y\nx*y = 1e-3\ny = 1e6 + x*y\nbox x in [-1, 1], y in [0, 1e8]");
    assert!(solved.is_complete() && are_same(&zeros(&solved), &[(1, vec![1e-3 / 1000000.001, 1000000.001])]));
}

#[test]
fn a_surplus_equation_without_an_exact_root_gives_only_a_bound() {
    let solved = on_a_side("exp(x) = 2\nexp(2*x) = 4", "[-20, 20]");
    assert!(solved.is_complete() && solved.to_string().contains("at most 1 real zero"), "{solved}");
}

#[test]
fn uncertain_constants_are_covered_while_the_count_stays() {
    let wide = solved("variables x\nlet c in [1, 100]\nx^2 = c\nbox x in [-20, 20]");
    assert!(wide.is_complete() && wide.summary().distinct() == 2, "{wide}");
    let fold = solved("variables x\nlet c in [-1e-6, 1e-6]\n(x^2 - c)*(x - 1)\nbox x in [-2, 2]");
    let verdicts: Vec<_> = fold.summary().results().iter().map(|result| result.verdict()).collect();
    assert!(fold.is_complete() && verdicts == [Verdict::Cluster, Verdict::Simple], "{fold}");
    let lost = solved("variables x\nlet c in [-1, 1]\nsqrt(x) = c\nbox x in [-2, 2]");
    assert!(!lost.is_complete() && is_open(&lost, &[0.0]) && is_open(&lost, &[1.0]), "{lost}");
}

#[test]
fn a_zero_on_a_branch_point_stays_open() {
    let solved = on_a_side("sqrt(x)*(x - 1)", "[-3, 3]");
    assert!(!solved.is_complete() && is_open(&solved, &[0.0]) && !is_open(&solved, &[1e-9]));
    assert!(are_same(&zeros(&solved), &[(1, vec![1.0])]) && solved.reason().unwrap().contains("domain"));
}

#[test]
fn a_curve_stays_open_in_a_few_boxes_and_the_rest_is_solved() {
    let circle = "(x^2 + y^2 - 1)";
    let solved =
        solved(&format!("variables x, y\n{circle}*(x - 2)^2\n{circle}*(x + y - 4)\nbox x in [-3, 3], y in [-3, 3]"));
    assert!(solved.seems_infinite() && solved.summary().all_zeros().unwrap().open().len() <= 12);
    assert!((0..100).all(|t| is_open(&solved, &[f64::from(t).cos(), f64::from(t).sin()])));
    assert!(are_same(&zeros(&solved), &[(2, vec![2.0, 2.0])]) && !is_open(&solved, &[2.0, 2.0]), "{solved}");
}

#[test]
fn a_search_that_is_stopped_names_what_it_left() {
    let (flag, problem) = (Arc::new(AtomicBool::new(false)), load("many_waves"));
    let options = Options::default().stop_on(flag.clone()).progress(move |done, _| {
        flag.fetch_or(done > 60, Ordering::Relaxed);
    });
    let (stopped, whole) = (solved_with(&problem, &options), solved_with(&problem, &Options::default()));
    assert!(!stopped.is_complete() && stopped.reason().unwrap().contains("stopped"));
    let found = zeros(&stopped);
    let is_found = |zero: &(usize, Vec<f64>)| found.chunks(1).any(|one| are_same(one, std::slice::from_ref(zero)));
    assert!(zeros(&whole).iter().all(|zero| is_found(zero) || is_open(&stopped, &zero.1)));
}

#[test]
fn what_cannot_be_searched_is_refused_with_its_cause() {
    let cause = |text: &str| match solve(&text.parse().unwrap(), &Options::default()) {
        Err(SolveError::Box(cause)) => cause,
        other => panic!("{other:?}"),
    };
    assert!(cause("variables x\nx - I\nbox x in [0, 1]").contains("not real"));
    assert!(cause("variables x\nsin(x)\nbox x in [0, inf]").contains("bound it"));
    let all = solve(&"variables x\nx^2 + 1\nbox x in [0, inf]".parse().unwrap(), &Options::default()).unwrap();
    assert_eq!(all.summary().all_zeros().unwrap().total(), Some(2));
}

#[test]
fn a_certificate_is_about_one_box() {
    let problem = |lines: &str| format!("variables x\n{lines}\nx^2 - 2").parse::<Problem>().unwrap();
    let solved = solved_with(&problem("let top = pi\nbox x in [1/2, top]"), &Options::default());
    let refusal = |lines| check_against_problem(solved.certificate().unwrap(), &problem(lines)).err();
    assert_eq!(refusal("let top = pi\nbox x in [0.5,  top]"), None);
    for other in
        ["let top = pi\nbox x in [0.4, top]", "let top = 2*pi\nbox x in [1/2, top]", "box x in [1/2, pi + 1e-200]"]
    {
        assert_eq!(refusal(other).unwrap().hypothesis(), "against.box", "{other}");
    }
}
