//! Motorola S-records, read and written.
//!
//! A record is `S`, a digit for its type, then bytes in hexadecimal: a count of those that follow,
//! an address, data, and the complement of their sum. `S0` names the program, `S1` holds its bytes,
//! and `S9` ends it with the address to start at.
//!
//! ```
//! let program = srecord::parse(b"S1052000867FD5\nS9032000DC\n")?;
//! assert_eq!(program.runs()[0].address, 0x2000);
//! assert_eq!(program.runs()[0].bytes, [0x86, 0x7F]);
//! assert_eq!(program.start, Some(0x2000));
//! assert_eq!(program.to_string(), "S1052000867FD5\nS9032000DC\n");
//! # Ok::<(), srecord::Error>(())
//! ```

#![warn(unreachable_pub)]

pub mod intel_hex;
mod read;
mod write;

pub use read::{Error, ErrorKind, is_srecords, parse};

/// Bytes at consecutive addresses, none of them past `$FFFF`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The address of the first byte.
    pub address: u16,
    /// At least one byte.
    pub bytes: Vec<u8>,
}

impl Run {
    /// The address after the last byte, which may be `$10000`.
    pub fn end(&self) -> usize {
        usize::from(self.address) + self.bytes.len()
    }
}

/// What a file of S-records holds. It displays as that file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    /// The name in the `S0` record: printable ASCII, and empty if there is none.
    pub header: String,
    /// Where to start. The format cannot tell `$0000` from no address, and reads it as `None`.
    pub start: Option<u16>,
    runs: Vec<Run>,
}

impl Program {
    /// Adds bytes from `address` up. Like the processor, it goes on from `$FFFF` to `$0000`.
    pub fn push(&mut self, mut address: u16, bytes: &[u8]) {
        for &byte in bytes {
            match self.runs.last_mut() {
                Some(run) if run.end() == usize::from(address) => run.bytes.push(byte),
                _ => self.runs.push(Run {
                    address,
                    bytes: vec![byte],
                }),
            }
            address = address.wrapping_add(1);
        }
    }

    /// The bytes, in the order in which they load: where two runs overlap, the later one counts.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// Memory from the lowest address loaded to the highest, with `fill` in the gaps.
    /// `None` if the program has no bytes.
    pub fn image(&self, fill: u8) -> Option<Run> {
        let address = self.runs.iter().map(|run| run.address).min()?;
        let end = self.runs.iter().map(Run::end).max()?;
        let mut bytes = vec![fill; end - usize::from(address)];
        for run in &self.runs {
            let offset = usize::from(run.address - address);
            bytes[offset..][..run.bytes.len()].copy_from_slice(&run.bytes);
        }
        Some(Run { address, bytes })
    }
}

/// The last byte of a record, given all the others.
fn checksum(bytes: &[u8]) -> u8 {
    !bytes.iter().fold(0, |sum: u8, &b| sum.wrapping_add(b))
}
