//! A program as `S0`, `S1` and `S9` records, the three types that EXbug loads.

use std::fmt;

use crate::{Program, checksum};

const BYTES_PER_RECORD: usize = 16;

/// The count is one byte, and takes in the address and the checksum.
const LONGEST_HEADER: usize = 252;

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.header.is_empty() {
            let header = self.header.as_bytes();
            record(f, 0, 0, &header[..header.len().min(LONGEST_HEADER)])?;
        }
        for run in &self.runs {
            let addresses = (run.address..=u16::MAX).step_by(BYTES_PER_RECORD);
            for (address, data) in addresses.zip(run.bytes.chunks(BYTES_PER_RECORD)) {
                record(f, 1, address, data)?;
            }
        }
        record(f, 9, self.start.unwrap_or(0), &[])
    }
}

fn record(f: &mut fmt::Formatter, kind: u8, address: u16, data: &[u8]) -> fmt::Result {
    let mut bytes = [&[data.len() as u8 + 3], &address.to_be_bytes()[..], data].concat();
    bytes.push(checksum(&bytes));
    write!(f, "S{kind}")?;
    bytes.iter().try_for_each(|byte| write!(f, "{byte:02X}"))?;
    writeln!(f)
}
