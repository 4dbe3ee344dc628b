//! What the editor shows for a piece of code: the user's file; a text that only we have, such as
//! the firmware's; or else a disassembly.

use crate::arguments::Arguments;
use anyhow::{Context, Result};
use debugger::engine::{SourceLine, State, Trigger};
use debugger::text::{self, Disassembly};
use serde_json::{Value, json};
use station::Storage;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const INSTRUCTIONS_BEFORE: usize = 8;
const INSTRUCTIONS_AFTER: usize = 120;
/// A disassembly serves again while this many of its instructions, from an address on, are there.
const INSTRUCTIONS_COMPARED: usize = 8;

/// How the editor names a source.
#[derive(Clone, PartialEq)]
pub(crate) enum SourceName {
    Path(String),
    /// A document's place in the list, from 1.
    Reference(usize),
}

impl SourceName {
    pub(crate) fn parse(source: Arguments) -> Result<Self> {
        match source.or_default("sourceReference")? {
            0 => source.required("path").map(Self::Path),
            number => Ok(Self::Reference(number)),
        }
    }
}

enum Document {
    File {
        first_line: SourceLine,
        /// The canonical path of a file that has this text, and the editor's name for it.
        on_disk: Option<(PathBuf, String)>,
    },
    Code {
        name: String,
        instructions: Vec<Disassembly>,
        text: String,
    },
}

pub(crate) struct Sources {
    storage: Arc<dyn Storage>,
    /// The paths of the files that the launch has assembled.
    assembled: Vec<String>,
    /// The latest last.
    documents: Vec<Document>,
    files_known: usize,
}

impl Sources {
    pub(crate) fn new(storage: Arc<dyn Storage>, assembled: Vec<String>) -> Self {
        Self {
            storage,
            assembled,
            documents: Vec::new(),
            files_known: 0,
        }
    }

    /// Adds the files that the debugger has come to know.
    pub(crate) fn take_in(&mut self, state: State) {
        let files: Vec<_> = state.source_files().collect();
        for first_line in files.into_iter().rev().skip(self.files_known) {
            let on_disk = self.find_on_disk(&first_line);
            self.documents.push(Document::File {
                first_line,
                on_disk,
            });
            self.files_known += 1;
        }
    }

    /// A listing names its source, but a file of that name may be another, or a later version.
    fn find_on_disk(&self, first_line: &SourceLine) -> Option<(PathBuf, String)> {
        let name = first_line.file();
        let path = Some(Path::new(name)).filter(|path| self.storage.is_file(path))?;
        let is_ours = path.is_absolute() && self.assembled.iter().any(|ours| ours == name);
        if !is_ours {
            let (text, known) = (
                station::sources::read(&*self.storage, path).ok()?,
                first_line.file_text(),
            );
            let mut lines = text.lines();
            let agrees = |known: &str| {
                let line = lines.next().unwrap_or_default();
                known.is_empty() || known.split_whitespace().eq(line.split_whitespace())
            };
            known.lines().all(agrees).then_some(())?;
        }
        let spelling = self.storage.absolute(path)?.display().to_string();
        Some((self.storage.canonical(path)?, spelling))
    }

    /// The editor sends its breakpoints in all files, so a likeness of names is not enough.
    fn find(&mut self, name: &SourceName) -> Result<&Document> {
        match name {
            SourceName::Reference(number) => {
                (self.documents.get(number - 1)).context("there is no such source")
            }
            SourceName::Path(path) => {
                let wanted = self.storage.canonical(Path::new(path));
                let mut found = None;
                for document in &mut self.documents {
                    if let Document::File {
                        on_disk: Some((canonical, spelling)),
                        ..
                    } = document
                        && wanted.as_ref() == Some(canonical)
                    {
                        spelling.clone_from(path);
                        found = Some(&*document);
                    }
                }
                found.context("this file is no part of the program; `symbols FILE` in the debug console loads it")
            }
        }
    }

    /// What a breakpoint on a line waits for, and the line that it belongs on.
    pub(crate) fn trigger(&mut self, name: &SourceName, number: usize) -> Result<(Trigger, usize)> {
        match self.find(name)? {
            Document::File { first_line, .. } => {
                let code = first_line.with_number(number).code()?;
                let number = code.line.number();
                Ok((Trigger::Line(code), number))
            }
            Document::Code { instructions, .. } => {
                let instruction = instructions
                    .get(number - 1)
                    .context("there is no such line")?;
                Ok((
                    Trigger::Execute(instruction.address..=instruction.address),
                    number,
                ))
            }
        }
    }

    pub(crate) fn text(&mut self, name: &SourceName) -> Result<String> {
        Ok(station::text::escape_controls(&match self.find(name)? {
            Document::File { first_line, .. } => first_line.file_text(),
            Document::Code { text, .. } => text.clone(),
        }))
    }

    /// The protocol's `Source` for each file.
    pub(crate) fn files(&self) -> Vec<Value> {
        let is_file = |&index: &usize| matches!(self.documents[index], Document::File { .. });
        (0..self.documents.len())
            .filter(is_file)
            .map(|index| self.describe(index))
            .collect()
    }

    /// The `Source` that a line is in.
    pub(crate) fn of_line(&self, line: &SourceLine) -> Option<Value> {
        let wanted = line.with_number(1);
        let is_it = |document: &Document| matches!(document, Document::File { first_line, .. } if *first_line == wanted);
        Some(self.describe(self.documents.iter().position(is_it)?))
    }

    /// A `Source` with the disassembly around an address, and the address's line in it.
    pub(crate) fn of_code(&mut self, state: State, address: u16) -> (Value, usize) {
        let coming: Vec<_> = text::instructions_from(state, address)
            .take(INSTRUCTIONS_AFTER)
            .collect();
        let line_in = |(index, document): (usize, &Document)| match document {
            Document::Code { instructions, .. } => (instructions.windows(INSTRUCTIONS_COMPARED))
                .position(|some| coming.starts_with(some))
                .map(|line| (index, line)),
            Document::File { .. } => None,
        };
        let found = self.documents.iter().enumerate().rev().find_map(line_in);
        let (index, line) = found.unwrap_or_else(|| {
            let mut instructions = text::instructions_before(state, address, INSTRUCTIONS_BEFORE);
            let line = instructions.len();
            instructions.extend(coming);
            let lines = instructions
                .iter()
                .map(|instruction| text::code_line(state, instruction) + "\n");
            self.documents.push(Document::Code {
                name: text::place(state, address),
                text: lines.collect(),
                instructions,
            });
            (self.documents.len() - 1, line)
        });
        (self.describe(index), line + 1)
    }

    fn describe(&self, index: usize) -> Value {
        match &self.documents[index] {
            Document::File {
                on_disk: Some((_, path)),
                ..
            } => {
                let name = Path::new(path)
                    .file_name()
                    .map(|name| name.to_string_lossy());
                json!({"name": name, "path": path})
            }
            Document::File { first_line, .. } => {
                json!({"name": first_line.file(), "sourceReference": index + 1})
            }
            Document::Code { name, .. } => {
                json!({"name": name, "sourceReference": index + 1, "origin": "disassembly"})
            }
        }
    }
}
