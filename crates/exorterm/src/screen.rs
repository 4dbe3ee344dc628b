//! The display memory, the window and the cursor.

mod cursor;
mod editing;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::scrollback::Scrollback;
use crate::{Attributes, Cell, Line};

/// Characters in a line.
pub const COLUMNS: usize = 80;
/// Lines on the screen.
pub const ROWS: usize = 24;

/// How the terminal treats its screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mode {
    /// A glass teletype, as at power-on.
    #[default]
    Scroll,
    /// Nothing scrolls, and the cursor wraps at every edge of the window.
    Page,
    /// Page mode in which the cursor skips protected fields, and erasing spares them.
    Protect,
}

/// A place on the screen, counted from zero at the top left, and ordered as text is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Position {
    /// Below [`ROWS`].
    pub row: usize,
    /// Below [`COLUMNS`].
    pub column: usize,
}

impl Position {
    /// The place in a row and a column.
    pub const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    /// The following place on the whole screen.
    pub(crate) fn next(self) -> Self {
        Window::WHOLE.after(Window::WHOLE.nearest(self))
    }
}

/// The rectangle to which the cursor is confined. All four edges are inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub top: usize,
    pub bottom: usize,
    pub left: usize,
    pub right: usize,
}

impl Window {
    pub(crate) const WHOLE: Self = Self {
        top: 0,
        bottom: ROWS - 1,
        left: 0,
        right: COLUMNS - 1,
    };

    pub(crate) fn home(self) -> Position {
        Position::new(self.top, self.left)
    }

    pub(crate) fn end(self) -> Position {
        Position::new(self.bottom, self.right)
    }

    /// Every place from `first` to `last`, in reading order.
    pub(crate) fn span(self, first: Position, last: Position) -> impl Iterator<Item = Position> {
        (first.row..=last.row)
            .flat_map(move |row| {
                (self.left..=self.right).map(move |column| Position::new(row, column))
            })
            .filter(move |place| (first..=last).contains(place))
    }

    fn is_valid(self) -> bool {
        (self.top..ROWS).contains(&self.bottom) && (self.left..COLUMNS).contains(&self.right)
    }

    fn area(self) -> usize {
        (self.bottom - self.top + 1) * (self.right - self.left + 1)
    }

    fn nearest(self, place: Position) -> Position {
        Position::new(
            place.row.clamp(self.top, self.bottom),
            place.column.clamp(self.left, self.right),
        )
    }

    fn below(self, Position { row, column }: Position) -> Position {
        Position::new(if row < self.bottom { row + 1 } else { self.top }, column)
    }

    fn above(self, Position { row, column }: Position) -> Position {
        Position::new(if row > self.top { row - 1 } else { self.bottom }, column)
    }

    fn after(self, Position { row, column }: Position) -> Position {
        if column < self.right {
            Position::new(row, column + 1)
        } else {
            self.below(Position::new(row, self.left))
        }
    }

    fn before(self, Position { row, column }: Position) -> Position {
        if column > self.left {
            Position::new(row, column - 1)
        } else {
            self.above(Position::new(row, self.right))
        }
    }
}

/// One place in the display memory: a character, or a blank at which attributes start and end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Slot {
    code: u8,
    starts: Attributes,
    ends: Attributes,
}

impl Slot {
    const BLANK: Self = Self::holding(b' ');

    const fn holding(code: u8) -> Self {
        Self {
            code,
            starts: Attributes::NONE,
            ends: Attributes::NONE,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub(crate) struct Screen {
    slots: Vec<Slot>,
    tab_stops: Vec<bool>,
    mode: Mode,
    window: Window,
    cursor: Position,
    /// In scroll mode the last column has been filled, and the next character starts a line.
    /// Waiting until then keeps a full line and its CR LF from taking two lines.
    line_full: bool,
    pub scrollback: Scrollback,
}

impl Default for Screen {
    fn default() -> Self {
        Self {
            slots: vec![Slot::BLANK; ROWS * COLUMNS],
            // A guess: the stops at power-on.
            tab_stops: (0..COLUMNS).map(|column| column % 8 == 0).collect(),
            mode: Mode::Scroll,
            window: Window::WHOLE,
            cursor: Position::default(),
            line_full: false,
            scrollback: Scrollback::default(),
        }
    }
}

impl Serialize for Screen {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

/// Checks what the rest of this module takes for granted.
impl<'de> Deserialize<'de> for Screen {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let screen = Self::deserialize(deserializer)?;
        let sound = screen.slots.len() == ROWS * COLUMNS
            && screen.tab_stops.len() == COLUMNS
            && screen.window.is_valid()
            && screen.window.nearest(screen.cursor) == screen.cursor;
        sound
            .then_some(screen)
            .ok_or_else(|| de::Error::custom("the terminal's screen is damaged"))
    }
}

impl Screen {
    pub(crate) fn mode(&self) -> Mode {
        self.mode
    }

    pub(crate) fn window(&self) -> Window {
        self.window
    }

    pub(crate) fn cursor(&self) -> Position {
        self.cursor
    }

    pub(crate) fn line(&self, row: usize) -> Line {
        let mut attributes = Attributes::NONE;
        std::array::from_fn(|column| {
            let Slot { code, starts, ends } = self.slots[index(Position::new(row, column))];
            attributes = attributes.without(ends) | starts;
            Cell { code, attributes }
        })
    }

    pub(crate) fn code(&self, place: Position) -> u8 {
        self.slots[index(place)].code
    }

    pub(crate) fn is_protected(&self, place: Position) -> bool {
        let protection = |slot: &Slot| {
            let starts = slot.starts.contains(Attributes::PROTECTED);
            (starts || slot.ends.contains(Attributes::PROTECTED)).then_some(starts)
        };
        let up_to_here = &self.slots[index(Position::new(place.row, 0))..=index(place)];
        // The cell that ends a protected field is guarded too, or typing would destroy the field.
        self.mode == Mode::Protect
            && (protection(&self.slots[index(place)]).is_some()
                || up_to_here.iter().rev().find_map(protection) == Some(true))
    }
}

fn index(place: Position) -> usize {
    place.row * COLUMNS + place.column
}
