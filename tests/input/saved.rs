//! Files as editors and other systems save them.

use super::*;

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16 LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16 BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16 without a mark", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("CR LF", text.replace('\n', "\r\n").into_bytes()),
        ("CR", text.replace('\n', "\r").into_bytes()),
        ("blank lines", text.replace('\n', "  \n\n").into_bytes()),
        ("no final line end", text.trim_end().into()),
    ]
}

fn typed_variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let mut all = variants(text);
    all.extend([
        ("Latin-1 comment", [b"# f\xfcr Ren\xe9e\n", text.as_bytes()].concat()),
        ("title", format!("Second attempt, March 2024\n{text}").into_bytes()),
        ("Unicode minus", text.replace('-', "−").into_bytes()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into_bytes()),
        ("tabs", text.replace(" + ", "\t+\t").replace("\n ", "\n\t").into_bytes()),
    ]);
    all
}

#[test]
fn problems_read_the_same() {
    for name in ["cusp.poly", "input", "main_data", "cusp.phc", "cusp.polySys", "cusp.ms"] {
        let expected = read(&sample(name)).to_string();
        for (variant, bytes) in typed_variants(&sample(name)) {
            let problem = Source::read(name, &bytes[..]).and_then(|source| Reader::default().read(&source));
            assert_eq!(problem.map(|problem| problem.to_string()).as_ref(), Ok(&expected), "{name}, {variant}");
        }
    }
}

#[test]
fn points_read_the_same() {
    for name in ["finite_solutions", "points.csv"] {
        for (variant, bytes) in typed_variants(&sample(name)) {
            let mut problem = read(&sample("input"));
            problem
                .add_points(&Source::read(name, &bytes[..]).unwrap())
                .unwrap_or_else(|error| panic!("{variant}: {error}"));
            assert_eq!(points_of(&problem), CUSP_POINTS, "{name}, {variant}");
        }
    }
}

#[test]
fn certificates_read_the_same_after_an_editor() {
    let certificate = Certificate::load("tests/cli/samples/double.json").unwrap();
    let sorted: serde_json::Value = serde_json::from_str(&certificate.to_json()).unwrap();
    for (variant, bytes) in variants(&serde_json::to_string_pretty(&sorted).unwrap()) {
        let edited = Certificate::read(variant, &bytes[..]).unwrap();
        assert_eq!((&edited, edited.sha256()), (&certificate, certificate.sha256()));
    }
}

#[test]
fn keywords_in_any_case_and_greek_names() {
    assert_system(&read("VARIABLES α, β₁\nα²β₁ − 1\nβ₁\nPoint 1, 2"), &["α", "β1"], &["α^2*β1 - 1", "β1"]);
    assert_system(&read("Input\nVARIABLE_GROUP x;\nFunction f;\nf = x;\nend;"), &["x"], &["x"]);
    let latin = Source::read("latin", &b"x\xb2 \x96 2\xb7x"[..]).unwrap();
    assert_system(&Reader::default().read(&latin).unwrap(), &["x"], &["x^2 - 2*x"]);
}

#[test]
fn titles_are_skipped_with_a_note() {
    for text in [
        "My system\n2\nx^2;\ny;",
        "Griewank-Osborne\nx^2\ny",
        "Equations:\nx^2\ny",
        "run7\n[x^2, y]",
        "run7\nvariables x, y\nx^2\ny",
    ] {
        let problem = read(text);
        assert_system(&problem, &["x", "y"], &["x^2", "y"]);
        assert!(problem.notes()[0].contains("title"));
    }
}

#[test]
fn no_equation_is_taken_for_a_title_and_no_letter_is_guessed() {
    assert_all_refused(&[("alpha beta - 1\nalpha - beta", "operator is missing")]);
    assert_system(&read("alpha\nbeta^2"), &["alpha", "beta"], &["alpha", "beta^2"]);
    let unknown = Source::read("mac", &b"x\xe1y - 1"[..]).unwrap();
    assert_refused("", Reader::default().read(&unknown), "unknown encoding");
    assert_refused("", Source::read("zip", &b"PK\x03\x04\x14\0\0\0"[..]), "not text");
}
