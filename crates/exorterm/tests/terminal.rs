//! The terminal through its public interface.

use std::collections::HashSet;

use exorterm::{Attributes, COLUMNS, Font, Key, Mode, ROWS, Switch, Terminal, line_text};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn after(bytes: &[u8]) -> Terminal {
    let mut terminal = Terminal::default();
    terminal.receive(bytes);
    terminal
}

fn cursor(terminal: &Terminal) -> (usize, usize) {
    (terminal.cursor().row, terminal.cursor().column)
}

/// In protect mode: `NAME` protected, an open field of four cells, and the rest protected.
const FORM: &[u8] = b"\xC7\xEA\xC4NAME\xEB\xC4abcd\xEA\xC4END\xCD";

#[test]
fn commands_move_the_cursor() {
    let cases: &[(&[u8], (usize, usize))] = &[
        (b"AB\x08", (0, 1)),
        (b"\x08\x0B", (0, 0)),
        (b"\n\n\x0B\x0C", (1, 1)),
        (b"\xC5\x25\x30", (5, 16)),
        (b"\x1BE\x25\x30", (5, 16)),
        (b"\xC5\x7E\x7E", (23, 79)),
        (b"\xC5\x25\x30\xC0", (0, 0)),
        (b"\xC7\xC1", (23, 0)),
        (b"\xC7\xC3", (23, 79)),
        (b"\xC7\xC3X", (0, 0)),
        (b"\xC7\xC1\xC2", (0, 0)),
        (b"\xC7\xC5\x20\x6F\xC4", (1, 0)),
        (b"AB\xE2", (0, 2)),
        (b"A\xDA", (0, 8)),
        (b"\xDC   \x09    \x18\n\xDA", (0, 3)),
        (b"\xDC   \x09    \x18\n\xDA\xDA", (0, 16)),
        (b"\xC5\x20\x2A\xDB", (0, 8)),
        (b"\xF7A\r", (1, 0)),
        (b"\xC7\xC9\x22\xCB\x24\xC0", (2, 4)),
        (b"\xC7\xC9\x22\xCA\x23\xC0\xC1", (3, 0)),
        (b"\xC7\xC9\x22\xC8", (0, 0)),
        (b"\xC7\xC9\x22\xC5\x23\x21", (3, 1)),
        (b"\xC7\xC9\x22\xC5\x20\x21", (2, 1)),
        (b"\xCA\xC5\x25\x30", (5, 16)),
    ];
    for (bytes, expected) in cases {
        assert_eq!(cursor(&after(bytes)), *expected, "after {bytes:02X?}");
    }
}

#[test]
fn commands_edit_the_screen() {
    let cases: &[(&[u8], &str)] = &[
        (b"\xC7ABC\xC0\xD0", " ABC\n"),
        (b"\xC7ABC\xC0\xD0\xD0", "  ABC\n"),
        (b"\xC7ABC\xC0\xD0 \xD0\xC3X", "XABC\n"),
        (b"\xC7ABC\xC0\xD1", "BC\n"),
        (b"ABC\xC0\xD0\xD1\xD1\xD6\xD7\xD7", "ABC\n"),
        (b"\xC7A\r\nB\xD6", "A\n\nB\n"),
        (b"\xC7A\r\nB\xC0\xD7", "B\n"),
        (b"ABC\r\nDEF\xC5\x20\x21\xD5", "A\nDEF\n"),
        (b"ABC\r\nDEF\xC5\x20\x21\xD4", "A\n"),
        (b"\x10:\x109EXBUG 1", "EXBUG 1\n"),
        (b"ABC\xD8D", "D\n"),
        (b"ABCD\r\nEFGH\xC7\xCB\x21\xCC\x22\xD8", "A  D\nE  H\n"),
        (b"\xC7\xCB\x21\xCC\x22ABC", " AB\n C\n"),
        (b"A\xCE\xDD\x21\x22HI\xDEB", "AB\n  HI\n"),
        (b"A\x1BN\x1B]\x21\x22HI\x1B^B", "AB\n  HI\n"),
        (b"\x00\x7F\xFC\x00\x1F\xFD\x01", "α≈\n"),
        (b"\xEC\r\xD8\xED\rA", "AX\n"),
        (b"\xE8\xC4SECRET\xE9\xC4A", "        A\n"),
        (b"A\xCE\xDD\x21\x22\xF1B", "B\n"),
    ];
    for (bytes, expected) in cases {
        assert_eq!(after(bytes).text(), *expected, "after {bytes:02X?}");
    }
}

#[test]
fn commands_are_answered() {
    let cases: &[(&[u8], &[u8])] = &[
        (b"\nAB\xC6", b"\xDD\x21\x22\xDE"),
        (b"\xC9\x23\xCB\x24\xC6", b"\xDD\x23\x24\xDE"),
        (b"HELLO\xCF\x20\x21\x20\x23", b"\xDDELL\xDE"),
        (b"\xC7\xCC\x22ABCDE\xC3\xD9", b"\xDDABC\xF9DE\xDE"),
        (b"\xC7\xCC\x22ABCDE\xC3\xDF", b"\xDDDE\xDE"),
    ];
    for (bytes, expected) in cases {
        let reply = Terminal::default().receive(bytes).reply;
        assert_eq!(reply, *expected, "after {bytes:02X?}");
    }
    assert!(Terminal::default().receive(b"\x07").bell);
    assert!(!Terminal::default().receive(b"A").bell);
}

#[test]
fn a_full_line_and_its_return_take_one_line() {
    let mut terminal = after(&[b'X'; COLUMNS]);
    assert_eq!(cursor(&after(&[b'X'; COLUMNS + 1])), (1, 1));
    terminal.receive(b"\r\n");
    assert_eq!(cursor(&terminal), (1, 0));
}

#[test]
fn del_rubs_out_however_it_is_echoed() {
    for echo in [&b"\x7FX\x7FI"[..], b"\x7F\x08 \x08\x7F\x08 \x08"] {
        let mut terminal = after(b"=DIX");
        terminal.press(Key::RubOut);
        terminal.press(Key::RubOut);
        terminal.receive(echo);
        // Nobody pressed this one: it is padding.
        terminal.receive(b"EL\x7FL");
        assert_eq!(terminal.text(), "=DELL\n");
    }
}

#[test]
fn scrolled_lines_keep_their_numbers() {
    let mut terminal = Terminal::default();
    for number in 0..6000 {
        terminal.receive(format!("{number}\r\n").as_bytes());
    }
    assert_eq!(terminal.lines_scrolled(), 6001 - ROWS as u64);
    assert_eq!(terminal.lines_scrolled() - terminal.oldest_line(), 5000);
    for number in [terminal.oldest_line(), 3000, 5999] {
        let line = terminal.line(number).unwrap();
        assert_eq!(line_text(&line), number.to_string());
    }
    assert_eq!(terminal.line(terminal.oldest_line() - 1), None);
    assert_eq!(terminal.line(6001), None);
}

#[test]
fn attributes_hold_until_ended_or_overwritten() {
    let mut terminal = after(b"\xE2\xE6\xC4A\xE3\xC4B\r\nC");
    let attributes =
        |terminal: &Terminal, row, column: usize| terminal.line(row).unwrap()[column].attributes();
    let both = Attributes::INVERSE | Attributes::UNDERLINE;
    assert_eq!(attributes(&terminal, 0, 1), both);
    assert_eq!(attributes(&terminal, 0, 79), Attributes::UNDERLINE);
    assert_eq!(attributes(&terminal, 1, 0), Attributes::NONE);
    terminal.receive(b"\xC0X");
    assert_eq!(attributes(&terminal, 0, 1), Attributes::NONE);
}

#[test]
fn protected_fields_are_skipped_and_spared() {
    let form = |bytes: &[u8]| after(&[FORM, bytes].concat());
    assert_eq!(form(b"").mode(), Mode::Protect);
    assert_eq!(cursor(&form(b"")), (0, 6));
    assert_eq!(form(b"12345").text(), " NAME 1234 END\n5\n");
    assert_eq!(form(b"\xD8").text(), " NAME      END\n");
    assert_eq!(form(b"\xD0").text(), " NAME  abc END\n");
    assert_eq!(form(b"\xD1").text(), " NAME bcd  END\n");
    assert_eq!(cursor(&form(b"\xDA")), (1, 0));
    assert_eq!(cursor(&form(b"\xDA\xDB")), (0, 6));
    assert_eq!(cursor(&form(b"\xDA\xC3")), (0, 9));
}

#[test]
fn keys_follow_the_mode_and_the_switches() {
    let mut terminal = Terminal::default();
    assert_eq!(terminal.press(Key::Char('a')), Some(b'A'));
    assert_eq!(terminal.press(Key::Char('é')), None);
    assert_eq!(terminal.press(Key::Control('w')), Some(0x17));
    assert_eq!(terminal.press(Key::RubOut), Some(0x7F));
    assert_eq!(terminal.press(Key::Function(12)), Some(0xAB));
    assert_eq!(terminal.press(Key::ShiftFunction(1)), Some(0xB0));
    assert_eq!(terminal.press(Key::Function(0)), None);
    assert_eq!(terminal.press(Key::Up), Some(0x0B));
    terminal.set_switch(Switch::PageMode, true);
    assert_eq!(terminal.press(Key::Up), Some(0xC1));
    terminal.set_switch(Switch::AllCaps, false);
    assert_eq!(terminal.press(Key::Char('a')), Some(b'a'));
    terminal.receive(b"\xD3");
    assert_eq!(terminal.press(Key::Return), None);
    terminal.receive(b"\xD2");
    assert_eq!(terminal.press(Key::Return), Some(0x0D));

    terminal.set_switch(Switch::OnLine, false);
    terminal.receive(b"unheard");
    assert_eq!(terminal.press(Key::Char('x')), None);
    assert_eq!(terminal.text(), "x\n");
}

#[test]
fn a_reset_undoes_the_options() {
    let mut terminal = after(b"\xEE\xF2\xD3\xF7\xCD");
    assert!(terminal.inverted());
    let status = terminal.status_line().unwrap();
    assert_eq!(status, "PROTECT MODE  LINE 01  COLUMN 01");
    terminal.receive(b"\xF1");
    assert_eq!(terminal, Terminal::default());
    assert!(terminal.is_teletype() && !after(b"\xC9\x35").is_teletype());
}

#[test]
fn all_128_glyphs_differ_and_stems_are_sharp() {
    // $1B cannot be sent as a glyph, since it is ESC, but its code with the top bit set can.
    let codes: Vec<u8> = [0xEC].into_iter().chain(0..=0x7F).collect();
    let codes: Vec<u8> = (codes.iter().map(|&c| if c == 0x1B { 0x9B } else { c })).collect();
    let terminal = after(&codes);
    for width in [8, 9, 12, 17, 30] {
        let font = Font::new(width, width * 2);
        let render = |character| font.render(character, Attributes::NONE);
        let cells = terminal.rows().flatten().take(128);
        let glyphs: HashSet<_> = cells.map(|cell| render(cell.character())).collect();
        assert_eq!(glyphs.len(), 128, "at width {width}");
        assert!(!glyphs.contains(&render('語')));

        let through_stems = &render('H')[width * (width * 2 / 3)..][..width];
        assert!(through_stems.contains(&255));
        assert!(through_stems.iter().all(|level| matches!(level, 0 | 255)));
    }
}

fn exercise(terminal: &mut Terminal, bytes: &[u8]) {
    terminal.receive(bytes);
    assert!(terminal.cursor().row < ROWS && terminal.cursor().column < COLUMNS);
    assert!(!terminal.text().chars().any(|c| c.is_control() && c != '\n'));
    assert!(terminal.line(terminal.oldest_line()).is_some());
}

fn traffic() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop_oneof![0..0x70u8, 0xC0..0xECu8, any::<u8>()], 0..400)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(155), ..Default::default() })]

    #[test]
    fn a_saved_terminal_carries_on_alike(first in traffic(), second in traffic()) {
        let mut terminal = after(&first);
        let saved = postcard::to_stdvec(&terminal).unwrap();
        let mut restored: Terminal = postcard::from_bytes(&saved).unwrap();
        exercise(&mut terminal, &second);
        exercise(&mut restored, &second);
        prop_assert_eq!(terminal, restored);
    }

    #[test]
    fn a_damaged_terminal_is_refused_or_harmless(
        first in traffic(),
        damage in prop::collection::vec((1..30usize, any::<u8>()), 1..3),
        second in traffic(),
    ) {
        let mut saved = postcard::to_stdvec(&after(&first)).unwrap();
        for (from_end, byte) in damage {
            // The cursor, the window and the decoder come after the display memory.
            let index = saved.len() - from_end;
            saved[index] = byte;
        }
        if let Ok(mut terminal) = postcard::from_bytes::<Terminal>(&saved) {
            exercise(&mut terminal, &second);
        }
    }
}
