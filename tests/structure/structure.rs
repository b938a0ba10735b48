//! `fatpoint structure` against Singular and the figures of Mantzaflaris, Rahkooy and Zafeirakopoulos.

use serde_json::{Value, json};

use crate::{first, problem, rational_roots, run, strings, text, variables};

fn compact(list: &Value) -> Vec<String> {
    let mut polynomials: Vec<_> = strings(list).iter().map(|text| text.replace(' ', "")).collect();
    polynomials.sort();
    polynomials
}

#[test]
fn bases_normal_forms_and_eliminations_are_singulars() {
    for (name, known) in rational_roots() {
        let text = problem(&format!("roots/{name}"));
        let (names, direction) = (variables(&text), strings(&known["direction"]).join(","));
        for order in ["lex", "grlex", "grevlex"] {
            let polynomial = known["polynomial"].as_str().unwrap();
            let mut arguments = vec!["--order", order, "--normal-form", polynomial, "--direction", &direction];
            arguments.extend(["--eliminate", &names[0]].into_iter().filter(|_| names.len() > 1));
            let (result, expected) = (first("structure", &text, &arguments), &known[order]);
            assert!(result["proved"] == true && result["exact"] == true, "{name}");
            assert_eq!(result["root"], known["root"], "{name}");
            assert_eq!(compact(&result["groebner_basis"]), compact(&expected["basis"]), "{name} {order}");
            let normal_form = result["normal_forms"][0]["normal_form"].as_str().unwrap().replace(' ', "");
            assert_eq!(normal_form, expected["normal_form"], "{name} {order}");
            assert_eq!(result["directions"][0]["multiplicity"], known["directional_multiplicity"], "{name}");
            if names.len() > 1 {
                let ideal = &result["elimination"]["groebner_basis"];
                assert_eq!(compact(ideal), compact(&expected["elimination"]), "{name} {order}");
            }
        }
    }
}

#[test]
fn matrices_are_no_larger_than_the_papers() {
    let sizes = [
        ("cbms1", 27, 23),
        ("cbms2", 21, 17),
        ("mth191", 10, 9),
        ("decker2", 5, 5),
        ("ojika2", 6, 5),
        ("ojika3", 12, 9),
        ("kss5", 155, 65),
        ("caprasse", 22, 13),
        ("dz2", 44, 33),
        ("dz3", 6, 6),
        ("hms30", 150, 121),
        ("cyclic9", 114, 33),
    ];
    for (name, rows, columns) in sizes {
        let result = first("structure", &problem(&format!("roots/{name}")), &["--stats"]);
        let levels = result["stats"].as_array().unwrap();
        assert_eq!(result["depth"], levels.len() - 1);
        for level in levels {
            let [height, width, kernel] = ["rows", "columns", "functionals"].map(|key| level[key].as_u64().unwrap());
            assert!(height <= rows && width <= columns && width - kernel <= height, "{name}: {level}");
        }
    }
}

#[test]
fn the_papers_first_example_has_its_diagram() {
    let example = problem("roots/dual_ex1");
    let result = first("structure", &example, &["--diagram", "--normal-form", "x^4", "--normal-form", "x^3"]);
    assert_eq!(result["dual_basis"], json!(["1", "dx", "dx^2 + 1/2*dy", "dx^3 + 1/2*dx*dy"]));
    assert_eq!(result["diagram"]["monomials"], json!([[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [3, 0]]));
    assert!(result["normal_forms"][0]["member"] == true && result["normal_forms"][1]["member"] == false);
    assert!(text("structure", &example, &["--diagram"]).contains("   1 | * *\n       0 | * * o o\n"));
    let svg = text("structure", &example, &["--svg", "-"]);
    // The legend has one dot of each kind.
    assert_eq!([r#"r="5" fill="black""#, r#"r="5" fill="white""#].map(|dot| svg.matches(dot).count()), [5, 3]);
}

#[test]
fn the_papers_fifth_example_has_its_eliminants() {
    let result = first("structure", &problem("roots/dual_ex5"), &["--order", "lex", "--eliminate", "y"]);
    assert_eq!(result["directional_multiplicities"], json!([15, 9]));
    assert_eq!(result["groebner_basis"], json!(["y^9", "x^7*y^4", "x^8 + y^5"]));
    assert_eq!(result["elimination"]["groebner_basis"], json!(["x^15"]));
}

#[test]
fn a_long_dual_basis_is_written_as_integrals() {
    let result = first("structure", &problem("roots/chain2pow_n6"), &[]);
    assert_eq!(result["dual_basis_form"], "integrated");
    // x2 = x1^2 + x1^3 in the local ring, whose basis is 1, x1, x1^2, …
    assert_eq!(strings(&result["dual_basis"])[..4].last().unwrap(), "int(x1, L3) + int(x2, L1 + L2)");
}

#[test]
fn constants_outside_the_roots_field_are_handled() {
    let tangent = "variables x, y\n x^2 + y^2 \n x*y \n point 0.001, 0.002";
    let result = first("structure", tangent, &["--normal-form", "x^2 + I*y^2", "--direction", "1, I"]);
    assert!(result["exact"] == true && result["directions"][0]["multiplicity"] == 3);
    assert_eq!(result["normal_forms"][0]["normal_form"], "(I - 1)*y^2");
    let result = first("structure", tangent, &["--normal-form", "sqrt(2)*x^2 + sqrt(8)/2*y^2"]);
    assert!(result["proved"] == true && result["exact"] == false && result["normal_forms"][0]["member"] == true);
}

#[test]
fn an_algebraic_root_is_exact() {
    let result = first("structure", &problem("roots/univariate_sqrt2"), &["--normal-form", "(x^2 - 2)^3"]);
    assert!(result["exact"] == true && result["normal_forms"][0]["member"] == true);
    assert!(result["generator"]["polynomial"].as_str().unwrap().contains("t^2"));
}

#[test]
fn an_irrational_simple_root_is_proved_and_not_exact() {
    let result = first("structure", "variables x\n x^2 - 2 \n point 1.4", &["--normal-form", "x^4 - 4"]);
    assert!(result["proved"] == true && result["exact"] == false && result["normal_forms"][0]["member"] == true);
    assert_eq!(result["groebner_basis"], json!(["x - 1.414213562373095"]));
}

#[test]
fn a_cluster_has_the_numerical_structure_of_the_root_that_split() {
    let cluster = problem("clusters/mth191_e12");
    let (result, exact) = (first("structure", &cluster, &[]), first("structure", &problem("roots/mth191"), &[]));
    assert!(result["proved"] == false && result["exact"] == false && result.get("radius").is_none());
    for key in ["local_hilbert_function", "directional_multiplicities", "groebner_basis"] {
        assert_eq!(result[key], exact[key], "{key}");
    }
    assert!(text("structure", &cluster, &[]).contains("numerical multiplicity 4, not proved"));
}

#[test]
fn a_point_on_a_curve_has_no_structure() {
    let result = first("structure", &problem("refuse/curve_circle"), &[]);
    assert!(result["proved"] == false && result.get("multiplicity").is_none() && result.get("dual_basis").is_none());
    assert!(result["reason"].as_str().unwrap().contains("curve"));
}

#[test]
fn a_wrong_basis_is_named() {
    for (basis, cause) in [("1, x", "has 4 polynomials"), ("1, x, z, x + z", "x + z is a combination")] {
        let result = first("structure", &problem("roots/mth191"), &["--basis", basis]);
        assert!(result["reason"].as_str().unwrap().contains(cause) && result.get("dual_basis").is_none(), "{result}");
    }
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    let cases = [
        (["--normal-form", "x + w"], "column 5"),
        (["--normal-form", "sin(x)"], "not allowed"),
        (["--direction", "1, 2"], "2 components"),
        (["--direction", "1, x, 0"], "expected a number"),
        (["--direction", "0, 0, 0"], "zero vector"),
        (["--eliminate", "w"], "not a variable"),
        (["--eliminate", "x,y,z"], "every variable"),
        (["--order", "revlex"], "lex, grlex or grevlex"),
        (["--svg", "-"], "two variables"),
    ];
    for (arguments, cause) in cases {
        let output = run("structure", &problem("roots/mth191"), &arguments);
        assert!(output.status.code() == Some(2) && output.stdout.is_empty(), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
}
