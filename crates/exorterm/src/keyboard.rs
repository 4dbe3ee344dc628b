//! The keys and switches of the keyboard, and the bytes that the keys send.

use crate::Mode;
use crate::code::*;

/// A key of the EXORterm. BREAK is not among them: it sends no byte, but holds the line low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// Any ASCII character, control codes included. Other characters send nothing.
    Char(char),
    /// A letter, or one of `@[\]^_`, with CTRL held.
    Control(char),
    /// RETURN.
    Return,
    /// LINE FEED.
    LineFeed,
    /// ESC.
    Escape,
    /// DEL, which rubs out the last character of a line of input.
    RubOut,
    /// F1 to F12, numbered from 1.
    Function(u8),
    /// F1 to F12 with SHIFT held.
    ShiftFunction(u8),
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// HOME.
    Home,
    /// CLEAR.
    Clear,
    /// Tab forwards.
    Tab,
    /// Tab backwards.
    BackTab,
    /// SET TABS.
    SetTabs,
    /// INS CHAR.
    InsertCharacter,
    /// DEL CHAR.
    DeleteCharacter,
    /// INS LINE.
    InsertLine,
    /// DEL LINE.
    DeleteLine,
    /// Erase to the end of the line.
    EraseLine,
    /// Erase to the end of the page.
    ErasePage,
}

impl Key {
    pub(crate) fn byte(self, mode: Mode, all_caps: bool) -> Option<u8> {
        let arrow = |scrolling, paging| match mode {
            Mode::Scroll => scrolling,
            Mode::Page | Mode::Protect => paging,
        };
        Some(match self {
            Self::Char(c) if !c.is_ascii() => return None,
            Self::Char(c) if all_caps => c.to_ascii_uppercase() as u8,
            Self::Char(c) => c as u8,
            Self::Control(c @ ('@'..='_' | 'a'..='z' | ' ')) => c as u8 & 0x1F,
            Self::Function(n @ 1..=12) => F1 + n - 1,
            Self::ShiftFunction(n @ 1..=12) => SHIFT_F1 + n - 1,
            Self::Control(_) | Self::Function(_) | Self::ShiftFunction(_) => return None,
            Self::Return => RETURN,
            Self::LineFeed => LINE_FEED,
            Self::Escape => ESCAPE,
            Self::RubOut => DELETE,
            Self::Up => arrow(VERTICAL_TAB, UP),
            Self::Down => arrow(LINE_FEED, DOWN),
            Self::Left => arrow(BACKSPACE, LEFT),
            Self::Right => arrow(FORM_FEED, RIGHT),
            Self::Home => HOME,
            Self::Clear => CLEAR,
            Self::Tab => TAB,
            Self::BackTab => BACK_TAB,
            Self::SetTabs => SET_TABS,
            Self::InsertCharacter => INSERT_CHARACTER,
            Self::DeleteCharacter => DELETE_CHARACTER,
            Self::InsertLine => INSERT_LINE,
            Self::DeleteLine => DELETE_LINE,
            Self::EraseLine => ERASE_LINE,
            Self::ErasePage => ERASE_PAGE,
        })
    }
}

/// A key that stays on or off, and has a lamp.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Switch {
    /// Letters are sent in upper case. On at first.
    AllCaps,
    /// A carriage return also moves down a line.
    AutoLineFeed,
    /// Keys go to the computer. When off, they act on the screen, and the computer is not heard.
    OnLine,
    /// Page or protect mode, as against scroll mode.
    PageMode,
}
