//! What one place on the screen shows: a glyph and its attributes.

use std::ops::BitOr;

use serde::{Deserialize, Serialize};

use crate::COLUMNS;

/// The glyphs of codes `$00-$1F`. The order is a guess, after Motorola's MCM6571 character ROM.
const SYMBOLS: [char; 32] = [
    'α', 'β', 'γ', 'δ', 'ε', 'ζ', 'η', 'θ', 'ι', 'κ', 'λ', 'μ', 'ν', 'ξ', 'ο', 'π', 'ρ', 'σ', 'τ',
    'υ', 'φ', 'χ', 'ψ', 'ω', 'Ω', '√', '→', '←', '↑', '÷', 'Σ', '≈',
];

/// A set of display attributes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Attributes(u8);

impl Attributes {
    /// Plain text.
    pub const NONE: Self = Self(0);
    /// The glyph comes and goes.
    pub const BLINK: Self = Self(1 << 0);
    /// Dark on light.
    pub const INVERSE: Self = Self(1 << 1);
    /// Half brightness.
    pub const DIM: Self = Self(1 << 2);
    /// A line under the glyph.
    pub const UNDERLINE: Self = Self(1 << 3);
    /// Stored and sent, but shown as a blank.
    pub const HIDDEN: Self = Self(1 << 4);
    /// In protect mode, skipped by the cursor and spared by erasing.
    pub const PROTECTED: Self = Self(1 << 5);

    /// Whether every attribute of `other` is in this set.
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// This set, less the attributes of `other`.
    #[must_use]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// This set, with the attributes of `other` switched over.
    #[must_use]
    pub fn toggled(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    /// The attribute of the `n`th pair of commands from `$E0`.
    pub(crate) fn numbered(n: u8) -> Self {
        Self(1 << n)
    }
}

impl BitOr for Attributes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// One place on the screen, with the attributes that are in force there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cell {
    pub(crate) code: u8,
    pub(crate) attributes: Attributes,
}

impl Cell {
    /// A plain space.
    pub const BLANK: Self = Self {
        code: b' ',
        attributes: Attributes::NONE,
    };

    /// The glyph as Unicode: never a control character, and a space if the cell is hidden.
    pub fn character(self) -> char {
        match self.code {
            _ if self.attributes.contains(Attributes::HIDDEN) => ' ',
            0x00..=0x1F => SYMBOLS[usize::from(self.code)],
            0x20..=0x7E => char::from(self.code),
            _ => '▒',
        }
    }

    /// How the glyph is to be shown.
    pub fn attributes(self) -> Attributes {
        self.attributes
    }
}

/// One line of the screen or of the scrollback.
pub type Line = [Cell; COLUMNS];

/// The characters of some cells, without the blanks at the end.
pub fn line_text(cells: &[Cell]) -> String {
    let mut text: String = cells.iter().map(|cell| cell.character()).collect();
    text.truncate(text.trim_end().len());
    text
}
