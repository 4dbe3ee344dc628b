//! The bar that shows a flux capture being decoded.

use host::image::TrackDone;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Draws on standard error if that is a terminal, unless the machine's screen has taken it over.
pub fn decoding(tracks: usize) -> TrackDone {
    let template = "decoding {bar:40} {pos} of {len} tracks";
    let bar = match ProgressStyle::with_template(template) {
        Ok(style) if !crossterm::terminal::is_raw_mode_enabled().unwrap_or(false) => {
            ProgressBar::new(tracks as u64)
                .with_style(style)
                .with_finish(ProgressFinish::AndClear)
        }
        _ => ProgressBar::hidden(),
    };
    Box::new(move || bar.inc(1))
}
