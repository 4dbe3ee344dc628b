//! One reading of the sources: which lines count, and where they come from.

use std::collections::HashMap;
use std::rc::Rc;

use crate::conditions::Condition;
use crate::cursor::{Cursor, Statement};
use crate::diagnostic::{Diagnostic, Errors, Fault};
use crate::listing::{Effect, Listing, Row};
use crate::macros::{Call, Macro};
use crate::sections::{Origins, Sections};
use crate::source::{Includes, Place, Source};
use crate::symbols::Symbols;
use crate::{Assembly, DEEPEST_NESTING};

const MIB: usize = 1 << 20;

/// The most text that includes and macros may add to a pass, and the most lines in it.
pub(crate) const MOST_ADDED_TEXT: usize = 16 * MIB;
const MOST_LINES: usize = 1_000_000;

const LONGEST_LINE: usize = 10_000;
const MOST_DIAGNOSTICS: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Label,
    Equate,
    /// From `SET`, which may give it another value.
    Variable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Definition {
    pub value: u16,
    pub kind: Kind,
}

/// What one pass hands to the next.
#[derive(Default)]
pub(crate) struct Findings {
    pub symbols: HashMap<String, Definition>,
    origins: Origins,
}

pub(crate) struct Pass<'a, 'r> {
    pub earlier: &'a Findings,
    includes: &'a mut Includes<'r>,
    /// No pass can follow, so a symbol that still moves is an error.
    pub is_last_chance: bool,

    pub symbols: HashMap<String, Definition>,
    pub sections: Sections,
    pub macros: HashMap<String, Rc<Macro>>,
    pub call: Option<Call>,
    pub calls_made: usize,
    pub left_to_right: bool,

    depth: usize,
    lines_read: usize,
    added_text: usize,
    /// `END` has been read in the present file.
    pub ended: bool,
    /// A limit has been passed, and nothing more is read.
    abandoned: bool,

    pub program: srecord::Program,
    /// For each address, whether it has been given a byte.
    pub filled: Vec<bool>,
    pub bytes_made: usize,
    pub title: Option<String>,
    pub listing_is_on: bool,
    rows: Vec<Row>,
    /// The faults of the present line.
    pub faults: Vec<Fault>,
    errors: Errors,
    warnings: Vec<Diagnostic>,
}

impl<'a, 'r> Pass<'a, 'r> {
    pub(crate) fn new(
        earlier: &'a Findings,
        includes: &'a mut Includes<'r>,
        is_last_chance: bool,
    ) -> Self {
        Self {
            earlier,
            includes,
            is_last_chance,
            symbols: HashMap::new(),
            sections: Sections::new(earlier.origins),
            macros: HashMap::new(),
            call: None,
            calls_made: 0,
            left_to_right: false,
            depth: 0,
            lines_read: 0,
            added_text: 0,
            ended: false,
            abandoned: false,
            program: srecord::Program::default(),
            filled: vec![false; 0x1_0000],
            bytes_made: 0,
            title: None,
            listing_is_on: true,
            rows: Vec::new(),
            faults: Vec::new(),
            errors: Errors::default(),
            warnings: Vec::new(),
        }
    }

    pub(crate) fn read_all(&mut self, sources: &[Source]) {
        for source in sources {
            self.read_file(source);
        }
    }

    /// Whether another pass would change nothing, or may not be made.
    pub(crate) fn is_final(&self) -> bool {
        let settled =
            self.symbols == self.earlier.symbols && self.sections.packed() == self.earlier.origins;
        settled || self.abandoned || self.is_last_chance
    }

    pub(crate) fn into_findings(self) -> Findings {
        Findings {
            origins: self.sections.packed(),
            symbols: self.symbols,
        }
    }

    pub(crate) fn into_assembly(self) -> Result<Assembly, Errors> {
        if self.errors.count > 0 {
            return Err(self.errors);
        }
        let mut symbols = Symbols::default();
        for (name, Definition { value, kind }) in self.symbols {
            if kind != Kind::Variable {
                symbols.insert(&name, value, kind == Kind::Label);
            }
        }
        let title = format!("{} {}", self.program.header, self.title.unwrap_or_default());
        Ok(Assembly {
            listing: Listing {
                title: title.trim().to_owned(),
                rows: self.rows,
                symbols: symbols.clone(),
            },
            program: self.program,
            symbols,
            warnings: self.warnings,
        })
    }

    /// Gives up at a limit. Errors so far are dropped: they may be mere references forward.
    pub(crate) fn abandon(&mut self, offset: usize, message: String) -> Fault {
        self.abandoned = true;
        self.errors = Errors::default();
        self.faults.clear();
        Fault::error(offset, message)
    }

    fn read_file(&mut self, source: &Source) {
        self.read(&source.name, 1, &source.text);
        self.ended = false;
    }

    /// Reads a file or a macro's expansion. Each must close the conditions that it opens.
    pub(crate) fn read(&mut self, file: &str, first_line: usize, text: &str) {
        let numbered = (first_line..).zip(text.lines());
        let mut lines = numbered.map(|(number, text)| Place { file, number, text });
        let mut conditions = Vec::new();
        while !(self.ended || self.abandoned) {
            let Some(place) = lines.next() else {
                if let Some(Condition { opened_at, .. }) = conditions.pop() {
                    self.report(opened_at, Fault::error(0, "this condition has no ENDC"));
                }
                return;
            };
            let error = self.line(place, &mut lines, &mut conditions).err();
            let mut faults = std::mem::take(&mut self.faults);
            faults.extend(error);
            if let Some(fault) = faults.into_iter().min_by_key(|fault| fault.is_warning) {
                self.report(place, fault);
            }
        }
    }

    fn line<'t>(
        &mut self,
        place: Place<'t>,
        following: &mut impl Iterator<Item = Place<'t>>,
        conditions: &mut Vec<Condition<'t>>,
    ) -> Result<(), Fault> {
        self.count_line(place)?;
        let statement = Statement::split(place.text);
        let operation = statement.operation.upper();
        if self.condition(place, &statement, &operation, conditions)? {
            self.list(place, Effect::default());
        } else if matches!(&*operation, "MACR" | "MACRO") {
            self.define_macro(place, &statement, following)?;
        } else if let Some(called) = self.macros.get(&operation).cloned() {
            self.introduce(place, &statement);
            self.call_macro(place, &statement, &called)?;
        } else if operation == "INCLUDE" {
            self.introduce(place, &statement);
            self.include(place, statement.operands)?;
        } else {
            let effect = self.statement(&statement, &operation)?;
            self.list(place, effect);
        }
        Ok(())
    }

    fn include(&mut self, place: Place, mut operands: Cursor) -> Result<(), Fault> {
        let name = if operands.eat("\"") {
            operands.take_while(|c| c != '"')
        } else {
            operands.next_field()
        };
        if name.text.is_empty() {
            return Err(name.error("expected the name of a file"));
        }
        // Without the file, most of what follows would be errors too.
        let fetched = self.includes.fetch(place.file, name.text);
        let source = fetched.map_err(|cause| self.abandon(name.offset, cause))?;
        self.admit(source.text.len(), name.offset)?;
        self.nested(|pass| pass.read_file(&source));
        Ok(())
    }

    /// Checks that one more line is within the limits.
    pub(crate) fn count_line(&mut self, place: Place) -> Result<(), Fault> {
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
    pub(crate) fn admit(&mut self, length: usize, offset: usize) -> Result<(), Fault> {
        self.added_text = self.added_text.saturating_add(length);
        if self.added_text > MOST_ADDED_TEXT {
            let limit = MOST_ADDED_TEXT / MIB;
            let message = format!("includes and macros come to more than {limit} MiB");
            return Err(self.abandon(offset, message));
        }
        self.check_nesting(self.depth, offset, "includes and macros")
    }

    pub(crate) fn check_nesting(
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
    pub(crate) fn nested(&mut self, read: impl FnOnce(&mut Self)) {
        let faults = std::mem::take(&mut self.faults);
        self.depth += 1;
        read(self);
        self.depth -= 1;
        self.faults = faults;
    }

    /// Labels and lists a line that brings in others.
    fn introduce(&mut self, place: Place, statement: &Statement) {
        let effect = self.label_here(statement);
        self.list(place, effect);
    }

    pub(crate) fn list(&mut self, place: Place, effect: Effect) {
        let is_expansion = self.call.is_some();
        if self.listing_is_on && (!is_expansion || effect.value.is_some()) {
            self.rows.push(Row {
                number: (!is_expansion).then_some(place.number),
                text: place.text.to_owned(),
                effect,
            });
        }
    }

    fn report(&mut self, place: Place, fault: Fault) {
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
}
