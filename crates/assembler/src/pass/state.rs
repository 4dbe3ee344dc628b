//! What a pass knows, and how it keeps to the limits.

use std::collections::HashMap;
use std::rc::Rc;

use super::sections::{Origins, Sections};
use super::symbol_table::SymbolTable;
use crate::cpu::Cpu;
use crate::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Errors, Fault};
use crate::dialect::Dialect;
use crate::limits::{
    DEEPEST_NESTING, LONGEST_LINE, MEMORY_SIZE, MIB, MOST_ADDED_TEXT, MOST_DIAGNOSTICS, MOST_LINES,
};
use crate::macros::Macro;
use crate::operands::{Context, Operands, Precedence, Value};
use crate::source::{Includes, Place};
use crate::source_map::Row;

/// What one pass hands to the next.
#[derive(Default)]
pub(crate) struct Findings {
    pub(super) symbols: SymbolTable,
    origins: Origins,
}

/// The macro call being expanded.
pub(super) struct Call {
    pub argument_count: u16,
    /// Names the outermost call, for errors.
    pub description: Rc<str>,
    /// `EXITM` has been read.
    pub is_over: bool,
}

pub(crate) struct Pass<'a, 'r> {
    pub(super) earlier: &'a Findings,
    pub(super) includes: &'a mut Includes<'r>,
    /// No pass can follow, so a symbol that still moves is an error.
    pub(super) is_last_chance: bool,

    pub cpu: Cpu,
    pub(super) direct_page: u8,
    pub(super) dialect: Dialect,
    /// The dialect that `OPT` has named, for all that follows.
    pub(super) chosen_dialect: Option<Dialect>,
    pub(super) left_to_right: bool,
    pub symbols: SymbolTable,
    pub(super) sections: Sections,
    pub(super) macros: HashMap<String, Rc<Macro>>,
    /// crasm's other names for operations, from lines such as `FCB = DB`.
    pub(super) aliases: HashMap<String, String>,
    pub(super) call: Option<Call>,
    pub(super) calls_made: usize,

    depth: usize,
    lines_read: usize,
    added_text: usize,
    /// `END` has been read in the present file.
    pub(super) ended: bool,
    /// A limit has been passed, and nothing more is read.
    pub(super) abandoned: bool,

    pub program: srecord::Program,
    /// False in crasm's `DUMMY` segments.
    pub(super) makes_bytes: bool,
    /// For each address, whether it has been given a byte.
    pub(super) filled: Vec<bool>,
    pub(super) bytes_made: usize,
    pub reserved: Vec<(u16, usize)>,
    pub title: Option<String>,
    pub(super) listing_is_on: bool,
    /// The names of the files that the rows refer to.
    pub files: Vec<String>,
    pub rows: Vec<Row>,
    /// The faults of the present line.
    pub(super) faults: Vec<Fault>,
    pub errors: Errors,
    pub warnings: Vec<Diagnostic>,
}

impl<'a, 'r> Pass<'a, 'r> {
    pub(crate) fn new(
        cpu: Cpu,
        earlier: &'a Findings,
        includes: &'a mut Includes<'r>,
        is_last_chance: bool,
    ) -> Self {
        Self {
            earlier,
            includes,
            is_last_chance,
            cpu,
            direct_page: 0,
            dialect: Dialect::Rasm,
            chosen_dialect: None,
            left_to_right: false,
            symbols: SymbolTable::after(&earlier.symbols),
            sections: Sections::new(earlier.origins),
            macros: HashMap::new(),
            aliases: HashMap::new(),
            call: None,
            calls_made: 0,
            depth: 0,
            lines_read: 0,
            added_text: 0,
            ended: false,
            abandoned: false,
            program: srecord::Program::default(),
            makes_bytes: true,
            filled: vec![false; MEMORY_SIZE],
            bytes_made: 0,
            reserved: Vec::new(),
            title: None,
            listing_is_on: true,
            files: Vec::new(),
            rows: Vec::new(),
            faults: Vec::new(),
            errors: Errors::default(),
            warnings: Vec::new(),
        }
    }

    /// Whether another pass would change nothing, or may not be made.
    pub(crate) fn is_final(&self) -> bool {
        let settled = self.symbols.agrees_with(&self.earlier.symbols)
            && self.sections.packed() == self.earlier.origins;
        settled || self.abandoned || self.is_last_chance
    }

    pub(crate) fn into_findings(self) -> Findings {
        Findings {
            origins: self.sections.packed(),
            symbols: self.symbols,
        }
    }

    pub(super) fn here(&self) -> u16 {
        self.sections.location() as u16
    }

    /// Reads the operand field at `cursor`, and keeps its faults for the present line.
    pub(super) fn operands<T>(
        &mut self,
        cursor: Cursor,
        read: impl Fn(&mut Operands) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let lookup = |name: &str| match &self.call {
            Some(call) if name == "NARG" => Some(Value::known(call.argument_count.into())),
            _ => (self.symbols).lookup(name, self.dialect, &self.earlier.symbols),
        };
        let mut context = Context::new(self.dialect, self.here(), &lookup);
        if self.left_to_right {
            context.precedence = Precedence::LeftToRight;
        }
        let (result, faults) = Operands::read(cursor, context, read);
        self.faults.extend(faults);
        result
    }

    /// An operand field that is one expression. Zero while that is undefined.
    pub(super) fn evaluate(&mut self, cursor: Cursor) -> Result<u16, Fault> {
        let value = self.operands(cursor, |operands| {
            let value = operands.word()?;
            operands.finish().map(|()| value)
        })?;
        Ok(value.defined().unwrap_or(0))
    }

    pub(super) fn warn(&mut self, offset: usize, message: impl Into<String>) {
        self.faults.push(Fault::warning(offset, message));
    }

    pub(super) fn report(&mut self, place: Place, mut fault: Fault) {
        if fault.is_warning && self.warnings.len() + 1 == MOST_DIAGNOSTICS {
            fault.message += "; no more warnings are shown";
        }
        let kept = if fault.is_warning {
            &mut self.warnings
        } else {
            self.errors.count += 1;
            &mut self.errors.first
        };
        if kept.len() < MOST_DIAGNOSTICS {
            let mut diagnostic = Diagnostic::new(place, fault);
            diagnostic.call = self.call.as_ref().map(|call| (*call.description).into());
            kept.push(diagnostic);
        }
    }

    /// Gives up at a limit. Errors so far are dropped: they may be mere references forward.
    pub(super) fn abandon(&mut self, offset: usize, message: String) -> Fault {
        self.abandoned = true;
        self.errors = Errors::default();
        self.faults.clear();
        Fault::error(offset, message)
    }

    /// Checks that one more line is within the limits.
    pub(super) fn count_line(&mut self, place: Place) -> Result<(), Fault> {
        self.lines_read += 1;
        if self.lines_read > MOST_LINES {
            Err(self.abandon(0, format!("there are more than {MOST_LINES} lines")))
        } else if place.text.len() > LONGEST_LINE {
            Err(self.abandon(0, format!("a line has more than {LONGEST_LINE} bytes")))
        } else {
            Ok(())
        }
    }

    /// Checks that one more level, with `length` more text, is within the limits.
    pub(super) fn count_added_text(&mut self, length: usize, offset: usize) -> Result<(), Fault> {
        self.added_text = self.added_text.saturating_add(length);
        if self.added_text > MOST_ADDED_TEXT {
            let limit = MOST_ADDED_TEXT / MIB;
            let message = format!("includes and macros come to more than {limit} MiB");
            return Err(self.abandon(offset, message));
        }
        self.check_nesting(self.depth, offset, "includes and macros")
    }

    pub(super) fn check_nesting(
        &mut self,
        depth: usize,
        offset: usize,
        what: &str,
    ) -> Result<(), Fault> {
        if depth < DEEPEST_NESTING {
            return Ok(());
        }
        let message = format!("{what} nest more than {DEEPEST_NESTING} levels deep");
        Err(self.abandon(offset, message))
    }

    /// Reads other lines in the midst of the present one.
    pub(super) fn nested(&mut self, read: impl FnOnce(&mut Self)) {
        let faults = std::mem::take(&mut self.faults);
        self.depth += 1;
        read(self);
        self.depth -= 1;
        self.faults = faults;
    }
}
