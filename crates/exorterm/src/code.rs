//! The terminal's codes by name. The editing keys send the codes of their commands.

pub(crate) const BELL: u8 = 0x07;
pub(crate) const BACKSPACE: u8 = 0x08;
pub(crate) const HORIZONTAL_TAB: u8 = 0x09;
pub(crate) const LINE_FEED: u8 = 0x0A;
pub(crate) const VERTICAL_TAB: u8 = 0x0B;
pub(crate) const FORM_FEED: u8 = 0x0C;
pub(crate) const RETURN: u8 = 0x0D;
pub(crate) const DATA_LINK_ESCAPE: u8 = 0x10;
pub(crate) const CANCEL: u8 = 0x18;
pub(crate) const ESCAPE: u8 = 0x1B;
pub(crate) const DELETE: u8 = 0x7F;

pub(crate) const F1: u8 = 0xA0;
pub(crate) const SHIFT_F1: u8 = 0xB0;

pub(crate) const HOME: u8 = 0xC0;
pub(crate) const UP: u8 = 0xC1;
pub(crate) const DOWN: u8 = 0xC2;
pub(crate) const LEFT: u8 = 0xC3;
pub(crate) const RIGHT: u8 = 0xC4;
pub(crate) const MOVE_CURSOR: u8 = 0xC5;
pub(crate) const REPORT_CURSOR: u8 = 0xC6;
pub(crate) const PAGE_MODE: u8 = 0xC7;
pub(crate) const SCROLL_MODE: u8 = 0xC8;
pub(crate) const WINDOW_TOP: u8 = 0xC9;
pub(crate) const WINDOW_BOTTOM: u8 = 0xCA;
pub(crate) const WINDOW_LEFT: u8 = 0xCB;
pub(crate) const WINDOW_RIGHT: u8 = 0xCC;
pub(crate) const PROTECT_MODE: u8 = 0xCD;
pub(crate) const WRITE_AT: u8 = 0xCE;
pub(crate) const READ_STRETCH: u8 = 0xCF;
pub(crate) const INSERT_CHARACTER: u8 = 0xD0;
pub(crate) const DELETE_CHARACTER: u8 = 0xD1;
pub(crate) const UNLOCK_KEYBOARD: u8 = 0xD2;
pub(crate) const LOCK_KEYBOARD: u8 = 0xD3;
pub(crate) const ERASE_PAGE: u8 = 0xD4;
pub(crate) const ERASE_LINE: u8 = 0xD5;
pub(crate) const INSERT_LINE: u8 = 0xD6;
pub(crate) const DELETE_LINE: u8 = 0xD7;
pub(crate) const CLEAR: u8 = 0xD8;
pub(crate) const SEND_PAGE: u8 = 0xD9;
pub(crate) const TAB: u8 = 0xDA;
pub(crate) const BACK_TAB: u8 = 0xDB;
pub(crate) const SET_TABS: u8 = 0xDC;
pub(crate) const START_OF_DATA: u8 = 0xDD;
pub(crate) const END_OF_DATA: u8 = 0xDE;
pub(crate) const SEND_LINE: u8 = 0xDF;
/// From here come six pairs: an even code starts an attribute, and the next one ends it.
pub(crate) const FIRST_ATTRIBUTE: u8 = 0xE0;
pub(crate) const LAST_ATTRIBUTE: u8 = 0xEB;
pub(crate) const TRANSPARENT_ON: u8 = 0xEC;
pub(crate) const TRANSPARENT_OFF: u8 = 0xED;
pub(crate) const INVERT_SCREEN: u8 = 0xEE;
pub(crate) const RESTORE_SCREEN: u8 = 0xEF;
pub(crate) const RESET: u8 = 0xF1;
pub(crate) const STATUS_ON: u8 = 0xF2;
pub(crate) const STATUS_OFF: u8 = 0xF3;
pub(crate) const AUTO_LINE_FEED: u8 = 0xF7;
pub(crate) const END_OF_LINE: u8 = 0xF9;
pub(crate) const SYMBOLS_ON: u8 = 0xFC;
pub(crate) const SYMBOLS_OFF: u8 = 0xFD;

/// Added to a line or column number on the wire, to make it a printing character.
pub(crate) const POSITION_BIAS: u8 = 0x20;
