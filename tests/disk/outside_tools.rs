//! What we write is read by other people's tools, and what they write by us.

use std::fs;
use std::process::Command;

use super::other_systems::files_in;
use super::{disk, json};
use crate::support::Scratch;

/// Runs a tool from the `PATH`, which must succeed, and gives what it prints.
fn tool(scratch: &Scratch, folder: &str, words: &str) -> String {
    fs::create_dir_all(scratch.path(folder)).unwrap();
    let mut words = words.split(' ');
    let name = words.next().unwrap();
    let output = Command::new(name)
        .args(words)
        .current_dir(scratch.path(folder))
        .output();
    let output = output.unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(
        output.status.success(),
        "{name}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Data in which no two sectors are alike.
fn noise(seed: usize, size: usize) -> Vec<u8> {
    (0..size)
        .map(|at| (((at + 1) * 0x9E37_79B1 + seed * 0x85EB_CA6B) >> 13) as u8)
        .collect()
}

/// Makes `image` and nearly fills it, so that `PIECES` has to go into the holes. Gives the files
/// that it should hold.
fn used_diskette(
    scratch: &Scratch,
    image: &str,
    options: &str,
    directories: bool,
) -> Vec<(String, Vec<u8>)> {
    let run = |words: &str| disk(scratch, &words.replace("IMAGE", image)).success();
    run(&format!("new IMAGE {options}"));
    let info = json(scratch, &format!("info {image}"));
    let tenth = (info["free_sectors"].as_u64().unwrap() * info["sector_size"].as_u64().unwrap())
        as usize
        / 10;
    let sizes = [
        ("A", tenth),
        ("B", 2 * tenth),
        ("C", 1),
        ("D", 2 * tenth),
        ("E", 3 * tenth),
        ("PIECES", 5 * tenth),
    ];
    for (seed, (name, size)) in sizes.into_iter().enumerate() {
        scratch.write(name, noise(seed, size));
    }
    for command in [
        "put IMAGE --raw A B C D E",
        "rm IMAGE B D",
        "put IMAGE --raw PIECES",
        "mv IMAGE A RENAMED",
    ] {
        run(command);
    }
    let mut files = vec![
        ("C", "C"),
        ("E", "E"),
        ("PIECES", "PIECES"),
        ("RENAMED", "A"),
    ];
    if directories {
        for command in [
            "mkdir IMAGE INNER TOP GONE",
            "mv IMAGE C INNER",
            "mv IMAGE INNER TOP",
            "rm IMAGE GONE",
        ] {
            run(command);
        }
        files.remove(0);
        files.push(("TOP/INNER/C", "C"));
    }
    files
        .into_iter()
        .map(|(path, source)| (path.into(), scratch.read(source)))
        .collect()
}

#[test]
#[ignore = "needs mtools"]
fn mtools_reads_our_fat12() {
    // mtools knows no 8-inch layout, so these copies get a BPB: from the sector size to the sectors
    // of a FAT.
    for (layout, bpb) in [
        ("160k", None),
        ("320k", None),
        ("360k", None),
        ("1440k", None),
        (
            "8in-sssd",
            Some([128, 0, 4, 1, 0, 2, 68, 0, 0xD2, 7, 0xFE, 6, 0]),
        ),
        (
            "8in-dsdd",
            Some([0, 4, 1, 1, 0, 2, 192, 0, 0xD0, 4, 0xFE, 2, 0]),
        ),
        (
            "86dos",
            Some([128, 0, 4, 52, 0, 2, 64, 0, 0xD2, 7, 0xFE, 6, 0]),
        ),
    ] {
        let scratch = Scratch::new();
        let files = used_diskette(
            &scratch,
            "a.img",
            &format!("--fs fat12 --layout {layout}"),
            true,
        );
        let mut image = scratch.read("a.img");
        if let Some(bpb) = bpb {
            image[11..28].copy_from_slice(&[&bpb[..], &[1, 0, 1, 0]].concat());
        }
        scratch.write("a.img", image);
        tool(&scratch, "out", "mcopy -s -i ../a.img ::* .");
        assert!(files_in(&scratch.path("out")) == files, "{layout}");
    }
}

#[test]
#[ignore = "needs mtools"]
fn we_read_and_change_what_mtools_writes() {
    let scratch = Scratch::new();
    scratch.write("a-rather-long-name.data", noise(1, 5000));
    for command in [
        "mformat -C -f 720 -v THEIRS -i a.img ::",
        "mmd -i a.img ::SUB",
        "mcopy -i a.img a-rather-long-name.data ::SUB",
    ] {
        tool(&scratch, ".", command);
    }
    assert_eq!(json(&scratch, "info a.img")["label"], "THEIRS");
    for command in [
        "check a.img",
        "mv a.img SUB/A-RATH~1.DAT SUB/SHORT",
        "attr a.img SUB/SHORT --date 1983-03-08",
        "get a.img -o out",
    ] {
        disk(&scratch, command).success();
    }
    assert!(scratch.read("out/SUB/SHORT") == noise(1, 5000));
    let listing = tool(&scratch, ".", "mdir -i a.img ::SUB");
    assert!(
        listing.contains("5000 1983-03-08") && !listing.contains("rather"),
        "{listing}"
    );
}

#[test]
#[ignore = "needs MAME's imgtool"]
fn imgtool_reads_our_os9() {
    for options in [
        "--sides 1",
        "--layout exorciser",
        "--cylinders 80 --sides 2 --cluster 4",
    ] {
        let scratch = Scratch::new();
        for (path, bytes) in used_diskette(&scratch, "a.dsk", &format!("--fs os9 {options}"), true)
        {
            tool(
                &scratch,
                ".",
                &format!("imgtool get coco_os9_os9 a.dsk {path} got"),
            );
            assert!(scratch.read("got") == bytes, "{options}: {path}");
        }
        // With clusters, imgtool writes over sectors that are in use, and so cross-links its files.
        if options.contains("--cluster") {
            continue;
        }
        tool(&scratch, ".", "imgtool mkdir coco_os9_os9 a.dsk THEIRS");
        tool(&scratch, ".", "imgtool put coco_os9_os9 a.dsk C THEIRS/C");
        disk(&scratch, "get a.dsk THEIRS --raw -o out").success();
        assert_eq!(scratch.read("out/THEIRS/C"), scratch.read("C"));
    }
}

#[test]
#[ignore = "needs MAME's imgtool"]
fn imgtool_reads_our_ti_and_we_exchange_tifiles() {
    for layout in ["sssd", "dssd", "dsdd", "dsdd80", "dshd80"] {
        let scratch = Scratch::new();
        for (name, bytes) in used_diskette(
            &scratch,
            "a.dsk",
            &format!("--fs ti99 --layout {layout}"),
            false,
        ) {
            tool(&scratch, ".", &format!("imgtool get v9t9 a.dsk {name} got"));
            let got = scratch.read("got");
            assert!(
                got[128..].starts_with(&bytes) && got[12] == bytes.len() as u8,
                "{layout}: {name}"
            );
        }

        let text = "A line of text\n".repeat(50);
        scratch.write("text", &text);
        disk(&scratch, "put a.dsk text").success();
        disk(&scratch, "get a.dsk TEXT --format tifiles").success();
        tool(&scratch, ".", "imgtool put v9t9 a.dsk TEXT.tfi VIAOURS");
        tool(&scratch, ".", "imgtool get v9t9 a.dsk TEXT viatheirs.tfi");
        disk(&scratch, "put a.dsk viatheirs.tfi").success();
        assert_eq!(
            disk(&scratch, "get a.dsk VIA* -o -").success(),
            text.repeat(2),
            "{layout}"
        );
        disk(&scratch, "check a.dsk").success();
    }
}

#[test]
#[ignore = "needs atrcopy, from PyPI, with NumPy 1.22"]
fn atrcopy_reads_our_atari_dos() {
    for density in ["single", "enhanced", "double"] {
        let scratch = Scratch::new();
        let mut files = used_diskette(&scratch, "a.atr", &format!("--density {density}"), false);
        if density == "enhanced" {
            // Like DOS 2.0, atrcopy does not see the files that go past sector 719.
            files.retain(|(name, _)| name != "E" && name != "PIECES");
        }
        tool(&scratch, "out", "atrcopy ../a.atr extract --all");
        let got = files_in(&scratch.path("out"));
        assert!(
            got == files,
            "{density}: {:?}",
            Vec::from_iter(got.iter().map(|(name, bytes)| (name, bytes.len())))
        );
    }
}
