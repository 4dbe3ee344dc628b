//! HFE files of version 3, and of version 1 with jitter, through the parser and the decoder.

#![no_main]

use std::sync::LazyLock;

use diskette::Image;
use exorciser_fuzz::captures::{SHORT_TURN, exercise, file, made, turns};

static SAMPLES: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    [(3, 0.0), (3, 200.0), (1, 200.0)]
        .map(|(version, jitter)| made::hfe(&turns(1, jitter), SHORT_TURN, version))
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Ok(image) = Image::open(file(b"HXCHFEV3", &*SAMPLES, input)) {
        exercise(&image);
    }
});
