//! The terminal's codes by name. The editing keys send the codes of their commands.

pub const BELL: u8 = 0x07;
pub const BACKSPACE: u8 = 0x08;
pub const HORIZONTAL_TAB: u8 = 0x09;
pub const LINE_FEED: u8 = 0x0A;
pub const VERTICAL_TAB: u8 = 0x0B;
pub const FORM_FEED: u8 = 0x0C;
pub const RETURN: u8 = 0x0D;
pub const DATA_LINK_ESCAPE: u8 = 0x10;
pub const CANCEL: u8 = 0x18;
pub const ESCAPE: u8 = 0x1B;
pub const DELETE: u8 = 0x7F;

pub const F1: u8 = 0xA0;
pub const SHIFT_F1: u8 = 0xB0;

pub const HOME: u8 = 0xC0;
pub const UP: u8 = 0xC1;
pub const DOWN: u8 = 0xC2;
pub const LEFT: u8 = 0xC3;
pub const RIGHT: u8 = 0xC4;
pub const MOVE_CURSOR: u8 = 0xC5;
pub const REPORT_CURSOR: u8 = 0xC6;
pub const PAGE_MODE: u8 = 0xC7;
pub const SCROLL_MODE: u8 = 0xC8;
pub const WINDOW_TOP: u8 = 0xC9;
pub const WINDOW_BOTTOM: u8 = 0xCA;
pub const WINDOW_LEFT: u8 = 0xCB;
pub const WINDOW_RIGHT: u8 = 0xCC;
pub const PROTECT_MODE: u8 = 0xCD;
pub const WRITE_AT: u8 = 0xCE;
pub const READ_STRETCH: u8 = 0xCF;
pub const INSERT_CHARACTER: u8 = 0xD0;
pub const DELETE_CHARACTER: u8 = 0xD1;
pub const UNLOCK_KEYBOARD: u8 = 0xD2;
pub const LOCK_KEYBOARD: u8 = 0xD3;
pub const ERASE_PAGE: u8 = 0xD4;
pub const ERASE_LINE: u8 = 0xD5;
pub const INSERT_LINE: u8 = 0xD6;
pub const DELETE_LINE: u8 = 0xD7;
pub const CLEAR: u8 = 0xD8;
pub const SEND_PAGE: u8 = 0xD9;
pub const TAB: u8 = 0xDA;
pub const BACK_TAB: u8 = 0xDB;
pub const SET_TABS: u8 = 0xDC;
pub const START_OF_DATA: u8 = 0xDD;
pub const END_OF_DATA: u8 = 0xDE;
pub const SEND_LINE: u8 = 0xDF;
/// From here come six pairs: an even code starts an attribute, and the next one ends it.
pub const FIRST_ATTRIBUTE: u8 = 0xE0;
pub const LAST_ATTRIBUTE: u8 = 0xEB;
pub const TRANSPARENT_ON: u8 = 0xEC;
pub const TRANSPARENT_OFF: u8 = 0xED;
pub const INVERT_SCREEN: u8 = 0xEE;
pub const RESTORE_SCREEN: u8 = 0xEF;
pub const RESET: u8 = 0xF1;
pub const STATUS_ON: u8 = 0xF2;
pub const STATUS_OFF: u8 = 0xF3;
pub const AUTO_LINE_FEED: u8 = 0xF7;
pub const END_OF_LINE: u8 = 0xF9;
pub const SYMBOLS_ON: u8 = 0xFC;
pub const SYMBOLS_OFF: u8 = 0xFD;

/// Added to a line or column number on the wire, to make it a printing character.
pub const POSITION_BIAS: u8 = 0x20;
