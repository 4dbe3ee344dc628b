//! Every file system: a damaged diskette is listed, read, checked, changed and repaired, and any host file is stored.

#![no_main]

use std::sync::LazyLock;

use diskette::{Container, Flat};
use exorciser_fuzz::accidents;
use filesystems::{Conversion, Disk, Force, HostFile, NewOptions, OpenOptions, Opened, SYSTEMS};

/// A diskette with a few files, and the places on it that hold anything.
struct Sample {
    disk: Disk,
    places: Vec<usize>,
}

fn put(disk: &mut Disk, name: &str, bytes: &[u8]) -> filesystems::Result<()> {
    let text = String::from_utf8_lossy(bytes);
    let file = HostFile::new(name, bytes, Some(&text));
    disk.put("", &file, &Conversion::default(), Force::Yes)
        .map(drop)
}

static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let sample = |&system: &&'static dyn filesystems::FileSystem| {
        let mut disk = Disk::with_system(system, system.format(&NewOptions::default()).unwrap().0);
        put(&mut disk, "TEXT", &b"ONE     TWO\n".repeat(40)).unwrap();
        put(&mut disk, "DATA", &[0, 1, 2, 0xFF].repeat(150)).unwrap();
        put(&mut disk, "GONE", b"DELETED\n").unwrap();
        // Only some systems take these.
        let _ = put(&mut disk, "GO.CM", b"S1052000013F9A\nS9032000DC\n");
        let _ = disk.make_directory("SUB", None);
        let gone = disk
            .list()
            .unwrap()
            .live()
            .find(|entry| entry.name.starts_with("GONE"))
            .cloned();
        disk.remove(&gone.unwrap(), Force::Yes).unwrap();

        let chunks = disk.volume().bytes().chunks(128).enumerate();
        let used = chunks.filter(|(_, chunk)| chunk.iter().any(|&byte| byte != chunk[0]));
        Sample {
            places: used.map(|(index, _)| 128 * index).collect(),
            disk,
        }
    };
    SYSTEMS.iter().map(sample).collect()
});

/// The diskette as a careless reading gives it. Whatever opens must be checked, changed and converted.
fn open_after_accidents(sample: &Sample, bytes: &[u8], action: u8, accidents: &[u8]) {
    let system = sample.disk.system();
    let geometry = system.geometry(sample.disk.volume()).unwrap();
    let file = match action % 2 {
        0 => accidents::dump(bytes, geometry.sector_size.into(), accidents),
        _ => accidents::tracks(geometry, bytes, accidents),
    };
    let mut options = OpenOptions::default();
    options.system = (action & 2 != 0).then_some(system);
    options.side = (action & 12 == 12).then_some(action >> 4 & 1);
    let Ok(opened) = Opened::open(file, &options) else {
        return;
    };
    let _ = match action >> 6 {
        0 => opened.check().is_ok(),
        1 => opened
            .convert([Container::Raw, Container::Imd][usize::from(action >> 5 & 1)])
            .is_ok(),
        2 => opened
            .image
            .diskette()
            .is_ok_and(|diskette| opened.image.store(&diskette).is_ok()),
        _ => opened.disk.is_ok_and(|mut disk| {
            put(&mut disk, "NEW", b"TEXT\n").is_ok()
                && opened.image.store_flat(disk.volume()).is_ok()
        }),
    };
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[system, action, cut], rest)) = input.split_first_chunk() else {
        return;
    };
    let sample = &SAMPLES[usize::from(system) % SAMPLES.len()];
    let mut bytes = sample.disk.volume().bytes().to_vec();
    if system > 127 {
        let (damage, accidents) = rest.split_at(rest.len().min(usize::from(cut)));
        exorciser_fuzz::damage(&mut bytes, &sample.places, damage);
        return open_after_accidents(sample, &bytes, action, accidents);
    }
    exorciser_fuzz::damage(&mut bytes, &sample.places, rest);
    if cut > 127 {
        bytes.truncate(usize::from(cut - 128).pow(2) * 8);
    }
    let mut disk = Disk::with_system(sample.disk.system(), Flat::new(bytes));
    let entries = disk
        .list()
        .map(|listing| listing.entries)
        .unwrap_or_default();
    let entry = entries.get(usize::from(action / 8) % entries.len().max(1));
    match (action % 8, entry) {
        (0, _) => drop((
            filesystems::recognise(disk.volume()),
            disk.info(),
            disk.system().geometry(disk.volume()),
        )),
        (1, _) => drop((disk.map(), disk.check())),
        (2, _) => drop(disk.repair()),
        (3, _) => drop(put(
            &mut disk,
            ["NEW", "NEW.CM", "NEW.RO", "NEW.tape"][usize::from(action / 64)],
            rest,
        )),
        (4, Some(entry)) if entry.deleted => drop(disk.undelete(entry, "BACK.SA")),
        (4, Some(entry)) => drop(disk.remove(entry, Force::Yes)),
        (5, Some(entry)) if !entry.deleted => drop(disk.rename(entry, "MOVED.SA", Force::Yes)),
        (_, Some(entry)) => drop((
            disk.read(entry, &Conversion::default()),
            disk.read(entry, &Conversion::raw()),
        )),
        (_, None) => {}
    }
});
