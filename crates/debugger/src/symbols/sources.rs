//! Source lines. Many programs use the same addresses, so a line is shown only while its program's
//! code is in memory.

use crate::error::{Result, fail};
use assembler::{LineId, SourceMap, Span};
use machine::AnyMachine;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// How far around an address the code is compared with the source.
const NEIGHBOURHOOD: u16 = 24;
/// A listing can give a line any number.
const MOST_LINES: usize = 1 << 20;

/// A line of a source file. It displays as `boot.asm:12`.
#[derive(Clone, Debug)]
pub struct SourceLine {
    map: Arc<SourceMap>,
    id: LineId,
}

impl SourceLine {
    /// The file's name, as the assembler was given it.
    pub fn file(&self) -> &str {
        self.map.file_name(self.id.file)
    }

    /// From 1.
    pub fn number(&self) -> usize {
        self.id.number
    }

    /// The line with its comment, if the file has it. A listing may leave lines out.
    pub fn text(&self) -> Option<&str> {
        self.map.text(self.id)
    }

    /// The whole file, with an empty line for each that is not known.
    pub fn file_text(&self) -> String {
        let lines = (1..=self.map.line_count(self.id.file).min(MOST_LINES))
            .map(|number| self.with_number(number));
        lines
            .map(|line| format!("{}\n", line.text().unwrap_or_default()))
            .collect()
    }

    /// Another line of the same file.
    pub fn with_number(&self, number: usize) -> Self {
        self.with_id(LineId { number, ..self.id })
    }

    fn with_id(&self, id: LineId) -> Self {
        let map = self.map.clone();
        Self { map, id }
    }

    /// For a macro call: the addresses of what it has made, if `address` is among them.
    pub fn expansion_at(&self, address: u16) -> Option<RangeInclusive<u16>> {
        let stretches = self.map.spans().chunk_by(|one, next| one.call == next.call);
        let addresses = |spans: &[Span]| {
            let (first, last) = (spans.first()?, spans.last()?);
            let end = last.address.saturating_add((last.size - 1) as u16);
            (first.call == Some(self.id)).then_some(first.address..=end)
        };
        (stretches.filter_map(addresses)).find(|range| range.contains(&address))
    }

    /// The first line from this one on that has instructions.
    pub fn code(&self) -> Result<LineAddresses> {
        let Some((id, addresses)) = self.map.code_from(self.id) else {
            fail!("there is no instruction at {self}, or after it");
        };
        let line = self.with_id(id);
        Ok(LineAddresses { line, addresses })
    }
}

impl PartialEq for SourceLine {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.map, &other.map) && self.id == other.id
    }
}

impl fmt::Display for SourceLine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{}:{}", self.file(), self.number()))
    }
}

/// A line, and each address at which its code begins: a line of a macro has one for every call.
#[derive(Clone, Debug)]
pub struct LineAddresses {
    /// The line.
    pub line: SourceLine,
    /// In the order of assembly.
    pub addresses: Vec<u16>,
}

impl LineAddresses {
    /// Whether the line begins at `address`, and its program is there now.
    pub(crate) fn is_at(&self, machine: &AnyMachine, address: u16) -> bool {
        self.addresses.contains(&address) && is_in_memory(&self.line.map, machine, address)
    }
}

/// Whether most of the instructions near `address` are those of the source. Only opcodes are
/// compared, since linkers and programs fill in operands.
fn is_in_memory(map: &SourceMap, machine: &AnyMachine, address: u16) -> bool {
    let is_near =
        |span: &&Span| span.is_instruction && span.address.abs_diff(address) <= NEIGHBOURHOOD;
    let (mut same, mut all) = (0, 0);
    for span in map.spans().iter().filter(is_near) {
        same += usize::from(span.bytes.first() == Some(&machine.peek(span.address)));
        all += 1;
    }
    same * 3 >= all * 2
}

/// The source of each program. Where two fit, the later counts.
#[derive(Default)]
pub(crate) struct Sources(Vec<Arc<SourceMap>>);

impl Sources {
    pub(crate) fn add(&mut self, map: SourceMap) {
        self.0.push(Arc::new(map));
    }

    /// The first line of each file.
    pub(crate) fn files(&self) -> impl Iterator<Item = SourceLine> {
        self.0.iter().rev().flat_map(|map| {
            (0..map.files().len()).map(|file| SourceLine {
                map: map.clone(),
                id: LineId::new(file, 1),
            })
        })
    }

    /// The line of the instruction or data that begins at `address`, and the line of the macro call
    /// that it is part of, if any.
    pub(crate) fn line_at(
        &self,
        machine: &AnyMachine,
        address: u16,
    ) -> Option<(SourceLine, Option<SourceLine>)> {
        self.0.iter().rev().find_map(|map| {
            let span = map.at(address).filter(|span| span.address == address)?;
            let fits = span.bytes.first() == Some(&machine.peek(address))
                && is_in_memory(map, machine, address);
            let line = |id| SourceLine {
                map: map.clone(),
                id,
            };
            fits.then(|| (line(span.line), span.call.map(line)))
        })
    }

    /// A line of the file that has this path, or this end of a path.
    pub(crate) fn find(&self, name: &str, number: usize) -> Result<SourceLine> {
        for map in self.0.iter().rev() {
            match map.find_files(name)[..] {
                [] => {}
                [file] => {
                    let (map, id) = (map.clone(), LineId { file, number });
                    return Ok(SourceLine { map, id });
                }
                ref files => {
                    let names: Vec<_> = files.iter().map(|&file| map.file_name(file)).collect();
                    fail!("`{name}` could be {}", names.join(" or "));
                }
            }
        }
        fail!("no source file `{name}` is known; `symbols FILE` loads a source or a listing")
    }
}
