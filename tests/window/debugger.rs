//! The debugger's pane, worked with real keys. What it has said is read through the clipboard.

use super::desktop::{Desktop, USUAL};
use crate::support::Scratch;

#[track_caller]
fn says(desktop: &mut Desktop, wanted: &str) {
    desktop.until(wanted, |desktop| {
        desktop.keys("ctrl+shift+c");
        desktop.clipboard().contains(wanted)
    });
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn a_command_is_caught_stepped_both_ways_and_let_go() {
    let scratch = Scratch::new();
    let mut desktop = Desktop::open(&scratch, &[], "--renderer software");
    desktop.ends_with("\n=");
    desktop.keys("ctrl+shift+j");
    says(&mut desktop, "The machine is stopped");
    desktop.type_text("break comm\t\n");
    desktop.keys("F5");
    // A command does not wait for the run to end.
    desktop.type_text("overlays\n");
    says(&mut desktop, "overlay 0, 1: STARTOV0.SY");

    // The keyboard goes to the terminal, and the stop brings it back.
    desktop.keys("ctrl+shift+j");
    desktop.type_text("free\n");
    says(&mut desktop, "Breakpoint 1: FREE.CM is loaded at $2000-");
    desktop.keys("F8 F8 F7 F7");
    desktop.type_text("print pc\n");
    says(&mut desktop, "> print pc\n$2000");
    desktop.type_text("watch 2000\n");
    desktop.keys("F6");
    says(&mut desktop, "Watchpoint 2: $2000 written");

    desktop.type_text("delete\ncontinue\n");
    desktop.keys("Escape");
    says(&mut desktop, "Interrupted.");
    desktop.type_text("quit\n");
    desktop.resize(USUAL);
    desktop.sees("=FREE\nDRIVE");
    desktop.type_text("nosuch\n");
    desktop.ends_with("WHAT?\n=");
    desktop.quit();
}
