//! Results to standard output, messages to standard error.

use super::files::plain_words;
use anyhow::{Context, Result};
use std::fmt::Display;
use std::io::{self, Write};

/// Writes bytes as they are. A closed pipe is no error: the job goes on, unheard.
pub fn write(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(plain_words(error)).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// Writes [`harmless`] text and a line end.
pub fn line(text: impl Display) -> Result<()> {
    write((harmless(&text.to_string()) + "\n").as_bytes())
}

/// Tells the user something, as [`harmless`] text on standard error.
pub fn notice(message: impl Display) {
    report(format_args!("exorciser: {message}"));
}

/// A [`notice`] without the program's name: editors expect `FILE:LINE:` at the start of a line.
pub fn report(message: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{}", harmless(&message.to_string()));
}

/// Text that cannot command a terminal: control characters but LF and tab become `\xNN`.
pub fn harmless(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            safe += &format!("\\x{:02X}", u32::from(character));
        } else {
            safe.push(character);
        }
    }
    safe
}

#[test]
fn control_sequences_become_text() {
    assert_eq!(
        harmless("a\x1B[2J\u{9B}\r\tb\n"),
        "a\\x1B[2J\\x9B\\x0D\tb\n"
    );
}
