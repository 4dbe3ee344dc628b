//! S-records through the public interface.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use srecord::{ErrorKind, Program, is_srecords, parse};

const SMALL: &str = "S00600004844521B\nS1052000867FD5\nS9032000DC\n";

#[test]
fn a_program_has_a_name_bytes_and_a_start() {
    let program = parse(SMALL.as_bytes()).unwrap();
    assert_eq!((&*program.header, program.start), ("HDR", Some(0x2000)));
    assert_eq!(program.runs()[0].bytes, [0x86, 0x7F]);
    assert_eq!(program.to_string(), SMALL);
}

#[test]
fn what_paper_tape_adds_is_passed_over() {
    let text = SMALL.to_lowercase().replace('\n', "\r\0\n\0\x7F");
    let tape: Vec<u8> = format!("\0\0\x12L\r\n{text}G\x14\x1A\0")
        .bytes()
        .map(|byte| byte | (byte.count_ones() as u8) << 7)
        .collect();
    assert!(is_srecords(&tape));
    assert_eq!(parse(&tape), parse(SMALL.as_bytes()));
}

#[test]
fn a_bare_end_record_and_wide_addresses_are_read() {
    let program = parse(b"S206002000867FD4\rS5030001FB\rS9").unwrap();
    assert_eq!((program.runs()[0].address, program.start), (0x2000, None));
}

#[test]
fn comments_and_wide_counts_are_read() {
    let header = "* a note\n".repeat(12);
    for line in [
        "; the code",
        "* serial 12345678",
        "#",
        "//S1052000867FD5",
        "End of the first part",
        "S504000001FA",
        "S50500000001F9 ; one record",
    ] {
        let text = header.clone() + &SMALL.replace("S9", &format!("{line}\nS9"));
        assert!(is_srecords(text.as_bytes()));
        assert_eq!(parse(text.as_bytes()), parse(SMALL.as_bytes()), "{line}");
    }
}

#[test]
fn what_is_left_of_a_record_is_no_comment() {
    for line in [
        "*1052000867FD5",
        "NOISE S1052000867FD5",
        "7FD5",
        "FADE",
        "@4%2]",
        "S1052000867FD5*S1052000867FD5",
    ] {
        let text = SMALL.replace("S9", &format!("{line}\nS9"));
        assert_eq!(parse(text.as_bytes()).unwrap_err().line, 3, "{line}");
    }
}

#[test]
fn damage_is_reported_by_line() {
    let (found, expected) = (0xD4, 0xD5);
    for (line, kind) in [
        ("S1052000867FD4", ErrorKind::Checksum { found, expected }),
        ("S1052000867F", ErrorKind::Length),
        ("S1052000867FD", ErrorKind::Length),
        ("S1052O00867FD5", ErrorKind::NotHexadecimal('O')),
        ("51052000867FD5", ErrorKind::NotARecord),
        ("S105FFFF0000FC", ErrorKind::Address(0x10000)),
    ] {
        let error = parse(format!("\r\n\r\n{line}\r\n").as_bytes()).unwrap_err();
        assert_eq!((error.line, error.kind), (3, kind));
    }
    let (stated, found) = (2, 1);
    let error = parse(b"S1052000867FD5\nS5030002FA").unwrap_err();
    assert_eq!(error.kind, ErrorKind::Count { stated, found });
    assert_eq!(parse(b"words").unwrap_err().kind, ErrorKind::NoRecords);
}

#[test]
fn an_image_fills_gaps_and_takes_the_later_byte() {
    let mut program = Program::default();
    program.push(0x13, &[1, 2]);
    program.push(0x10, &[3]);
    program.push(0x14, &[4]);
    let image = program.image(9).unwrap();
    assert_eq!((image.address, image.bytes), (0x10, vec![3, 9, 9, 1, 4]));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6800), ..Default::default() })]

    #[test]
    fn what_is_written_reads_back(
        runs in vec((prop_oneof![any::<u16>(), 0xFFC0..=0xFFFFu16], vec(any::<u8>(), 1..80)), 0..6),
        start in proptest::option::of(1..=0xFFFFu16),
    ) {
        let mut program = Program::default();
        program.start = start;
        for (address, bytes) in runs {
            program.push(address, &bytes);
        }
        prop_assert_eq!(parse(program.to_string().as_bytes()), Ok(program));
    }

    #[test]
    fn a_changed_digit_is_noticed(place in 2..14usize, digit in "[0-9A-F]") {
        let mut record = "S1052000867FD5".to_owned();
        prop_assume!(record[place..=place] != digit);
        record.replace_range(place..=place, &digit);
        prop_assert!(parse(record.as_bytes()).is_err());
    }
}
