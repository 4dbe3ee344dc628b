//! Raw, ATR, IMD, HFE and TD0 files. Whatever opens must convert, take a change, and read back.

#![no_main]

use std::sync::LazyLock;

use diskette::{Container, Conventions, Diskette, Geometry, Image, MAX_IMAGE_SIZE, Recording};

const WRITTEN: [Container; 4] = [
    Container::Raw,
    Container::Atr,
    Container::Imd,
    Container::Hfe,
];

static SAMPLES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let data: Vec<u8> = (0..=250).cycle().take(700).collect();
    let geometries = [
        Geometry::new(1, 2, 3, 128).with_recording(Recording::IBM_3740),
        Geometry::new(2, 1, 3, 256),
    ];
    let files = |geometry| {
        WRITTEN.map(|to| {
            to.write(&Diskette::from_raw(geometry, &data))
                .unwrap()
                .bytes
        })
    };
    geometries.into_iter().flat_map(files).collect()
});

fn teledisk(signature: &[u8], version: u8, body: &[u8]) -> Vec<u8> {
    let header = [signature, &[0, 0, version, 2, 5, 0, 0, 1]].concat();
    let checksum = crc::Crc::<u16>::new(&crc::CRC_16_TELEDISK).checksum(&header);
    [&header[..], &checksum.to_le_bytes(), body].concat()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&kind, rest)) = input.split_first() else {
        return;
    };
    let file = match kind % 16 {
        0 => rest.to_vec(),
        1 => [b"IMD \x1A", rest].concat(),
        2 => [b"HXCPICFE", rest].concat(),
        3 => [b"\x96\x02", rest].concat(),
        4 => {
            let data: Vec<u8> = (0..=250).cycle().take(9000).collect();
            exorciser_fuzz::accidents::tracks(Geometry::new(12, 2, 3, 128), &data, rest)
        }
        5 => teledisk(b"TD", 21, rest),
        6 => teledisk(b"td", 21, rest),
        7 => teledisk(b"td", 11, rest),
        sample => {
            let mut file = SAMPLES[usize::from(sample) - 8].clone();
            let places: Vec<_> = (0..file.len().min(8192)).step_by(256).collect();
            exorciser_fuzz::damage(&mut file, &places, rest);
            file
        }
    };
    let Ok(image) = Image::open(file) else { return };
    let [.., way, cylinders, sectors] = *input else {
        return;
    };
    let shape = Geometry::new(cylinders, 1 + way / 128, sectors, 128 << (way / 32 % 4));
    let other = match way % 16 {
        0 => image.side(way / 16 % 2),
        1 => image.inverted(),
        2 => image.with_sides_swapped(),
        3 => image.with_ids_from_0(),
        4 => image.fitted(shape, Some(cylinders).filter(|_| way & 16 != 0)),
        _ => None,
    };
    let image = other.unwrap_or(image);
    image.notices();
    let mut flat = image.flat();
    assert!(flat.bytes().len() <= MAX_IMAGE_SIZE);
    if let Ok(diskette) = image.diskette() {
        diskette.cells(0, 1);
        // Each track is tens of kilobytes as flux, which would leave little time for anything else.
        if diskette.cylinders() > 4 && kind % 16 != 4 {
            return;
        }
    }
    let to = WRITTEN[usize::from(kind / 16 % 4)];
    if to != Container::Hfe || kind % 16 != 4 {
        let conventions = [
            Conventions::Plain,
            Conventions::Atari,
            Conventions::Exordisk,
            Conventions::IbmPc,
        ];
        let _ = image.convert_for(conventions[usize::from(kind / 64)], to);
    }
    flat.bytes_mut()
        .iter_mut()
        .take(1)
        .for_each(|byte| *byte ^= 0x55);
    // A raw file's first byte may complete a signature.
    if let Ok(stored) = image.store_flat(&flat)
        && image.container() != Container::Raw
    {
        Image::open(stored.bytes).expect("a file that was rewritten opens");
    }
});
