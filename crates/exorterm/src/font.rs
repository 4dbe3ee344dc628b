//! Glyphs as pixels, at any size.
//!
//! The face is our own, on the 7 by 9 grid of the period's character ROMs. It is drawn with a pen
//! and not scaled from dots. The pen's width and the grid are rounded to whole pixels, so that
//! stems are sharp in every size of cell.

mod strokes;

use crate::Attributes;

type Point = [f32; 2];

/// Larger cells than this are drawn at this size.
const LARGEST_CELL: usize = 512;
/// Straight pieces in one curve.
const CURVE_STEPS: u8 = 8;
const UNDERLINE: &str = "EB FB";
const DIM_BRIGHTNESS: f32 = 0.55;

/// The terminal's face, fitted to one size of cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Font {
    width: usize,
    height: usize,
}

impl Font {
    /// The face for cells of so many pixels, from 1 to 512. It looks best twice as high as wide.
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            width: width.clamp(1, LARGEST_CELL),
            height: height.clamp(1, LARGEST_CELL),
        }
    }

    /// The width of a cell in pixels.
    pub fn width(self) -> usize {
        self.width
    }

    /// The height of a cell in pixels.
    pub fn height(self) -> usize {
        self.height
    }

    /// The brightness of each pixel of a cell, row by row, from 0 to 255.
    ///
    /// Besides the terminal's 128 glyphs there are `↓…─│╭╮╰╯` and the commoner accented letters;
    /// any other character is drawn as an empty box.
    /// Blinking is left to the caller, which has the clock.
    pub fn render(self, character: char, attributes: Attributes) -> Vec<u8> {
        let has = |attribute| attributes.contains(attribute);
        let mut ink = vec![0.0; self.width * self.height];
        if !has(Attributes::HIDDEN) {
            for stroke in strokes::of(character) {
                self.draw_stroke(&mut ink, stroke);
            }
        }
        if has(Attributes::UNDERLINE) {
            self.draw_stroke(&mut ink, UNDERLINE);
        }
        let brightness = if has(Attributes::DIM) {
            DIM_BRIGHTNESS
        } else {
            1.0
        };
        let inverse = has(Attributes::INVERSE);
        let level = |ink: f32| (if inverse { 1.0 - ink } else { ink }) * brightness * 255.0;
        ink.into_iter().map(|ink| level(ink) as u8).collect()
    }

    fn pen(self) -> f32 {
        (self.width as f32 / 7.1).round().max(1.0)
    }

    /// Where the pen's centre goes for a point of the grid. The middle lines of the grid are
    /// placed first and the rest measured from them, which keeps symmetrical glyphs so.
    fn place(self, x: u8, y: u8) -> Point {
        let (width, height, pen) = (self.width as f32, self.height as f32, self.pen());
        let half_width = ((width * 0.76 - pen) / 2.0).round();
        let half_height = ((height * 0.58 - pen) / 2.0).round();
        let across = ((f32::from(x) - 3.0) / 3.0 * half_width).round();
        let down = ((f32::from(y) - 5.0) / 4.0 * half_height).round();
        let centre_x = ((width - pen) / 2.0).floor();
        let centre_y = (height * 0.45 - pen / 2.0).round();
        let or_edge = |digit, place: f32, size| match digit {
            0xE => 0.0,
            0xF => size,
            _ => place.min(size - pen) + pen / 2.0,
        };
        [
            or_edge(x, centre_x + across, width),
            or_edge(y, centre_y + down, height),
        ]
    }

    fn draw_stroke(self, ink: &mut [f32], stroke: &str) {
        let mut points: Vec<Point> = Vec::new();
        let mut bend = None;
        for word in stroke.split_whitespace() {
            let digits = u8::from_str_radix(word.trim_start_matches('~'), 16).unwrap_or(0);
            let point = self.place(digits >> 4, digits & 0xF);
            if word.starts_with('~') {
                bend = Some(point);
            } else if let (Some(bend), Some(&from)) = (bend.take(), points.last()) {
                points.extend((1..=CURVE_STEPS).map(|step| {
                    let t = f32::from(step) / f32::from(CURVE_STEPS);
                    between(between(from, bend, t), between(bend, point, t), t)
                }));
            } else {
                points.push(point);
            }
        }
        if let [dot] = points[..] {
            // A dot no wider than the pen would hardly show.
            self.draw_line(ink, dot, dot, self.pen() * 1.3 + 0.8);
        }
        for pair in points.windows(2) {
            self.draw_line(ink, pair[0], pair[1], self.pen());
        }
    }

    fn draw_line(self, ink: &mut [f32], from: Point, to: Point, pen: f32) {
        let reach = |axis: usize, limit: usize| {
            let (low, high) = (from[axis].min(to[axis]), from[axis].max(to[axis]));
            (low - pen) as usize..((high + pen + 1.0) as usize).min(limit)
        };
        for y in reach(1, self.height) {
            for x in reach(0, self.width) {
                let distance = distance_to_line([x as f32 + 0.5, y as f32 + 0.5], from, to);
                let pixel = &mut ink[y * self.width + x];
                *pixel = pixel.max((pen / 2.0 + 0.5 - distance).min(1.0));
            }
        }
    }
}

fn between(from: Point, to: Point, t: f32) -> Point {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * t)
}

fn distance_to_line([x, y]: Point, from: Point, to: Point) -> f32 {
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let along = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy).max(f32::EPSILON);
    let [nearest_x, nearest_y] = between(from, to, along.clamp(0.0, 1.0));
    (x - nearest_x).hypot(y - nearest_y)
}
