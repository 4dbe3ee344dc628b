//! No slip of the hand loses work: not a restore, not quitting, and not a stray Esc.

use super::desktop::Desktop;
use crate::support::{Scratch, data};
use std::fs;

fn boot<'a>(scratch: &'a Scratch, arguments: &str) -> Desktop<'a> {
    if !scratch.path("a.dsk").exists() {
        scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    }
    let mut desktop = Desktop::open(scratch, &[], &format!("a.dsk {arguments}"));
    desktop.ends_with("\n=");
    desktop
}

fn read_only_copy(scratch: &Scratch) {
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    let mut permissions = fs::metadata(scratch.path("a.dsk")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path("a.dsk"), permissions).unwrap();
}

fn lists(scratch: &Scratch, image: &str, name: &str) -> bool {
    scratch.run(["disk", "ls", image]).success().contains(name)
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn escape_cancels_a_restore() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "");
    desktop.keys("ctrl+shift+s");
    desktop.type_text("before\ncopy news,one\n");
    desktop.sees("=COPY NEWS,ONE\n=");
    desktop.keys("ctrl+shift+o");
    desktop.type_text("bef\n");
    desktop.sees("Are you sure?");
    desktop.keys("Escape");
    desktop.type_text("copy one,two\n");
    desktop.sees("=COPY NEWS,ONE\n=COPY ONE,TWO\n=");
    desktop.quit();
    assert!(lists(&scratch, "a.dsk", "TWO.SA"));
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn a_diskette_in_memory_is_saved_under_a_name_before_quitting() {
    let scratch = Scratch::new();
    read_only_copy(&scratch);
    let mut desktop = Desktop::open(&scratch, &[], "a.dsk");
    desktop.sees("MDOS  3.05\n=");
    desktop.type_text("copy news,one\n");
    desktop.sees("=COPY NEWS,ONE\n=");
    desktop.keys("ctrl+shift+q");
    desktop.sees("drive 0 has changes that are not saved");
    desktop.keys("Escape ctrl+shift+d 0 e");
    desktop.sees("drive 0 has changes that are not saved");
    desktop.type_text("skept\n");
    desktop.sees("kept.dsk");
    desktop.type_text("copy one,two\n");
    desktop.sees("=COPY ONE,TWO\n=");
    desktop.quit();
    assert!(lists(&scratch, "kept.dsk", "ONE.SA") && lists(&scratch, "kept.dsk", "TWO.SA"));
    assert!(scratch.read("a.dsk") == fs::read(data("media/disks/mdos304-ss.dsk")).unwrap());
}

#[cfg(unix)]
#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn unsaved_work_outlives_a_signal_but_not_the_users_word() {
    let kept = "home/.local/share/exorciser/unsaved-diskette-1.imd";
    let scratch = Scratch::new();
    read_only_copy(&scratch);
    for by_signal in [false, true] {
        let mut desktop = Desktop::open(&scratch, &[], "a.dsk");
        desktop.sees("MDOS  3.05\n=");
        desktop.type_text("copy news,one\n");
        desktop.sees("=COPY NEWS,ONE\n=");
        if by_signal {
            desktop.terminate();
        } else {
            desktop.keys("ctrl+shift+q d");
        }
        desktop.ends();
        assert_eq!(scratch.path(kept).exists(), by_signal);
    }
    assert!(lists(&scratch, kept, "ONE.SA"));
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn the_paper_is_shown_and_saved() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "");
    desktop.type_text("dir ;l\n");
    desktop.sees("Y shows the paper");
    desktop.sees("=DIR ;L\n=");
    desktop.keys("ctrl+shift+q");
    desktop.sees("What the printer has printed is not saved");
    desktop.keys("c ctrl+shift+y");
    desktop.sees("NEWS    .SA");
    desktop.type_text("slisting\n");
    desktop.sees("listing.txt");
    desktop.quit();
    scratch
        .run(["exec", "a.dsk", "--printer", "flag.txt", "-c", "DIR ;L"])
        .success();
    assert_eq!(scratch.read("listing.txt"), scratch.read("flag.txt"));
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn a_stray_escape_does_no_harm() {
    let scratch = Scratch::new();
    let mut desktop = boot(&scratch, "");
    // These would be the terminal's commands to narrow the screen and to lock the keyboard.
    desktop.keys("Escape l i s t Return Escape s Return");
    desktop.type_text("dir\n");
    desktop.sees("=LIST\n");
    desktop.sees("TOTAL DIRECTORY ENTRIES SHOWN : 005/$05\n=");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_key_resets_the_terminal_and_not_the_machine() {
    let scratch = Scratch::new();
    let lock_then_echo = " ORG $2000\nGO LDAA #$1B\n JSR $F018\n LDAA #'S\n JSR $F018\nECHO JSR $F015\n BRA ECHO\n END GO\n";
    scratch.write("lock.asm", lock_then_echo);
    scratch.run(["asm", "lock.asm", "-o", "lock.s19"]).success();
    let mut desktop = Desktop::open(&scratch, &[], "--load lock.s19");
    desktop.sees("locked the keyboard");
    desktop.keys("x ctrl+shift+x");
    desktop.type_text("free");
    desktop.until("the echo alone", |desktop| desktop.text() == "FREE");
}

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn the_chooser_picks_a_folder() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("src")).unwrap();
    scratch.write("src/hello.sa", " END\n");
    let mut desktop = boot(&scratch, "");
    desktop.keys("ctrl+shift+d 1 f");
    desktop.sees("Folder for drive 1");
    desktop.type_text("src\n\ndir :1\n");
    desktop.sees("HELLO   .SA");
}

/// Where a desktop has no portal, its chooser is zenity. A script stands in for the user's answer.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_systems_chooser_is_used_where_there_is_one() {
    use std::os::unix::fs::PermissionsExt;
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("bin")).unwrap();
    scratch.write("bin/zenity", "#!/bin/sh\necho \"$PWD/chosen.snapshot\"\n");
    fs::set_permissions(scratch.path("bin/zenity"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut desktop = Desktop::open(&scratch, &[], "--no-boot");
    desktop.keys("ctrl+shift+s");
    desktop.sees("chosen.snapshot");
    assert!(scratch.path("chosen.snapshot").is_file());
}
