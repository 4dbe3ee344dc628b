//! The console's output, on its way to standard output and to `expect`.

use crate::output;
use anyhow::Result;
use station::text::clean_text;
use std::collections::VecDeque;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Style {
    #[default]
    Clean,
    /// Byte for byte.
    Raw,
    /// Clean, and without the boot, the prompts and the echo of what is typed.
    Quiet,
}

#[derive(Default)]
pub(super) struct Console {
    style: Style,
    pub is_booting: bool,
    /// The clean text since the last line feed.
    line: Vec<u8>,
    /// The lines that have been typed, and whose echo is still to come.
    echoes_due: VecDeque<Vec<u8>>,
    /// What has come since the last match, as [`significant`] bytes.
    pub unread: Vec<u8>,
    /// What the printer has been sent, for a caller that takes it.
    pub printed: Option<Vec<u8>>,
}

/// Seven bits, without NUL, CR and DEL.
pub(super) fn significant(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes
        .iter()
        .map(|byte| byte & 0x7F)
        .filter(|byte| !matches!(byte, 0 | b'\r' | 0x7F))
}

/// Drops `unread` up to the end of `text`, and says whether that was found. A control character
/// that clean text lacks counts only if `text` has it.
pub(super) fn take_match(unread: &mut Vec<u8>, text: &[u8]) -> bool {
    let counts = |byte: &u8| !clean_text(&[*byte]).is_empty() || text.contains(byte);
    let (places, seen): (Vec<usize>, Vec<u8>) = unread
        .iter()
        .enumerate()
        .filter(|(_, byte)| counts(byte))
        .unzip();
    let end = (text.len()..=seen.len()).find(|&end| seen[..end].ends_with(text));
    let used = end.unwrap_or(seen.len().saturating_sub(text.len()));
    unread.drain(..places[..used].last().map_or(0, |last| last + 1));
    end.is_some()
}

impl Console {
    pub fn new(style: Style) -> Self {
        Self {
            style,
            ..Self::default()
        }
    }

    pub fn expect_echo(&mut self, typed: &[u8]) {
        if self.style == Style::Quiet {
            let lines = typed
                .split_inclusive(|&key| key == b'\r')
                .filter(|line| line.ends_with(b"\r"));
            self.echoes_due
                .extend(lines.map(|line| clean_text(line).to_ascii_uppercase()));
        }
    }

    pub fn print(&mut self, sent: &[u8]) -> Result<()> {
        self.unread.extend(significant(sent));
        let text = clean_text(sent);
        let mut whole_lines = Vec::new();
        for &byte in &text {
            self.line.push(byte);
            if byte == b'\n' {
                let line = std::mem::take(&mut self.line);
                if !self.is_booting && !self.is_echo(&line) {
                    whole_lines.extend(line);
                }
            }
        }
        let shown = match self.style {
            Style::Clean => &text,
            Style::Raw => sent,
            Style::Quiet => &whole_lines,
        };
        if shown.is_empty() {
            Ok(())
        } else {
            output::write(shown)
        }
    }

    /// Ends the last line, which is a prompt.
    pub fn finish(&self) -> Result<()> {
        match self.style {
            Style::Clean if !self.line.is_empty() => output::write(b"\n"),
            _ => Ok(()),
        }
    }

    /// Some programs echo nothing, so an echo that is passed over is given up.
    fn is_echo(&mut self, line: &[u8]) -> bool {
        let line = line.trim_ascii_end().to_ascii_uppercase();
        let found = self
            .echoes_due
            .iter()
            .position(|typed| line.ends_with(typed.trim_ascii_end()));
        found
            .inspect(|&index| drop(self.echoes_due.drain(..=index)))
            .is_some()
    }
}

#[test]
fn a_control_character_counts_only_where_it_is_expected() {
    let mut unread = b"A\x07B\x1BC\x07D".to_vec();
    assert!(take_match(&mut unread, b"AB"));
    assert!(!take_match(&mut unread.clone(), b"\x07\x07"));
    assert!(take_match(&mut unread, b"\x1BC"));
    assert!(take_match(&mut unread, b"\x07"));
    assert_eq!(unread, b"D");
}
