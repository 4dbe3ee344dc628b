//! The guest's part is played here by the MDOS file system, so that the host can act in between.

use std::fs;

use diskette::{Diskette, Geometry};
use filesystems::mdos::{self, Mdos};
use filesystems::{Conversion, Disk, FileSystem, Force, HostFile};

use crate::medium::HostMedium;
use station::storage::Medium;

struct Bench {
    medium: HostMedium,
    disk: Disk,
    root: tempfile::TempDir,
}

impl Bench {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir_all(root.path().join("src/subfolder")).unwrap();
        for (name, bytes) in files {
            fs::write(root.path().join("src").join(name), bytes).unwrap();
        }
        let (medium, diskette) = HostMedium::mount(&root.path().join("src"), false, 1).unwrap();
        Self {
            medium,
            disk: Disk::with_system(&Mdos, diskette.flat().unwrap()),
            root,
        }
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.root.path().join("src").join(name)
    }

    fn guest_writes(&mut self, name: &str, bytes: &[u8]) {
        let file = HostFile::new(name, bytes, str::from_utf8(bytes).ok());
        self.disk
            .put(name, &file, &Conversion::default(), Force::Yes)
            .unwrap();
    }

    fn guest_patches(&mut self, offset: usize, bytes: &[u8]) {
        let mut volume = self.disk.volume().clone();
        volume.write(offset, bytes).unwrap();
        self.disk = Disk::with_system(&Mdos, volume);
    }

    /// Saves, and gives the notices.
    fn save(&mut self) -> String {
        self.medium
            .save(&Diskette::from_raw(
                Geometry::SINGLE_SIDED,
                self.disk.volume().bytes(),
            ))
            .unwrap();
        self.medium.take_notices().join("\n")
    }

    /// Each file of the folder as `name=content`.
    fn host(&self) -> Vec<String> {
        let paths = fs::read_dir(self.path(""))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let describe = |path: std::path::PathBuf| {
            let content = String::from_utf8_lossy(&fs::read(&path).ok()?).replace('\0', "");
            Some(format!("{}={content}", path.file_name()?.display()))
        };
        let mut files: Vec<_> = paths.filter_map(describe).collect();
        files.sort();
        files
    }
}

#[test]
fn files_that_do_not_fit_are_named_with_the_reason() {
    let mut bench = Bench::with(&[
        ("b.sa", b"longer than the other\n"),
        ("b.txt", b"b\n"),
        ("muchtoolong.sa", b""),
        ("accent.txt", "\n\u{E9}\n".as_bytes()),
        ("big.bin", &[0; 300_000]),
        ("huge.bin", &vec![0; 2 << 20]),
        (".hidden", b""),
    ]);
    let notices = bench.save();
    for expected in [
        "b.txt: the name B.SA is taken",
        "muchtoolong.sa: an MDOS name has one to eight",
        "accent.txt: line 2",
        "big.bin: the diskette has no room",
        "huge.bin: larger than",
    ] {
        assert!(notices.contains(expected), "{notices}");
    }
    assert_eq!(
        (
            notices.lines().count(),
            bench.disk.list().unwrap().live().count()
        ),
        (5, 2)
    );
}

#[test]
fn changed_files_go_back_under_their_own_names_with_their_line_ends() {
    let mut bench = Bench::with(&[
        ("dos.asm", b"A\r\n"),
        ("same.txt", b"\tTAB"),
        ("unix", b"A\n"),
    ]);
    for text in ["B\n", "C\nD\n"] {
        for name in ["DOS.SA", "UNIX.SA", "NEW.SA"] {
            bench.guest_writes(name, text.as_bytes());
        }
        assert_eq!(bench.save(), "");
    }
    assert_eq!(
        bench.host(),
        [
            "NEW.SA=C\nD\n",
            "dos.asm=C\r\nD\r\n",
            "same.txt=\tTAB",
            "unix=C\nD\n"
        ]
    );
}

#[test]
fn utf_16_keeps_its_line_ends_too() {
    let mut bench = Bench::with(&[("a.txt", b"\xFF\xFEA\0\r\0\n\0")]);
    bench.guest_writes("A.SA", b"B\n");
    bench.save();
    assert_eq!(bench.host(), ["a.txt=B\r\n"]);
}

#[test]
fn data_that_takes_the_place_of_text_is_given_no_line_ends() {
    let mut bench = Bench::with(&[("A.DA", b"TEXT\r\n")]);
    bench.guest_writes("A.DA", b"\x01\n\0\x02");
    bench.save();
    assert_eq!(bench.host(), ["A.DA=\x01\n\x02"]);
}

#[test]
fn a_file_with_a_bad_sector_does_not_replace_the_whole_one() {
    let text = "A LINE OF TEXT\n".repeat(40);
    let mut bench = Bench::with(&[("A.SA", text.as_bytes())]);
    let psn = mdos::File::all(bench.disk.volume())[0]
        .data_sectors()
        .nth(1)
        .unwrap();
    let place = Geometry::SINGLE_SIDED.locate(psn).unwrap();
    let mut diskette = Diskette::from_raw(Geometry::SINGLE_SIDED, bench.disk.volume().bytes());
    let sectors = diskette.track_mut(place.cylinder, 0).unwrap().sectors_mut();
    sectors.retain(|sector| sector.id.number != place.sector);
    bench.medium.save(&diskette).unwrap();
    assert!(bench.medium.take_notices().concat().contains("src.imd"));
    assert_eq!(bench.host(), [format!("A.SA={text}")]);
}

#[test]
fn a_host_file_that_changed_or_appeared_meanwhile_is_left_alone() {
    let mut bench = Bench::with(&[("a.txt", b"OLD\n")]);
    for name in ["a.txt", "B.SA"] {
        fs::write(bench.path(name), "MINE").unwrap();
    }
    for (text, notices) in [("1\n", 2), ("2\n", 0)] {
        bench.guest_writes("A.SA", text.as_bytes());
        bench.guest_writes("B.SA", text.as_bytes());
        assert_eq!(
            bench.save().matches("so it is left as it is").count(),
            notices
        );
    }
    assert_eq!(
        bench.host(),
        [
            "B.SA.from-mdos=2\n",
            "B.SA=MINE",
            "a.txt.from-mdos=2\n",
            "a.txt=MINE"
        ]
    );
}

#[test]
fn deleting_or_changing_the_format_removes_nothing() {
    let mut bench = Bench::with(&[("a.txt", b"A\n"), ("b.txt", b"B\n")]);
    bench
        .disk
        .remove(&bench.disk.find("A.SA").unwrap(), Force::No)
        .unwrap();
    bench.guest_writes("B.SA", b"\0\x01\x02");
    assert!(bench.save().contains("a.txt: stays in the folder"));
    assert_eq!(
        bench.host(),
        ["B.SA.bin=\x01\x02", "a.txt=A\n", "b.txt=B\n"]
    );
}

#[cfg(unix)]
#[test]
fn nothing_is_written_outside_the_folder_or_to_a_read_only_file() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let mut bench = Bench::with(&[("link.sa", b"A\n"), ("locked.sa", b"A\n")]);
    let outside = bench.root.path().join("outside");
    fs::rename(bench.path("link.sa"), &outside).unwrap();
    symlink(&outside, bench.path("link.sa")).unwrap();
    fs::set_permissions(bench.path("locked.sa"), PermissionsExt::from_mode(0o444)).unwrap();
    for name in ["LINK.SA", "LOCKED.SA", "ODD.SA"] {
        bench.guest_writes(name, b"B\n");
    }
    bench.guest_patches(bench.disk.find("ODD.SA").unwrap().location, b"../");
    bench.save();
    assert_eq!(
        bench.host(),
        [
            "_____SA=B\n",
            "link.sa.from-mdos=B\n",
            "link.sa=A\n",
            "locked.sa.from-mdos=B\n",
            "locked.sa=A\n"
        ]
    );
    assert_eq!(fs::read_dir(bench.root.path()).unwrap().count(), 2);
}

#[test]
fn a_file_that_is_still_open_waits_until_the_folder_is_let_go() {
    let mut bench = Bench::with(&[]);
    bench.guest_writes("OPEN.DA", &[0; 3 * 128]);
    let last = mdos::File::all(bench.disk.volume())[0]
        .data_sectors()
        .last()
        .unwrap();
    bench.guest_patches(usize::from(last.0) * 128, &[diskette::FILLER; 128]);
    bench.save();
    let path = bench.path("OPEN.DA");
    assert!(!path.exists());
    drop(bench.medium);
    assert_eq!(fs::read(path).unwrap().len(), 3 * 128);
}

#[test]
fn a_diskette_that_is_no_longer_mdos_is_kept_beside_the_folder() {
    let mut bench = Bench::with(&[("a.txt", b"A\n")]);
    bench.guest_patches(0, &[diskette::FILLER; 256_256]);
    assert!(Mdos.recognise(bench.disk.volume()).is_none());
    assert!(bench.save().contains("src.imd"));
    assert!(bench.root.path().join("src.imd").exists());
    assert_eq!(bench.host(), ["a.txt=A\n"]);
}
