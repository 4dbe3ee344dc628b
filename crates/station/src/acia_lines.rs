//! The host's ends of the lines of added ACIAs: files, and sockets.

use crate::output_file::OutputFile;
use crate::settings::{AciaSettings, SerialLine};
use crate::storage::{Limit, Storage};
use anyhow::Result;
use machine::AnyMachine;
use std::collections::VecDeque;
use std::io::Read;

/// What the machine is given ahead of time: seconds of work for a line, yet little to copy.
const QUEUED_BYTES: usize = 4096;

pub(crate) struct AciaLines {
    lines: Vec<Line>,
    loss_reported: bool,
}

struct Line {
    address: u16,
    /// What is left of the input file.
    input: VecDeque<u8>,
    output: Option<OutputFile>,
    socket: Option<Box<dyn SerialLine>>,
}

impl AciaLines {
    pub fn open(storage: &dyn Storage, settings: Vec<AciaSettings>) -> Result<Self> {
        let open = |acia: AciaSettings| {
            let input = acia.input.map(|path| storage.read(&path, Limit::LARGE));
            Ok(Line {
                address: acia.address,
                input: input.transpose()?.unwrap_or_default().into(),
                output: OutputFile::open(storage, acia.output)?,
                socket: acia.socket,
            })
        };
        Ok(Self {
            lines: settings.into_iter().map(open).collect::<Result<_>>()?,
            loss_reported: false,
        })
    }

    /// Gives the machine more of what has come in: first the file, then the socket.
    pub fn feed(&mut self, machine: &mut AnyMachine) {
        for line in &mut self.lines {
            let pending = machine.acia_input_pending(line.address);
            if pending.is_some_and(|pending| pending < QUEUED_BYTES) {
                let mut buffer = [0; QUEUED_BYTES];
                let count = match &mut line.socket {
                    Some(socket) if line.input.is_empty() => socket.receive(&mut buffer),
                    _ => line.input.read(&mut buffer).unwrap_or(0),
                };
                if count > 0 {
                    machine.send_to_acia(line.address, &buffer[..count]);
                }
            }
        }
    }

    /// Passes on what an ACIA has sent.
    pub fn deliver(&mut self, address: u16, bytes: &[u8], notices: &mut Vec<String>) {
        if bytes.is_empty() {
            return;
        }
        let line = self.lines.iter_mut().find(|line| line.address == address);
        let is_kept = line.is_some_and(|line| {
            line.output
                .iter_mut()
                .for_each(|file| file.append(bytes, notices));
            (line.socket.as_mut()).is_some_and(|socket| socket.transmit(bytes))
                || line.output.is_some()
        });
        if !is_kept && !std::mem::replace(&mut self.loss_reported, true) {
            notices.push(format!(
                "what the ACIA at ${address:04X} sends is not kept; a configuration can give it an `output` file"
            ));
        }
    }

    pub fn into_files(self) -> impl Iterator<Item = OutputFile> {
        self.lines.into_iter().filter_map(|line| line.output)
    }
}
