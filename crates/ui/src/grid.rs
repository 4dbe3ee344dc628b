//! A page of character cells: what a pane of the window is to show.

use exorterm::{Attributes, Position};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Glyph {
    pub character: char,
    pub attributes: Attributes,
}

impl Glyph {
    pub const BLANK: Self = Self {
        character: ' ',
        attributes: Attributes::NONE,
    };

    pub fn invert(&mut self) {
        self.attributes = self.attributes.toggled(Attributes::INVERSE);
    }
}

/// The size of a grid, in cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    /// How wide a pane of this size is beside others of the same height.
    pub fn breadth(self) -> usize {
        1000 * self.columns / self.rows
    }
}

/// Whatever is written beyond the edges is cut off.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    size: Size,
    glyphs: Vec<Glyph>,
}

impl Grid {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            glyphs: vec![Glyph::BLANK; size.columns * size.rows],
        }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn row(&self, row: usize) -> &[Glyph] {
        &self.glyphs[row * self.size.columns..][..self.size.columns]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [Glyph] {
        (self.glyphs.chunks_mut(self.size.columns).nth(row)).unwrap_or_default()
    }

    pub fn write(&mut self, row: usize, column: usize, text: &str, attributes: Attributes) {
        for (glyph, character) in self.row_mut(row).iter_mut().skip(column).zip(text.chars()) {
            *glyph = Glyph {
                character,
                attributes,
            };
        }
    }

    /// Lays another grid over this one.
    pub fn overlay(&mut self, at: Position, other: &Self) {
        for row in 0..other.size.rows {
            let covered = self.row_mut(at.row + row).iter_mut().skip(at.column);
            covered
                .zip(other.row(row))
                .for_each(|(glyph, over)| *glyph = *over);
        }
    }

    /// Turns everything down, to stand behind a dialog.
    pub fn dim(&mut self) {
        for glyph in self
            .glyphs
            .iter_mut()
            .filter(|glyph| **glyph != Glyph::BLANK)
        {
            glyph.attributes = glyph.attributes | Attributes::DIM;
        }
    }

    /// An empty frame, with a title in its top edge and a hint in its bottom edge.
    pub fn framed(size: Size, title: &str, hint: &str) -> Self {
        let mut grid = Self::new(size);
        let (inside, last) = (size.columns - 2, size.rows - 1);
        let (edge, gap) = ("─".repeat(inside), " ".repeat(inside));
        grid.write(0, 0, &format!("╭{edge}╮"), Attributes::DIM);
        for row in 1..last {
            grid.write(row, 0, &format!("│{gap}│"), Attributes::DIM);
        }
        grid.write(last, 0, &format!("╰{edge}╯"), Attributes::DIM);
        grid.write(0, 2, &format!(" {title} "), Attributes::INVERSE);
        if !hint.is_empty() {
            let column = size.columns.saturating_sub(hint.chars().count() + 4);
            grid.write(last, column, &format!(" {hint} "), Attributes::NONE);
        }
        grid
    }

    pub fn text(&self) -> String {
        let rows = self.glyphs.chunks(self.size.columns);
        rows.flat_map(|row| row.iter().map(|glyph| glyph.character).chain(['\n']))
            .collect()
    }
}
