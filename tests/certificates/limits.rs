//! Short texts that ask for a great deal end in a refusal.

use fatpoint::{Certificate, ReadError};
use serde_json::json;

use super::{claim_at_origin, refusal};

#[test]
fn a_bound_too_small_to_write_out_is_refused() {
    let refused = |radius: &str| {
        let statement = json!({"root": {"radius": "1", "local_hilbert_function": [1]}});
        refusal(&claim_at_origin("x + x^100000", statement, json!({"krawczyk": {"radius": radius, "precision": 200}})))
    };
    assert_eq!(refused("1e-1000000").as_deref(), Some("krawczyk.contraction"));
}

#[cfg(feature = "search")]
#[test]
fn many_numbers_of_the_highest_precision_do_not_fill_the_memory() {
    // Each coefficient would take 128 KiB.
    let terms: Vec<_> = (1..20_000).map(|k| json!([[[0, k]], ["1/3", "0"]])).collect();
    let proof = json!({"division": {
        "chart": {"center": [["0", "0"]], "order": 1, "precision": 1 << 20},
        "radii": ["1"], "basis": [], "generators": [{"monomial": [], "multipliers": [[0, terms]]}]}});
    let certificate = claim_at_origin("x", json!({"cluster": {"at_least": 0, "at_most": 0}}), proof);
    assert_eq!(refusal(&certificate).as_deref(), Some("format.work"));
}

#[test]
fn a_text_beyond_the_limit_is_not_read() {
    assert_eq!(Certificate::from_json(&" ".repeat((1 << 30) + 2)), Err(ReadError::TooLarge));
}

#[test]
fn a_later_version_is_named_whatever_its_fields() {
    let read = |version| Certificate::from_json(&json!({"fatpoint_certificate": version, "new": []}).to_string());
    assert_eq!(read(2), Err(ReadError::Version(2)));
    assert!(matches!(read(1), Err(ReadError::Malformed(cause)) if cause.contains("new")));
}
