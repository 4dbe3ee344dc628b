//! Intel HEX, read only: what EPROM programmers keep in place of S-records.
//!
//! A record is `:`, then bytes in hexadecimal: a count of the data, an address, a type, the data,
//! and a byte that brings the sum of them all to zero.

use crate::Program;

/// The digits of a record with no data.
const SHORTEST_RECORD: usize = 10;

/// Why some text is not a program in Intel HEX.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Error {
    line: usize,
    cause: &'static str,
}

/// Whether the first line that is not blank or a comment starts as a record does.
pub fn is_intel_hex(text: &str) -> bool {
    let first = lines(text).next().and_then(|(_, l)| l.strip_prefix(':'));
    let digits = first.and_then(|first| first.get(..SHORTEST_RECORD));
    digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

/// Reads the records up to the end record. A file without one has been cut short.
pub fn parse(text: &str) -> Result<Program, Error> {
    let mut program = Program::default();
    let mut base = 0;
    for (line, text) in lines(text) {
        let error = |cause| Error { line, cause };
        let bytes = record(text).map_err(error)?;
        let number = |bytes: &[u8]| bytes.iter().fold(0, |high, &b| high << 8 | u64::from(b));
        let (offset, data) = (number(&bytes[1..3]), &bytes[4..bytes.len() - 1]);
        let beyond = error("the address is beyond $FFFF");
        let start = match (bytes[3], data.len()) {
            // CP/M's tools end a file with an empty record of data.
            (0 | 1, 0) => {
                program.start = program.start.or((offset != 0).then_some(offset as u16));
                return Ok(program);
            }
            (0, length) if base + offset + length as u64 > 0x1_0000 => return Err(beyond),
            (0, _) => {
                program.push((base + offset) as u16, data);
                continue;
            }
            (kind @ (2 | 4), 2) => {
                base = number(data) << if kind == 2 { 4 } else { 16 };
                continue;
            }
            (3, 4) => (number(&data[..2]) << 4) + number(&data[2..]),
            (5, 4) => number(data),
            _ => return Err(error("no record has this type and length")),
        };
        program.start = Some(start.try_into().map_err(|_| beyond)?).filter(|&start| start != 0);
    }
    Err(Error {
        line: text.lines().count(),
        cause: "the file stops before its end record, :00000001FF",
    })
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_padding = |c: char| c.is_whitespace() || c == '\0';
    let trimmed = text.lines().map(move |line| line.trim_matches(is_padding));
    (1..)
        .zip(trimmed)
        .filter(|(_, line)| !line.is_empty() && !line.starts_with([';', '#', '*']))
}

fn record(line: &str) -> Result<Vec<u8>, &'static str> {
    let digits = (line.strip_prefix(':')).ok_or("this is not a record, which starts with `:`")?;
    let digits: Option<Vec<u32>> = digits.chars().map(|c| c.to_digit(16)).collect();
    let digits = digits.ok_or("a character is not a hexadecimal digit")?;
    let (pairs, _) = digits.as_chunks();
    let bytes: Vec<u8> = pairs.iter().map(|[h, l]| (h * 16 + l) as u8).collect();
    let count = bytes.first().copied().unwrap_or(0);
    if digits.len() != SHORTEST_RECORD + 2 * usize::from(count) {
        Err("the record is not as long as its count says")
    } else if bytes.iter().fold(0, |sum: u8, &b| sum.wrapping_add(b)) != 0 {
        Err("the checksum is wrong")
    } else {
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::{is_intel_hex, parse};

    const RECORDS: &str = ":020000020100FB\n:03200000864139DD\n:0400000500003000C7\n:00000001FF\n";

    #[test]
    fn data_segments_and_the_start_are_read() {
        assert!(is_intel_hex(RECORDS) && !is_intel_hex(":-) HELLO THERE"));
        let program = parse(RECORDS).unwrap();
        assert_eq!(program.to_string(), "S1063000864139C9\nS9033000CC\n");
    }

    #[test]
    fn damage_is_refused_with_its_line() {
        for (good, bad, message) in [
            ("39DD", "38DD", "line 2: the checksum"),
            ("39DD", "39", "line 2: the record is not as long"),
            (":00000001FF\n", "", "line 3: the file stops"),
            ("020100FB", "040001F9", "line 2: the address is beyond"),
        ] {
            let error = parse(&RECORDS.replace(good, bad)).unwrap_err().to_string();
            assert!(error.starts_with(message), "{error}");
        }
    }
}
