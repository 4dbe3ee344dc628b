//! Bytes and addresses in hexadecimal.

use std::ops::RangeInclusive;

/// A bare hexadecimal number.
pub(crate) fn parse(word: &str) -> Option<i64> {
    i64::from_str_radix(word, 16)
        .ok()
        .filter(|_| !word.starts_with(['+', '-']))
}

/// `$05` or `$1FFD`. A small negative number is shown as the CPU would hold it.
pub(crate) fn number(value: i64) -> String {
    match value {
        0..=0xFF => format!("${value:02X}"),
        -0x8000..0 => format!("${:04X}", value as u16),
        _ => format!("${value:04X}"),
    }
}

/// `$1FFD-$21F4`, or `$1FFD` alone.
pub(crate) fn range(range: &RangeInclusive<u16>) -> String {
    match (range.start(), range.end()) {
        (first, last) if first == last => format!("${first:04X}"),
        (first, last) => format!("${first:04X}-${last:04X}"),
    }
}

/// `BD E8 69`.
pub(crate) fn bytes(bytes: &[u8]) -> String {
    let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.join(" ")
}

/// Bytes as text, with a dot for each that does not print.
pub(crate) fn printable(bytes: &[u8]) -> String {
    let character = |&byte: &u8| match byte {
        b' '..=b'~' => char::from(byte),
        _ => '.',
    };
    bytes.iter().map(character).collect()
}

/// Rows of `width` bytes, in hexadecimal and as text, each after its address.
pub fn dump(first: u16, data: &[u8], width: usize) -> impl Iterator<Item = String> {
    data.chunks(width).enumerate().map(move |(row, data)| {
        let (address, columns) = (first.wrapping_add((row * width) as u16), width * 3);
        format!(
            "${address:04X}  {:columns$} {}",
            bytes(data),
            printable(data)
        )
    })
}
