//! The manual, the man page and the shell completions.

#[cfg(unix)]
mod examples;
mod links;

use crate::support::{Scratch, root};
use std::fs;
use std::path::{Path, PathBuf};

/// README, CONTRIBUTING and all that is in `docs/`.
fn pages() -> Vec<PathBuf> {
    let folders = [root(), root().join("docs")];
    let entries = folders
        .iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut pages: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("md".as_ref()))
        .collect();
    pages.sort();
    assert!(pages.len() > 20);
    pages
}

/// A page, cut at its fences: prose, a block of code, prose, and so on.
fn parts(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap().replace('\r', "");
    text.split("```").map(String::from).collect()
}

#[test]
fn the_packaged_man_page_is_up_to_date() {
    const PAGE: &str = "crates/exorciser/packaging/exorciser.1";
    let packaged = fs::read_to_string(root().join(PAGE)).unwrap();
    let page = Scratch::new().run(["man"]).success();
    assert!(page.contains(".SH \"EXORCISER ASM\"") && page.contains(r"\-\-listing"));
    assert!(
        page.lines().eq(packaged.lines()),
        "the command line has changed: cargo run -- man > {PAGE}"
    );
}

#[test]
fn each_shell_learns_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = Scratch::new().run(["completions", shell]).success();
        assert!(
            script.contains("fetch") && script.contains("monitor-rom"),
            "{shell}"
        );
    }
}
