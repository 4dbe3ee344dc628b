//! Text on a canvas, in the terminal's face.

use std::collections::HashMap;

use exorterm::{Attributes, Font};

use super::pixels::{Canvas, Colour};
use super::rect::Rect;

/// Keeps each glyph that it has drawn, in each size.
#[derive(Default)]
pub struct Pen(HashMap<(Font, char), Vec<u8>>);

impl Pen {
    /// Writes one line, from its top left corner.
    pub fn write(
        &mut self,
        canvas: &mut Canvas,
        font: Font,
        [x, y]: [usize; 2],
        text: &str,
        colour: Colour,
    ) {
        let (width, height) = (font.width(), font.height());
        for (column, character) in text.chars().enumerate() {
            let render = || font.render(character, Attributes::NONE);
            let mask = self.0.entry((font, character)).or_insert_with(render);
            let cell = Rect::new(x + column * width, y, width, height);
            canvas.stencil(cell, mask, colour);
        }
    }
}
