//! The picture, the same as text, and the sound.

use ui::picture::USUAL_SIZE;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;

use super::engine::Page;
use crate::speaker::{SAMPLES_PER_SECOND, Speaker};

/// The part of the picture that has changed.
#[wasm_bindgen]
pub struct Patch {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    rgba: Vec<u8>,
}

#[wasm_bindgen]
impl Patch {
    /// As `ImageData` takes them.
    pub fn into_pixels(self) -> Clamped<Vec<u8>> {
        Clamped(self.rgba)
    }
}

#[wasm_bindgen]
impl Page {
    /// Brings a picture of this size up to date.
    pub fn paint(&mut self, width: usize, height: usize) -> Option<Patch> {
        let size = [width.max(1), height.max(1)];
        self.picture.show(size, self.ui.scene());
        let area = self.picture.canvas.take_changed()?;
        let canvas = &self.picture.canvas;
        let mut rgba = Vec::with_capacity(4 * area.width * area.height);
        for row in canvas.spans(area) {
            for colour in &canvas.pixels()[row] {
                rgba.extend_from_slice(&(colour << 8 | 0xFF).to_be_bytes());
            }
        }
        Some(Patch {
            x: area.x,
            y: area.y,
            width: area.width,
            rgba,
        })
    }

    /// How many times its usual width the picture needs: more than once while the debugger is open.
    pub fn widening(&self) -> f32 {
        let [width, _] = USUAL_SIZE;
        match self.view.debugger {
            Some(_) => ui::width_with_debugger(width as usize) as f32 / width,
            None => 1.0,
        }
    }

    pub fn title(&self) -> String {
        self.ui.title()
    }

    pub fn screen_text(&self) -> String {
        self.ui.screen_text()
    }

    /// The dialog or the debugger's pane, if either is open.
    pub fn other_text(&self) -> String {
        self.ui.other_text()
    }

    /// From now on sounds are made. Gives their number of samples in a second.
    pub fn start_sound(&mut self) -> u32 {
        self.speaker = Some(Speaker::new());
        SAMPLES_PER_SECOND
    }

    /// The next `count` samples, or fewer once all is quiet.
    pub fn samples(&mut self, count: usize) -> Vec<f32> {
        (self.speaker.as_mut()).map_or_else(Vec::new, |speaker| speaker.samples(count))
    }
}
