//! The commands that the README and the tutorial show succeed, and print what is shown.

use std::path::Path;
use std::process::Command;

/// Whether `output` has the shown lines, where `...` stands for any number of others.
fn matches(shown: &[&str], output: &[&str]) -> bool {
    match shown.split_first() {
        None => output.is_empty(),
        Some((&"...", rest)) => (0..=output.len()).any(|skipped| matches(rest, &output[skipped..])),
        Some((line, rest)) => output.first() == Some(line) && matches(rest, &output[1..]),
    }
}

/// Runs the page's `console` blocks in order, in an empty folder. Returns how many commands there were.
fn run_page(page: &str) -> usize {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
    let text = std::fs::read_to_string(root.join(page)).unwrap();
    let blocks = text.split("```console\n").skip(1).filter_map(|rest| rest.split("```").next());
    let sessions: Vec<_> = blocks.flat_map(|block| block.split("$ fatpoint ").skip(1)).collect();
    for session in &sessions {
        let lines: Vec<_> = session.lines().collect();
        let pieces = lines[0].split('"').enumerate();
        let words =
            pieces.flat_map(|(k, piece)| if k % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() });
        let arguments = words.map(|word| if word.starts_with("examples/") { root.join(word) } else { word.into() });
        let run = Command::new(env!("CARGO_BIN_EXE_fatpoint")).args(arguments).current_dir(&folder).output().unwrap();
        let output = String::from_utf8(run.stdout).unwrap();
        let is_as_shown = matches(&lines[1..], &output.lines().collect::<Vec<_>>());
        assert!(
            run.status.success() && is_as_shown,
            "{page}: {}\n{output}{}",
            lines[0],
            String::from_utf8_lossy(&run.stderr)
        );
    }
    sessions.len()
}

#[test]
fn the_readme_is_true() {
    assert!(run_page("README.md") >= 2);
}

#[test]
fn the_tutorial_is_true() {
    assert!(run_page("docs/tutorial.md") >= 8);
}

#[test]
fn the_pages_of_the_commands_are_true() {
    for page in ["solve", "commands", "clusters", "structure", "refine", "hilbert"] {
        assert!(run_page(&format!("docs/{page}.md")) >= 1, "{page}");
    }
}
