//! The console's paper-tape reader and punch, which the program switches with ASCII's device controls.

use crate::output_file::OutputFile;
use crate::storage::{Limit, Storage};
use crate::text;
use anyhow::Result;
use machine::AnyMachine;
use std::collections::VecDeque;
use std::path::PathBuf;

const READER_ON: u8 = 0x11;
const PUNCH_ON: u8 = 0x12;
const READER_OFF: u8 = 0x13;
const PUNCH_OFF: u8 = 0x14;
/// A reader cannot stop at once. MDOS waits for these frames, and throws them away.
const FRAMES_TO_STOP: usize = 2;

pub(crate) struct Tape {
    /// What is left of the tape in the reader.
    reader: Option<VecDeque<u8>>,
    punch: Option<OutputFile>,
    reading: bool,
    punching: bool,
}

impl Tape {
    pub fn open(
        storage: &dyn Storage,
        reader: Option<PathBuf>,
        punch: Option<PathBuf>,
    ) -> Result<Self> {
        let reader = reader
            .map(|path| storage.read(&path, Limit::LARGE))
            .transpose()?;
        Ok(Self {
            reader: reader.map(|file| as_tape(file).into()),
            punch: OutputFile::open(storage, punch)?,
            reading: false,
            punching: false,
        })
    }

    /// Obeys what the program has sent, and gives it the next frame of tape if it waits for one.
    pub fn work(&mut self, sent: &[u8], machine: &mut AnyMachine, notices: &mut Vec<String>) {
        let mut punched = Vec::new();
        let mut just_stopped = false;
        for &byte in sent {
            just_stopped = self.reading && byte == READER_OFF;
            match byte {
                READER_ON | READER_OFF => self.reading = byte == READER_ON,
                PUNCH_ON | PUNCH_OFF => self.punching = byte == PUNCH_ON,
                _ if self.punching => punched.push(byte),
                _ => {}
            }
        }
        if let Some(punch) = &mut self.punch {
            punch.append(&punched, notices);
        }
        if just_stopped && let Some(tape) = &mut self.reader {
            // Only padding runs on, and blank tape in place of any that is missing: no data is lost.
            let padding = |_| {
                tape.pop_front_if(|frame| matches!(*frame & 0x7F, b'\n' | 0))
                    .unwrap_or(0)
            };
            machine.send(&[(); FRAMES_TO_STOP].map(padding));
        } else if self.reading && machine.is_waiting_for_key() {
            match self.reader.as_mut().and_then(VecDeque::pop_front) {
                Some(frame) => machine.type_text(&[frame]),
                None if self.reader.take().is_some() => {
                    notices.push(
                        "the tape in the reader has run out, and the program wants more".into(),
                    );
                }
                None => {}
            }
        }
    }

    pub fn into_punch(self) -> Option<OutputFile> {
        self.punch
    }
}

/// A file of plain text becomes the tape that MDOS would punch for it: each line ends in CR, LF and
/// NUL, and a record of Ctrl-Z ends the file. Anything else is a tape already.
fn as_tape(file: Vec<u8>) -> Vec<u8> {
    let text = text::decode(&file);
    let is_plain = text.chars().all(|c| matches!(c, ' '..='~' | '\t' | '\n'));
    if is_plain {
        (text + "\x1A\n").replace('\n', "\r\n\0").into()
    } else {
        file
    }
}
