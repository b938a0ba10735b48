//! Random expressions, with the values that their own tools computed. `compare_with_tools.py` makes the table.

use super::*;

/// The values of x and y in the table.
const POINT: [&str; 2] = ["1.75", "0.625"];

fn format_named(name: &str) -> Format {
    use Format::*;
    let formats = [Sympy, Singular, Macaulay2, Julia, Phcpack, Msolve];
    formats.into_iter().find(|format| format!("{format:?}").eq_ignore_ascii_case(name)).unwrap()
}

/// The last equation at the point, which is evaluated as a coordinate.
fn value(problem: &Problem) -> [f64; 2] {
    use malachite::base::num::conversion::traits::{FromSciString, RoundingFrom};
    use malachite::{Rational, base::rounding_modes::RoundingMode};

    let equation = problem.system().equations().last().unwrap();
    let pieces = equation.split("exp").map(|piece| piece.replace('x', POINT[0]).replace('y', POINT[1]));
    let mut constant = read("z");
    constant.add_exact_point(&pieces.collect::<Vec<_>>().join("exp")).unwrap();
    let parts: [String; 2] =
        serde_json::from_value(serde_json::to_value(&constant).unwrap()["points"][0][0].take()).unwrap();
    parts.map(|part| {
        let exact = part.parse().ok().or_else(|| Rational::from_sci_string(&part)).unwrap();
        f64::rounding_from(exact, RoundingMode::Nearest).0
    })
}

#[test]
fn what_is_read_without_a_warning_has_the_tools_value() {
    let (table, mut agreements) = (std::fs::read_to_string("tests/input/tool_values.tsv").unwrap(), 0);
    for line in table.lines().skip(1) {
        let [format, verdict, text, real, imaginary] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let problem = read_as(&text.replace("\\n", "\n"), format_named(format));
        match problem.ok().filter(|problem| problem.notes().iter().all(|note| !note.contains("another system"))) {
            Some(problem) => {
                let ([a, b], [c, d]) = (value(&problem), [real, imaginary].map(|part| part.parse::<f64>().unwrap()));
                assert!((a - c).hypot(b - d) <= 1e-9 * c.hypot(d).max(1.0), "{line}\nis read as\n{problem}");
                agreements += 1;
            }
            None => assert_ne!(verdict, "same", "{line}"),
        }
    }
    assert!(agreements > 100, "only {agreements} are compared");
}
