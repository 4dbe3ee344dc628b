//! From addresses to lines of source and back, for a debugger.

use std::collections::BTreeMap;

/// A line of one of a [`SourceMap`]'s files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineId {
    /// The index of the file in [`SourceMap::files`].
    pub file: usize,
    /// The line, from 1.
    pub number: usize,
}

impl LineId {
    /// Line `number` of the file with this index.
    pub fn new(file: usize, number: usize) -> Self {
        Self { file, number }
    }
}

/// What a line came to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effect {
    /// Its address, or the value that it gives a symbol.
    pub value: Option<u16>,
    /// How many bytes it made, and those of them that a listing shows.
    pub size: usize,
    pub bytes: Vec<u8>,
    pub is_instruction: bool,
    pub cycles: Option<u8>,
}

impl Effect {
    pub(crate) fn with_value(value: Option<u16>) -> Self {
        Self {
            value,
            ..Self::default()
        }
    }
}

/// A line as it was read. Both the listing and the map are made of these.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub line: LineId,
    /// Whether a macro call brought it in. The call is the last row before it that is not so.
    pub is_expansion: bool,
    /// False under `OPT NOL`.
    pub is_listed: bool,
    pub text: String,
    pub effect: Effect,
}

/// The bytes that one line made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// Where they start.
    pub address: u16,
    /// How many there are: at least one.
    pub size: usize,
    /// The first of them, as far as they are known. If memory differs, another program is there.
    pub bytes: Vec<u8>,
    /// Whether they are code, and not constants.
    pub is_instruction: bool,
    /// The line with its comment, and with a macro's arguments filled in.
    pub text: String,
    /// Where it is written, which may be in a macro's body.
    pub line: LineId,
    /// The outermost macro call that it came from.
    pub call: Option<LineId>,
}

/// The lines of a program's source, and the addresses that they were assembled to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    files: Vec<String>,
    texts: BTreeMap<LineId, String>,
    spans: Vec<Span>,
}

impl SourceMap {
    pub(crate) fn new(files: &[String], rows: &[Row]) -> Self {
        let mut map = Self {
            files: files.to_vec(),
            ..Self::default()
        };
        let mut outermost = None;
        for row in rows {
            if !row.is_expansion {
                outermost = Some(row.line);
                map.texts.insert(row.line, row.text.clone());
            }
            if let (Some(address), size @ 1..) = (row.effect.value, row.effect.size) {
                map.spans.push(Span {
                    address,
                    size,
                    bytes: row.effect.bytes.clone(),
                    is_instruction: row.effect.is_instruction,
                    text: row.text.clone(),
                    line: row.line,
                    call: outermost.filter(|_| row.is_expansion),
                });
            }
        }
        map
    }

    /// The names of the files, as the assembler was given them.
    pub fn files(&self) -> &[String] {
        &self.files
    }

    /// The name of the file with this index; empty if there is none.
    pub fn file_name(&self, file: usize) -> &str {
        self.files.get(file).map_or("", String::as_str)
    }

    /// The files that `name` may mean, in either case: those with that path; else those whose path
    /// ends as it does, or with which it ends; else those named alike but for the suffix.
    pub fn find_files(&self, name: &str) -> Vec<usize> {
        let wanted = path_parts(name);
        let distance = |file: &String| match path_parts(file) {
            file if file == wanted => Some(0),
            file if file.ends_with(&wanted) || wanted.ends_with(&file) => Some(1),
            file => (stem(&file) == stem(&wanted)).then_some(2),
        };
        let nearest = self.files.iter().filter_map(distance).min();
        let is_nearest =
            |&index: &usize| nearest.is_some() && distance(&self.files[index]) == nearest;
        (0..self.files.len()).filter(is_nearest).collect()
    }

    /// The text of any line that was read, comments included.
    pub fn text(&self, line: LineId) -> Option<&str> {
        self.texts.get(&line).map(String::as_str)
    }

    /// The number of the last line that was read of the file with this index.
    pub fn line_count(&self, file: usize) -> usize {
        let mut lines = self
            .texts
            .range(LineId::new(file, 0)..=LineId::new(file, usize::MAX));
        lines.next_back().map_or(0, |(line, _)| line.number)
    }

    /// The lines that made bytes, in the order in which they were read.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// The line that made the byte at `address`. Of several, the last counts, as it does in memory.
    pub fn at(&self, address: u16) -> Option<&Span> {
        let covers = |span: &&Span| usize::from(address.wrapping_sub(span.address)) < span.size;
        self.spans.iter().rev().find(covers)
    }

    /// Where a breakpoint on `line` belongs: the first line of that file, from there on, that makes
    /// instructions, and each address at which it starts. A macro's line has one for every call.
    pub fn code_from(&self, line: LineId) -> Option<(LineId, Vec<u16>)> {
        let code = || self.spans.iter().filter(|span| span.is_instruction);
        let lines = code().flat_map(|span| [Some(span.line), span.call]);
        let later = lines
            .flatten()
            .filter(|l| l.file == line.file && *l >= line);
        let found = later.min()?;
        let mut addresses = Vec::new();
        let mut previous_call = None;
        for span in code() {
            let starts_there = match span.call {
                Some(call) if call == found => previous_call != Some(call),
                _ => span.line == found,
            };
            addresses.extend(starts_there.then_some(span.address));
            previous_call = span.call;
        }
        Some((found, addresses))
    }
}

fn path_parts(path: &str) -> Vec<String> {
    let parts = path.split(['/', '\\']).filter(|part| *part != ".");
    parts.map(str::to_lowercase).collect()
}

fn stem(parts: &[String]) -> Option<&str> {
    let name = parts.last()?;
    Some(name.rsplit_once('.').map_or(name, |(stem, _)| stem))
}
