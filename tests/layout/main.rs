//! The folders of `src/` use one another in one direction only, and the kernel uses none of the others.

mod imports;

use std::collections::{BTreeMap, BTreeSet};

use imports::{Module, Tree};

/// Each uses only those before it.
const LAYERS: [&str; 5] = ["kernel", "input", "search", "analysis", "output"];
/// The crates that a verdict may rest on.
const TRUSTED_CRATES: [&str; 8] =
    ["std", "malachite", "inari", "serde", "serde_json", "serde_path_to_error", "smallvec", "thiserror"];

/// The modules that name a later layer, or something that `lib.rs` only exports again.
fn upward(tree: &Tree) -> Vec<String> {
    let layer = |module: &Module| LAYERS.iter().position(|layer| module.first().is_some_and(|name| name == layer));
    let wrong =
        tree.paths().filter(|(user, path)| !user.is_empty() && layer(path).is_none_or(|used| Some(used) > layer(user)));
    wrong.map(|(user, path)| format!("{} names {}", user.join("::"), path.join("::"))).collect()
}

/// The modules that lead back to themselves through their siblings.
fn circles(tree: &Tree) -> BTreeSet<String> {
    let mut uses: BTreeMap<Module, BTreeSet<Module>> = BTreeMap::new();
    for (user, path) in tree.paths() {
        let used = tree.home(path);
        if let Some(fork) = user.iter().zip(&used).position(|(a, b)| a != b) {
            uses.entry(user[..=fork].to_vec()).or_default().insert(used[..=fork].to_vec());
        }
    }
    let returns = |start: &&Module| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![*start]);
        while let Some(module) = pending.pop() {
            pending.extend(uses.get(module).into_iter().flatten().filter(|next| seen.insert(*next)));
        }
        seen.contains(start)
    };
    uses.keys().filter(returns).map(|module| module.join("::")).collect()
}

#[test]
fn no_folder_uses_a_later_one() {
    assert_eq!(upward(&Tree::read("src")), [""; 0]);
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    assert_eq!(circles(&Tree::read("src")), BTreeSet::new());
}

#[test]
fn the_kernel_names_only_the_trusted_crates() {
    let manifest = std::fs::read_to_string("Cargo.toml").unwrap();
    let sections = manifest.split("\n[").filter(|section| section.lines().next().unwrap().ends_with("dependencies]"));
    let declared = sections.flat_map(|section| section.lines().skip(1)).filter_map(|line| line.split_once(" = "));
    let others: Vec<_> =
        declared.map(|(name, _)| name.replace('-', "_")).filter(|name| !TRUSTED_CRATES.contains(&&**name)).collect();
    assert!(others.iter().any(|name| name == "rug"));
    for (module, text) in
        Tree::read("src").sources().filter(|(module, _)| module.first().is_some_and(|name| name == "kernel"))
    {
        // The schema is derived in tests only.
        let is_named = |name: &&String| *name != "schemars" && text.contains(&format!("{name}::"));
        assert_eq!(others.iter().find(is_named), None, "{}", module.join("::"));
    }
}

#[test]
fn a_wrong_layout_is_noticed() {
    let tree = Tree::new([
        ("kernel", "mod a; mod b; pub use b::Item;"),
        ("kernel::a", "use super::{Item, b::{self}}; fn f() { crate::search::g() }"),
        ("kernel::b", "use crate::{Exported, kernel::a::f}; // crate::output::h"),
        ("search", "use crate::kernel::Item;\n#[cfg(test)]\nmod tests { use crate::output::h; }"),
    ]);
    assert_eq!(upward(&tree), ["kernel::a names search::g", "kernel::b names Exported"]);
    assert!(circles(&tree).iter().eq(["kernel", "kernel::a", "kernel::b", "search"]));
}
