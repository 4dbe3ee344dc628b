//! SuperCard Pro files, through the parser and the decoder.

#![no_main]

use std::sync::LazyLock;

use diskette::Image;
use exorciser_fuzz::captures::{exercise, file, made, turns};

static SAMPLES: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    [
        vec![(0, turns(1, 50.0))],
        vec![(0, turns(2, 300.0))],
        vec![(0, turns(1, 50.0)), (3, turns(1, 200.0))],
    ]
    .map(|tracks| made::scp(tracks, made::TURN))
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Ok(image) = Image::open(file(b"SCP", &*SAMPLES, input)) {
        exercise(&image);
    }
});
