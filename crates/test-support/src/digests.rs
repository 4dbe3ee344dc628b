//! Results on seeded cases, kept as a file of digests. They carry what outside data has proved into
//! a clone that lacks the data.

use crc::{CRC_32_ISO_HDLC, Crc};
use std::{env, fs};

/// Numbers that look random and never change: Marsaglia's xorshift.
pub struct Seeded(u64);

impl Seeded {
    /// The sequence for this seed.
    pub fn new(seed: u16) -> Self {
        Self((u64::from(seed) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    /// A number from 0 to `limit - 1`.
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 32) as usize % limit
    }

    /// Any byte, but often one at which a flag changes.
    pub fn byte(&mut self) -> u8 {
        match self.below(3) {
            0 => [0x00, 0x01, 0x7F, 0x80, 0xFF][self.below(5)],
            _ => self.below(256) as u8,
        }
    }

    /// Two such bytes.
    pub fn word(&mut self) -> u16 {
        u16::from_be_bytes([self.byte(), self.byte()])
    }
}

/// A line for each thing tested: its name, and the CRC-32 of its results.
#[derive(Default)]
pub struct Digests(String);

impl Digests {
    /// Adds a line.
    pub fn add(&mut self, name: &str, results: &[u8]) {
        const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
        self.0 += &format!("{name} {:08x}\n", CRC.checksum(results));
    }

    /// Panics, with the lines that differ, unless the file has these digests.
    #[track_caller]
    pub fn assert_recorded_in(&self, path: &str) {
        let recorded = fs::read_to_string(path).unwrap_or_else(|error| panic!("{path}: {error}"));
        let pairs = self.0.lines().zip(recorded.lines());
        let changed = Vec::from_iter(pairs.filter(|(found, recorded)| found != recorded));
        assert!(changed.is_empty(), "found and recorded: {changed:#?}");
        assert_eq!(self.0.lines().count(), recorded.lines().count());
    }

    /// Writes the file anew if `EXORCISER_RECORD` is set. It is for a test to call once the code
    /// has passed on the outside data.
    pub fn record_if_asked(make: impl FnOnce() -> Self, path: &str) {
        if env::var_os("EXORCISER_RECORD").is_some() {
            fs::write(path, make().0).unwrap();
        }
    }
}
