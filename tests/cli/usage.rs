use super::*;

const SAMPLES: &str = "tests/input/samples";

#[test]
fn version_help_completions_and_manual() {
    run(&["--version"], "").ends(0).prints(fatpoint::BACKEND);
    for name in ["check", "convert", "export", "report", "compare", "merge"] {
        run(&[name, "--help"], "").ends(0).prints(&format!("fatpoint {name} ")).prints("Examples:");
    }
    run(&["completions", "bash"], "").ends(0).prints("--against");
    run(&["man"], "").ends(0).prints(".TH fatpoint 1");
    let scratch = Scratch::new();
    run(&["man", "-o", &scratch.path("man1")], "").ends(0);
    assert!(std::fs::read_to_string(scratch.path("man1/fatpoint-check.1")).unwrap().contains("against"));
    run(&["convert", "-", "--timeout", "0"], "").ends(2).warns("positive number");
}

#[test]
fn convert_shows_what_was_read() {
    let expected =
        "# the variables are taken in order of first appearance: y, x\nvariables y, x\ny = x^2\nx*y\npoint -0.5, 2*I\n";
    assert_eq!(run(&["convert", "-", "--point", "-1/2, 2i"], "y=x²\nx·y").ends(0).out, expected);
    let json = run(&["convert", "-", "--json"], "variables x\nx\npoint 1/3 - I").json();
    assert_eq!(json, json!({"variables": ["x"], "equations": ["x"], "points": [[["1/3", "-1"]]], "notes": []}));
    run(&["convert", "-"], "variables x\nx + y").ends(2).warns("standard input, line 2, column 5: 'y' is not one of");
    run(&["convert", "-", "--points", "-"], "x").ends(2).warns("only one input");
}

#[test]
fn given_points_replace_those_of_the_file() {
    let problem = format!("{SAMPLES}/main_data");
    let converted = run(&["convert", &problem, "--points", "-", "--point", "y = 4, x = 3"], "1, 2").ends(0);
    assert!(converted.out.ends_with("*y\npoint 1, 2\npoint 3, 4\n"), "{converted:?}");
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let has_colour = |variables: &[(&str, &str)]| {
        finish(command(&["check", DOUBLE]).envs(variables.iter().copied()), "").out.contains('\x1b')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_changes_nothing() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(finish(command(&["check", DOUBLE]).stdout(writer), "").ends(0).err, "");
}

#[cfg(unix)]
#[test]
fn a_write_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new();
    let (target, link) = (scratch.file("target.json", "old"), scratch.path("link.json"));
    std::fs::set_permissions(&target, std::fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, &link).unwrap();
    let certificate = fatpoint::Certificate::load(DOUBLE).unwrap();
    certificate.save(&link).unwrap();
    assert_eq!(fatpoint::Certificate::load(&target).unwrap(), certificate);
    assert_eq!(std::fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}
