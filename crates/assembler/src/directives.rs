//! What a line does once it is known to count: define symbols, move the location, make bytes.

use crate::MOST_PASSES;
use crate::cursor::{Cursor, Field, Statement, is_symbol};
use crate::diagnostic::Fault;
use crate::expression::{Certainty, Operands, Value};
use crate::instruction::is_mnemonic;
use crate::listing::Effect;
use crate::pass::{Definition, Kind, Pass};
use crate::sections::Section;

const MEMORY_SIZE: usize = 0x1_0000;

/// `ORG` lets a source fill memory over and over. This much is surely a mistake.
const MOST_BYTES: usize = 16 * MEMORY_SIZE;

const REORDER: &str = "define what it depends on further up";

impl Statement<'_> {
    /// The label of a line that must have one, and the name that it gives.
    pub(crate) fn required_label(&self) -> Result<(Field<'_>, String), Fault> {
        let missing = || format!("{} needs a label", self.operation.upper());
        let label = self.label.ok_or_else(|| self.operation.error(missing()))?;
        match label.upper() {
            name if matches!(&*name, "A" | "B" | "X") => {
                Err(label.error(format!("{name} is a register, and cannot be a label")))
            }
            name if is_symbol(&name) => Ok((label, name)),
            _ => Err(label.error(
                "a label starts with a letter, `.` or `_`, and goes on with those, digits or `$`",
            )),
        }
    }
}

impl Pass<'_, '_> {
    pub(crate) fn statement(
        &mut self,
        statement: &Statement,
        operation: &str,
    ) -> Result<Effect, Fault> {
        let mut operands = statement.operands;
        match operation {
            "EQU" | "=" => return self.equate(statement, Kind::Equate),
            "SET" => return self.equate(statement, Kind::Variable),
            "ORG" => {
                let origin = self.evaluate(operands)?;
                self.sections.move_to(origin.unwrap_or(0).into());
                self.label_here(statement);
                return Ok(self.effect_here());
            }
            _ => {}
        }
        let effect = self.label_here(statement);
        match operation {
            "" | "PAGE" | "PAG" | "SPC" | "MON" | "IDNT" | "XDEF" | "XREF" => {}
            "NAM" => self.program.header = operands.next_field().text.to_owned(),
            "TTL" => _ = self.title.get_or_insert_with(|| operands.rest().to_owned()),
            "OPT" => self.options(operands.next_field()),
            "ASCT" => self.sections.current = Section::Absolute,
            "BSCT" => self.sections.current = Section::Base,
            "CSCT" => self.sections.current = Section::Common,
            "DSCT" => self.sections.current = Section::Data,
            "PSCT" => self.sections.current = Section::Program,
            "END" => self.end(operands)?,
            "ENDM" => return Err(statement.operation.error("this ENDM has no MACR")),
            "FAIL" => {
                return Err(statement
                    .operation
                    .error(format!("FAIL {}", operands.rest())));
            }
            "RMB" => {
                let effect = self.effect_here();
                let count = self.evaluate(operands)?.unwrap_or(0);
                self.advance(count.into(), operands.offset)?;
                return Ok(effect);
            }
            "BSZ" | "ZMB" => {
                let count = self.evaluate(operands)?.unwrap_or(0);
                let mut effect = self.emit(vec![0; count.into()], operands.offset)?;
                effect.bytes.truncate(1);
                return Ok(effect);
            }
            _ => return self.code(statement, operation),
        }
        Ok(effect)
    }

    /// An instruction, or constants.
    fn code(&mut self, statement: &Statement, operation: &str) -> Result<Effect, Fault> {
        let encoded = self.with_operands(statement.operands, |o| o.encode(statement.operation));
        let bytes = encoded.map_err(|fault| match statement.label {
            Some(label)
                if fault.offset == statement.operation.offset && looks_unindented(label) =>
            {
                label.error("the first column is for labels: put a space before the operation")
            }
            _ => fault,
        })?;
        let mut effect = self.emit(bytes, statement.operation.offset)?;
        if !matches!(operation, "FCB" | "FDB" | "FCC") {
            effect.cycles = Some(m6800::OPCODES[usize::from(effect.bytes[0])].cycles);
        }
        Ok(effect)
    }

    fn equate(&mut self, statement: &Statement, kind: Kind) -> Result<Effect, Fault> {
        let value = self.evaluate(statement.operands)?;
        if let Some(value) = value {
            self.define(statement, Definition { value, kind })?;
        } else if self.is_last_chance {
            let message = format!("this has no value after {MOST_PASSES} passes: {REORDER}");
            self.faults.insert(0, statement.operation.error(message));
        }
        Ok(Effect {
            value,
            ..Effect::default()
        })
    }

    /// Most of RASM's options shape a printed page, and mean nothing here. `LTR` is our own.
    fn options(&mut self, options: Field) {
        for option in options.upper().split(',') {
            match option {
                "L" | "LIST" => self.listing_is_on = true,
                "NOL" | "NOLIST" => self.listing_is_on = false,
                "LTR" => self.left_to_right = true,
                "REL" => self.sections.current = Section::Program,
                _ => {}
            }
        }
    }

    fn end(&mut self, operands: Cursor) -> Result<(), Fault> {
        self.ended = true;
        if !operands.at_end_of_field() {
            self.program.start = self.evaluate(operands)?;
        }
        Ok(())
    }

    /// Gives the line's label, if it has one, the present location.
    pub(crate) fn label_here(&mut self, statement: &Statement) -> Effect {
        let Some(label) = statement.label else {
            return Effect::default();
        };
        if statement.operation.text.is_empty() && is_mnemonic(&label.upper()) {
            let message = "this is taken as a label: put a space before an instruction";
            self.faults.push(Fault::warning(label.offset, message));
        }
        let (value, kind) = (self.here(), Kind::Label);
        let defined = self.define(statement, Definition { value, kind });
        self.faults.extend(defined.err());
        self.effect_here()
    }

    fn define(&mut self, statement: &Statement, definition: Definition) -> Result<(), Fault> {
        let (label, name) = statement.required_label()?;
        let is_variable = definition.kind == Kind::Variable;
        if let Some(old) = self.symbols.get(&name)
            && !(is_variable && old.kind == Kind::Variable)
        {
            return Err(label.error(format!("{name} is already defined, as ${:04X}", old.value)));
        }
        if self.is_last_chance && self.earlier.symbols.get(&name) != Some(&definition) {
            let message = format!("{name} does not settle: {REORDER}");
            self.faults.push(label.error(message));
        }
        self.symbols.insert(name, definition);
        Ok(())
    }

    /// An operand field that is one expression. `None` while that is undefined.
    pub(crate) fn evaluate(&mut self, cursor: Cursor) -> Result<Option<u16>, Fault> {
        self.with_operands(cursor, |operands| {
            let value = operands.expression()?;
            operands.finish()?;
            Ok(value.defined())
        })
    }

    fn with_operands<T>(&mut self, cursor: Cursor, read: impl FnOnce(&mut Operands) -> T) -> T {
        let lookup = |name: &str| self.lookup(name);
        let mut operands = Operands::new(cursor, self.here(), &lookup);
        operands.left_to_right = self.left_to_right;
        let result = read(&mut operands);
        let faults = operands.faults;
        self.faults.extend(faults);
        result
    }

    fn lookup(&self, name: &str) -> Option<Value> {
        match (&self.call, self.symbols.get(name)) {
            (Some(call), _) if name == "NARG" => Some(Value::known(call.argument_count)),
            (_, Some(definition)) => Some(Value::known(definition.value)),
            (_, None) => self.earlier.symbols.get(name).map(|definition| Value {
                number: definition.value,
                certainty: Certainty::Forward,
            }),
        }
    }

    fn here(&self) -> u16 {
        self.sections.location() as u16
    }

    fn effect_here(&self) -> Effect {
        Effect {
            value: Some(self.here()),
            ..Effect::default()
        }
    }

    fn advance(&mut self, count: usize, offset: usize) -> Result<(), Fault> {
        let end = self.sections.location() + count;
        if end > MEMORY_SIZE {
            return Err(Fault::error(offset, "this goes past $FFFF"));
        }
        self.sections.move_to(end);
        Ok(())
    }

    fn emit(&mut self, bytes: Vec<u8>, offset: usize) -> Result<Effect, Fault> {
        self.bytes_made += bytes.len();
        if self.bytes_made > MOST_BYTES {
            return Err(self.abandon(offset, "the program has more than 1 MiB".to_owned()));
        }
        let (start, effect) = (self.sections.location(), self.effect_here());
        self.advance(bytes.len(), offset)?;
        let filled = &mut self.filled[start..][..bytes.len()];
        if let Some(index) = filled.iter().position(|&filled| filled) {
            let message = format!("this replaces the byte at ${:04X}", start + index);
            self.faults.push(Fault::warning(offset, message));
        }
        filled.fill(true);
        self.program.push(start as u16, &bytes);
        Ok(Effect { bytes, ..effect })
    }
}

/// Whether a label is more likely an operation that lacks its leading space.
fn looks_unindented(label: Field) -> bool {
    let name = label.upper();
    is_mnemonic(&name) || ["ORG", "NAM", "OPT", "END", "FCB", "FDB", "FCC"].contains(&&*name)
}
