//! Random problems, written in each format, read back as themselves.

use malachite::Rational;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// digits · 10^exponent.
type Decimal = (i64, i32);
/// A coefficient and the exponents of x, y and z.
type Term = (Decimal, [u32; 3]);

const NAMES: [&str; 3] = ["x", "y", "z"];

fn decimal() -> impl Strategy<Value = Decimal> {
    (prop_oneof![-9i64..10, -999_999_999_999_999_999i64..999_999_999_999_999_999], -45..20)
}

fn exact((digits, exponent): Decimal) -> Rational {
    let power: Rational = std::iter::repeat_n(Rational::from(10), exponent.unsigned_abs() as usize).product();
    if exponent < 0 { Rational::from(digits) / power } else { Rational::from(digits) * power }
}

/// Three polynomials, each starting with a term in which every variable appears.
fn polynomials() -> impl Strategy<Value = Vec<Vec<Term>>> {
    let terms = vec((decimal(), [0u32..4, 0u32..4, 0u32..4]), 0..5);
    vec(terms.prop_map(|terms| [vec![((2, 0), [1, 2, 1])], terms].concat()), 3)
}

/// Writes each polynomial, given how to write a size, the sign of a product and the sign of a power.
fn written(polynomials: &[Vec<Term>], size: fn(Decimal) -> String, times: &str, power: &str) -> Vec<String> {
    let term = |&((digits, exponent), exponents): &Term| {
        let powers =
            NAMES.iter().zip(exponents).filter(|(_, e)| *e > 0).map(|(name, e)| format!("{times}{name}{power}{e}"));
        format!(
            " {} {}{}",
            if digits < 0 { '-' } else { '+' },
            size((digits.abs(), exponent)),
            powers.collect::<String>()
        )
    };
    polynomials.iter().map(|terms| terms.iter().map(term).collect::<String>()[3..].to_owned()).collect()
}

fn scientific((digits, exponent): Decimal) -> String {
    format!("{digits}.0E{exponent:+03}")
}

fn fraction(number: Decimal) -> String {
    exact(number).to_string()
}

fn system_texts(polynomials: &[Vec<Term>]) -> Vec<String> {
    let usual = written(polynomials, scientific, "*", "^");
    let join = |size, times, power, separator| written(polynomials, size, times, power).join(separator);
    vec![
        format!("variables x, y, z\n{}", usual.join("\n")),
        format!(
            "variable_group x, y, z;\nfunction f, g, h;\nh = {};\nf = {};\ng = {};\nEND;",
            usual[2], usual[0], usual[1]
        ),
        format!("3\n{};\n", join(scientific, "*", "**", ";\n")),
        format!("x,y,z\n0\n{}", join(fraction, "*", "^", ",\n")),
        format!("System of length 3\n 3 variables: x, y, z\n\n {}", usual.join("\n ")),
        format!("F := [{}]:", join(|(d, e)| format!("Float({d},{e})"), "*", "^", ", ")),
        format!("{{{} == 0}}", join(|(d, e)| format!("{d}.`20.*^{e}"), " ", "^", " == 0,\n")),
        format!("[Eq({}, 0)]", join(fraction, "*", "**", ", 0), Eq(")),
        format!("Ideal ({}) of Multivariate Polynomial Ring in x, y, z over Rational Field", usual.join(", ")),
        format!("ideal({})", join(|(d, e)| format!("{d}.p53e{e}"), "*", "^", ",")),
        format!("ring r = 0, (x,y,z), dp;\nideal I = {};", join(fraction, "", "", ",\n")),
        format!("syms x y z\nF = [{}];", join(scientific, ".*", ".^", "; ...\n")),
    ]
}

fn table(polynomials: &[Vec<Term>]) -> String {
    let term = |(coefficient, [a, b, c]): &Term| format!("{a} {b} {c} {} 0\n", fraction(*coefficient));
    let block = |terms: &Vec<Term>| format!("\n{}\n{}", terms.len(), terms.iter().map(term).collect::<String>());
    format!("3 3\n{}", polynomials.iter().map(block).collect::<String>())
}

fn point_texts(points: &[[[Decimal; 2]; 3]]) -> Vec<String> {
    let each = |point: &dyn Fn([String; 3]) -> String, pair: fn(Decimal, Decimal) -> String, separator| {
        points.iter().map(|p| point(p.map(|[re, im]| pair(re, im)))).collect::<Vec<_>>().join(separator)
    };
    let spaced = |re, im| format!("{} {}", scientific(re), scientific(im));
    let complex = |re, (digits, exponent): Decimal| format!("{}{digits:+}e{exponent}", scientific(re));
    vec![
        format!("{}\n\n{}", points.len(), each(&|p| p.join("\n"), spaced, "\n\n")),
        format!(
            "{}\n{}",
            points.len(),
            each(&|p| p.join(";\n"), |re, im| format!("{} {}", fraction(re), fraction(im)), "\n")
        ),
        each(&|[x, y, z]| format!("the solution for t :\n z : {z}\n x : {x}\n y : {y}\n== err =="), spaced, "\n"),
        each(&|[x, y, z]| format!("point {x}*I, {y}*I, {z}*I"), complex, "\n"),
        each(&|[x, y, z]| format!("[{x}im, {y}im, {z}im]"), complex, "\n"),
        each(&|[x, y, z]| format!("{x}i\t{y}i\t{z}i"), complex, "\n"),
        format!("[{}]", each(&|[x, y, z]| format!("{x}j {y}j {z}j"), complex, ";")),
        format!("[{}]", each(&|[x, y, z]| format!("{{y: ({y}*I), z: {z}*I, x: {x}*I}}"), complex, ",\n")),
        format!("z_re z_im x_re x_im y_re y_im\n{}", each(&|[x, y, z]| format!("{z} {x} {y}"), spaced, "\n")),
    ]
}

/// The exact coordinates, parsed apart from the readers.
fn coordinates(problem: &Problem) -> Vec<Rational> {
    use malachite::base::num::conversion::traits::FromSciString;
    let points: Vec<Vec<[String; 2]>> =
        serde_json::from_value(serde_json::to_value(problem).unwrap()["points"].take()).unwrap();
    points
        .iter()
        .flatten()
        .flatten()
        .map(|part| part.parse().ok().or_else(|| Rational::from_sci_string(part)).unwrap())
        .collect()
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn systems(polynomials in polynomials()) {
        let expected = written(&polynomials, fraction, "*", "^");
        let tabled = Reader::default().variables(NAMES).read(&Source::from(table(&polynomials).as_str())).unwrap();
        for problem in system_texts(&polynomials).iter().map(|text| read(text)).chain([tabled]) {
            prop_assert!(is_system(problem.system(), &NAMES, &expected), "{problem}");
            prop_assert_eq!(read(&problem.to_string()).to_string(), problem.to_string());
        }
    }

    #[test]
    fn points(points in vec(prop::array::uniform3([decimal(), decimal()]), 1..5)) {
        let expected: Vec<_> = points.iter().flatten().flatten().copied().map(exact).collect();
        for text in point_texts(&points) {
            let mut problem = read("variables x, y, z\nx");
            problem.add_points(&Source::from(text.as_str())).unwrap_or_else(|error| panic!("{text}: {error}"));
            prop_assert_eq!(&coordinates(&problem), &expected, "{}", text);
            prop_assert_eq!(&coordinates(&read(&problem.to_string())), &expected);
        }
    }
}
