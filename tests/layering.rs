//! The shape of the program, read from its source: no circles, and no host below the hosts.

use crate::support::root;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path within its crate. The root's is empty.
type Module = Vec<String>;

/// Each file of a crate, without its comments and its tests.
fn modules(name: &str) -> BTreeMap<Module, String> {
    fn visit(folder: &Path, parent: &[String], found: &mut BTreeMap<Module, String>) {
        for path in fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let stem = path.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            module.extend((!["mod", "lib", "main"].contains(&stem)).then(|| stem.into()));
            if path.is_dir() {
                visit(&path, &module, found);
            } else if path.extension() == Some("rs".as_ref()) && stem != "tests" {
                let text = fs::read_to_string(&path).unwrap();
                let code = text
                    .split("#[test]")
                    .next()
                    .unwrap()
                    .split("mod tests {")
                    .next()
                    .unwrap();
                let lines = code
                    .lines()
                    .filter(|line| !line.trim_start().starts_with("//"));
                found.insert(module, lines.collect::<Vec<_>>().join("\n"));
            }
        }
    }
    let mut found = BTreeMap::new();
    visit(
        &root().join("crates").join(name).join("src"),
        &[],
        &mut found,
    );
    found
}

/// The paths that `text` begins with: `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn paths_at(text: &str) -> (Vec<Module>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        loop {
            let (paths, after) = paths_at(rest);
            all.extend(paths.into_iter().filter(|path| !path[0].is_empty()));
            let end = after.find([',', '}']).unwrap();
            rest = &after[end + 1..];
            if after[end..].starts_with('}') {
                return (all, rest);
            }
        }
    }
    let end = text
        .find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(text.len());
    let (word, rest) = text.split_at(end);
    let (tails, rest) = rest
        .strip_prefix("::")
        .map_or((vec![vec![]], rest), paths_at);
    let whole = |tail| [vec![word.to_owned()], tail].concat();
    (tails.into_iter().map(whole).collect(), rest)
}

/// The files that a file takes anything from.
fn imports(from: &Module, all: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let code = &all[from];
    let children = all.keys().filter(|module| {
        module
            .split_last()
            .is_some_and(|(_, parent)| parent == from)
    });
    let starts = children
        .map(|child| &*child[from.len()])
        .chain(["crate", "super"]);
    let mut found = BTreeSet::new();
    for start in starts {
        for (at, _) in code.match_indices(&format!("{start}::")) {
            if code[..at].ends_with(|c: char| c.is_alphanumeric() || "_:".contains(c)) {
                continue;
            }
            for path in paths_at(&code[at..]).0 {
                let mut module = from.clone();
                for word in path {
                    match &*word {
                        "crate" => module.clear(),
                        "super" => drop(module.pop()),
                        _ => module.push(word),
                    }
                }
                while !all.contains_key(&module) {
                    module.pop();
                }
                found.extend((module != *from).then_some(module));
            }
        }
    }
    found
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for name in [
        "debugger",
        "station",
        "ui",
        "host",
        "desktop",
        "web",
        "dap",
        "exorciser",
    ] {
        let all = modules(name);
        let mut left: BTreeMap<_, _> = all
            .keys()
            .map(|module| (module, imports(module, &all)))
            .collect();
        assert!(left.values().any(|imported| !imported.is_empty()), "{name}");
        // Only a circle has no file that imports none of the rest, or that none of the rest imports.
        while let Some(outer) = left.keys().copied().find(|&module| {
            !left[module]
                .iter()
                .any(|imported| left.contains_key(imported))
                || !left.values().any(|imported| imported.contains(module))
        }) {
            left.remove(outer);
        }
        assert!(left.is_empty(), "in {name}: {left:?}");
    }
}

#[test]
fn only_the_command_line_prints_and_only_hosts_touch_the_host() {
    let the_command_lines = [
        "print!",
        "println!",
        "stdin()",
        "stdout()",
        "stderr()",
        "process::exit",
    ];
    let a_hosts = [
        "std::fs",
        "std::net",
        "std::thread",
        "std::env",
        "Instant",
        "SystemTime",
    ];
    for entry in fs::read_dir(root().join("crates")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let forbidden = match &*name {
            "exorciser" | "bindgen" | "test-support" => continue,
            "host" | "desktop" => the_command_lines.to_vec(),
            _ => [the_command_lines, a_hosts].concat(),
        };
        for (module, code) in modules(&name) {
            let used = forbidden.iter().find(|word| code.contains(**word));
            assert_eq!(used, None, "in {name}::{}", module.join("::"));
        }
    }
}
