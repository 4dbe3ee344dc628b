//! `--snapshot` and `--restore`.

use crate::support::{Scratch, data};
use diskette::{Diskette, Geometry};
use machine::{Config, DiskProm, DriveNumber, Machine, Monitor};

/// Writes eight sectors of the monitor to PSN $200, and says so.
const WRITER: &str = " ORG $2000
GO JSR $E822
 JSR $E887
 CLR 0
 JSR $E875
 LDX #$200
 STX 1
 LDX #8
 STX 3
 LDX #$F000
 STX 6
 JSR $E881
 JSR $E853
 LDX #TEXT
 JSR $F024
 JMP $F564
TEXT FCC /WRITTEN/
 FCB 4
 END GO
";

const VERSION_AT: usize = b"exorciser snapshot\n".len();

fn with_writer() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("writer.asm", WRITER);
    scratch
        .run(["asm", "writer.asm", "-o", "writer.s19"])
        .success();
    scratch.write("a.dsk", roms::STARTER_DISKETTE);
    scratch
}

/// The seconds from the writer's start until it is half-way through its first sector.
fn middle_of_a_write(scratch: &Scratch) -> f64 {
    let mut machine = Machine::new(&Config::new(
        Monitor::new(roms::MONITOR),
        DiskProm::new(roms::DISK_PROM),
    ));
    machine.insert(
        DriveNumber::BOOT,
        Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE),
    );
    machine.run(machine::Cycles(1_000_000));
    let program = srecord::parse(&scratch.read("writer.s19")).unwrap();
    for (address, &byte) in (0x2000..).zip(&program.runs()[0].bytes) {
        machine.poke(address, byte);
    }
    machine.registers_mut().pc = 0x2000;
    let start = machine.now();
    while machine.drive(DriveNumber::BOOT).cells_written < 1000 {
        assert_eq!(machine.step(&mut |_| {}).stop, None);
    }
    machine.clock().time(machine.now() - start).as_secs_f64()
}

#[test]
fn a_snapshot_in_the_middle_of_a_write_resumes_to_the_same_end() {
    let (whole, broken) = (with_writer(), with_writer());
    let console = whole
        .run(["exec", "a.dsk", "--load", "writer.s19"])
        .success();
    assert!(
        console.contains("WRITTEN")
            && whole.read("a.dsk")[0x200 * 128..][..1024] == roms::MONITOR[..1024]
    );

    let timeout = middle_of_a_write(&broken).to_string();
    let first = broken
        .run([
            "exec",
            "a.dsk",
            "--load",
            "writer.s19",
            "--timeout",
            &timeout,
            "--snapshot",
            "s",
        ])
        .fails_with("timed out");
    // The image has that sector whole, and not the next.
    let image = broken.read("a.dsk");
    assert!(
        image[0x200 * 128..][..128] == roms::MONITOR[..128]
            && image[0x201 * 128..] == roms::STARTER_DISKETTE[0x201 * 128..]
    );
    let second = broken.run(["exec", "--restore", "s"]).success();
    assert_eq!(
        (first.stdout + &second).replace('\n', ""),
        console.replace('\n', "")
    );
    assert!(broken.read("a.dsk") == whole.read("a.dsk"));
}

#[test]
fn an_image_is_rolled_back_only_when_asked() {
    let scratch = with_writer();
    scratch.run(["exec", "a.dsk", "--snapshot", "s"]).success();
    scratch
        .run(["exec", "a.dsk", "--load", "writer.s19"])
        .success();
    let changed = scratch.read("a.dsk");
    let outcome = scratch.run(["exec", "--restore", "s", "-c", "FREE"]);
    assert!(
        outcome.stderr.contains("changed since the snapshot")
            && outcome.success().contains("SECTORS")
    );
    assert!(scratch.read("a.dsk") == changed);
    scratch
        .run(["exec", "--restore", "s", "--roll-back"])
        .success();
    assert!(scratch.read("a.dsk") == roms::STARTER_DISKETTE);
}

#[test]
fn a_damaged_or_later_snapshot_is_refused() {
    let scratch = Scratch::new();
    scratch.run(["exec", "--snapshot", "s"]).success();
    let good = scratch.read("s");
    let flipped = |at: usize, bits: u8| [&good[..at], &[good[at] ^ bits], &good[at + 1..]].concat();
    for (file, cause) in [
        (flipped(0, 1), "not a snapshot"),
        (flipped(VERSION_AT + 1, 1), "version 3"),
        (flipped(good.len() / 2, 1), "damaged"),
        (good[..good.len() - 1].into(), "damaged"),
        (good[..VERSION_AT + 5].into(), "damaged"),
    ] {
        scratch.write("bad", file);
        scratch
            .run(["exec", "--restore", "bad"])
            .fails_with("bad: ")
            .fails_with(cause);
    }
}

#[test]
fn a_snapshot_never_replaces_another_kind_of_file() {
    let scratch = with_writer();
    scratch
        .run(["exec", "--snapshot", "a.dsk"])
        .fails_with("not a snapshot");
    assert!(scratch.read("a.dsk") == roms::STARTER_DISKETTE);
}

/// Stored by version 0.1.0, in the middle of the starter's second command. Never make it again.
#[test]
fn a_snapshot_of_version_1_carries_on() {
    let scratch = Scratch::new();
    scratch.write("s", include_bytes!("fixtures/version-1.snapshot"));
    let console = scratch
        .run(["exec", "--restore", "s", "-c", "HELLO"])
        .success();
    assert!(
        console.contains("FILES SHOWN : 8\n=HELLO\nHELLO FROM THE 6800\n"),
        "{console}"
    );
}

fn unpacked(packed: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(packed), &mut bytes).unwrap();
    bytes
}

/// Stored in the middle of a sector of the starter's DIR. Never make it again.
#[test]
fn a_snapshot_of_version_2_carries_on() {
    let scratch = Scratch::new();
    scratch.write(
        "s",
        unpacked(include_bytes!("fixtures/version-2.snapshot.gz")),
    );
    let console = scratch
        .run(["exec", "--restore", "s", "-c", "HELLO"])
        .success();
    assert!(
        console.contains("FILES SHOWN : 8\n=HELLO\nHELLO FROM THE 6800\n"),
        "{console}"
    );
}

/// A 6809 counts the ticks of OS-9's clock. Then it prints what it has stored in added RAM and in a
/// PIA, and an ACIA's status. Never make it again.
#[test]
fn a_snapshot_of_version_2_keeps_the_6809_and_the_users_boards() {
    let scratch = Scratch::new();
    scratch.write(
        "s",
        unpacked(include_bytes!("fixtures/version-2-6809.snapshot.gz")),
    );
    assert_eq!(
        scratch.run(["exec", "--restore", "s"]).success().trim(),
        "OK!2"
    );
}

#[test]
#[ignore = "needs the test data"]
fn a_snapshot_of_version_1_finishes_the_copy_that_it_was_writing() {
    let packed = std::fs::read(data("cases/files/mdos-mid-write.snapshot.gz")).unwrap();
    let scratch = Scratch::new();
    scratch.write("s", unpacked(&packed));
    let list = |name: &str| {
        let command = format!("LIST {name}");
        let listing = scratch.run(["exec", "--restore", "s", "-c", &command]);
        listing
            .success()
            .replace(&format!("{name:8}."), "")
            .replace(&command, "")
    };
    let copy = list("OTHER");
    assert!(copy.contains("ADDENDUM"));
    assert_eq!(copy, list("NEWS"));
}
