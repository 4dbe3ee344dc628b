use exorterm::*;

use crate::checks::*;

implements!(Attributes: Plain, Copy, Debug, Default, Eq, Hash, Serialize, DeserializeOwned,
    std::ops::BitOr);
constant!(Attributes::NONE: Attributes);
constant!(Attributes::BLINK: Attributes);
constant!(Attributes::INVERSE: Attributes);
constant!(Attributes::DIM: Attributes);
constant!(Attributes::UNDERLINE: Attributes);
constant!(Attributes::HIDDEN: Attributes);
constant!(Attributes::PROTECTED: Attributes);
function!(Attributes::contains: (Attributes, Attributes) -> bool);
function!(Attributes::toggled: (Attributes, Attributes) -> Attributes);

implements!(Cell: Plain, Copy, Debug, Eq, Hash, Serialize, DeserializeOwned);
constant!(Cell::BLANK: Cell);
function!(Cell::character: (Cell) -> char);
function!(Cell::attributes: (Cell) -> Attributes);
alias!(Line = [Cell; 80]);
function!(line_text: (&[Cell]) -> String);

implements!(Font: Plain, Copy, Debug, Eq, Hash);
function!(Font::new: (usize, usize) -> Font);
function!(Font::width: (Font) -> usize);
function!(Font::height: (Font) -> usize);
function!(Font::render: (Font, char, Attributes) -> Vec<u8>);

variants!(Key: Char { 0: char }, Control { 0: char }, Return, LineFeed, Escape, RubOut,
    Function { 0: u8 }, ShiftFunction { 0: u8 }, Up, Down, Left, Right, Home, Clear, Tab, BackTab,
    SetTabs, InsertCharacter, DeleteCharacter, InsertLine, DeleteLine, EraseLine, ErasePage);
implements!(Key: Plain, Copy, Debug, Eq, Hash);

variants!(Switch: AllCaps, AutoLineFeed, OnLine, PageMode);
implements!(Switch: Plain, Copy, Debug, Eq, Hash);
constant!(COLUMNS: usize);

variants!(Mode: Scroll, Page, Protect);
implements!(Mode: Plain, Copy, Debug, Default, Eq, Hash, Serialize, DeserializeOwned);

fields!(Position {
    row: usize,
    column: usize
});
implements!(Position: Plain, Copy, Debug, Default, Ord, Serialize, DeserializeOwned);
function!(const Position::new: (usize, usize) -> Position);
constant!(ROWS: usize);

fields!(Response { reply: Vec<u8>, bell: bool });
implements!(Response: Plain, Clone, Debug, Default, Eq);

implements!(Terminal: Plain, Clone, Debug, Default, Eq, Serialize, DeserializeOwned);
function!(Terminal::receive: (&mut Terminal, &[u8]) -> Response);
function!(Terminal::press: (&mut Terminal, Key) -> Option<u8>);
function!(Terminal::switch: (&Terminal, Switch) -> bool);
function!(Terminal::set_switch: (&mut Terminal, Switch, bool));
function!(Terminal::reset: (&mut Terminal));
function!(Terminal::is_teletype: (&Terminal) -> bool);
function!(Terminal::mode: (&Terminal) -> Mode);
function!(Terminal::cursor: (&Terminal) -> Position);
function!(Terminal::keyboard_locked: (&Terminal) -> bool);
function!(Terminal::inverted: (&Terminal) -> bool);
function!(Terminal::status_line: (&Terminal) -> Option<String>);
iterator!(Terminal::rows: (&Terminal) -> Line);
function!(Terminal::lines_scrolled: (&Terminal) -> u64);
function!(Terminal::oldest_line: (&Terminal) -> u64);
function!(Terminal::line: (&Terminal, u64) -> Option<Line>);
function!(Terminal::text: (&Terminal) -> String);
