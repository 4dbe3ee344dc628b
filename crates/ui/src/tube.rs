//! A picture tube: it shows a grid of cells in glowing phosphor, and redraws only what changes.
//!
//! The tube keeps the light at each pixel. A glyph's light, halo and all, is added when it comes
//! and taken away when it goes, so neighbours need not be drawn again.

use std::collections::HashMap;

use exorterm::{Font, Position};

use crate::canvas::{BLACK, Canvas, Colour, Rect, WHITE, mix};
use crate::grid::{Glyph, Grid, Size};

/// The light of a fully lit pixel. Halos can add to it, and turn it towards white.
const FULL: usize = 255;
const HALO_STRENGTH: f32 = 0.55;
/// The light of the unblanked raster at the centre of a CRT.
const RASTER: f32 = 15.0;
const SCAN_LINES_PER_CELL: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Phosphor {
    Green,
    Amber,
    White,
}

impl Phosphor {
    pub fn next(self) -> Self {
        match self {
            Self::Green => Self::Amber,
            Self::Amber => Self::White,
            Self::White => Self::Green,
        }
    }

    fn colour(self) -> Colour {
        match self {
            Self::Green => 0x4DF58C,
            Self::Amber => 0xFFB53D,
            Self::White => 0xDDE8F2,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    pub phosphor: Phosphor,
    /// Halos, scan lines, and a raster that fades towards the corners.
    pub crt: bool,
}

pub struct Tube {
    glass: Rect,
    /// The part of the glass that the cells take.
    text: Rect,
    font: Font,
    /// How far light spreads beyond a cell.
    halo: usize,
    crt: bool,
    palette: Vec<Colour>,
    /// For each pixel of the glass.
    light: Vec<u16>,
    /// The light of each glyph met so far, over its cell and halo.
    tiles: HashMap<Glyph, Vec<u16>>,
    shown: Grid,
}

impl Tube {
    /// Draws an empty tube, with the largest cells that fit the glass.
    pub fn new(canvas: &mut Canvas, glass: Rect, radius: usize, size: Size, look: Look) -> Self {
        // The margins are two cells at the sides, and half a cell above and below.
        let (width, height) = (
            glass.width / (size.columns + 4),
            glass.height / (size.rows + 1),
        );
        let font = Font::new(width.min(height * 10 / 17), height.min(width * 12 / 5));
        let (width, height) = (font.width() * size.columns, font.height() * size.rows);
        let x = glass.x + glass.width.saturating_sub(width) / 2;
        let y = glass.y + glass.height.saturating_sub(height) / 2;

        let bright = look.phosphor.colour();
        let dark = mix(BLACK, bright, 0.035);
        let shade = |light: usize| match light.checked_sub(FULL) {
            None => mix(dark, bright, light as f32 / FULL as f32),
            Some(excess) => mix(bright, WHITE, excess as f32 / FULL as f32 * 0.7),
        };
        let tube = Self {
            glass,
            text: Rect::new(x, y, width, height),
            font,
            halo: if look.crt { font.width() / 4 * 2 } else { 0 },
            crt: look.crt,
            palette: (0..FULL * 3 / 2).map(shade).collect(),
            light: vec![0; glass.width * glass.height],
            tiles: HashMap::new(),
            shown: Grid::new(size),
        };
        canvas.paint_rounded(glass, radius, |canvas| tube.expose(canvas, glass));
        tube
    }

    pub fn glass(&self) -> Rect {
        self.glass
    }

    /// The cell at a pixel, or the nearest one.
    pub fn cell_at(&self, [x, y]: [usize; 2]) -> Position {
        Position::new(
            y.saturating_sub(self.text.y).min(self.text.height - 1) / self.font.height(),
            x.saturating_sub(self.text.x).min(self.text.width - 1) / self.font.width(),
        )
    }

    /// Shows a grid of the size for which the tube was made.
    pub fn show(&mut self, canvas: &mut Canvas, grid: Grid) {
        let (width, height) = (self.font.width(), self.font.height());
        for row in 0..grid.size().rows {
            let mut changed: Option<Rect> = None;
            for (column, &new) in grid.row(row).iter().enumerate() {
                let old = self.shown.row(row)[column];
                let (x, y) = (self.text.x + column * width, self.text.y + row * height);
                let area = Rect::new(x, y, width, height).grown(self.halo);
                // In a window too small to read, some cells fall off the glass.
                if old != new && area.within(self.glass) == area {
                    self.shine(old, area, u16::wrapping_sub);
                    self.shine(new, area, u16::wrapping_add);
                    changed = Some(changed.map_or(area, |changed| changed.union(area)));
                }
            }
            if let Some(area) = changed {
                self.expose(canvas, area);
            }
        }
        self.shown = grid;
    }

    fn shine(&mut self, glyph: Glyph, area: Rect, apply: impl Fn(u16, u16) -> u16) {
        if glyph == Glyph::BLANK {
            return;
        }
        let (font, halo, glass) = (self.font, self.halo, self.glass);
        let tile = (self.tiles.entry(glyph)).or_insert_with(|| tile(font, glyph, halo));
        for (y, tile_row) in area.rows().zip(tile.chunks(area.width)) {
            let row = &mut self.light[(y - glass.y) * glass.width + area.x - glass.x..];
            for (light, &share) in row.iter_mut().zip(tile_row) {
                *light = apply(*light, share);
            }
        }
    }

    /// Turns the light in an area into colours.
    fn expose(&self, canvas: &mut Canvas, area: Rect) {
        let glass = self.glass;
        let raster = if self.crt { RASTER } else { 0.0 };
        let across: Vec<usize> = (area.columns())
            .map(|x| (falloff(x - glass.x, glass.width) * 256.0) as usize)
            .collect();
        canvas.paint(area, |y, pixels| {
            let lights = &self.light[(y - glass.y) * glass.width + area.x - glass.x..];
            let raster = (raster * falloff(y - glass.y, glass.height) * 256.0) as usize;
            let beam = self.beam(y);
            for x in 0..pixels.len() {
                let light = (usize::from(lights[x]) * 256 + raster * across[x] / 256) * beam;
                pixels[x] = self.palette[(light >> 16).min(self.palette.len() - 1)];
            }
        });
    }

    /// The strength of the beam in a row of pixels, out of 256. Scan lines take a whole number of
    /// rows each, or they would beat against the pixels.
    fn beam(&self, y: usize) -> usize {
        let pitch = self.font.height() / SCAN_LINES_PER_CELL;
        let between_lines = self.crt && pitch >= 2 && y % pitch < pitch.div_ceil(3);
        if between_lines { 190 } else { 256 }
    }
}

/// From 1 in the middle of the glass down to 0 at its edges.
fn falloff(at: usize, size: usize) -> f32 {
    let from_middle = 2.0 * at as f32 / size as f32 - 1.0;
    (1.0 - from_middle * from_middle).sqrt()
}

fn tile(font: Font, glyph: Glyph, halo: usize) -> Vec<u16> {
    let (width, height) = (font.width() + 2 * halo, font.height() + 2 * halo);
    let mut ink = vec![0.0; width * height];
    let levels = font.render(glyph.character, glyph.attributes);
    for (index, level) in levels.into_iter().enumerate() {
        ink[(index / font.width() + halo) * width + index % font.width() + halo] = f32::from(level);
    }
    if halo > 0 {
        // Two box blurs each way come close enough to a Gaussian.
        let blurred = [1, width, 1, width]
            .into_iter()
            .fold(ink.clone(), |levels, step| blur(&levels, step, halo / 2));
        for (ink, halo) in ink.iter_mut().zip(blurred) {
            *ink = *ink * 0.92 + halo * HALO_STRENGTH;
        }
    }
    ink.into_iter().map(|level| level.round() as u16).collect()
}

/// Spreads each level over its neighbours `step` apart. The tile's margin leaves room for that.
fn blur(levels: &[f32], step: usize, radius: usize) -> Vec<f32> {
    let mut blurred = vec![0.0; levels.len()];
    for (index, level) in levels.iter().enumerate().filter(|(_, level)| **level > 0.0) {
        for neighbour in 0..=2 * radius {
            blurred[index + neighbour * step - radius * step] += level / (2 * radius + 1) as f32;
        }
    }
    blurred
}

#[cfg(test)]
mod tests {
    use exorterm::Attributes;

    use super::*;

    const SIZE: Size = Size {
        columns: 10,
        rows: 3,
    };

    fn after(pages: &[&str], crt: bool) -> (Canvas, Option<Rect>) {
        let mut canvas = Canvas::new(168, 96);
        let (phosphor, glass) = (Phosphor::Amber, canvas.bounds());
        let mut tube = Tube::new(&mut canvas, glass, 0, SIZE, Look { phosphor, crt });
        for page in pages {
            let mut grid = Grid::new(SIZE);
            grid.write(1, 0, page, Attributes::NONE);
            canvas.take_changed();
            tube.show(&mut canvas, grid);
        }
        let changed = canvas.take_changed();
        (canvas, changed)
    }

    #[test]
    fn redrawing_leaves_no_trace() {
        for crt in [false, true] {
            let (direct, _) = after(&["=DIR"], crt);
            assert_eq!(
                direct.pixels(),
                after(&["MDOS 3.05", "=DIR"], crt).0.pixels()
            );
            assert_ne!(direct.pixels(), after(&["=DIP"], crt).0.pixels());
        }
    }

    #[test]
    fn only_changed_cells_are_drawn() {
        assert_eq!(after(&["=DIR", "=DIR"], true).1, None);
        let one_cell = Rect::new(24 + 3 * 12, 12 + 24, 12, 24);
        assert_eq!(after(&["=DI", "=DIR"], false).1, Some(one_cell));
    }
}
