//! The frozen certificates, which need only the checker.

use std::path::Path;

use fatpoint::{Certificate, Refusal, Summary, check};

fn check_file(path: impl AsRef<Path>) -> Result<Summary, Refusal> {
    let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap();
    check(&Certificate::from_json(&text).unwrap())
}

#[test]
fn frozen_certificates_prove_the_known_values() {
    let cases: [(&str, &[usize]); 4] = [
        ("collinear", &[1, 2, 3, 4, 5]),
        ("table2", &[1, 4, 7]),
        ("table3", &[1, 4, 10, 15, 16]),
        ("table4", &[1, 4, 9, 12]),
    ];
    for (name, values) in cases {
        let summary = check_file(format!("proofs/certificates/rank-{name}.json")).unwrap();
        let bounds = summary.hilbert().unwrap();
        assert_eq!((bounds.lower(), bounds.upper()), (values, values), "{name}");
        assert!(bounds.is_exact());
    }
}
