//! Each format to the host and back.

use filesystems::{Conversion, Disk, Error};
use proptest::prelude::*;

use crate::support::*;

fn stored(disk: &Disk, name: &str) -> (String, Vec<u8>) {
    let entry = disk.find(name).unwrap();
    let bytes = disk.read(&entry, &Conversion::raw()).unwrap().bytes;
    (entry.format, bytes)
}

fn padded(bytes: &[u8]) -> Vec<u8> {
    [bytes, &vec![0; 128 - bytes.len()]].concat()
}

/// Reads a file, stores the result on another diskette, and expects the same file there.
fn assert_returns(disk: &Disk, name: &str, conversion: &Conversion) {
    let file = disk.read(&disk.find(name).unwrap(), conversion).unwrap();
    let host_name = file
        .extension
        .map_or(name.into(), |extension| format!("{name}.{extension}"));
    let mut other = empty("xdos");
    put(&mut other, &host_name, &file.bytes);
    assert_eq!(stored(&other, name), stored(disk, name), "{host_name}");
    assert_eq!(get(&other, name), get(disk, name));
}

#[test]
fn content_and_name_tell_the_format() {
    let cases: [(_, &[u8], _, _, &[u8]); 9] = [
        ("a.sa", b"A  B\n", "A.SA", "text", b"A\x82B\r"),
        ("readme", b"A\n", "README.SA", "text", b"A\r"),
        ("prog.asm", b"\tNOP\n", "PROG.SA", "text", b"\x88NOP\r"),
        (
            "prog.s19",
            SRECORDS.as_bytes(),
            "PROG.LO",
            "image",
            b"\x01\x39\x7F",
        ),
        (
            "prog.cm",
            SRECORDS.as_bytes(),
            "PROG.CM",
            "image",
            b"\x01\x39\x7F",
        ),
        (
            "prog.lx",
            SRECORDS.as_bytes(),
            "PROG.LX",
            "text",
            b"S106200001397F20\rS9032001DB\r",
        ),
        ("prog.ro", RECORDS, "PROG.RO", "binary", RECORDS),
        (
            "seven.ro",
            b"D01FF\n",
            "SEVEN.RO",
            "ascii-binary",
            b"D01FF\r",
        ),
        ("table.bin", b"ABC", "TABLE.DA", "data", b"ABC"),
    ];
    for (host_name, bytes, name, format, content) in cases {
        let mut disk = empty("xdos");
        put(&mut disk, host_name, bytes);
        assert_eq!(
            stored(&disk, name),
            (format.into(), padded(content)),
            "{host_name}"
        );
        assert_eq!(get(&disk, name).extension, None);
        assert_returns(&disk, name, &Conversion::default());
    }
}

#[test]
fn a_memory_image_keeps_its_addresses_and_grows_to_eight_bytes() {
    let program = srecord::parse(&get(&sample("xdos"), "RUN.CM").bytes).unwrap();
    let run = &program.runs()[0];
    assert_eq!(
        (run.address, &run.bytes[..], program.start),
        (0x2000, &[1, 0x39, 0x7F, 0, 0, 0, 0, 0][..], Some(0x2001))
    );
}

#[test]
fn what_mdos_could_not_load_or_read_is_refused() {
    let at = |load, start| {
        let mut conversion = Conversion::default();
        (conversion.load_address, conversion.start_address) = (load, start);
        conversion
    };
    let cases: [(&str, &[u8], Conversion, &str); 6] = [
        ("A.LO", &[1; 9], at(Some(0xFFF8), None), "past $FFFF"),
        (
            "A.LO",
            &[1; 8],
            at(Some(0x2000), Some(0x2008)),
            "outside $2000-$2007",
        ),
        ("A.LO", b"", at(Some(0x2000), None), "0 bytes"),
        ("A.LO", b"S106200001397F21\n", at(None, None), "line 1"),
        ("A.SA", b"TEXT\n", at(None, Some(0)), "only a memory image"),
        (
            "A.RO",
            b"D\x01\xFF\rD\x02\x01\x01\r",
            at(None, None),
            "record 2 has a wrong checksum",
        ),
    ];
    for (name, bytes, conversion, cause) in cases {
        let error = put_with(&mut empty("xdos"), name, bytes, &conversion).unwrap_err();
        assert!(
            matches!(&error, Error::Invalid(message) if message.contains(cause)),
            "{error}"
        );
    }
}

#[test]
fn binary_data_that_is_marked_as_text_comes_out_whole() {
    let bytes: Vec<u8> = (0..=255).collect();
    let mut disk = empty("xdos");
    put_with(&mut disk, "A.SA", &bytes, &Conversion::raw()).unwrap();
    let file = get(&disk, "A.SA");
    assert_eq!(
        (
            stored(&disk, "A.SA").0.as_str(),
            file.bytes,
            file.warnings.len()
        ),
        ("text", bytes, 1)
    );
}

#[test]
fn a_wrong_checksum_is_reported_and_the_bytes_are_given() {
    let disk = sample("xdos");
    let disk = patched(&disk, offset(rib_of(&disk, "OBJECT.RO")) + 128 + 2, &[0x84]);
    let file = get(&disk, "OBJECT.RO");
    assert!(
        file.damage[0].contains("record 1 has a wrong checksum"),
        "{:?}",
        file.damage
    );
    assert_eq!(file.bytes, stored(&disk, "OBJECT.RO").1);
}

#[test]
fn records_come_back_from_either_kind_of_tape() {
    let disk = sample("xdos");
    for form in ["tape", "ascii-tape"] {
        assert_returns(&disk, "PROSE.SA", &Conversion::to_format(form));
        assert_returns(&disk, "OBJECT.RO", &Conversion::to_format(form));
    }
}

fn content() -> impl Strategy<Value = Vec<u8>> {
    let text = "([ -~\x0C␛]{0,60} {0,140}\n){0,6}".prop_map(String::into_bytes);
    let lookalikes =
        prop::sample::select(vec![SRECORDS.as_bytes(), RECORDS, b"D01FF\n", b"WORDS\n"]);
    prop_oneof![
        text,
        lookalikes.prop_map(<[u8]>::to_vec),
        prop::collection::vec(any::<u8>(), 0..400)
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The suffix is only a convention, so any format may go with any.
    #[test]
    fn any_file_comes_back_the_same(
        bytes in content(),
        name in prop::sample::select(vec!["A.SA", "A.CM", "A.LX", "A.RO", "A.X"]),
        format in prop::sample::select(vec!["text", "image", "binary", "ascii-binary", "data"]),
    ) {
        let (mut disk, mut conversion) = (empty("xdos"), Conversion::to_format(format));
        conversion.load_address = (format == "image").then_some(0x2000);
        if put_with(&mut disk, name, &bytes, &conversion).is_err() {
            conversion = Conversion::to_format("text");
            conversion.raw = true;
            put_with(&mut disk, name, &[&[0x80; 9], &bytes[..]].concat(), &conversion).unwrap();
        }
        assert_returns(&disk, name, &Conversion::default());
    }
}
