//! Flux captures in the drives and the disk tool.

use std::fs;

use diskette::{Diskette, Geometry, Image};
use serde_json::{Value, json};
use test_support::captures::{self as made, CELL, TURN, Turn};

use crate::support::Scratch;

fn cells(diskette: &Diskette, cylinder: u8) -> impl Fn(usize) -> bool + use<> {
    let cells = diskette.cells(cylinder, 0);
    move |cell| cells.get(cell)
}

fn diskette_in(scratch: &Scratch, name: &str) -> Diskette {
    Image::open(scratch.read(name)).unwrap().diskette().unwrap()
}

fn blank_mdos(scratch: &Scratch) -> Diskette {
    scratch.run(["disk", "new", "blank.dsk"]).success();
    diskette_in(scratch, "blank.dsk")
}

fn write_streams(scratch: &Scratch, prefix: &str, diskette: &Diskette, cylinders: u8) {
    for cylinder in 0..cylinders {
        let stream = made::kryoflux(&[made::turn(cells(diskette, cylinder))], TURN);
        scratch.write(&format!("{prefix}{cylinder:02}.0.raw"), stream);
    }
}

fn info(scratch: &Scratch, name: &str) -> Value {
    serde_json::from_str(&scratch.run(["disk", "info", "--json", name]).success()).unwrap()
}

#[test]
#[ignore = "needs the test data"]
fn a_whole_capture_of_mdos_boots_and_its_changes_go_beside_it() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos300-ss.dsk", "mdos.dsk");
    let diskette = diskette_in(&scratch, "mdos.dsk");
    let capture = made::whole_scp((0..77).map(|cylinder| cells(&diskette, cylinder)), 2);
    assert!(capture.len() > diskette::MAX_IMAGE_SIZE);
    scratch.write("mdos.scp", &capture);

    let run = scratch.run(["exec", "mdos.scp", "-c", "COPY DIR.CM,MINE.CM"]);
    assert!(run.stderr.contains("kept in mdos.scp.imd"), "{run:?}");
    assert!(run.success().contains("MDOS 03.00"));
    assert!(scratch.read("mdos.scp") == capture);
    assert!(
        scratch
            .run(["disk", "ls", "mdos.scp.imd"])
            .success()
            .contains("MINE.CM")
    );
}

#[test]
fn info_and_map_show_hard_and_unreadable_sectors() {
    let scratch = Scratch::new();
    let diskette = blank_mdos(&scratch);
    let without = |mut turn: Turn, sector: usize| {
        let start = (120 + 188 * sector) as f64 * 16.0 * CELL;
        turn.retain(|time| !(start..start + 3.7e6).contains(time));
        turn
    };
    let [first, second] = [0, 1].map(|cylinder| made::turn(cells(&diskette, cylinder)));
    let second = without(second, 4);
    let tracks = [
        (0, vec![first; 2]),
        (2, vec![without(second.clone(), 2), second]),
    ];
    scratch.write("worn.scp", made::scp(tracks, TURN));

    let text = scratch.run(["disk", "info", "worn.scp"]).success();
    assert!(
        text.contains("1951 sectors cannot be read: PSN $1E, $34-$7D1"),
        "{text}"
    );
    assert!(text.contains("1 sector, recovered: PSN $1C"), "{text}");
    let json = info(&scratch, "worn.scp");
    assert_eq!(
        (&json["container"], &json["hard_psns"]),
        (&json!("scp"), &json!([28]))
    );
    assert_eq!(json["unreadable_psns"][0], 30);
    let map = scratch.run(["disk", "map", "worn.scp"]).success();
    assert!(
        map.contains(" ..~.*...") && map.contains("~ hard to read"),
        "{map}"
    );
}

#[test]
fn streams_are_named_by_any_one_of_them_or_by_their_folder() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("box")).unwrap();
    write_streams(&scratch, "box/disk1", &blank_mdos(&scratch), 2);
    for name in ["box", "box/disk101.0.raw"] {
        let json = info(&scratch, name);
        assert_eq!(
            (&json["container"], &json["filesystem"]),
            (&json!("kryoflux"), &json!("mdos"))
        );
        assert_eq!(json["damaged_sectors"], 75 * 26);
    }

    write_streams(
        &scratch,
        "box/other",
        &Diskette::from_raw(Geometry::SINGLE_SIDED, &[]),
        1,
    );
    scratch
        .run(["disk", "ls", "box"])
        .fails_with("the KryoFlux streams of 2 diskettes");
    assert_eq!(info(&scratch, "box/disk100.0.raw")["filesystem"], "mdos");
}

#[test]
fn a_capture_by_a_drive_with_twice_the_tracks_is_placed_by_its_ids() {
    let scratch = Scratch::new();
    let diskette = blank_mdos(&scratch);
    let track = |cylinder| (4 * cylinder, vec![made::turn(cells(&diskette, cylinder))]);
    scratch.write("steps.scp", made::scp((0..8).map(track), TURN));
    assert_eq!(info(&scratch, "steps.scp")["unreadable_psns"][0], 8 * 26);
}

#[test]
fn a_raw_image_may_have_the_name_of_a_stream() {
    let scratch = Scratch::new();
    scratch.run(["disk", "new", "mdos03.0.raw"]).success();
    assert_eq!(info(&scratch, "mdos03.0.raw")["container"], "raw");
}

#[test]
fn no_command_changes_a_capture() {
    let scratch = Scratch::new();
    let diskette = blank_mdos(&scratch);
    write_streams(&scratch, "track", &diskette, 1);
    let turn = made::turn(cells(&diskette, 0));
    scratch.write("a.hfe", made::hfe(std::slice::from_ref(&turn), TURN, 3));
    scratch.write("a.scp", made::scp([(0, vec![turn])], TURN));
    scratch.write("note.txt", "HELLO\n");
    for name in ["a.scp", "track00.0.raw", "a.hfe"] {
        let before = scratch.read(name);
        scratch
            .run(["disk", "put", name, "note.txt"])
            .fails_with("never written");
        scratch
            .run(["disk", "new", name, "--force"])
            .fails_with("never written");
        scratch
            .run(["exec", "blank.dsk", "--printer", name])
            .fails_with("image of a diskette");
        assert!(scratch.read(name) == before, "{name}");
    }
}

#[test]
fn a_capture_over_the_limit_is_refused_with_the_figure() {
    let scratch = Scratch::new();
    scratch.write("big.scp", made::scp([], TURN));
    let file = fs::File::options()
        .write(true)
        .open(scratch.path("big.scp"));
    file.unwrap().set_len((256 << 20) + 1).unwrap();
    scratch
        .run(["disk", "ls", "big.scp"])
        .fails_with("limit of 256 MiB");
}
