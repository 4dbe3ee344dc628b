//! Results to standard output, messages to standard error.

use anyhow::{Context, Result};
use host::files::plain_words;
pub use station::text::escape_controls;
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

/// Writes text, with its control characters escaped, and a line end.
pub fn line(text: impl Display) -> Result<()> {
    write((escape_controls(&text.to_string()) + "\n").as_bytes())
}

/// Tells the user something on standard error, with control characters escaped.
pub fn notice(message: impl Display) {
    report(format_args!("exorciser: {message}"));
}

/// A [`notice`] without the program's name: editors expect `FILE:LINE:` at the start of a line.
pub fn report(message: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{}", escape_controls(&message.to_string()));
}
