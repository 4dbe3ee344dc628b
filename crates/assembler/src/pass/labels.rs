//! Giving names their values: labels, `EQU`, `SET` and `REG`.

use super::state::Pass;
use super::symbol_table::{Definition, Kind};
use crate::cpu::{read_register_list, register_list_key};
use crate::cursor::{Field, is_numbered_label, is_symbol};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::limits::MOST_PASSES;
use crate::operands::{Certainty, Value};
use crate::source_map::Effect;
use crate::statement::Statement;

const REORDER: &str = "define what it depends on further up";

impl Pass<'_, '_> {
    pub(super) fn valid_name(&self, label: Field) -> Result<String, Fault> {
        match label.upper() {
            // crasm joins the accumulator to the mnemonic, which leaves these names free.
            name if self.dialect == Dialect::Crasm && matches!(&*name, "A" | "B") => Ok(name),
            name if self.cpu.is_reserved(&name) => {
                Err(label.error(format!("{name} is a register, and cannot be a label")))
            }
            name if is_symbol(&name) || is_numbered_label(&name) => Ok(name),
            name if self.dialect == Dialect::Crasm && name.starts_with('.') => Ok(name),
            name if name.starts_with('#') => Err(label.error(self.unknown_operation(&name))),
            _ => Err(label.error(
                "a label starts with a letter, `.` or `_`, and goes on with those, digits or `$`; \
                 a local one is like 1$",
            )),
        }
    }

    /// Gives the line's label, if it has one, the present location.
    pub(super) fn label_here(&mut self, statement: &Statement) -> Effect {
        let Some(label) = statement.label else {
            return Effect::default();
        };
        let is_bare = statement.operation.text.is_empty() && statement.without_label().is_some();
        if is_bare && self.cpu.is_mnemonic(&label.upper()) {
            let message = "this is taken as a label: put a space before an instruction";
            self.warn(label.offset, message);
        }
        let is_ordinary = is_symbol(label.text) && !label.text.starts_with('.');
        if is_ordinary && self.dialect != Dialect::Crasm {
            self.symbols.next_scope();
        }
        let defined = self.define(label, Value::known(self.here().into()), Kind::Label);
        self.faults.extend(defined.err());
        self.effect_here()
    }

    pub(super) fn equate(&mut self, statement: &Statement, kind: Kind) -> Result<Effect, Fault> {
        let label = required_label(statement)?;
        let other_name = self.unaliased({ statement.operands }.next_field().upper());
        if self.dialect == Dialect::Crasm
            && self.is_operation(&other_name)
            && self.symbols.get(&other_name).is_none()
            && self.earlier.symbols.get(&other_name).is_none()
        {
            self.aliases.insert(label.upper(), other_name);
            return Ok(Effect::default());
        }
        let value = self.operands(statement.operands, |operands| operands.sole_expression())?;
        if value.certainty != Certainty::Undefined {
            self.define(label, value, kind)?;
        } else if self.is_last_chance {
            let message = format!("this has no value after {MOST_PASSES} passes: {REORDER}");
            self.faults.insert(0, statement.operation.error(message));
        }
        Ok(Effect::with_value(value.defined()))
    }

    /// RASM09's `NAME REG A,B,X`, for `PSHS #NAME`.
    pub(super) fn name_registers(&mut self, statement: &Statement) -> Result<Effect, Fault> {
        let label = required_label(statement)?;
        let list = self.operands(statement.operands, read_register_list)?;
        let postbyte = Value::known(list.postbyte().into());
        self.define(label, postbyte, Kind::Equate)?;
        let definition = Definition {
            value: Value::known(list.0.into()),
            kind: Kind::Variable,
        };
        (self.symbols).insert(register_list_key(&label.upper()), definition);
        Ok(Effect::with_value(postbyte.defined()))
    }

    fn define(&mut self, label: Field, mut value: Value, kind: Kind) -> Result<(), Fault> {
        let name = self.valid_name(label)?;
        let key = self.symbols.key(&name, self.dialect);
        let is_crasm = self.dialect == Dialect::Crasm;
        let was_used_early = self.symbols.was_used_early(&key);
        if let Some(old) = self.symbols.get(&key) {
            let may_change = match (old.kind, kind) {
                (Kind::Variable, Kind::Variable) => true,
                (Kind::Equate, Kind::Equate) => is_crasm && !was_used_early,
                _ => false,
            };
            if !may_change {
                if name.starts_with('.') && (old.kind, kind) == (Kind::Label, Kind::Label) {
                    self.symbols.mark_repeated(name.clone());
                }
                let message = format!("{name} is already defined, as ${:04X}", old.value.word());
                return Err(label.error(message));
            }
        }
        // crasm never takes direct mode for a symbol that has once been a reference forward.
        value.certainty = if is_crasm && (was_used_early || value.certainty == Certainty::Forward) {
            Certainty::Forward
        } else {
            Certainty::Known
        };
        let definition = Definition { value, kind };
        if self.is_last_chance && self.earlier.symbols.get(&key) != Some(definition) {
            let message = format!("{name} does not settle: {REORDER}");
            self.faults.push(label.error(message));
        }
        self.symbols.insert(key, definition);
        Ok(())
    }
}

fn required_label<'a>(statement: &Statement<'a>) -> Result<Field<'a>, Fault> {
    let operation = statement.operation;
    let missing = || format!("write it as `NAME {} VALUE`", operation.upper());
    statement.label.ok_or_else(|| operation.error(missing()))
}
