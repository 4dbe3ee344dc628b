//! `-c`: a line for the guest, and whether MDOS took it amiss.

use super::operator::Operator;
use anyhow::{Result, bail};
use std::str::FromStr;

/// Only the start of a line matters, and a guest may never end one.
const LONGEST_LINE: usize = 132;

/// In upper case, as MDOS wants it, except between double quotes.
#[derive(Clone)]
pub struct TypedLine(String);

impl FromStr for TypedLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(foreign) = text.chars().find(|character| !character.is_ascii()) {
            return Err(format!(
                "the guest knows only ASCII, and `{foreign}` is not"
            ));
        }
        let parts = text.split('"').enumerate();
        let parts = parts.map(|(index, part)| {
            if index % 2 == 0 {
                part.to_ascii_uppercase()
            } else {
                part.into()
            }
        });
        Ok(Self(parts.collect::<Vec<_>>().join("\"")))
    }
}

impl TypedLine {
    /// Types the line, and runs until the guest wants another.
    pub fn type_in(&self, operator: &mut Operator, reader: impl FnMut(&[u8])) -> Result<()> {
        operator.wait_for_prompt(|_| {})?;
        operator.type_text(self.0.replace('\n', "\r").as_bytes());
        operator.type_text(b"\r");
        operator.wait_for_prompt(reader)
    }

    /// As [`type_in`](Self::type_in), but an error message from MDOS is a failure.
    pub(super) fn run_checked(&self, operator: &mut Operator) -> Result<()> {
        let mut watch = ErrorWatch {
            lists_a_file: self.0.starts_with("LIST "),
            ..ErrorWatch::default()
        };
        self.type_in(operator, |text| watch.read(text))?;
        match watch.error {
            Some(error) if error.contains("STATUS=33") => {
                bail!("{}: {error} (the drive is empty)", self.0)
            }
            Some(error) => bail!("{}: {error}", self.0),
            None => Ok(()),
        }
    }
}

#[derive(Default)]
struct ErrorWatch {
    /// A listed file may hold anything, so then only the last line can be MDOS's.
    lists_a_file: bool,
    line: String,
    /// The lines that have ended; the first is the echo of the command.
    lines: usize,
    error: Option<String>,
}

impl ErrorWatch {
    fn read(&mut self, text: &[u8]) {
        for &byte in text {
            if byte == b'\n' {
                self.end_line();
            } else if !byte.is_ascii_control() && self.line.len() < LONGEST_LINE {
                self.line.push(byte.into());
            }
        }
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        let line = line.trim_end();
        if line.is_empty() && self.lines > 0 {
            return;
        }
        if self.lists_a_file {
            self.error = None;
        }
        if self.lines == 1 && line == "WHAT?" {
            self.error = Some("WHAT? (no such command)".into());
        } else if self.lines > 0 && is_error_message(line) {
            self.error.get_or_insert_with(|| line.into());
        }
        self.lines += 1;
    }
}

/// `** 04 FILE NAME NOT FOUND`, one of the few messages with no number, or an assembler's.
fn is_error_message(line: &str) -> bool {
    let Some(message) = line.strip_prefix("**").map(str::trim_start) else {
        return false;
    };
    matches!(message.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b' ', ..])
        || [
            "PROM I/O ERROR",
            "UNIF. I/O ERROR",
            "INVALID MESSAGE",
            "**ERROR ",
        ]
        .iter()
        .any(|start| message.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(lists_a_file: bool, console: &str) -> Option<String> {
        let mut watch = ErrorWatch {
            lists_a_file,
            ..ErrorWatch::default()
        };
        watch.read(console.as_bytes());
        watch.error
    }

    #[test]
    fn errors_are_told_from_text_that_looks_like_them() {
        assert!(error(false, "X\nWHAT?\n=").is_some());
        assert!(error(false, "RASM X\n****ERROR  207\nTOTAL ERRORS 00001\n=").is_some());
        assert!(error(false, "X\n**PROM I/O ERROR-STATUS=33\nMORE\n=").is_some());
        assert_eq!(
            error(true, "LIST X\n\n** 04 NOT FOUND\n\n=").unwrap(),
            "** 04 NOT FOUND"
        );
        assert_eq!(error(true, "LIST X\n** 04 A COMMENT\nEND\n="), None);
        assert_eq!(error(false, "** 04 TYPED\n*****\nWHAT?\n="), None);
    }

    #[test]
    fn quoted_text_keeps_its_case() {
        assert_eq!(
            r#"print "Hi";a"#.parse::<TypedLine>().unwrap().0,
            r#"PRINT "Hi";A"#
        );
    }
}
