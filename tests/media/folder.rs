//! A host folder as a drive, under real guests.

use std::fs;

use crate::support::{Scratch, rom_flags};

fn with_folder(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("src")).unwrap();
    for (name, text) in files {
        scratch.write(&format!("src/{name}"), text);
    }
    scratch
}

#[test]
fn the_starter_diskette_lists_a_host_file() {
    let scratch = with_folder(&[
        ("note.txt", "\u{FEFF}FROM\tTHE HOST\r\n"),
        ("no good.txt", ""),
    ]);
    scratch.write("starter.dsk", roms::STARTER_DISKETTE);
    let outcome = scratch.guest(&["starter.dsk", "src"], &["LIST NOTE:1"]);
    assert!(
        outcome
            .stderr
            .contains("src: MDOS will not see no good.txt"),
        "{outcome:?}"
    );
    assert!(outcome.success().contains("FROM    THE HOST"));
    assert_eq!(scratch.names_in("src"), ["no good.txt", "note.txt"]);
}

#[test]
#[ignore = "needs the test data"]
fn mdos_assembles_copies_and_deletes_in_a_folder() {
    const SOURCE: &str = " NAM HELLO\r\n\tORG $2000\r\nGO LDAA #1\r\n SWI\r\n END GO";
    for roms in [rom_flags("exbug12.bin", "disk-v2.bin"), Vec::new()] {
        let scratch = with_folder(&[
            ("hello.asm", SOURCE),
            ("old.txt", "OLD\r\n"),
            ("new.sa", "NEW\n"),
        ]);
        scratch.copy("media/disks/mdos300-ss.dsk", "mdos.dsk");
        let drives: Vec<_> = ["mdos.dsk", "./src"]
            .into_iter()
            .chain(roms.iter().map(String::as_str))
            .collect();
        let commands = [
            "RASM HELLO:1",
            "COPY DIR.CM,DIR.CM:1",
            "DEL OLD.SA:1",
            "NAME NEW.SA:1,OLD",
        ];
        let outcome = scratch.guest(&drives, &commands);
        assert!(
            outcome.stderr.contains("new.sa: stays in the folder"),
            "{outcome:?}"
        );
        outcome.success();

        assert_eq!(
            scratch.names_in("src"),
            ["DIR.CM", "HELLO.LX", "hello.asm", "new.sa", "old.txt"]
        );
        assert_eq!(
            srecord::parse(&scratch.read("src/HELLO.LX"))
                .unwrap()
                .runs()[0]
                .bytes,
            [0x86, 1, 0x3F]
        );
        assert_eq!(
            [scratch.read("src/hello.asm"), scratch.read("src/old.txt")],
            [SOURCE.as_bytes(), b"NEW\r\n"]
        );
        let command = scratch.run(["disk", "get", "mdos.dsk", "DIR.CM", "-o", "."]);
        assert!(command.status == Some(0) && scratch.read("DIR.CM") == scratch.read("src/DIR.CM"));
        // What MDOS left there is a command again the next time.
        assert!(
            scratch
                .guest(&drives, &["DIR:1 :1"])
                .success()
                .contains("HELLO   .LX")
        );
    }
}
