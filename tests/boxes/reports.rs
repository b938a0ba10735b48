//! The claim in words, in pictures and in comparisons.

use fatpoint::compare::compare;
use fatpoint::report::{View, markdown, svg};
use fatpoint::{Certificate, Options};

use crate::{load, solved, solved_with};

fn certificate(text: &str) -> Certificate {
    solved(text).certificate().unwrap().clone()
}

#[test]
fn the_sentence_says_no_more_than_is_proved() {
    for (lines, words) in [
        ("x^2*(x - 1)\nbox x in [-2, 2]", "exactly 2 distinct real zeros (3 with multiplicity) with x in [-2, 2]"),
        ("x^2 + 1\nbox x in [-2, 2]", "no real zero"),
        ("sin(x)\nbox x in [-1, pi]", "between 1 and 2 real zeros"),
        ("(exp(x) - 2)^2\nbox x in [-2, 2]", "at most 2 real zeros"),
        ("sqrt(x)*(x - 1)\nbox x in [-2, 2]", "at least 1 real zero"),
        ("sqrt(x)^2 + 1\nbox x in [-2, 2]", "is real there"),
        ("let top = 3/2\nx - 2\nbox x in [0, top]", "that is about x in [0, 1.5]"),
        ("let c in [1, 1.1]\nx - c\nbox x in [-2, 2]", "For each value of the uncertain constants"),
    ] {
        let text = solved(&format!("variables x\n{lines}")).to_string();
        assert!(text.contains(words), "{text}");
    }
    let theorem = markdown(&certificate("variables x\nsqrt(x)*(x - 1)\nbox x in [-2, 2]"), "c.json").unwrap();
    assert!(theorem.contains("Open part 1") && theorem.contains("covering"), "{theorem}");
}

#[test]
fn a_picture_marks_each_zero() {
    let picture =
        |name, view| svg(solved_with(&load(name), &Options::default()).certificate().unwrap(), None, view).unwrap();
    // The legend has one more.
    let dots = |picture: &str| picture.matches("r=\"3.5\"").count() - 1;
    let (graph, curves) = (picture("square_well", View::Automatic), picture("two_nodal_cubics", View::RealSlice(1, 0)));
    assert!(dots(&graph) == 2 && graph.contains("equation 1"));
    assert!(dots(&curves) == 3 && ["equation 2", "×4", "A detail"].iter().all(|words| curves.contains(words)));
    let projection = picture("cbms1", View::Automatic);
    assert!(dots(&projection) == 5 && projection.contains("projected on") && projection.contains("×11"));
    let open = svg(&certificate("variables x\nsqrt(x)\nbox x in [-2, 2]"), None, View::Automatic).unwrap();
    assert!(open.contains("open: nothing is claimed"));
    let plane = svg(&certificate("variables x\n(x^2 + 1)*(x - 1)^2"), None, View::Automatic).unwrap();
    assert!(["Exactly 4 zeros", "Im x", "×2", "not real"].iter().all(|words| plane.contains(words)));
    for picture in [graph, curves, projection, open, plane] {
        assert!(!picture.contains("NaN") && !picture.contains("inf"));
    }
}

#[test]
fn a_smaller_box_or_a_new_open_part_is_a_regression() {
    let on = |side: &str| certificate(&format!("variables x\n(x - 1)*sqrt(x)\nbox x in {side}"));
    let is_no_worse = |old, new| compare(&on(old), &on(new), 1.5).unwrap().is_no_worse();
    assert!(is_no_worse("[0.5, 2]", "[0.25, 3]") && is_no_worse("[-1, 2]", "[-1, 2]"));
    assert!(!is_no_worse("[0.25, 3]", "[0.5, 2]") && !is_no_worse("[-1, 2]", "[0.5, 2]"));
}
