//! One side of a cylinder in an HFE file: a bit for each slice of time, low bit first.
//!
//! In version 3, bytes that begin with four pulses in a row are opcodes.

use crate::Flux;

const NO_OPERATION: u8 = 0xF0;
const INDEX: u8 = 0xF1;
const SET_RATE: u8 = 0xF2;
const SKIP_BITS: u8 = 0xF3;
const RANDOM: u8 = 0xF4;

/// The unit of [`SET_RATE`], in nanoseconds.
const RATE_TICK: f64 = 1000.0 / 36.0;

/// A track in the making.
struct Bits {
    flux: Flux,
    bit_time: f64,
    elapsed: f64,
    last_pulse: f64,
}

impl Bits {
    fn new(kilobits: usize) -> Self {
        Self {
            flux: Flux::default(),
            // Each bit of data takes two bits of the file.
            bit_time: 500_000.0 / if kilobits == 0 { 500 } else { kilobits } as f64,
            elapsed: 0.0,
            last_pulse: 0.0,
        }
    }

    /// Adds the bits of `byte`, high bit first, but for the first `skipped`.
    fn push(&mut self, byte: u8, skipped: u8) {
        for bit in skipped..8 {
            self.elapsed += self.bit_time;
            if byte << bit & 0x80 != 0 {
                self.flux.push(self.elapsed - self.last_pulse);
                self.last_pulse = self.elapsed;
            }
        }
    }

    /// Closes the circle: the time after the last pulse comes before the first.
    fn finish(mut self) -> Flux {
        if let Some(first) = self.flux.intervals.first_mut() {
            *first += (self.elapsed - self.last_pulse) as f32;
        }
        if self.flux.indexes.is_empty() {
            self.flux.indexes.push(0.0);
        }
        self.flux.circular = true;
        self.flux
    }
}

/// A track of version 1. `kilobits` is the rate in the file's header.
pub fn version_1(bytes: &[u8], kilobits: usize) -> Flux {
    let mut bits = Bits::new(kilobits);
    for byte in bytes {
        bits.push(byte.reverse_bits(), 0);
    }
    bits.finish()
}

/// A track of version 3. The header's rate, `kilobits`, holds until the track sets its own.
pub fn version_3(bytes: &[u8], kilobits: usize) -> Flux {
    let mut bits = Bits::new(kilobits);
    let mut bytes = bytes.iter().map(|byte| byte.reverse_bits());
    while let Some(byte) = bytes.next() {
        // Writers let the end of a track cut off an operand.
        match byte {
            ..NO_OPERATION => bits.push(byte, 0),
            NO_OPERATION => {}
            INDEX => bits.flux.indexes = vec![bits.elapsed],
            SET_RATE => {
                if let Some(ticks @ 1..) = bytes.next() {
                    bits.bit_time = f64::from(ticks) * RATE_TICK;
                }
            }
            SKIP_BITS => match (bytes.next(), bytes.next()) {
                (Some(skipped), Some(RANDOM)) => bits.push(0, skipped),
                (Some(skipped), Some(byte)) => bits.push(byte, skipped),
                _ => {}
            },
            // What reads at random says nothing, and neither does a silence.
            RANDOM => bits.push(0, 0),
            _ => {
                bits.flux.flaw = Some("has an unknown opcode");
                bits.push(byte, 0);
            }
        }
    }
    bits.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opcodes_take_no_time_but_for_random_bits() {
        #[rustfmt::skip]
        let track = [
            0x11, NO_OPERATION, INDEX, SET_RATE, 72, 0x01, RANDOM,
            SKIP_BITS, 6, 0xF1, SKIP_BITS, 7, RANDOM, 0x01, SET_RATE,
        ];
        let flux = version_3(&track.map(u8::reverse_bits), 500);
        assert_eq!(flux.intervals, [4e3, 4e3, 16e3, 20e3, 18e3]);
        assert_eq!((flux.indexes, flux.flaw), (vec![8e3], None));
    }
}
