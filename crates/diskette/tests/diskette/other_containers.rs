//! Sector data behind JVC and VDK headers, and the formats that are only named.

use diskette::{Container, Diskette, Error, Geometry, Image};

fn data(size: usize) -> Vec<u8> {
    (0..size).map(|index| (index % 251) as u8).collect()
}

#[test]
fn a_header_is_passed_over_and_kept() {
    let vdk = b"dk\x10\0\x10\x10\0\0\x28\x02\0\x20NAME";
    for (header, container, geometry) in [
        (&[18][..], Container::Jvc, Geometry::new(80, 1, 18, 256)),
        (&[18, 2], Container::Jvc, Geometry::new(40, 2, 18, 256)),
        (
            &[9, 2, 2, 0, 0],
            Container::Jvc,
            Geometry::new(40, 2, 9, 512).with_first_sector(0),
        ),
        (vdk, Container::Vdk, Geometry::new(40, 2, 18, 256)),
    ] {
        let file = [header, &data(geometry.size())].concat();
        let image = Image::open(file.clone()).unwrap();
        assert_eq!(
            (image.container(), image.geometry()),
            (container, Some(geometry))
        );
        let mut flat = image.flat();
        assert!(flat.bytes() == data(geometry.size()));
        flat.grow(geometry.size() + 256);
        flat.write(geometry.size(), &[7; 256]).unwrap();
        assert!(image.store_flat(&flat).unwrap().bytes == [file, vec![7; 256]].concat());
    }
}

#[test]
fn a_raw_image_with_a_stray_last_byte_has_no_header() {
    for start in [
        &b"MDOS"[..],
        b" 305",
        b"\0\x02\x76\x12",
        b"\xEB\x3C\x90",
        b"\x01\x03\0\x07",
    ] {
        let mut file = start.to_vec();
        file.resize(256_257, 0x1A);
        assert_eq!(Image::open(file).unwrap().container(), Container::Raw);
    }
}

#[test]
fn formats_that_are_not_read_are_named() {
    let mut dmk = b"\0\x28\0\x19\x10\0\0\0\0\0\0\0\0\0\0\0\xAB\x80".to_vec();
    dmk.resize(16 + 0xAB, 0);
    dmk.push(0xFE);
    let mut jv3: Vec<u8> = (0..350u16)
        .flat_map(|n| [(n / 10) as u8, (n % 10) as u8, 0])
        .collect();
    jv3.resize(0x2200, 0xFF);
    for (mut file, name) in [
        (dmk, "DMK"),
        (jv3, "JV3"),
        (b"EXTENDED CPC DSK File\r\n".to_vec(), "Amstrad"),
        (b"CAPS\0\0\0\x0C".to_vec(), "IPF"),
    ] {
        // Not even an EXORdisk's size makes it raw.
        file.resize(256_256, 0xE5);
        let error = Image::open(file).unwrap_err();
        assert!(
            matches!(error, Error::Unsupported(format) if format.contains(name)),
            "{error}"
        );
    }
}

#[test]
fn an_amiga_diskette_is_not_taken_for_an_unformatted_one() {
    let mut file = Container::Hfe
        .write(&Diskette::unformatted(1))
        .unwrap()
        .bytes;
    assert!(Image::open(file.clone()).is_ok());
    let first_track = 512 * usize::from(file[512]);
    let sector = [0xAA, 0xAA, 0x44, 0x89, 0x44, 0x89, 0x55].map(u8::reverse_bits);
    for block in 0..11 {
        file[first_track + 512 * block..][..sector.len()].copy_from_slice(&sector);
    }
    assert_eq!(
        Image::open(file).unwrap_err(),
        Error::ForeignRecording("an Amiga")
    );
}
