//! The paths that each module of the library names, read from its text.

use std::collections::BTreeMap;
use std::path::Path;

/// A path from the root of the crate.
pub type Module = Vec<String>;

/// The code of each module, without comments and tests, and the paths in it that lead into the crate.
pub struct Tree(BTreeMap<Module, (String, Vec<Module>)>);

fn segments(path: &str) -> Module {
    path.split("::").filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

/// The paths that `a::{b, c::d}` stands for, where it starts the text, and the rest of the text.
fn expand(text: &str) -> (Vec<String>, &str) {
    let text = text.trim_start();
    let (prefix, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(text.len()));
    let Some(mut rest) = rest.strip_prefix('{').filter(|_| prefix.ends_with("::")) else {
        return (vec![prefix.to_owned()], rest);
    };
    let mut paths = Vec::new();
    while !rest.trim_start().starts_with('}') {
        let (inner, after) = expand(rest);
        paths.extend(inner.iter().map(|path| format!("{prefix}{path}")));
        rest = after[after.find([',', '}']).unwrap()..].trim_start_matches(',');
    }
    (paths, &rest.trim_start()[1..])
}

fn paths_in(module: &Module, code: &str) -> Vec<Module> {
    let (mut found, mut rest) = (Vec::new(), code);
    while let Some(start) = rest.find(char::is_alphabetic) {
        let (paths, after) = expand(&rest[start..]);
        rest = after;
        for path in paths.iter().filter(|path| path.contains("::")).map(|path| segments(path)) {
            let ups = path.iter().take_while(|name| *name == "super").count();
            let base = match path[0].as_str() {
                "crate" => &[][..],
                "super" | "self" => &module[..module.len() - ups],
                child if code.contains(&format!("mod {child};")) => module,
                _ => continue,
            };
            let names = path.into_iter().filter(|name| !["crate", "super", "self"].contains(&name.as_str()));
            found.push(base.iter().cloned().chain(names).collect());
        }
    }
    found
}

fn files(folder: &Path, module: &str) -> Vec<(String, String)> {
    let in_entry = |path: std::path::PathBuf| match path.file_stem().unwrap().to_str().unwrap() {
        "bin" | "tests" | "testing" => Vec::new(),
        name if path.is_dir() => files(&path, &format!("{module}::{name}")),
        "mod" | "lib" => vec![(module.to_owned(), std::fs::read_to_string(&path).unwrap())],
        name => vec![(format!("{module}::{name}"), std::fs::read_to_string(&path).unwrap())],
    };
    std::fs::read_dir(folder).unwrap().flat_map(|entry| in_entry(entry.unwrap().path())).collect()
}

impl Tree {
    pub fn read(folder: &str) -> Self {
        Self::new(files(Path::new(folder), ""))
    }

    pub fn new(sources: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Self {
        let read = |(name, text): (&str, &str)| {
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            // A visibility such as `pub(in crate::kernel)` uses nothing.
            let code = lines
                .map(|line| line.split("//").next().unwrap().replace("pub(in crate", "pub("))
                .collect::<Vec<_>>()
                .join("\n");
            let module = segments(name);
            let paths = paths_in(&module, &code);
            (module, (code, paths))
        };
        Self(sources.into_iter().map(|(name, text)| read((name.as_ref(), text.as_ref()))).collect())
    }

    pub fn sources(&self) -> impl Iterator<Item = (&Module, &String)> {
        self.0.iter().map(|(module, (code, _))| (module, code))
    }

    /// Each module with each path that it names.
    pub fn paths(&self) -> impl Iterator<Item = (&Module, &Module)> {
        self.0.iter().flat_map(|(module, (_, paths))| paths.iter().map(move |path| (module, path)))
    }

    /// The module that defines what a path names, also if a parent exports it again.
    pub fn home(&self, path: &Module) -> Module {
        let length = (0..=path.len()).rfind(|&length| self.0.contains_key(&path[..length])).unwrap_or(0);
        let (module, item) = (&path[..length], path.get(length));
        let is_source = |other: &&Module| other.last() == item && other.len() > length + 1 && other.starts_with(module);
        let source = self.0.get(module).and_then(|(_, paths)| paths.iter().find(is_source));
        source.map_or_else(|| module.to_vec(), |source| self.home(source))
    }
}
