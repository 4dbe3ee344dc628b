//! Images as people really make them: known diskettes, read in the wrong drive or in the wrong way.

mod conversions;
mod dumps;
mod known;
mod medium;
mod mixes;
mod tracks;
