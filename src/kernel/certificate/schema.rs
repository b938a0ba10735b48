//! Keeps the published JSON Schema equal to the one that the record's types generate.

#[test]
fn the_published_schema_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs/certificate.schema.json");
    let schema = serde_json::to_string_pretty(&schemars::schema_for!(super::Record)).unwrap() + "\n";
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        std::fs::write(path, &schema).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == schema, "run this test with UPDATE_SCHEMA=1");
}
