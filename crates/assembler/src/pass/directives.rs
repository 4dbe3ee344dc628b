//! What a directive does once its line is known to count.

use super::state::Pass;
use super::symbol_table::Kind;
use crate::cpu::Cpu;
use crate::cursor::{Cursor, Field};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::directive::{Directive, Section};
use crate::source_map::Effect;
use crate::statement::Statement;

impl Pass<'_, '_> {
    pub(super) fn directive(
        &mut self,
        statement: &Statement,
        directive: Directive,
    ) -> Result<Effect, Fault> {
        let (operation, mut operands) = (statement.operation, statement.operands);
        if matches!(directive, Directive::DirectPage | Directive::RegisterList)
            && self.cpu != Cpu::M6809
        {
            return Err(operation.error(Cpu::M6809.is_needed_by(&operation.upper())));
        }
        match directive {
            Directive::Equate => return self.equate(statement, Kind::Equate),
            Directive::Set => return self.equate(statement, Kind::Variable),
            Directive::RegisterList => return self.name_registers(statement),
            Directive::Origin => {
                let origin = self.evaluate(operands)?;
                self.sections.move_to(origin.into());
                self.label_here(statement);
                return Ok(self.effect_here());
            }
            _ => {}
        }
        let effect = self.label_here(statement);
        match directive {
            Directive::Name => self.program.header = operands.next_field().text.to_owned(),
            Directive::Title => _ = self.title.get_or_insert_with(|| operands.rest().to_owned()),
            Directive::Options => self.options(operands.next_field()),
            Directive::Cpu => self.choose_cpu(operands.next_field())?,
            Directive::DirectPage => self.set_direct_page(operands)?,
            Directive::Section(section) => self.sections.current = section,
            Directive::Segment { makes_bytes } => {
                self.makes_bytes = makes_bytes;
                self.symbols.next_scope();
            }
            Directive::End => self.end(operands)?,
            Directive::EndMacro => return Err(operation.error("this ENDM has no MACR")),
            Directive::ExitMacro => {
                let outside = || operation.error("this is not in a macro");
                self.call.as_mut().ok_or_else(outside)?.is_over = true;
            }
            Directive::Fail => return Err(operation.error(format!("FAIL {}", operands.rest()))),
            // To the assemblers with dots, this one reserves memory.
            Directive::Ignored if operation.upper() == ".SKIP" => {
                return Err(operation.error(".SKIP is another assembler's directive: use RMB"));
            }
            Directive::Ignored if operation.upper() == "OUTPUT" && operands.eat_last("HEX") => {
                self.warn(
                    operation.offset,
                    "this is ignored: Intel HEX is not written",
                );
            }
            Directive::Ignored => {}
            Directive::Constants(form) => {
                let bytes = self.operands(operands, |operands| operands.constants(form))?;
                return self.emit(bytes, operation.offset);
            }
            _ => return self.block(directive, operands),
        }
        Ok(effect)
    }

    /// The directives that skip memory, or fill it with one byte.
    fn block(&mut self, directive: Directive, mut cursor: Cursor) -> Result<Effect, Fault> {
        let (here, offset) = (self.here(), cursor.offset);
        let (count, byte) = match directive {
            Directive::Zeros => (self.evaluate(cursor)?, Some(0)),
            Directive::Fill => self.operands(cursor, |operands| {
                let byte = operands.byte()?;
                if !operands.eat(",") {
                    return Err(operands.cursor.error("expected FILL VALUE,COUNT"));
                }
                Ok((operands.sole_expression()?.word(), Some(byte)))
            })?,
            Directive::Space => {
                let default = (self.dialect == Dialect::Crasm).then_some(0);
                self.operands(cursor, |operands| {
                    let count = operands.word()?.defined().unwrap_or(0);
                    let byte = operands.eat(",").then(|| operands.byte()).transpose()?;
                    operands.finish().map(|()| (count, byte.or(default)))
                })?
            }
            Directive::Even => (here % 2, Some(0)),
            Directive::Align if cursor.eat_last("EVEN") => (here % 2, Some(0)),
            Directive::Align if cursor.eat_last("ODD") => (1 - here % 2, Some(0)),
            Directive::Align => {
                let boundary = self.evaluate(cursor)?.max(1);
                ((boundary - here % boundary) % boundary, Some(0))
            }
            _ => (self.evaluate(cursor)?, None),
        };
        match byte {
            Some(byte) => self.fill(byte, count, offset),
            None => {
                self.reserved.push((here, count.into()));
                self.reserve(count.into(), offset)
            }
        }
    }

    /// `* = $100` is `ORG` to crasm, and a comment to RASM. In the first column it stays a comment
    /// in all but crasm's dialect. Either way, a line that could be the other gets a warning.
    pub(super) fn origin_or_comment(&mut self, statement: &Statement) -> Effect {
        let start = statement.operands;
        let is_hexadecimal = start.peek() == Some('$');
        let is_star = statement.label.is_some_and(|label| label.text == "*");
        let is_comment = is_star && statement.is_unindented && self.dialect != Dialect::Crasm;
        let read = self.operands(start, |operands| {
            let value = operands.sole_expression()?;
            Ok((value, operands.cursor.at_end_of_statement()))
        });
        match read {
            Ok((value, fills_line)) if !is_comment && (fills_line || is_hexadecimal) => {
                self.sections.move_to(value.word().into());
                return self.effect_here();
            }
            Err(fault) if self.dialect == Dialect::Crasm => self.faults.push(fault),
            _ => {
                let is_address = matches!(read, Ok((value, true)) if value.defined().is_some());
                self.faults.clear();
                if !is_comment || is_address || is_hexadecimal {
                    let message = "this is taken as a comment; ORG sets the address";
                    self.warn(statement.operation.offset, message);
                }
            }
        }
        Effect::default()
    }

    /// Most of RASM's options shape a printed page, and mean nothing here. `LTR` and the dialects
    /// are our own.
    fn options(&mut self, options: Field) {
        for option in options.upper().split(',') {
            match option {
                "L" | "LIST" => self.listing_is_on = true,
                "NOL" | "NOLIST" => self.listing_is_on = false,
                "LTR" => self.left_to_right = true,
                "REL" => self.sections.current = Section::Program,
                "RASM" => self.choose_dialect(Dialect::Rasm),
                "FREE" => self.choose_dialect(Dialect::FreeForm),
                "CRASM" => self.choose_dialect(Dialect::Crasm),
                _ => {}
            }
        }
    }

    fn choose_dialect(&mut self, dialect: Dialect) {
        (self.dialect, self.chosen_dialect) = (dialect, Some(dialect));
    }

    fn choose_cpu(&mut self, name: Field) -> Result<(), Fault> {
        let chosen = name.text.trim_matches('"').parse();
        // With another processor, most of what follows would be errors too.
        self.cpu = chosen.map_err(|cause| self.abandon(name.offset, format!("{cause}")))?;
        Ok(())
    }

    fn set_direct_page(&mut self, operands: Cursor) -> Result<(), Fault> {
        let [high, low] = self.evaluate(operands)?.to_be_bytes();
        if high != 0 {
            let message = format!("a page is one byte, so this means page ${low:02X}");
            self.warn(operands.offset, message);
        }
        self.direct_page = low;
        Ok(())
    }

    fn end(&mut self, operands: Cursor) -> Result<(), Fault> {
        self.ended = true;
        if !operands.at_end_of_field() {
            self.program.start = Some(self.evaluate(operands)?);
        }
        Ok(())
    }
}
