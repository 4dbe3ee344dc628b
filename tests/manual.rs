//! The man page and the shell completions.

use crate::support::{Scratch, root};

#[test]
fn the_packaged_man_page_is_up_to_date() {
    const PAGE: &str = "crates/exorciser/packaging/exorciser.1";
    let packaged = std::fs::read_to_string(root().join(PAGE)).unwrap();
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
