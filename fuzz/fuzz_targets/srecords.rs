//! S-records. Whatever is read is written and read again to the same bytes.

#![no_main]

use std::fmt::Write;

/// Records with right lengths and checksums, which random text never has.
fn well_formed(input: &[u8]) -> String {
    let mut text = String::new();
    for (kind, fields) in input
        .split(|&byte| byte == b'\n')
        .filter_map(<[u8]>::split_first)
    {
        let record = [&[fields.len().wrapping_add(1) as u8], fields].concat();
        let checksum = !record.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte));
        write!(text, "\nS{}", kind % 10).unwrap();
        record
            .iter()
            .chain([&checksum])
            .for_each(|byte| write!(text, "{byte:02X}").unwrap());
    }
    text
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    srecord::is_srecords(input);
    for text in [input, well_formed(input).as_bytes()] {
        if let Ok(program) = srecord::parse(text) {
            let again = srecord::parse(program.to_string().as_bytes()).unwrap();
            assert_eq!(again.image(0), program.image(0));
        }
    }
});
