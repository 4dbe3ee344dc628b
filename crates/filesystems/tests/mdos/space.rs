//! Allocation and the directory, at their limits.

use diskette::Psn;
use filesystems::mdos::{File, Name};
use filesystems::{Conversion, Disk, Error, Force};

use crate::support::*;

fn try_put(
    disk: &mut Disk,
    name: &str,
    sectors: usize,
    load_address: Option<u16>,
) -> Result<(), Error> {
    let mut conversion = Conversion::raw();
    conversion.load_address = load_address;
    put_with(disk, name, &vec![1; sectors * 128], &conversion).map(drop)
}

#[test]
fn one_file_can_fill_each_kind_of_diskette() {
    for (layout, free) in [
        ("single-sided", 1976),
        ("double-sided", 3980),
        ("xdos", 616),
    ] {
        let mut disk = Disk::open(empty(layout).volume().clone()).unwrap();
        assert_eq!(
            try_put(&mut disk, "ALL.DA", free, None),
            Err(Error::Full {
                needed: free + 4,
                free
            })
        );
        try_put(&mut disk, "ALL.DA", free - 1, None).unwrap();
        assert_eq!(
            (disk.info().unwrap().free_sectors, problems(&disk)),
            (0, vec![])
        );
    }
}

#[test]
fn a_file_may_lie_in_57_pieces_and_a_memory_image_in_one() {
    let mut disk = empty("xdos");
    (0..154).for_each(|number| put(&mut disk, &format!("F{number}.SA"), "A\n"));
    (0..154)
        .step_by(2)
        .for_each(|number| remove(&mut disk, &format!("F{number}.SA")));
    assert_eq!(
        try_put(&mut disk, "A.LO", 4, Some(0x2000)),
        Err(Error::Fragmented)
    );
    assert_eq!(
        try_put(&mut disk, "A.DA", 57 * 4, None),
        Err(Error::Fragmented)
    );
    put(&mut disk, "A.SA", prose(57 * 4 - 1));
    assert_eq!(
        File::named(disk.volume(), &"A.SA".parse().unwrap())
            .unwrap()
            .rib
            .segments
            .len(),
        57
    );
    assert_eq!(
        (get(&disk, "A.SA").bytes, problems(&disk)),
        (prose(57 * 4 - 1).into_bytes(), vec![])
    );
}

#[test]
fn names_of_the_last_sector_wrap_round_until_the_directory_is_full() {
    let names = (0..).map(|number| format!("F{number}.SA"));
    let mut names = names.filter(|name| name.parse::<Name>().unwrap().home() == Psn(0x16));
    let mut disk = empty("single-sided");
    names
        .by_ref()
        .take(160)
        .for_each(|name| put(&mut disk, &name, "A\n"));
    assert_eq!(
        try_put(&mut disk, "MORE.SA", 1, None),
        Err(Error::DirectoryFull)
    );
    disk.rename(&disk.list().unwrap().entries[0], "OTHER.SA", Force::No)
        .unwrap();
    assert_eq!(
        (disk.list().unwrap().live().count(), problems(&disk)),
        (160, vec![])
    );
}

#[test]
fn a_deleted_file_comes_back_only_while_its_sectors_are_its_own() {
    let mut disk = sample("xdos");
    let deleted = disk
        .list()
        .unwrap()
        .entries
        .into_iter()
        .find(|entry| entry.deleted)
        .unwrap();
    let mut reused = disk.clone();
    disk.undelete(&deleted, "back.sa").unwrap();
    assert_eq!(
        (get(&disk, "BACK.SA").bytes, problems(&disk)),
        (prose(2).into_bytes(), vec![])
    );

    put(&mut reused, "NEW.SA", "A\n");
    let error = reused.undelete(&deleted, "BACK.SA").unwrap_err();
    assert!(error.to_string().contains("have gone to NEW.SA"), "{error}");
}
