//! The 6809 machine: the choice of CPU, snapshots, and OS-9.

use crate::support::{Scratch, data, rom_flags, rom_flags_6809};

const BOOTBLOCK_AT: usize = 0x17 * 128;
const BOOT_OS9: &str = "expect \\n=\nline LOAD OS9;V\ninsert 0 os9.dsk\nsend ;P\n\
                        expect TIME ?\nline 82/04/05 12:00:00\nexpect OS9:\n";

/// Greets in the 6809's own instructions, then takes keys for ever.
const BOOTBLOCK: &str = " ORG $20\n LDS #$FF8A\n LEAX TEXT,PCR\n JSR $F024\nKEY JSR $F015\n BRA KEY\n\
                         TEXT FCC /HELLO FROM THE 6809/\n FCB 4\n END\n";

/// With `six.dsk`, which boots on a 6809, and `starter.dsk`.
pub fn with_a_diskette_for_each_cpu() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("boot.asm", BOOTBLOCK);
    scratch
        .run(["asm", "--cpu", "6809", "boot.asm", "-o", "boot.s19"])
        .success();
    let program = srecord::parse(&scratch.read("boot.s19")).unwrap();
    let (code, mut image) = (&program.runs()[0].bytes, roms::STARTER_DISKETTE.to_vec());
    image[BOOTBLOCK_AT..][..code.len()].copy_from_slice(code);
    scratch.write("six.dsk", image);
    scratch.write("starter.dsk", roms::STARTER_DISKETTE);
    scratch
}

#[test]
fn the_diskette_chooses_the_cpu_unless_the_user_has() {
    let scratch = with_a_diskette_for_each_cpu();
    let console = |flags: &str| scratch.run(flags.split(' ')).success();
    assert!(console("exec six.dsk").contains("HELLO FROM THE 6809"));
    assert!(console("exec six.dsk --no-boot").contains("6809 monitor"));
    assert!(!console("exec starter.dsk six.dsk").contains("6809"));
    assert!(!console("exec six.dsk --no-boot --cpu 6800").contains("6809"));
    assert!(console("exec starter.dsk --no-boot --cpu 6809").contains("6809 monitor"));

    scratch.write("six.ron", "(cpu: 6809, boot: false)");
    assert!(console("exec starter.dsk --config six.ron").contains("6809 monitor"));
    assert!(!console("exec --config six.ron --cpu 6800").contains("6809"));
    assert_eq!(scratch.run(["exec", "--cpu", "6502"]).status, Some(2));
}

#[test]
fn a_rom_chooses_the_cpu_and_must_suit_it() {
    let scratch = with_a_diskette_for_each_cpu();
    scratch.write("monitor09", roms::MONITOR_6809);
    scratch.write("prom09", roms::DISK_PROM_6809);
    scratch.write("prom", roms::DISK_PROM);
    let run = |flags: &str| scratch.run(format!("exec --no-boot {flags}").split(' '));
    assert!(
        run("starter.dsk --monitor-rom monitor09")
            .success()
            .contains("6809 monitor")
    );
    assert!(
        run("starter.dsk --disk-rom prom09")
            .success()
            .contains("6809 monitor")
    );
    assert!(!run("six.dsk --disk-rom prom").success().contains("6809"));
    run("--cpu 6800 --disk-rom prom09").fails_with("prom09: this ROM is for the 6809");
    run("--monitor-rom monitor09 --disk-rom prom").fails_with("prom: this ROM is for the 6800");
}

#[test]
fn an_undefined_opcode_ends_the_run() {
    let scratch = Scratch::new();
    scratch.write("bad.asm", " ORG $2000\nGO NOP\n FCB $14\n END GO\n");
    scratch
        .run(["asm", "--cpu", "6809", "bad.asm", "-o", "bad.s19"])
        .success();
    let outcome = scratch.run(["exec", "--cpu", "6809", "--load", "bad.s19"]);
    outcome.fails_with("undefined opcode $14 at $2001");
}

#[test]
#[ignore = "needs MDOS09"]
fn a_snapshot_in_the_middle_of_a_copy_carries_on() {
    let scratch = Scratch::new();
    scratch.copy("m6809/media/disks/mdos09-ss.dsk", "whole.dsk");
    scratch.copy("m6809/media/disks/mdos09-ss.dsk", "broken.dsk");
    let copy = ["exec", "-c", "COPY NEWS,OTHER"];
    scratch.run([&copy[..], &["whole.dsk"]].concat()).success();
    let cut_short = ["broken.dsk", "--timeout", "16", "--snapshot", "s"];
    let outcome = scratch
        .run([&copy[..], &cut_short].concat())
        .fails_with("timed out");
    assert!(outcome.stdout.contains("=COPY NEWS,OTHER"));
    scratch.run(["exec", "--restore", "s"]).success();
    assert!(scratch.read("broken.dsk") == scratch.read("whole.dsk"));
}

#[test]
#[ignore = "needs Motorola's ROMs, MDOS and MDOS09"]
fn a_diskette_for_the_other_cpu_does_not_boot() {
    let scratch = Scratch::new();
    scratch.copy("m6809/media/disks/mdos09-ss.dsk", "09.dsk");
    scratch.copy("media/disks/mdos304-ss.dsk", "00.dsk");
    let cpu = |name: &str| vec!["--cpu".into(), name.into()];
    for (image, flags) in [
        ("09.dsk", cpu("6800")),
        ("09.dsk", rom_flags("exbug12.bin", "disk-v2.bin")),
        ("00.dsk", cpu("6809")),
        ("00.dsk", rom_flags_6809()),
    ] {
        let outcome = scratch.run([vec!["exec".into(), image.into()], flags].concat());
        assert!(outcome.fails_with("does not boot").stdout.contains("EP"));
    }
}

#[test]
#[ignore = "needs an XDOS diskette"]
fn an_exorset_diskette_is_named_and_opens_in_the_disk_tool() {
    let scratch = Scratch::new();
    scratch.write(
        "x.imd",
        std::fs::read(data("formats/containers/xdos-games.imd")).unwrap(),
    );
    scratch.run(["exec", "x.imd"]).fails_with("XDOS");
    assert!(
        scratch
            .run(["disk", "ls", "x.imd"])
            .success()
            .contains("XDOS.SY")
    );
}

fn with_os9(steps: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.copy("m6809/media/disks/mdos09-302.dsk", "mdos.dsk");
    scratch.copy("m6809/media/disks/os9-system.dsk", "os9.dsk");
    scratch.write("script", format!("{BOOT_OS9}{steps}"));
    scratch
}

#[test]
#[ignore = "needs MDOS09 and OS-9"]
fn os9_lists_and_writes_a_file() {
    let scratch = with_os9("line dir\nline echo written by os-9 >note\nline list note\n");
    let console = scratch
        .run(["exec", "mdos.dsk", "--script", "script"])
        .success();
    assert!(
        console.contains("OS-9 V1.1 for EXORciser") && console.contains("Cmds"),
        "{console}"
    );
    assert!(console.contains("\nwritten by os-9"), "{console}");
    scratch.run(["disk", "get", "os9.dsk", "note"]).success();
    assert_eq!(scratch.read("note").trim_ascii_end(), b"written by os-9");
}

#[test]
#[ignore = "needs MDOS09 and OS-9"]
fn os9_keeps_time_with_its_clock_and_runs_basic09() {
    let basic = "line basic09\nline e\nline  PRINT 6*7\nline q\nline run\nexpect \\n42\nline bye\n";
    let scratch = with_os9(&format!("wait 120\nline date t\nexpect 12:02:0\n{basic}"));
    // The boot file's clock is for another board. The diskette has a driver for ours, which works
    // with the kernel for 58 KB, and that takes its place.
    let mut image = scratch.read("os9.dsk");
    let place_of = |size| {
        (image
            .windows(4)
            .position(|bytes| bytes == [0x87, 0xCD, 0, size]))
        .unwrap()
    };
    let (booted, spare) = (place_of(211), place_of(194));
    image[booted..][..211].fill(0);
    image.copy_within(spare..spare + 194, booted);
    scratch.write("os9.dsk", image);
    let script = String::from_utf8(scratch.read("script")).unwrap();
    scratch.write("script", script.replace("LOAD OS9", "LOAD OS958K"));
    scratch.write("os9.ron", "(boards: [(kind: Os9Clock, at: 0xEF00)])");
    scratch
        .run([
            "exec", "mdos.dsk", "--config", "os9.ron", "--script", "script",
        ])
        .success();
}
