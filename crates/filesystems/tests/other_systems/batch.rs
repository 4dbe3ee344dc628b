//! A batch keeps its own account of the space, which must be what a fresh walk would find.

use filesystems::{Conversion, Disk, Error, Force, HostFile};
use proptest::prelude::*;

use crate::support::*;

/// A name's number, and the size to store under it, or none to delete it.
type Step = (usize, Option<usize>);

fn path_of(disk: &Disk, number: usize) -> String {
    let has_directory = disk.find("SUB").is_ok() && number.is_multiple_of(2);
    let suffix = if disk.system().name() == "mdos" {
        ".DA"
    } else {
        ""
    };
    format!(
        "{}F{number}{suffix}",
        if has_directory { "SUB/" } else { "" }
    )
}

fn compare(mut single: Disk, steps: &[Step]) {
    let mut batched = single.clone();
    let mut batch = batched.batch().unwrap();
    for (seed, &(number, size)) in steps.iter().enumerate() {
        let path = path_of(&single, number);
        if let Some(size) = size {
            let bytes = data(seed, size);
            let file = HostFile::new("", &bytes, None);
            let stored = single
                .put(&path, &file, &Conversion::raw(), Force::Yes)
                .unwrap();
            assert_eq!(stored.entry, single.find(&path).unwrap());
            batch
                .put(&path, &file, &Conversion::raw(), Force::Yes)
                .unwrap();
        } else if let Ok(entry) = single.find(&path) {
            single.remove(&entry, Force::Yes).unwrap();
            batch.remove(&entry, Force::Yes).unwrap();
        }
    }
    batch.commit().unwrap();
    assert!(batched.volume() == single.volume());
}

#[test]
fn a_batch_writes_what_single_changes_write() {
    let steps = prop::collection::vec((0..24usize, prop::option::weighted(0.7, 0..2000usize)), 50);
    for (system, layout) in [
        ("mdos", "xdos"),
        ("atari", "360k"),
        ("ti99", "dsdd80"),
        ("os9", "cocox4"),
        ("fat12", "scp-90k"),
    ] {
        let mut disk = blank(system, layout);
        let _ = disk.make_directory("SUB", None);
        let run = |steps: Vec<Step>| {
            compare(disk.clone(), &steps);
            Ok(())
        };
        runner(8, 2).run(&steps, run).unwrap();
    }
}

#[test]
fn the_sectors_of_cross_linked_files_are_free_only_when_both_are_gone() {
    let mut disk = blank("fat12", "180k");
    put(&mut disk, "F1", &data(1, 2000));
    let second = put(&mut disk, "F3", &data(2, 2000));
    let linked = poked(&disk, &[(second.location + 26, &[2, 0])]);
    compare(
        linked,
        &[(1, None), (5, Some(900)), (3, None), (7, Some(900))],
    );
}

#[test]
fn a_batch_in_which_a_change_failed_changes_nothing() {
    let mut disk = blank("os9", "coco");
    let before = disk.volume().clone();
    let mut batch = disk.batch().unwrap();
    let mut put = || {
        batch.put(
            "A",
            &HostFile::new("", b"A", None),
            &Conversion::raw(),
            Force::No,
        )
    };
    assert!(put().is_ok() && put().is_err());
    assert_eq!(batch.commit(), Err(Error::Exists("A".into())));
    assert!(*disk.volume() == before);
}
