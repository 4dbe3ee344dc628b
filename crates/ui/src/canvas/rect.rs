//! Rectangles of pixels.

use std::ops::Range;

/// A rectangle of pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Rect {
    pub fn new(x: usize, y: usize, width: usize, height: usize) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    pub fn right(self) -> usize {
        self.x + self.width
    }

    pub fn bottom(self) -> usize {
        self.y + self.height
    }

    pub fn columns(self) -> Range<usize> {
        self.x..self.right()
    }

    pub fn rows(self) -> Range<usize> {
        self.y..self.bottom()
    }

    pub fn contains(self, [x, y]: [usize; 2]) -> bool {
        self.columns().contains(&x) && self.rows().contains(&y)
    }

    pub fn shrunk(self, by: usize) -> Self {
        let [width, height] = [self.width, self.height].map(|size| size.saturating_sub(2 * by));
        Self::new(self.x + by, self.y + by, width, height)
    }

    pub fn grown(self, by: usize) -> Self {
        let [x, y] = [self.x, self.y].map(|edge| edge.saturating_sub(by));
        Self::new(x, y, self.right() + by - x, self.bottom() + by - y)
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let (right, bottom) = (
            self.right().max(other.right()),
            self.bottom().max(other.bottom()),
        );
        Self::new(x, y, right - x, bottom - y)
    }

    /// The part that is inside `bounds`.
    pub fn within(self, bounds: Self) -> Self {
        let [x, right] = [self.x, self.right()].map(|x| x.clamp(bounds.x, bounds.right()));
        let [y, bottom] = [self.y, self.bottom()].map(|y| y.clamp(bounds.y, bounds.bottom()));
        Self::new(x, y, right - x, bottom - y)
    }

    /// How much of a pixel is left when the corners are rounded.
    pub(super) fn coverage(self, radius: usize, x: usize, y: usize) -> f32 {
        let depth = |from_start: usize, from_end: usize| {
            (radius as f32 - from_start.min(from_end) as f32 - 0.5).max(0.0)
        };
        let across = depth(x - self.x, self.right() - 1 - x);
        let down = depth(y - self.y, self.bottom() - 1 - y);
        (radius as f32 + 0.5 - across.hypot(down)).clamp(0.0, 1.0)
    }
}
