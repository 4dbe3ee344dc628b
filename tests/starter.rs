//! The starter diskette, booted through the whole disk path.

use crate::support::{Scratch, data, rom_flags};
use diskette::{Flat, Geometry, Psn};
use filesystems::mdos::{self, Content, File, IdBlock};
use filesystems::{Disk, Severity};

/// Types `keys`, in the notation of scripts, and gives the console from the first prompt on.
pub fn type_at(scratch: &Scratch, arguments: &[&str], keys: &str) -> String {
    scratch.write("keys.script", format!("expect \\n=\nsend {keys}\n"));
    let console = scratch.run([&["exec", "--script", "keys.script"], arguments].concat());
    console
        .success()
        .split_once("\n=")
        .unwrap()
        .1
        .trim_end()
        .to_owned()
}

fn scratch_with_starter() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("starter.dsk", roms::STARTER_DISKETTE);
    scratch
}

fn add(volume: &mut Flat, name: &str, content: filesystems::Result<Content>, at: Option<Psn>) {
    mdos::create(volume, name.parse().unwrap(), &content.unwrap(), at).unwrap();
}

#[test]
fn boots_with_no_arguments_and_says_how_to_get_mdos() {
    let console = Scratch::new()
        .run(["exec", "-c", "HELP", "-c", "HELLO"])
        .success();
    let (banner, help) = console.split_once("=HELP").unwrap();
    for text in [banner, help] {
        assert!(text.contains("is not MDOS") && text.contains("exorciser fetch"));
    }
    assert!(help.contains("HELLO FROM THE 6800"));
    assert!(console.lines().all(|line| line.len() < 80));
}

#[test]
fn is_a_sound_mdos_diskette() {
    let disk = Disk::open(Flat::new(roms::STARTER_DISKETTE.to_vec())).unwrap();
    assert_eq!(disk.system().name(), "mdos");
    let findings = disk.check().unwrap();
    assert!(
        findings.iter().all(|f| f.severity != Severity::Problem),
        "{findings:?}"
    );
    let free = disk.info().unwrap().free_sectors;
    let console = type_at(&Scratch::new(), &[], r"free\r");
    assert!(
        console.contains(&format!("\n{free} SECTORS FREE")),
        "{console}"
    );
}

#[test]
fn dir_picks_files_by_pattern() {
    for (line, shown, hidden, count) in [
        ("DIR", "FOUR    .CM", "STARTER .SY", 8),
        ("DIR ;S", "STARTOV1.SY", "?", 11),
        ("DIR HEL*.CM", "HELLO   .CM", "HELLO   .SA", 2),
        ("DIR HELLO:0", "HELLO   .SA", "HELP", 2),
    ] {
        let console = type_at(&Scratch::new(), &[], &format!(r"{line}\r"));
        assert!(
            console.contains(shown) && !console.contains(hidden),
            "{console}"
        );
        assert!(
            console.ends_with(&format!("FILES SHOWN : {count}\n=")),
            "{console}"
        );
    }
}

#[test]
fn lists_a_scattered_file_from_two_sides_in_drive_3() {
    let mut volume = mdos::format(Geometry::DOUBLE_SIDED, &IdBlock::default()).unwrap();
    // These leave no gap that is long enough for the text.
    for psn in (0x20..4000).step_by(0x20) {
        let name = format!("F{psn}.SA");
        add(&mut volume, &name, Content::text("X\n"), Some(Psn(psn)));
    }
    let lines = (0..700).map(|n| format!("{n}{:1$}end\n", "", n % 60));
    let text: String = lines.collect();
    add(&mut volume, "LONG.SA", Content::text(&text), None);
    let file = File::named(&volume, &"LONG.SA".parse().unwrap()).unwrap();
    assert!(file.rib.segments.len() > 1);

    let scratch = scratch_with_starter();
    let drives = ["starter.dsk", "1.dsk", "2.dsk", "3.dsk"];
    for name in &drives[1..] {
        scratch.write(name, volume.bytes());
    }
    let console = type_at(&scratch, &drives, r"LIST LONG:3\rLIST F3968:2\r");
    assert_eq!(console, format!("LIST LONG:3\n{text}=LIST F3968:2\nX\n="));
}

#[test]
fn errors_are_reported_as_mdos_reports_them() {
    let scratch = Scratch::new();
    let mut volume = Flat::new(roms::STARTER_DISKETTE.to_vec());
    let open_a_file = [0x3F, 0x02];
    for (name, address) in [("OPEN.CM", 0x2000), ("LOW.CM", 0x1F00), ("HIGH.CM", 0xE800)] {
        let image = Content::memory_image(address, &open_a_file, address);
        add(&mut volume, name, image, None);
    }
    scratch.write("more.dsk", volume.bytes());
    let cases = [
        ("NOSUCH", "WHAT?"),
        ("DIR ;Z", "** 01 "),
        ("LIST NINELETTER", "** 01 "),
        ("LIST", "** 02 "),
        ("LIST NOSUCH", "** 04 "),
        ("DIR :1", "** 11 "),
        ("LOW", "** 13 "),
        ("HIGH", "** 13 "),
        ("LIST DIR.CM", "** 14 "),
        ("README.SA", "** 14 "),
        ("FREE :4", "** 29 "),
        ("OPEN", "** 47 "),
    ];
    let keys: String = cases.iter().map(|(line, _)| format!(r"{line}\r")).collect();
    let console = type_at(&scratch, &["more.dsk"], &keys);
    for (line, message) in cases {
        assert!(console.contains(&format!("{line}\n{message}")), "{console}");
    }
}

#[test]
fn no_overlay_is_taken_from_another_systems_diskette() {
    let mut volume = Flat::new(roms::STARTER_DISKETTE.to_vec());
    let mut id = IdBlock::read(&volume).unwrap();
    id.version = "03".into();
    id.write(&mut volume).unwrap();
    let scratch = Scratch::new();
    scratch.write("other.dsk", volume.bytes());
    let console = scratch.run(["exec", "other.dsk"]).stdout;
    assert!(
        console.contains("Put the starter diskette back"),
        "{console}"
    );
}

#[test]
fn del_rubs_out_and_ctrl_x_cancels() {
    let keys = format!(r"\x7Fhellx\x7Fo\r{}\x18hello\r", "x".repeat(100));
    let console = type_at(&Scratch::new(), &[], &keys);
    assert_eq!(
        console.matches("HELLO FROM THE 6800").count(),
        2,
        "{console}"
    );
}

#[test]
#[ignore = "needs Motorola's ROMs and an MDOS diskette in the test data"]
fn boots_with_motorolas_firmware_and_reads_mdos() {
    for (monitor, prom) in [
        ("exbug11.bin", "disk-v1.bin"),
        ("exbug12.bin", "disk-v2.bin"),
    ] {
        let scratch = scratch_with_starter();
        scratch.copy("media/disks/mdos304-ss.dsk", "mdos.dsk");
        let flags = rom_flags(monitor, prom);
        let mut arguments = vec!["starter.dsk", "mdos.dsk"];
        arguments.extend(flags.iter().map(String::as_str));
        let console = type_at(&scratch, &arguments, r"FREE :1\rDIR :1;S\r");
        // The figures that MDOS's own FREE and DIR give.
        assert!(console.contains("468 SECTORS FREE, 468 IN ONE PIECE; ROOM FOR 110"));
        assert!(console.contains("FILES SHOWN : 50"), "{console}");
    }
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn a_fetched_mdos_boots_in_its_place() {
    let scratch = Scratch::new();
    let folder = scratch.path("home/.local/share/exorciser");
    std::fs::create_dir_all(&folder).unwrap();
    let mdos = std::fs::read(data("media/disks/mdos305-ds.dsk")).unwrap();
    std::fs::write(folder.join("mdos.dsk"), mdos).unwrap();
    assert!(
        scratch
            .run(["exec", "-c", "FREE"])
            .success()
            .contains("MDOS  3.05")
    );
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn hello_and_the_game_run_under_mdos_too() {
    let scratch = scratch_with_starter();
    scratch.copy("media/disks/mdos305-ds.dsk", "mdos.dsk");
    let keys = r"HELLO:1\rFOUR:1\r2444111q";
    let console = type_at(&scratch, &["mdos.dsk", "starter.dsk"], keys);
    assert!(console.contains("HELLO FROM THE 6800\n="));
    crate::starter_game::referee(&console);
}
