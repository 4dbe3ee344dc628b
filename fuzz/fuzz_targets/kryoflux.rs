//! KryoFlux streams, through the parser and the decoder.

#![no_main]

use std::sync::LazyLock;

use diskette::{Capture, Image, StreamName};
use exorciser_fuzz::captures::{exercise, file, made, turns};

static SAMPLES: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    [(1, 50.0), (2, 50.0), (2, 300.0)]
        .map(|(count, jitter)| made::kryoflux(&turns(count, jitter), made::TURN))
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    StreamName::parse(&String::from_utf8_lossy(input));
    let stream = file(b"", &*SAMPLES, input);
    Capture::is_stream(&&stream[..]);
    let name = StreamName::parse("track00.0.raw").unwrap();
    let capture = Capture::kryoflux(vec![(name, &stream[..])]).unwrap();
    if let Ok(image) = Image::from_capture(&capture, capture.decode(0)) {
        exercise(&image);
    }
});
