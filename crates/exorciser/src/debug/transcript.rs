//! What `debug` prints.

use station::text::{clean_text, escape_controls};

/// The emulated program's text and the debugger's, kept on lines of their own.
#[derive(Default)]
pub struct Transcript {
    pub text: Vec<u8>,
    /// The emulated program has left a line unfinished, as its prompt does.
    is_open: bool,
    /// Its line has been ended for it.
    was_ended: bool,
}

impl Transcript {
    pub fn add_line(&mut self, line: &str) {
        self.end_line();
        self.text
            .extend(escape_controls(line).bytes().chain([b'\n']));
    }

    pub fn add_console(&mut self, bytes: &[u8]) {
        for byte in clean_text(bytes) {
            if !std::mem::take(&mut self.was_ended) || byte != b'\n' {
                self.text.push(byte);
            }
            self.is_open = byte != b'\n';
        }
    }

    pub fn end_line(&mut self) {
        if std::mem::take(&mut self.is_open) {
            self.text.push(b'\n');
            self.was_ended = true;
        }
    }
}
