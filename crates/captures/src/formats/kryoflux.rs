//! KryoFlux streams: a file for each track, of intervals mixed with out-of-band blocks.

use super::number_at;
use crate::Flux;
use crate::flux::MAX_TRACK_BYTES;

/// How much of a stream is worth reading.
pub const MAX_BYTES: usize = MAX_TRACK_BYTES;

/// The sample clock in hertz, unless the stream names another.
const USUAL_CLOCK: f64 = 18_432_000.0 * 73.0 / 56.0;

const OUT_OF_BAND: u8 = 0x0D;
const STREAM_INFO: u8 = 1;
const INDEX: u8 = 2;
const STREAM_END: u8 = 3;
const TEXT: u8 = 4;
const END_OF_FILE: u8 = 0x0D;

/// The parts of a stream.
enum Item<'a> {
    /// An interval in ticks, and the bytes that it takes.
    Interval(u16, usize),
    Overflow,
    Padding(usize),
    Block(u8, &'a [u8]),
}

/// The items up to the end of the file, or to where it is cut off.
fn items(mut rest: &[u8]) -> impl Iterator<Item = Item<'_>> {
    std::iter::from_fn(move || {
        let (item, length) = match *rest {
            [ticks @ 0x0E..=0xFF, ..] => (Item::Interval(ticks.into(), 1), 1),
            [high @ ..=0x07, low, ..] => (Item::Interval(u16::from_be_bytes([high, low]), 2), 2),
            [0x0C, high, low, ..] => (Item::Interval(u16::from_be_bytes([high, low]), 3), 3),
            [0x0B, ..] => (Item::Overflow, 1),
            [code @ 0x08..=0x0A, ..] => {
                let length = usize::from(code - 0x07);
                (Item::Padding(length), length)
            }
            [OUT_OF_BAND, END_OF_FILE, OUT_OF_BAND, ..] => return None,
            [OUT_OF_BAND, kind @ STREAM_INFO..=TEXT, low, high, ..] => {
                let length = 4 + usize::from(u16::from_le_bytes([low, high]));
                (Item::Block(kind, rest.get(4..length)?), length)
            }
            // The length of an unknown block cannot be trusted to skip it.
            [OUT_OF_BAND, ..] => (Item::Padding(1), 1),
            _ => return None,
        };
        rest = rest.get(length..)?;
        Some(item)
    })
}

/// Whether a file that begins with `start` is a stream. There is no signature, so this looks for a
/// block that only a stream would have: its settings, or its own position.
pub fn is_stream(start: &[u8]) -> bool {
    let mut position = 0;
    items(start).any(|item| {
        position += item.stream_bytes();
        match item {
            Item::Block(TEXT, text) => text.is_ascii() && text.contains(&b'='),
            Item::Block(STREAM_INFO | STREAM_END, body) => {
                body.len() == 8 && number_at(body, 0) == Some(position)
            }
            _ => false,
        }
    })
}

impl Item<'_> {
    /// What it adds to the stream position, by which blocks refer to the flux.
    fn stream_bytes(&self) -> u32 {
        match *self {
            Self::Interval(_, length) | Self::Padding(length) => length as u32,
            Self::Overflow => 1,
            Self::Block(..) => 0,
        }
    }
}

/// The flux in a stream, of which `stream` is at most the first [`MAX_BYTES`].
pub fn flux(stream: &[u8]) -> Flux {
    let mut flux = Flux::default();
    let (mut clock, mut indexes) = (USUAL_CLOCK, Vec::new());
    let (mut position, mut ended) = (0, stream.len() >= MAX_BYTES);
    // An index is reported well before or after its place, so the blocks are read first.
    for item in items(stream) {
        position += item.stream_bytes();
        match item {
            Item::Block(INDEX, body) => indexes.extend(number_at(body, 0).zip(number_at(body, 4))),
            Item::Block(TEXT, text) => clock = sample_clock(text).unwrap_or(clock),
            Item::Block(kind, body) => {
                ended |= kind == STREAM_END;
                if number_at(body, 0) != Some(position) {
                    flux.flaw = Some("has lost some of its data");
                } else if kind == STREAM_END && number_at(body, 4) != Some(0) {
                    flux.flaw = Some("ends with an error from the KryoFlux");
                }
            }
            _ => {}
        }
    }
    if !ended {
        flux.flaw = Some("is cut short");
    }

    let tick = 1e9 / clock;
    indexes.sort_unstable();
    let mut indexes = indexes.into_iter().peekable();
    let (mut position, mut elapsed, mut overflow) = (0, 0.0, 0.0);
    for item in items(stream) {
        position += item.stream_bytes();
        while let Some((_, ticks)) = indexes.next_if(|&(place, _)| place < position) {
            flux.indexes.push((elapsed + f64::from(ticks)) * tick);
        }
        match item {
            Item::Overflow => overflow += 65_536.0,
            Item::Interval(ticks, _) => {
                let ticks = std::mem::take(&mut overflow) + f64::from(ticks);
                flux.push(ticks * tick);
                elapsed += ticks;
            }
            _ => {}
        }
    }
    let after_the_last_pulse = indexes.map(|(_, ticks)| (elapsed + f64::from(ticks)) * tick);
    flux.indexes.extend(after_the_last_pulse);
    flux
}

fn sample_clock(text: &[u8]) -> Option<f64> {
    let mut settings = str::from_utf8(text).ok()?.split([',', '\0']);
    let value = settings.find_map(|setting| setting.trim().strip_prefix("sck="))?;
    value.parse().ok().filter(|hz| (1e6..1e9).contains(hz))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(kind: u8, body: &[u8]) -> Vec<u8> {
        [&[OUT_OF_BAND, kind, body.len() as u8, 0], body].concat()
    }

    fn sample(length_claimed: u8) -> Vec<u8> {
        [
            &block(TEXT, b"name=test, sck=10000000.0\0")[..],
            &block(INDEX, &[3, 0, 0, 0, 5, 0, 0, 0, 0, 0, 0, 0]),
            &[0x20, 0x01, 0x00, 0x09, 0xEE, 0x0B, 0x0C, 0x10, 0x00],
            &block(STREAM_END, &[length_claimed, 0, 0, 0, 0, 0, 0, 0]),
            &[OUT_OF_BAND; 4],
        ]
        .concat()
    }

    #[test]
    fn every_code_is_read_and_an_early_index_finds_its_place() {
        let flux = flux(&sample(9));
        assert_eq!(flux.intervals, [3200.0, 25_600.0, 6_963_200.0]);
        assert_eq!((flux.indexes, flux.flaw), (vec![29_300.0], None));
        assert!(is_stream(&sample(9)) && !is_stream(&[0xE5; 999]));
    }

    #[test]
    fn missing_bytes_are_noticed() {
        assert_eq!(flux(&sample(10)).flaw, Some("has lost some of its data"));
        assert_eq!(flux(&sample(9)[..50]).flaw, Some("is cut short"));
    }
}
