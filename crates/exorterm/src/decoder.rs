//! Gathers received bytes into commands with their parameters.

use serde::{Deserialize, Serialize};

use crate::code::*;
use crate::{COLUMNS, Position, ROWS};

/// Something complete for the terminal to do.
pub(crate) enum Action {
    /// A character, a control code, or a command that has no parameters.
    Plain(u8),
    MoveCursor(Position),
    /// One of the four window commands, with its line or column.
    WindowEdge(u8, usize),
    /// A character or attribute for a position on the whole screen.
    WriteAt(Position, u8),
    ReadStretch(Position, Position),
    SetTab {
        column: usize,
        stop: bool,
    },
}

/// What the next byte is expected to be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Expecting {
    #[default]
    Anything,
    Parameters {
        command: u8,
        so_far: Vec<u8>,
    },
    TextFor(Position),
    TabStopAt(u8),
    /// `E` makes room for one character with `D0`, a space, and `D0` again. So a `D0` that follows
    /// the inserted character must close the insertion, and not make a second gap.
    Inserted,
    EndOfInsertion,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Decoder {
    after_escape: bool,
    expecting: Expecting,
}

impl Decoder {
    /// Joins ESC and the byte after it into the command that they stand for.
    pub(crate) fn unescape(&mut self, byte: u8) -> Option<u8> {
        let after_escape = std::mem::replace(&mut self.after_escape, byte == ESCAPE);
        match byte {
            ESCAPE => None,
            0x40..=0x7F if after_escape => Some(byte | 0x80),
            _ => Some(byte),
        }
    }

    /// Takes the next unescaped byte.
    pub(crate) fn decode(&mut self, byte: u8) -> Option<Action> {
        match std::mem::take(&mut self.expecting) {
            // A guess: reset gets through anywhere, so that noise cannot leave the terminal deaf.
            _ if byte == RESET => Some(Action::Plain(RESET)),
            Expecting::Inserted if matches!(byte, b' '..=b'~') => {
                self.expecting = Expecting::EndOfInsertion;
                Some(Action::Plain(byte))
            }
            Expecting::EndOfInsertion if byte == INSERT_CHARACTER => None,
            Expecting::Anything | Expecting::Inserted | Expecting::EndOfInsertion => {
                self.begin(byte)
            }
            // `E` sends a window command with no parameter, and then the next command.
            Expecting::Parameters { .. } if byte >= HOME && byte != START_OF_DATA => {
                self.begin(byte)
            }
            Expecting::Parameters {
                command,
                mut so_far,
            } => {
                if byte != START_OF_DATA {
                    so_far.push(byte);
                }
                self.complete(command, so_far)
            }
            Expecting::TextFor(_) if byte == END_OF_DATA => None,
            Expecting::TextFor(at) => {
                let is_character = byte < 0x80;
                self.expecting = Expecting::TextFor(if is_character { at.next() } else { at });
                Some(Action::WriteAt(at, byte))
            }
            Expecting::TabStopAt(_) if byte == LINE_FEED => None,
            Expecting::TabStopAt(column) => {
                self.expecting = Expecting::TabStopAt(column.saturating_add(1));
                matches!(byte, HORIZONTAL_TAB | CANCEL).then_some(Action::SetTab {
                    column: column.into(),
                    stop: byte == HORIZONTAL_TAB,
                })
            }
        }
    }

    fn begin(&mut self, byte: u8) -> Option<Action> {
        self.expecting = match byte {
            MOVE_CURSOR | WINDOW_TOP..=WINDOW_RIGHT | WRITE_AT | READ_STRETCH => {
                Expecting::Parameters {
                    command: byte,
                    so_far: Vec::new(),
                }
            }
            SET_TABS => Expecting::TabStopAt(0),
            INSERT_CHARACTER => Expecting::Inserted,
            _ => Expecting::Anything,
        };
        matches!(self.expecting, Expecting::Anything | Expecting::Inserted)
            .then_some(Action::Plain(byte))
    }

    fn complete(&mut self, command: u8, so_far: Vec<u8>) -> Option<Action> {
        match (command, so_far.as_slice()) {
            (WINDOW_TOP..=WINDOW_RIGHT, &[edge]) => {
                return Some(Action::WindowEdge(command, number(edge)));
            }
            (MOVE_CURSOR, &[row, column]) => {
                return Some(Action::MoveCursor(position(row, column)));
            }
            (READ_STRETCH, &[row, column, last_row, last_column]) => {
                let last = position(last_row, last_column);
                return Some(Action::ReadStretch(position(row, column), last));
            }
            (WRITE_AT, &[row, column]) => {
                self.expecting = Expecting::TextFor(position(row, column));
            }
            (_, [_, _, _, _, ..]) => {}
            _ => self.expecting = Expecting::Parameters { command, so_far },
        }
        None
    }
}

fn number(byte: u8) -> usize {
    byte.saturating_sub(POSITION_BIAS).into()
}

/// A guess: a position off the screen means the nearest one on it.
fn position(row: u8, column: u8) -> Position {
    Position {
        row: number(row).min(ROWS - 1),
        column: number(column).min(COLUMNS - 1),
    }
}
