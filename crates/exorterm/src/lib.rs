//! The Motorola EXORterm 155 terminal: bytes in, cells and pixels out.
//!
//! A [`Terminal`] is a plain value that knows nothing of its host. Give it what the computer
//! sends, pass on its replies and the bytes of its keys, and show its [`Cell`]s, either as Unicode
//! text or as pixels through a [`Font`].
//!
//! ```
//! use exorterm::{Key, Terminal};
//!
//! let mut terminal = Terminal::default();
//! terminal.receive(b"MDOS\r\n=");
//! assert_eq!(terminal.text(), "MDOS\n=\n");
//!
//! // $C6 asks where the cursor is: line 1, column 1, each plus $20.
//! assert_eq!(terminal.receive(&[0xC6]).reply, [0xDD, 0x21, 0x21, 0xDE]);
//! assert_eq!(terminal.press(Key::Char('d')), Some(b'D'));
//! ```
//!
//! Nothing here has been compared with a physical terminal. Behaviour that neither the published
//! codes nor the MDOS editor settles is marked as a guess.

#![warn(unreachable_pub)]

mod cell;
mod code;
mod decoder;
mod font;
mod keyboard;
mod screen;
mod scrollback;
mod terminal;

pub use cell::{Attributes, Cell, Line, line_text};
pub use font::Font;
pub use keyboard::{Key, Switch};
pub use screen::{COLUMNS, Mode, Position, ROWS};
pub use terminal::{Response, Terminal};
