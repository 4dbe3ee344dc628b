//! What a pass makes: bytes, and rows of the listing.

use super::state::Pass;
use crate::cursor::Field;
use crate::diagnostic::Fault;
use crate::directive::{Directive, equivalent};
use crate::limits::{MEMORY_SIZE, MOST_BYTES};
use crate::source::Place;
use crate::source_map::{Effect, LineId, Row};
use crate::statement::Statement;

impl Pass<'_, '_> {
    /// A line whose operation is no directive and no macro. `name` is that operation.
    pub(super) fn instruction(
        &mut self,
        statement: &Statement,
        name: &str,
    ) -> Result<Effect, Fault> {
        let effect = self.label_here(statement);
        if name.is_empty() {
            return Ok(effect);
        }
        let (cpu, page, offset) = (self.cpu, self.direct_page, statement.operation.offset);
        let operation = Field { offset, text: name };
        let encoded = self.operands(statement.operands, |o| cpu.encode(operation, page, o));
        let encoded = encoded.map_err(|fault| match statement.label {
            _ if fault.offset != offset => fault,
            Some(label) if self.looks_unindented(label) => {
                label.error("the first column is for labels: put a space before the operation")
            }
            _ if equivalent(name).is_some() => operation.error(self.unknown_operation(name)),
            _ => fault,
        })?;
        Ok(Effect {
            cycles: Some(encoded.cycles),
            is_instruction: true,
            ..self.emit(encoded.bytes, offset)?
        })
    }

    /// Whether a label is more likely an operation that lacks its leading space.
    fn looks_unindented(&self, label: Field) -> bool {
        let name = label.upper();
        self.cpu.is_mnemonic(&name) || Directive::of_rasm(&name).is_some()
    }

    pub(super) fn unknown_operation(&self, name: &str) -> String {
        match equivalent(name) {
            Some(advice) => format!("{name} is another assembler's directive: {advice}"),
            None => format!("{name} is not an instruction, a directive or a macro"),
        }
    }

    pub(super) fn effect_here(&self) -> Effect {
        Effect::with_value(Some(self.here()))
    }

    pub(super) fn reserve(&mut self, count: usize, offset: usize) -> Result<Effect, Fault> {
        let (effect, end) = (self.effect_here(), self.sections.location() + count);
        if end > MEMORY_SIZE {
            return Err(Fault::error(offset, "this goes past $FFFF"));
        }
        self.sections.move_to(end);
        Ok(effect)
    }

    pub(super) fn emit(&mut self, bytes: Vec<u8>, offset: usize) -> Result<Effect, Fault> {
        self.bytes_made += bytes.len();
        if self.bytes_made > MOST_BYTES {
            return Err(self.abandon(offset, "the program has more than 1 MiB".to_owned()));
        }
        let (start, size) = (self.sections.location(), bytes.len());
        let effect = self.reserve(size, offset)?;
        if !self.makes_bytes {
            return Ok(effect);
        }
        let filled = &mut self.filled[start..][..size];
        if let Some(index) = filled.iter().position(|&filled| filled) {
            let message = format!("this replaces the byte at ${:04X}", start + index);
            self.faults.push(Fault::warning(offset, message));
        }
        filled.fill(true);
        self.program.push(start as u16, &bytes);
        Ok(Effect {
            bytes,
            size,
            ..effect
        })
    }

    /// Emits one byte `count` times, and lists it once.
    pub(super) fn fill(&mut self, byte: u8, count: u16, offset: usize) -> Result<Effect, Fault> {
        if !self.makes_bytes {
            return self.reserve(count.into(), offset);
        }
        let mut effect = self.emit(vec![byte; count.into()], offset)?;
        effect.bytes.truncate(1);
        Ok(effect)
    }

    pub(super) fn list(&mut self, place: Place, effect: Effect) {
        let is_expansion = self.call.is_some();
        if is_expansion && effect.value.is_none() {
            return;
        }
        let known = self.files.iter().rposition(|file| file == place.file);
        let file = known.unwrap_or_else(|| {
            self.files.push(place.file.to_owned());
            self.files.len() - 1
        });
        self.rows.push(Row {
            line: LineId::new(file, place.number),
            is_expansion,
            is_listed: self.listing_is_on,
            text: place.text.to_owned(),
            effect,
        });
    }
}
