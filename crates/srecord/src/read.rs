//! S-records as they come from files and from paper tape.

use crate::{Program, checksum};

/// What may begin a comment.
const COMMENT_MARKS: &[u8] = b"*;#/!'";

/// Why some text is not a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {kind}")]
#[non_exhaustive]
pub struct Error {
    /// The line at fault, from 1.
    pub line: usize,
    /// What is wrong with it.
    pub kind: ErrorKind,
}

/// What is wrong with a line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text has no record at all.
    #[error("there are no S-records")]
    NoRecords,
    /// A line among the records is not one.
    #[error("this is not an S-record, which starts with S0 to S3 or S5 to S9")]
    NotARecord,
    /// A character is not a digit.
    #[error("{0:?} is not a hexadecimal digit")]
    NotHexadecimal(char),
    /// The record is cut short, or runs on.
    #[error("the record is not as long as its count says")]
    Length,
    /// The record is damaged.
    #[error("the checksum is ${found:02X}, but the bytes give ${expected:02X}")]
    Checksum {
        /// The last byte of the record.
        found: u8,
        /// What the other bytes call for.
        expected: u8,
    },
    /// The record is for a processor with more than 16 address lines.
    #[error("address ${0:X} is beyond $FFFF")]
    Address(u64),
    /// An `S5` or `S6` record shows that others are missing.
    #[error("{stated} data records should come before this one, but {found} do")]
    Count {
        /// The number in the record.
        stated: u64,
        /// The number read.
        found: u64,
    },
}

/// Reads a file of S-records.
///
/// What paper tape adds is passed over: parity bits, NULs, rub-outs, reader controls, and any words
/// before the first record or after the end record. So are comments, between records or behind
/// them. Lines end in CR, LF or both. The end record may be a bare `S9`, as on MIKBUG's tapes, or
/// missing; programs that follow it are read too.
pub fn parse(text: &[u8]) -> Result<Program, Error> {
    let mut reader = Reader::default();
    for (index, line) in lines(text).enumerate() {
        reader.line(&line).map_err(|kind| Error {
            line: index + 1,
            kind,
        })?;
    }
    if !reader.any_record {
        return Err(Error {
            line: 1,
            kind: ErrorKind::NoRecords,
        });
    }
    Ok(reader.program)
}

/// Whether `bytes` are meant as S-records, sound or damaged, rather than as a memory image:
/// one of the first few lines has the shape of a record.
pub fn is_srecords(bytes: &[u8]) -> bool {
    const LINES_OF_LEADER: usize = 8;
    lines(bytes)
        .filter(|line| {
            line.first()
                .is_some_and(|first| !COMMENT_MARKS.contains(first))
        })
        .take(LINES_OF_LEADER)
        .any(|line| matches!(&line[..], [b'S', b'0'..=b'9', rest @ ..] if starts_with_digits(rest)))
}

/// The lines, in upper case, with nothing in them but what prints.
fn lines(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    let mut characters = text.iter().map(|byte| byte & 0x7F).peekable();
    let mut after_return = false;
    std::iter::from_fn(move || {
        characters.peek()?;
        let mut line = Vec::new();
        for character in characters.by_ref() {
            match character {
                b'\n' if after_return && line.is_empty() => after_return = false,
                b'\r' | b'\n' => {
                    after_return = character == b'\r';
                    break;
                }
                b'!'..=b'~' => line.push(character.to_ascii_uppercase()),
                _ => {}
            }
        }
        Some(line)
    })
}

/// The shortest record has eight digits after its type.
fn starts_with_digits(text: &[u8]) -> bool {
    text.get(..8)
        .is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
}

/// Whether a line is a comment, and cannot be what damage has left of a record. One with no mark
/// must be mostly letters.
fn is_comment(line: &[u8]) -> bool {
    match line {
        [mark, rest @ ..] if COMMENT_MARKS.contains(mark) => {
            !(starts_with_digits(rest) && rest.iter().all(u8::is_ascii_hexdigit))
        }
        _ => {
            let letters = line.iter().filter(|byte| byte.is_ascii_alphabetic());
            2 * letters.count() > line.len()
                && !line.iter().all(u8::is_ascii_hexdigit)
                && !(0..line.len()).any(|start| starts_with_digits(&line[start..]))
        }
    }
}

/// A record's digits, without the comment that may follow them.
fn before_comment(digits: &[u8]) -> &[u8] {
    let mark = digits.iter().position(|byte| COMMENT_MARKS.contains(byte));
    // A line end that became a mark must not hide the next record.
    let is_safe = |&mark: &usize| !(mark..digits.len()).any(|at| starts_with_digits(&digits[at..]));
    &digits[..mark.filter(is_safe).unwrap_or(digits.len())]
}

#[derive(Default)]
struct Reader {
    program: Program,
    any_record: bool,
    /// Past a program's first record, and not yet past its end record.
    within_program: bool,
    data_records: u64,
}

impl Reader {
    fn line(&mut self, line: &[u8]) -> Result<(), ErrorKind> {
        match line {
            [] => {}
            b"S9" => self.end(0),
            [b'S', kind @ (b'0'..=b'3' | b'5'..=b'9'), digits @ ..] => {
                self.record(kind - b'0', &checked_bytes(before_comment(digits))?)?;
            }
            _ if is_comment(line) => {}
            // A record whose first characters are lost must not pass for words on the leader.
            _ if self.within_program || line.get(2..).is_some_and(starts_with_digits) => {
                return Err(ErrorKind::NotARecord);
            }
            _ => {}
        }
        Ok(())
    }

    fn record(&mut self, kind: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        let address_size = match kind {
            // Some writers give a count as many bytes as their addresses have.
            5 | 6 => bytes.len().clamp(2, 4),
            2 | 8 => 3,
            3 | 7 => 4,
            _ => 2,
        };
        let (address, data) = bytes
            .split_at_checked(address_size)
            .ok_or(ErrorKind::Length)?;
        let address = address.iter().fold(0, |sum, &b| sum << 8 | u64::from(b));
        let narrow = |address| u16::try_from(address).map_err(|_| ErrorKind::Address(address));
        self.any_record = true;
        self.within_program = true;
        match kind {
            0 if self.program.header.is_empty() => {
                let printable = data.iter().filter(|b| matches!(b, b' '..=b'~'));
                let name: String = printable.copied().map(char::from).collect();
                self.program.header = name.trim_end().to_owned();
            }
            1..=3 => {
                narrow(address + data.len().saturating_sub(1) as u64)?;
                self.program.push(narrow(address)?, data);
                self.data_records += 1;
            }
            5 | 6 if address != self.data_records => {
                return Err(ErrorKind::Count {
                    stated: address,
                    found: self.data_records,
                });
            }
            7..=9 => self.end(narrow(address)?),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, start: u16) {
        if start != 0 {
            self.program.start = Some(start);
        }
        self.within_program = false;
        self.data_records = 0;
    }
}

/// The bytes between a record's count and its checksum, once both are found right.
fn checked_bytes(digits: &[u8]) -> Result<Vec<u8>, ErrorKind> {
    let value = |&digit: &u8| {
        let digit = char::from(digit);
        digit.to_digit(16).ok_or(ErrorKind::NotHexadecimal(digit))
    };
    let bytes = digits
        .chunks(2)
        .map(|pair| match pair {
            [high, low] => Ok((value(high)? << 4 | value(low)?) as u8),
            _ => Err(ErrorKind::Length),
        })
        .collect::<Result<Vec<u8>, _>>()?;
    match bytes[..] {
        [count, ref body @ .., found] if usize::from(count) == body.len() + 1 => {
            match checksum(&bytes[..=body.len()]) {
                expected if expected == found => Ok(body.to_vec()),
                expected => Err(ErrorKind::Checksum { found, expected }),
            }
        }
        _ => Err(ErrorKind::Length),
    }
}
