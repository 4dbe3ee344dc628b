//! Teledisk files, built here a byte at a time. Packing by Teledisk 2 is tried on a real image.

use diskette::{Container, Damage, Diskette, Error, Geometry, Image};

use crate::support::pattern;

fn checksum(bytes: &[u8]) -> [u8; 2] {
    crc::Crc::<u16>::new(&crc::CRC_16_TELEDISK)
        .checksum(bytes)
        .to_le_bytes()
}

/// The header of an 8-inch FM diskette with a comment.
pub fn header(signature: &[u8], version: u8) -> Vec<u8> {
    let header = [signature, &[0, 0, version, 0x82, 5, 0x80, 0, 1]].concat();
    [&header[..], &checksum(&header)].concat()
}

fn sector(number: u8, flags: u8, data: &[u8], coded: &[u8]) -> Vec<u8> {
    let block = [&[coded.len() as u8, 0], coded].concat();
    [
        &[0, 0, number, 0, flags, checksum(data)[0]][..],
        if coded.is_empty() { &[][..] } else { &block },
    ]
    .concat()
}

/// One track, with each way of coding a sector and each fault.
pub fn body() -> Vec<u8> {
    let plain = [&[0], &pattern(128)[..]].concat();
    [
        [
            &[0, 0, 8, 0, 90, 0, 1, 0, 0, 0][..],
            b"One\0Two\0",
            &[7, 0, 0, checksum(&[7, 0, 0])[0]],
        ]
        .concat(),
        sector(1, 0, &pattern(128), &plain),
        sector(2, 0, &b"AB".repeat(64), &[1, 64, 0, b'A', b'B']),
        sector(
            3,
            0,
            &[&b"wxyz"[..], &b"1234".repeat(31)].concat(),
            b"\x02\x00\x04wxyz\x02\x1F1234",
        ),
        sector(4, 0x02, &pattern(128), &plain),
        sector(5, 0x04, &pattern(128), &plain),
        sector(6, 0x20, &[], &[]),
        sector(7, 0, b"other data", &plain),
        vec![0xFF],
    ]
    .concat()
}

/// Teledisk 1's packing, by the textbook.
pub fn lzw(data: &[u8]) -> Vec<u8> {
    let mut phrases: Vec<Vec<u8>> = (0..=255).map(|byte| vec![byte]).collect();
    let (mut nibbles, mut rest) = (Vec::new(), data);
    while let Some(code) = phrases.iter().rposition(|phrase| rest.starts_with(phrase)) {
        nibbles.extend([0, 4, 8].map(|shift| (code >> shift & 15) as u8));
        let length = phrases[code].len();
        phrases.extend(rest.get(..=length).map(<[u8]>::to_vec));
        rest = &rest[length..];
    }
    let bytes = nibbles
        .chunks(2)
        .map(|pair| pair[0] | pair.get(1).unwrap_or(&0) << 4);
    (nibbles.len() as u16)
        .to_le_bytes()
        .into_iter()
        .chain(bytes)
        .collect()
}

#[test]
fn every_coding_and_every_fault_is_read() {
    let body = body();
    let (first, second) = body.split_at(300);
    for file in [
        [header(b"TD", 21), body.clone()].concat(),
        [header(b"td", 11), lzw(first), lzw(second)].concat(),
    ] {
        let image = Image::open(file).unwrap();
        assert_eq!(
            (image.container(), image.comment(), image.flaw()),
            (Container::Td0, Some("One\nTwo"), None)
        );
        let flat = image.flat();
        let expected = [
            pattern(128),
            b"AB".repeat(64),
            b"wxyz".to_vec(),
            b"1234".repeat(31),
            pattern(128),
        ];
        assert_eq!(flat.bytes()[..512], expected.concat());
        let damage: Vec<_> = flat.damaged().map(|(_, damage)| damage).collect();
        assert_eq!(
            damage,
            [
                Damage::BadDataCrc,
                Damage::DeletedMark,
                Damage::NoData,
                Damage::BadDataCrc
            ]
        );
    }
}

#[test]
fn it_is_never_written() {
    let image = Image::open([header(b"TD", 21), body()].concat()).unwrap();
    let mut flat = image.flat();
    flat.bytes_mut()[0] ^= 1;
    assert_eq!(
        image.store_flat(&flat),
        Err(Error::ReadOnly(Container::Td0))
    );
}

#[test]
fn a_track_that_is_stored_twice_gives_the_better_reading_of_each_sector() {
    let data = pattern(128);
    let plain = [&[0], &data[..]].concat();
    let reading = |bad| {
        (1..=26)
            .flat_map(|number| sector(number, 2 * u8::from(number == bad), &data, &plain))
            .collect::<Vec<_>>()
    };
    let track = |count| vec![count, 0, 0, checksum(&[count, 0, 0])[0]];
    for tracks in [
        [track(52), reading(3), reading(7)].concat(),
        [track(26), reading(3), track(26), reading(7)].concat(),
    ] {
        let file = [header(b"TD", 21), vec![0; 10], tracks, vec![0xFF]].concat();
        let image = Image::open(file).unwrap();
        let expected = Diskette::from_raw(Geometry::SINGLE_SIDED, &data.repeat(26));
        assert_eq!(image.flaw(), None);
        assert_eq!(image.diskette().unwrap().cells(0, 0), expected.cells(0, 0));
    }
}
