use super::*;

#[test]
fn a_valid_certificate_is_stated_in_sentences() {
    let expected = "\
tests/cli/samples/double.json: valid

Points 1, 2: singular root of multiplicity 2, real
  Centre: x = 1, y = 2
  [algebraic] The system has an isolated root of multiplicity 2 at the centre.
  The root has breadth 1, depth 1 and local Hilbert function 1, 1.

Point 3: simple root, real
  Centre: x = -1, y = 2
  [krawczyk] The system has a simple root within 1e-10 of the centre.

The system is 2 equations in 2 variables: x, y.
2 results from 3 points: 1 simple, 1 singular, 2 real, total multiplicity 3, 0 undecided. The two with zeros are proved distinct.
";
    assert_eq!(run(&["check", DOUBLE], "").ends(0).out, expected);
}

#[test]
fn a_nearby_root_is_not_counted_as_a_root() {
    let checked = run(&["check", WITNESS], "").ends(0).prints("A system within 0.003 of the given one");
    checked
        .prints("says nothing of the given system's own zeros")
        .prints("1 point: 1 root of a nearby system only (multiplicity 2), 0 undecided.");
}

#[test]
fn a_root_stated_twice_is_not_counted_twice() {
    let twice = edited(DOUBLE, |certificate| certificate["results"][1] = certificate["results"][0].clone());
    run(&["check", "-"], &twice).ends(0).prints("total multiplicity at most 4").prints("Only 1 of the 2");
}

#[test]
fn long_lists_put_the_exceptional_results_first() {
    let short = run(&["check", "-"], &many_roots(40)).ends(0).prints("valid\n\nPoint 40: singular root");
    short.prints("Points 1-39: 39 simple roots, real").prints("total multiplicity 41");
    assert_eq!(run(&["check", "-", "--all"], &many_roots(40)).out.matches("Centre:").count(), 40);
}

#[test]
fn refusals_and_bad_input_have_their_own_status() {
    run(&["check", "-"], &forged()).ends(1).prints("REFUSED").prints("algebraic.residual");
    let refusal = run(&["check", "-", "--json"], &forged()).ends(1).json();
    assert!(refusal["error"].as_str().unwrap().contains("algebraic.residual"));
    assert!(
        run(&["check", "-", "--json"], "{").ends(2).warns("not a fatpoint certificate").json()["error"].is_string()
    );
    run(&["check", "missing.json"], "").ends(2).warns("missing.json");
}

#[test]
fn several_certificates_are_all_checked() {
    run(&["check", DOUBLE, WITNESS], "").ends(0).prints("2 of 2 certificates are valid");
    run(&["check", "-", WITNESS], &forged()).ends(1).prints("1 of 2 certificates are valid");
    let mixed = run(&["check", "missing.json", "-", DOUBLE, "--json"], &forged()).ends(2);
    let errors = mixed.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["error"].is_string());
    assert_eq!(errors.collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn against_takes_any_format_and_ignores_points() {
    let against = |problem| run(&["check", DOUBLE, "--against", "-"], problem);
    against("2\nx^3 - x^2 - x + 1;\ny - 2;").ends(0).prints("about the system of standard input");
    against("variables x, y\n(x^2 - 1)*(x - 1)\ny - 2\npoint not, read, at all").ends(0);
    against("variables x, y\n(x^2 - 1)*(x + 1)\ny - 2").ends(1).prints("against.system");
    against("variables x, y\nx +").ends(2);
    run(&["check", DOUBLE, "--against", "-", "--from", "singular"], "x3-x2-x+1,y-2").ends(0);
}
