//! The terminal as a whole: it obeys what it receives, and answers.

use serde::{Deserialize, Serialize};

use crate::code::*;
use crate::decoder::{Action, Decoder};
use crate::screen::{Screen, Window};
use crate::{Attributes, Key, Line, Mode, Position, ROWS, Switch, line_text};

/// What the terminal does in return for some bytes, apart from changing its screen.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Response {
    /// Bytes for the computer, to be sent at once and ahead of any keys.
    pub reply: Vec<u8>,
    /// Whether the bell rang.
    pub bell: bool,
}

/// An EXORterm 155. The default is one just switched on, on line and with ALL CAPS down.
///
/// Cloning is cheap: copies share their scrollback.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terminal {
    screen: Screen,
    decoder: Decoder,
    options: Options,
    lower_case: bool,
    off_line: bool,
    /// Presses of DEL that have not been echoed yet.
    rub_outs: u8,
    /// The last byte was such an echo.
    rubbing_out: bool,
    after_link_escape: bool,
}

/// What commands switch on, and a reset switches off.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Options {
    keyboard_locked: bool,
    transparent: bool,
    inverted: bool,
    status_line: bool,
    auto_line_feed: bool,
    symbols: bool,
}

impl Terminal {
    /// Takes bytes from the computer. A command may be split between calls.
    pub fn receive(&mut self, bytes: &[u8]) -> Response {
        let mut response = Response::default();
        if !self.off_line {
            for &byte in bytes {
                self.take(byte, &mut response);
            }
        }
        response
    }

    /// Presses a key, and gives the byte for the computer. There is none if the keyboard is
    /// locked, if the terminal is off line, or if it has no such key.
    pub fn press(&mut self, key: Key) -> Option<u8> {
        let byte = key.byte(self.mode(), !self.lower_case)?;
        if self.off_line {
            self.take(byte, &mut Response::default());
        }
        if self.off_line || self.options.keyboard_locked {
            return None;
        }
        self.rub_outs = self.rub_outs.saturating_add(u8::from(byte == DELETE));
        Some(byte)
    }

    /// Whether a switch's lamp is lit.
    pub fn switch(&self, switch: Switch) -> bool {
        match switch {
            Switch::AllCaps => !self.lower_case,
            Switch::AutoLineFeed => self.options.auto_line_feed,
            Switch::OnLine => !self.off_line,
            Switch::PageMode => self.mode() != Mode::Scroll,
        }
    }

    /// Turns a switch on or off.
    pub fn set_switch(&mut self, switch: Switch, on: bool) {
        match switch {
            Switch::AllCaps => self.lower_case = !on,
            Switch::AutoLineFeed => self.options.auto_line_feed = on,
            Switch::OnLine => self.off_line = !on,
            Switch::PageMode if on == self.switch(switch) => {}
            Switch::PageMode if on => self.screen.set_mode(Mode::Page),
            Switch::PageMode => self.screen.set_mode(Mode::Scroll),
        }
    }

    /// Returns to the state at power-on, but keeps the scrollback, ALL CAPS and ON LINE.
    pub fn reset(&mut self) {
        let scrollback = std::mem::take(&mut self.screen).scrollback;
        self.screen.scrollback = scrollback;
        self.decoder = Decoder::default();
        self.options = Options::default();
    }

    /// Whether it is a plain glass teletype, and not as a full-screen program may have left it.
    pub fn is_teletype(&self) -> bool {
        self.mode() == Mode::Scroll
            && self.screen.window() == Window::WHOLE
            && !(self.options.keyboard_locked || self.options.transparent || self.options.symbols)
    }

    /// Scroll, page or protect mode.
    pub fn mode(&self) -> Mode {
        self.screen.mode()
    }

    /// Where the cursor is on the whole screen.
    pub fn cursor(&self) -> Position {
        self.screen.cursor()
    }

    /// Whether the computer has locked the keyboard.
    pub fn keyboard_locked(&self) -> bool {
        self.options.keyboard_locked
    }

    /// Whether the whole screen is to be shown dark on light. The cells do not reflect this.
    pub fn inverted(&self) -> bool {
        self.options.inverted
    }

    /// The line under the screen, if the computer has asked for it. Its wording is our own.
    pub fn status_line(&self) -> Option<String> {
        let Position { row, column } = self.cursor();
        let mode = match self.mode() {
            Mode::Scroll => "SCROLL",
            Mode::Page => "PAGE",
            Mode::Protect => "PROTECT",
        };
        (self.options.status_line)
            .then(|| format!("{mode} MODE  LINE {:02}  COLUMN {:02}", row + 1, column + 1))
    }

    /// The [`ROWS`] lines of the screen, from the top.
    pub fn rows(&self) -> impl Iterator<Item = Line> {
        (0..ROWS).map(|row| self.screen.line(row))
    }

    /// How many lines have scrolled off the top, which is the number of the screen's first line.
    pub fn lines_scrolled(&self) -> u64 {
        self.screen.scrollback.end()
    }

    /// The number of the oldest line in the scrollback, which keeps 5,000.
    pub fn oldest_line(&self) -> u64 {
        self.screen.scrollback.first()
    }

    /// A line of the scrollback or the screen. Lines are numbered from zero at power-on.
    pub fn line(&self, number: u64) -> Option<Line> {
        match number.checked_sub(self.lines_scrolled()) {
            Some(row) => (row < ROWS as u64).then(|| self.screen.line(row as usize)),
            None => self.screen.scrollback.line(number),
        }
    }

    /// The screen as text, down to its last line that is not blank.
    pub fn text(&self) -> String {
        let text: String = self.rows().map(|line| line_text(&line) + "\n").collect();
        format!("{}\n", text.trim_end())
    }

    fn take(&mut self, byte: u8, response: &mut Response) {
        let Some(byte) = self.decoder.unescape(byte) else {
            return;
        };
        if self.options.transparent && !matches!(byte, TRANSPARENT_OFF | RESET) {
            // A guess: everything is shown, and nothing is obeyed.
            return self.screen.write(byte & 0x7F);
        }
        let escapes = byte == DATA_LINK_ESCAPE && !self.options.symbols;
        let escaped = std::mem::replace(&mut self.after_link_escape, escapes);
        match self.decoder.decode(byte) {
            None => {}
            // EXbug starts with DLE `:` and DLE `9`, device controls that are not meant to be read.
            Some(Action::Plain(b'0'..=b'?')) if escaped => {}
            Some(Action::Plain(code)) if self.rubs_out(code) => {}
            Some(Action::Plain(code)) => self.obey(code, response),
            Some(Action::MoveCursor(to)) => self.screen.move_to(to),
            Some(Action::WindowEdge(edge, value)) => self.move_edge(edge, value),
            Some(Action::WriteAt(place, code @ ..0x80)) => self.screen.write_at(place, code),
            Some(Action::WriteAt(place, code)) => self.mark(place, code),
            Some(Action::ReadStretch(first, last)) => {
                self.send(Window::WHOLE, first, last, response);
            }
            Some(Action::SetTab { column, stop }) => self.screen.set_tab_stop(column, stop),
        }
    }

    /// A departure from the real terminal. MDOS 3.00 and its BASIC answer DEL as if for
    /// paper: they echo it, and then the character that is gone. We take that off the screen.
    fn rubs_out(&mut self, code: u8) -> bool {
        let is_echo = code == DELETE && self.rub_outs > 0;
        self.rub_outs -= u8::from(is_echo);
        std::mem::replace(&mut self.rubbing_out, is_echo) && self.screen.unwrite(code)
    }

    fn obey(&mut self, code: u8, response: &mut Response) {
        let (screen, options) = (&mut self.screen, &mut self.options);
        let (window, cursor) = (screen.window(), screen.cursor());
        match code {
            b' '..=b'~' => screen.write(code),
            ..b' ' | DELETE if options.symbols => screen.write(code),
            BELL => response.bell = true,
            RETURN => {
                screen.carriage_return();
                if options.auto_line_feed {
                    screen.down();
                }
            }

            HOME => screen.home(),
            UP | VERTICAL_TAB => screen.up(),
            DOWN | LINE_FEED => screen.down(),
            LEFT | BACKSPACE => screen.left(),
            RIGHT | FORM_FEED => screen.right(),
            TAB | HORIZONTAL_TAB => screen.tab(),
            BACK_TAB => screen.back_tab(),

            SCROLL_MODE => screen.set_mode(Mode::Scroll),
            PAGE_MODE => screen.set_mode(Mode::Page),
            PROTECT_MODE => screen.set_mode(Mode::Protect),

            INSERT_CHARACTER => screen.insert_character(),
            DELETE_CHARACTER => screen.delete_character(),
            INSERT_LINE => screen.insert_line(),
            DELETE_LINE => screen.delete_line(),
            ERASE_LINE => screen.erase_to_end_of_line(),
            ERASE_PAGE => screen.erase_to_end_of_window(),
            CLEAR => screen.clear(),
            FIRST_ATTRIBUTE..=LAST_ATTRIBUTE => self.mark(cursor, code),

            REPORT_CURSOR => {
                // On the whole screen: `E` takes the line that it hears for the edge of a window.
                let [row, column] = [cursor.row, cursor.column].map(|n| n as u8 + POSITION_BIAS);
                (response.reply).extend([START_OF_DATA, row, column, END_OF_DATA]);
            }
            SEND_PAGE => self.send(window, window.home(), cursor, response),
            SEND_LINE => {
                let column = window.left;
                self.send(window, Position { column, ..cursor }, cursor, response);
            }

            LOCK_KEYBOARD | UNLOCK_KEYBOARD => options.keyboard_locked = code == LOCK_KEYBOARD,
            TRANSPARENT_ON | TRANSPARENT_OFF => options.transparent = code == TRANSPARENT_ON,
            INVERT_SCREEN | RESTORE_SCREEN => options.inverted = code == INVERT_SCREEN,
            STATUS_ON | STATUS_OFF => options.status_line = code == STATUS_ON,
            SYMBOLS_ON | SYMBOLS_OFF => options.symbols = code == SYMBOLS_ON,
            AUTO_LINE_FEED => options.auto_line_feed = true,
            RESET => self.reset(),
            _ => {}
        }
    }

    fn move_edge(&mut self, edge: u8, value: usize) {
        let mut window = self.screen.window();
        match edge {
            WINDOW_TOP => window.top = value,
            WINDOW_BOTTOM => window.bottom = value,
            WINDOW_LEFT => window.left = value,
            _ => window.right = value,
        }
        self.screen.set_window(window);
    }

    fn mark(&mut self, place: Position, code: u8) {
        if let FIRST_ATTRIBUTE..=LAST_ATTRIBUTE = code {
            let attribute = Attributes::numbered((code - FIRST_ATTRIBUTE) / 2);
            self.screen.mark(place, attribute, code.is_multiple_of(2));
        }
    }

    /// Sends a stretch of the screen, both ends included. A guess: protected cells are left out.
    fn send(&self, window: Window, first: Position, last: Position, response: &mut Response) {
        response.reply.push(START_OF_DATA);
        for place in window.span(first, last) {
            if !self.screen.is_protected(place) {
                response.reply.push(self.screen.code(place));
            }
            if place.column == window.right {
                response.reply.push(END_OF_LINE);
            }
        }
        response.reply.push(END_OF_DATA);
    }
}
