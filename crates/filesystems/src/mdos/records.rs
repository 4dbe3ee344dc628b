//! Binary records, plain and ASCII-converted. See the User's Guide, 24.3.1 and 24.3.3.
//!
//! A record is a letter, a count, data, a checksum and a CR. The count takes in the checksum, and
//! the checksum brings the sum of count and data to zero.

use super::text::CR;

/// The letter of a data record.
pub(super) const DATA: u8 = b'D';

/// How a record's count, data and checksum are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coding {
    /// As they are.
    Binary,
    /// Each byte as two hexadecimal digits, for devices of seven bits.
    ///
    /// The User's Guide has `:` to `?` for the digits above 9, but MDOS 3.00 and 3.05 punch `A` to
    /// `F`. Both are read.
    Ascii,
}

impl Coding {
    /// A whole record of at most 254 bytes of data.
    pub(super) fn encode(self, letter: u8, data: &[u8]) -> Vec<u8> {
        let mut body = [&[data.len() as u8 + 1], data].concat();
        body.push(sum(&body).wrapping_neg());
        if self == Self::Ascii {
            body = body
                .iter()
                .flat_map(|byte| format!("{byte:02X}").into_bytes())
                .collect();
        }
        [&[letter], &body[..], &[CR]].concat()
    }

    /// Takes the record with this letter from the front of `input`, and gives its data or what is
    /// wrong with it.
    pub(super) fn take(self, letter: u8, input: &mut &[u8]) -> Result<Vec<u8>, &'static str> {
        *input = input
            .strip_prefix(&[letter])
            .ok_or("does not begin with its letter")?;
        let count = self.take_byte(input)?;
        let mut data = (0..count)
            .map(|_| self.take_byte(input))
            .collect::<Result<Vec<_>, _>>()?;
        if sum(&data).wrapping_add(count) != 0 || data.pop().is_none() {
            return Err("has a wrong checksum");
        }
        *input = input
            .strip_prefix(&[CR])
            .ok_or("does not end in a carriage return")?;
        Ok(data)
    }

    fn take_byte(self, input: &mut &[u8]) -> Result<u8, &'static str> {
        let mut next = || input.split_off_first().copied().ok_or("is cut short");
        let half = |digit: u8| match digit {
            b'0'..=b'?' => Ok(digit - b'0'),
            b'A'..=b'F' => Ok(digit - b'A' + 10),
            _ => Err("has a character that is no digit"),
        };
        match self {
            Self::Binary => next(),
            Self::Ascii => Ok(half(next()?)? << 4 | half(next()?)?),
        }
    }

    /// The data of each record of a file, or which record is wrong and how.
    pub(super) fn decode_all(self, mut stored: &[u8]) -> Result<Vec<Vec<u8>>, String> {
        let mut records = Vec::new();
        while !skip_filling(&mut stored).is_empty() {
            let data = self
                .take(DATA, &mut stored)
                .map_err(|fault| format!("record {} {fault}", records.len() + 1))?;
            records.push(data);
        }
        Ok(records)
    }

    pub(super) fn encode_all(self, records: &[Vec<u8>]) -> Vec<u8> {
        records
            .iter()
            .flat_map(|data| self.encode(DATA, data))
            .collect()
    }
}

/// Passes over what may stand between records: padding, and a tape's line ends, leader and
/// rub-outs.
pub(super) fn skip_filling<'a>(input: &mut &'a [u8]) -> &'a [u8] {
    while let [0 | b'\n' | CR | 0x7F, rest @ ..] = input {
        *input = rest;
    }
    input
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_are_written_as_mdos_writes_them() {
        assert_eq!(
            Coding::Binary.encode(DATA, &[0x85, CR]),
            b"D\x03\x85\r\x6B\r"
        );
        assert_eq!(Coding::Ascii.encode(DATA, &[0x85, CR]), b"D03850D6B\r");
    }

    #[test]
    fn the_guides_digits_are_read_and_a_wrong_checksum_names_its_record() {
        assert_eq!(
            Coding::Ascii.decode_all(b"D03850=6;\r\0\0"),
            Ok(vec![vec![0x85, CR]])
        );
        assert_eq!(
            Coding::Binary.decode_all(b"D\x01\xFF\rD\x02\x01\x01\r"),
            Err("record 2 has a wrong checksum".into())
        );
    }
}
