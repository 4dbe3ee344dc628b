//! What the targets for flux captures share.

use diskette::{Container, Diskette, Geometry, Image, MAX_IMAGE_SIZE, Recording};
use test_support::Seeded;
pub use test_support::captures as made;

/// Two sectors' worth of a turn, in nanoseconds. A whole one would make each run slow.
pub const SHORT_TURN: f64 = 15e6;

/// Short turns of a track of two sectors, with `jitter` nanoseconds of noise.
pub fn turns(count: usize, jitter: f64) -> Vec<made::Turn> {
    let geometry = Geometry::new(1, 1, 2, 128).with_recording(Recording::IBM_3740);
    let data: Vec<u8> = (0..=255).collect();
    let cells = Diskette::from_raw(geometry, &data).cells(0, 0);
    let mut turn = made::turn(|cell| cells.get(cell));
    turn.retain(|&time| time < SHORT_TURN * 0.98);
    let mut random = Seeded::new(1);
    (0..count)
        .map(|_| made::read(&turn, jitter, &mut random))
        .collect()
}

/// The first byte of `input` chooses between `signature` followed by the rest, and one of
/// `samples`, damaged by the rest and perhaps cut short.
pub fn file(signature: &[u8], samples: &[Vec<u8>], input: &[u8]) -> Vec<u8> {
    let [kind @ 64..=255, cut, damage @ ..] = input else {
        return [signature, input.get(1..).unwrap_or_default()].concat();
    };
    let mut file = samples[usize::from(*kind) % samples.len()].clone();
    let places: Vec<_> = (0..file.len()).step_by(256).collect();
    crate::damage(&mut file, &places, damage);
    if *kind >= 224 {
        file.truncate(file.len() * usize::from(*cut) / 256);
    }
    file
}

/// Whatever opens must be within the limit, convert, and refuse to be written.
pub fn exercise(image: &Image) {
    let flat = image.flat();
    assert!(flat.bytes().len() <= MAX_IMAGE_SIZE);
    for hard in flat.hard_to_read() {
        assert_eq!(flat.damage(hard), None);
    }
    let _ = image.convert(Container::Imd);
    if image.container().is_capture() {
        let diskette = image.diskette().expect("a capture has tracks");
        diskette.cells(0, 0);
        assert!(image.store(&diskette).is_err());
    }
}
