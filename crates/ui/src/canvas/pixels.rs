//! The pixels of a canvas, and the shapes that are drawn on them.

use std::ops::Range;

use anyhow::Result;

use super::rect::Rect;

/// `0x00RRGGBB`, which is how both of the window's drawing paths take it.
pub type Colour = u32;

pub const BLACK: Colour = 0x000000;
pub const WHITE: Colour = 0xFFFFFF;

/// A colour part of the way from one to another.
pub fn mix(from: Colour, to: Colour, part: f32) -> Colour {
    let weight = (part.clamp(0.0, 1.0) * 256.0) as u32;
    let blend = |mask| ((from & mask) * (256 - weight) + (to & mask) * weight) >> 8 & mask;
    blend(0xFF00FF) | blend(0x00FF00)
}

/// Whatever is drawn beyond the edges is cut off.
pub struct Canvas {
    bounds: Rect,
    pixels: Vec<Colour>,
    changed: Option<Rect>,
}

impl Canvas {
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            bounds: Rect::new(0, 0, width, height),
            pixels: vec![BLACK; width * height],
            changed: None,
        }
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    pub fn pixels(&self) -> &[Colour] {
        &self.pixels
    }

    /// Where in [`Self::pixels`] each row of an area lies.
    pub fn spans(&self, area: Rect) -> impl Iterator<Item = Range<usize>> {
        let width = self.bounds.width;
        (area.rows()).map(move |y| y * width + area.x..y * width + area.right())
    }

    pub fn has_changed(&self) -> bool {
        self.changed.is_some()
    }

    /// What has been drawn on since the last call.
    pub fn take_changed(&mut self) -> Option<Rect> {
        self.changed.take()
    }

    /// Offers each row of an area for painting, with its y. Rows may be cut short on the right.
    pub fn paint(&mut self, area: Rect, mut paint_row: impl FnMut(usize, &mut [Colour])) {
        let area = area.within(self.bounds);
        if area.width == 0 || area.height == 0 {
            return;
        }
        self.changed = Some(self.changed.map_or(area, |changed| changed.union(area)));
        for y in area.rows() {
            paint_row(
                y,
                &mut self.pixels[y * self.bounds.width + area.x..][..area.width],
            );
        }
    }

    pub fn fill(&mut self, area: Rect, colour: Colour) {
        self.slab(area, 0, [colour; 2]);
    }

    /// Fills a rectangle with rounded corners, shading from top to bottom.
    pub fn slab(&mut self, area: Rect, radius: usize, [top, bottom]: [Colour; 2]) {
        let radius = radius.min(area.width / 2).min(area.height / 2);
        self.paint(area, |y, row| {
            let colour = mix(top, bottom, (y - area.y) as f32 / area.height as f32);
            if area.shrunk(radius).rows().contains(&y) {
                return row.fill(colour);
            }
            for (x, pixel) in area.columns().zip(row) {
                *pixel = mix(*pixel, colour, area.coverage(radius, x, y));
            }
        });
    }

    /// Lets `draw` cover an area, and then gives its corners back to what was there before.
    pub fn paint_rounded(&mut self, area: Rect, radius: usize, draw: impl FnOnce(&mut Self)) {
        let (before, width) = (self.pixels.clone(), self.bounds.width);
        draw(self);
        let radius = radius.min(area.width / 2).min(area.height / 2);
        for left in [area.x, area.right() - radius] {
            for top in [area.y, area.bottom() - radius] {
                self.paint(Rect::new(left, top, radius, radius), |y, row| {
                    for (x, pixel) in (left..).zip(row) {
                        *pixel = mix(before[y * width + x], *pixel, area.coverage(radius, x, y));
                    }
                });
            }
        }
    }

    /// Spreads light round a lamp, fading to nothing at `reach`.
    pub fn glow(&mut self, lamp: Rect, reach: usize, colour: Colour) {
        let (area, core) = (lamp.grown(reach), lamp.shrunk(lamp.height / 2));
        let beyond = |at: usize, from: usize, to: usize| {
            let at = at as f32 + 0.5;
            at - at.clamp(from as f32, to as f32)
        };
        self.paint(area, |y, row| {
            let down = beyond(y, core.y, core.bottom());
            for (x, pixel) in area.columns().zip(row) {
                let distance = beyond(x, core.x, core.right()).hypot(down);
                let nearness = (1.0 - distance / (reach + lamp.height / 2) as f32).max(0.0);
                *pixel = mix(*pixel, colour, nearness * nearness * 0.9);
            }
        });
    }

    /// Paints a colour through a mask that has one level for each pixel of the area.
    pub(super) fn stencil(&mut self, area: Rect, mask: &[u8], colour: Colour) {
        self.paint(area, |y, row| {
            for (pixel, &level) in row.iter_mut().zip(&mask[(y - area.y) * area.width..]) {
                if level > 0 {
                    *pixel = mix(*pixel, colour, f32::from(level) / 255.0);
                }
            }
        });
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        let (width, height) = (self.bounds.width as u32, self.bounds.height as u32);
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let channels = |pixel: &Colour| [16, 8, 0].map(|shift| (pixel >> shift) as u8);
        let bytes: Vec<u8> = self.pixels.iter().flat_map(channels).collect();
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&bytes)?;
        writer.finish()?;
        Ok(file)
    }
}
