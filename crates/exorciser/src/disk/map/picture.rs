//! The map as a picture: each side of the diskette with cylinder 0 at the rim, above a legend.

use std::f32::consts::TAU;

use anyhow::Result;
use diskette::Psn;
use exorterm::Font;

use super::chart::Chart;
use ui::canvas::{Canvas, Colour, Pen, Rect, mix};

const BACKGROUND: Colour = 0x12_15_1A;
/// The magnetic coat where it has no sectors.
const COAT: Colour = 0x26_22_20;
const INK: Colour = 0xE8_EA_ED;
const FAINT_INK: Colour = 0x8A_93_A0;

const MARGIN: usize = 32;
const DIAMETER: usize = 880;
/// Radii, as parts of the diskette's.
const HUB: f32 = 0.17;
const INNER_TRACK: f32 = 0.3;
const OUTER_TRACK: f32 = 0.975;
/// The dark line between sectors, in pixels.
const SEAM: f32 = 0.7;

const GLYPH: (usize, usize) = (10, 20);
const TITLE_GLYPH: (usize, usize) = (13, 26);
const LINE: usize = 24;
const SWATCH: usize = 16;
const LONGEST_NAME: usize = 32;
/// The keys beyond these are only counted.
const MOST_KEYS: usize = 400;

pub fn draw(chart: &Chart) -> Result<Vec<u8>> {
    let sides = Side::all(chart);
    let width = sides.len() * (DIAMETER + MARGIN) + MARGIN;
    let discs = 2 * MARGIN + TITLE_GLYPH.1;
    let legend = Legend::new(chart, discs + DIAMETER + MARGIN, width);
    let mut canvas = Canvas::new(width, legend.bottom() + MARGIN);
    canvas.fill(canvas.bounds(), BACKGROUND);

    let title_width =
        ((width - 2 * MARGIN) / chart.title.chars().count()).clamp(GLYPH.0 - 2, TITLE_GLYPH.0);
    let title_font = Font::new(title_width, TITLE_GLYPH.1);
    let (mut pen, font) = (Pen::default(), Font::new(GLYPH.0, GLYPH.1));
    pen.write(&mut canvas, title_font, [MARGIN, MARGIN], &chart.title, INK);
    for (number, side) in sides.iter().enumerate() {
        let area = Rect::new(
            MARGIN + number * (DIAMETER + MARGIN),
            discs,
            DIAMETER,
            DIAMETER,
        );
        side.draw(&mut canvas, area);
        let caption = format!("side {number}");
        let corner = [
            area.x + (DIAMETER - caption.len() * GLYPH.0) / 2,
            area.y + (DIAMETER - GLYPH.1) / 2,
        ];
        pen.write(&mut canvas, font, corner, &caption, FAINT_INK);
    }
    legend.draw(&mut canvas, &mut pen, font);
    canvas.to_png()
}

/// The colours of one side's sectors, by cylinder and then clockwise from the top.
struct Side(Vec<Vec<Colour>>);

impl Side {
    fn all(chart: &Chart) -> Vec<Self> {
        let per_track = chart.sectors_per_track();
        let tracks = chart.sectors.len().div_ceil(per_track).max(1);
        let (cylinders, sides) = chart
            .geometry
            .map_or((tracks, 1), |shape| (shape.cylinders.into(), shape.sides));
        let mut sides: Vec<_> = (0..sides)
            .map(|_| Self(vec![vec![COAT; per_track]; cylinders]))
            .collect();
        for (sector, &key) in chart.sectors.iter().enumerate() {
            let location = chart
                .geometry
                .and_then(|shape| shape.locate(Psn(sector.try_into().ok()?)));
            let (side, cylinder) = location.map_or((0, sector / per_track), |at| {
                (at.side.into(), at.cylinder.into())
            });
            if let Some(track) = sides[side].0.get_mut(cylinder) {
                track[sector % per_track] = chart.legend[key].colour;
            }
        }
        sides
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        // Four samples for each pixel smooth the edges.
        let offset = |pixel: usize, part: f32| pixel as f32 + part - DIAMETER as f32 / 2.0;
        canvas.paint(area, |y, row| {
            for (x, pixel) in row.iter_mut().enumerate() {
                let sample =
                    |across, down| self.colour_at(offset(x, across), offset(y - area.y, down));
                let upper = mix(sample(0.375, 0.125), sample(0.875, 0.375), 0.5);
                *pixel = mix(
                    upper,
                    mix(sample(0.125, 0.625), sample(0.625, 0.875), 0.5),
                    0.5,
                );
            }
        });
    }

    /// The colour at so many pixels right of and below the centre.
    fn colour_at(&self, x: f32, y: f32) -> Colour {
        let pixels = x.hypot(y);
        let radius = pixels / (DIAMETER / 2) as f32;
        if !(INNER_TRACK..OUTER_TRACK).contains(&radius) {
            return if (HUB..1.0).contains(&radius) {
                COAT
            } else {
                BACKGROUND
            };
        }
        let cylinder = (OUTER_TRACK - radius) / (OUTER_TRACK - INNER_TRACK) * self.0.len() as f32;
        let track = &self.0[(cylinder as usize).min(self.0.len() - 1)];
        let sector = (x.atan2(-y) / TAU).rem_euclid(1.0) * track.len() as f32;
        let to_seam = (sector - sector.round()).abs() * TAU * pixels / track.len() as f32;
        let colour = track[(sector as usize).min(track.len() - 1)];
        // Each track darkens towards the hub, which sets it off from the next without the moiré of
        // thin rings.
        if to_seam < SEAM {
            COAT
        } else {
            mix(colour, COAT, 0.3 * cylinder.fract())
        }
    }
}

/// The keys in columns, each with its name and its number of sectors.
struct Legend<'a> {
    chart: &'a Chart,
    top: usize,
    name_length: usize,
    column_width: usize,
    lines: usize,
}

impl<'a> Legend<'a> {
    const COUNT_LENGTH: usize = 5;

    fn new(chart: &'a Chart, top: usize, width: usize) -> Self {
        let names = chart.legend.iter().map(|key| key.name.chars().count());
        let name_length = names.max().unwrap_or(0).min(LONGEST_NAME);
        let columns =
            (width - MARGIN) / (LINE + (name_length + Self::COUNT_LENGTH) * GLYPH.0 + MARGIN);
        let lines = chart.legend.len().min(MOST_KEYS).div_ceil(columns).max(1);
        Self {
            chart,
            top,
            name_length,
            column_width: (width - MARGIN) / columns,
            lines,
        }
    }

    fn bottom(&self) -> usize {
        self.top + (self.lines + 2) * LINE
    }

    fn draw(&self, canvas: &mut Canvas, pen: &mut Pen, font: Font) {
        for (index, key) in self.chart.legend.iter().take(MOST_KEYS).enumerate() {
            let (x, y) = (
                MARGIN + index / self.lines * self.column_width,
                self.top + index % self.lines * LINE,
            );
            canvas.fill(Rect::new(x, y + 1, SWATCH, SWATCH), key.colour);
            let name = shortened(&key.name);
            pen.write(canvas, font, [x + LINE, y], &name, INK);
            let count = format!("{:>1$}", key.sectors, Self::COUNT_LENGTH);
            pen.write(
                canvas,
                font,
                [x + LINE + self.name_length * GLYPH.0, y],
                &count,
                FAINT_INK,
            );
        }
        let mut note =
            "Files are listed from the rim inward, with their sectors. Tracks begin at the top."
                .to_owned();
        if let Some(more @ 1..) = self.chart.legend.len().checked_sub(MOST_KEYS) {
            note = format!("And {more} more files. {note}");
        }
        pen.write(
            canvas,
            font,
            [MARGIN, self.bottom() - LINE],
            &note,
            FAINT_INK,
        );
    }
}

/// The end of a long path says more than its beginning.
fn shortened(name: &str) -> String {
    match name.chars().count().checked_sub(LONGEST_NAME) {
        Some(excess @ 1..) => "..".chars().chain(name.chars().skip(excess + 2)).collect(),
        _ => name.into(),
    }
}
