//! The window, as a person uses it, with Motorola's ROMs and MDOS.

mod debugger;
mod desktop;
mod first_run;
mod nothing_lost;

use crate::support::{Scratch, rom_flags};
use desktop::{Desktop, SMALL, USUAL};

/// Places on the panel, in a window of the usual size.
const RESTART: [usize; 2] = [990, 748];
const BREAK: [usize; 2] = [793, 748];
const EJECT_DRIVE_1: [usize; 2] = [492, 670];
const BAY_OF_DRIVE_1: [usize; 2] = [330, 695];

fn boot<'a>(scratch: &'a Scratch, diskette: &str, arguments: &str) -> Desktop<'a> {
    scratch.copy(&format!("media/disks/{diskette}.dsk"), "system.dsk");
    let roms = rom_flags("exbug12.bin", "disk-v2.bin");
    let mut desktop = Desktop::open(scratch, &roms, &format!("system.dsk {arguments}"));
    desktop.ends_with("\n=");
    desktop
}

fn text_file(scratch: &Scratch, name: &str) -> String {
    scratch.run(["disk", "get", "system.dsk", name]).success();
    String::from_utf8(scratch.read(name)).unwrap()
}

#[test]
#[ignore = "needs Xvfb, xdotool, a Vulkan driver and the test data"]
fn both_drawing_paths_show_a_directory_at_two_sizes() {
    for renderer in ["software", "gpu"] {
        let scratch = Scratch::new();
        let mut desktop = boot(&scratch, "mdos304-ss", &format!("--renderer {renderer}"));
        desktop.type_text("dir\n");
        for (number, layout) in [(1, USUAL), (2, SMALL)] {
            desktop.drag_corner();
            desktop.resize(layout);
            desktop.sees("=DIR\nDRIVE : 0");
            desktop.sees("\nNEWS    .SA\n");
            desktop.sees("TOTAL DIRECTORY ENTRIES SHOWN : 005/$05\n=");

            // A screenshot is the picture as it was drawn, so this shows that nothing blurred it.
            desktop.settled(|desktop| desktop.pixels().split_off(layout.window[0] * 3 * 300));
            desktop.keys("ctrl+shift+g");
            let name = format!("exorciser-{number}.png");
            desktop.sees(&format!("Saved {name}"));
            let file = std::io::Cursor::new(scratch.read(&name));
            let mut reader = png::Decoder::new(file).read_info().unwrap();
            let mut drawn = vec![0; reader.output_buffer_size().unwrap()];
            reader.next_frame(&mut drawn).unwrap();
            let shown = desktop.pixels();
            let (above_the_cursor, panel) = (shown.len() / 4, shown.len() * 5 / 6);
            assert!(shown[..above_the_cursor] == drawn[..above_the_cursor]);
            assert!(shown[panel..] == drawn[panel..]);
        }
        desktop.quit();
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn the_screen_editor_writes_what_it_shows() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "mdos304-ss", "");
    desktop.type_text("e poem\n");
    desktop.sees("EDITING NEW FILE");
    desktop.sees("CRT     SCROLL    PAGE ^");
    // No waiting between keys: those that come while the keyboard is locked must not be lost.
    desktop.type_text("first line\nsecnd xline\nthirdd");
    desktop.keys("BackSpace Return F1 Up Up Up c Return");
    desktop.keys("Right Right Right Insert o Right Right Right Delete");
    desktop.sees(" FIRST LINE\n>SECOND LINE\n THIRD\n");
    desktop.keys("F1");
    desktop.type_text("quit\n");
    desktop.ends_with("=");
    desktop.quit();
    assert_eq!(
        text_file(&scratch, "POEM.SA").trim_end(),
        "FIRST LINE\nSECOND LINE\nTHIRD"
    );
}

#[test]
#[ignore = "needs Xvfb, xdotool, xclip and the test data"]
fn a_pasted_program_arrives_whole() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "mdos300-ss", "");
    desktop.type_text("basic sum\n");
    desktop.ends_with("READY\n#");
    let sums = (1..200).map(|line| format!("{:04} LET S=S+{line}\n", line * 10));
    let program = sums.collect::<String>() + "2000 PRINT S\n";
    desktop.paste(&(program.to_lowercase().replace('\n', "\r\n") + "run\n"));
    desktop.sees("19900");
    desktop.ends_with("READY\n#");

    desktop.keys("ctrl+shift+t ctrl+shift+t");
    desktop.type_text("list\n");
    desktop.ends_with("\n2000 PRINT S\n\nREADY\n#");
    desktop.keys("ctrl+shift+e ctrl+shift+c");
    desktop.sees("Copied the selection");
    assert!(desktop.clipboard().contains(&format!("#LIST\n{program}")));
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn backspace_rubs_out_under_either_kind_of_echo() {
    for diskette in ["mdos300-ss", "mdos304-ss"] {
        let scratch = Scratch::new();
        let mut desktop = boot(&scratch, diskette, "");
        desktop.keys("f r x y BackSpace BackSpace e e Return");
        desktop.sees("\n=FREE\nDRIVE 0 : ");
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn control_w_holds_a_listing_and_break_ends_it() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "mdos304-ss", "");
    // At real speed, or the listing would be over too soon.
    desktop.keys("ctrl+shift+t");
    desktop.type_text("list news\n");
    desktop.sees("PAGE 001");
    desktop.keys("ctrl+w");
    let held = desktop.settled(Desktop::text);
    assert!(!held.ends_with("\n="), "the listing ran to its end");
    assert_eq!(desktop.settled(Desktop::text), held);
    desktop.keys("space");
    desktop.until("more of the listing", |desktop| desktop.text() != held);
    desktop.mouse(BREAK, "click 1 mousemove 0 0");
    desktop.ends_with("\n=");
    desktop.keys("ctrl+shift+e ctrl+shift+c");
    desktop.sees("Copied");
    let listed = desktop.clipboard().lines().count();
    assert!(listed < text_file(&scratch, "NEWS.SA").lines().count());
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn diskettes_and_snapshots_are_handled_in_the_window() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "mdos304-ss", "");
    desktop.mouse(BAY_OF_DRIVE_1, "click 1 mousemove 0 0");
    desktop.sees("New diskette");
    desktop.type_text("nwork\nfree :1\n");
    desktop.sees("160/$A0 FILES");
    desktop.keys("ctrl+shift+s");
    desktop.type_text("before\n");
    desktop.sees("before.snapshot");
    let before = scratch.read("work.dsk");
    desktop.type_text("copy news,:1\n");
    desktop.sees("=COPY NEWS,:1\n=");
    desktop.mouse(EJECT_DRIVE_1, "click 1 mousemove 0 0");
    desktop.type_text("dir :1\n");
    // Status $33 is the PROM's "not ready".
    desktop.sees("STATUS=33");

    desktop.keys("ctrl+shift+d 1 i");
    desktop.type_text("missing.dsk\n");
    desktop.sees("Error");
    assert!(desktop.stderr().contains("missing.dsk: no such file"));

    desktop.keys("ctrl+shift+o");
    desktop.type_text("bef\n");
    desktop.sees("Are you sure?");
    assert!(scratch.read("work.dsk") != before);
    // No other dialog may come between the question and its answer.
    desktop.keys("ctrl+shift+o y");
    desktop.until("the old diskette", |_| scratch.read("work.dsk") == before);
    // The image is written before the window is drawn again.
    assert!(!desktop.settled(Desktop::text).contains("COPY"));
    desktop.quit();
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn a_hang_is_explained_and_restart_ends_it() {
    let scratch = Scratch::new();
    // The opcode $9D, at $2000.
    scratch.write("hang.s19", "S10420009D3E\nS9032000DC\n");
    let mut desktop = Desktop::open(&scratch, &[], "--load hang.s19");
    desktop.sees("$9D");
    desktop.sees("$2000");
    desktop.keys("ctrl+shift+h");
    desktop.sees("Grab a screenshot");
    desktop.keys("Escape");
    desktop.sees("Hung");
    desktop.mouse(RESTART, "click 1");
    desktop.until("the monitor", |desktop| !desktop.text().contains("$9D"));

    // Off line, the keys write on the screen: something to select.
    desktop.mouse([355, 748], "click 1");
    desktop.keys("ctrl+Home");
    desktop.type_text("one two three");
    desktop.sees("ONE TWO THREE");
    desktop.mouse(desktop.cell(0, 4), "mousedown 1");
    desktop.mouse(desktop.cell(0, 9), "mouseup 1");
    desktop.keys("ctrl+shift+c");
    desktop.sees("Copied");
    assert_eq!(desktop.clipboard(), "TWO TH");
    desktop.quit();
}
